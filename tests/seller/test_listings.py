"""A listing's row is the thing priced, and the rest of the row has its say."""

from datetime import timedelta

import pytest

from nashprice.files.cells.dates import today
from tests.seller.exports import (
    FIRST_DAY,
    SHOPIFY,
    WOOCOMMERCE,
    change,
    export,
    held,
    history,
    items,
    orders,
    review,
    send,
    settings_of,
    simple,
    sizes,
    sold,
    upload,
)
from tests.seller.support import codes, ok


@pytest.fixture
def shop(sqlite_api):
    return sqlite_api


def open_shop(api, *rows, columns=SHOPIFY, **options):
    content = export(columns, *rows)
    priced = [row for row in rows if row.get("price")]
    return content, send(api, orders(*sold(*priced)), content, **options)


def moves(found):
    return {name: each["new_price"] / each["current_price"] - 1 for name, each in found.items()}


@pytest.mark.parametrize("second", ["ORN", "orn"])
def test_rows_that_share_an_sku_each_start_from_their_own_price(api, second):
    star = simple("ORN", 99, handle="star", title="Star")
    heart = simple(second, 54, handle="heart", title="Heart")
    content, notes = open_shop(api, star, heart, *sizes("BOOT", {38: 120, 39: 65}, sku="BOOT"))
    assert "Several rows share an SKU" in notes
    found = items(api, content)
    prices = {"Star": 99, "Heart": 54, "Boot - 38": 120, "Boot - 39": 65}
    assert {name: each["current_price"] for name, each in found.items()} == prices
    assert all(each["quoted"] for each in found.values())
    assert max(map(abs, moves(found).values())) <= 0.1

    # The next orders come alone, and still find their rows.
    send(api, orders(*sold(star, heart), days=[28]))
    assert [history(api, name)[-1]["price"] for name in ("Star", "Heart")] == [99, 54]


def test_a_product_stored_under_a_shared_sku_prices_neither_row(shop):
    send(shop, orders(("ORN", "Star", 99), ("MUG", "Mug", 12)), margin=0.5)
    rows = simple("ORN", 99, handle="star"), simple("ORN", 54, handle="heart"), simple("MUG", 12)
    content = export(SHOPIFY, *rows)
    assert held(shop, content) == {"ORN": "shared_name"}
    assert "unknown_rows" in codes(review(shop, content)["notes"])
    assert [row["Variant Price"] for row in upload(shop, content)[:2]] == ["99", "54"]


def test_rows_that_orders_cannot_tell_apart_are_two_products_that_stay(shop):
    desks = [
        {"id": 30 + n, "type": "variation", "title": "Desk", "parent": "id:29", "price": price}
        for n, price in enumerate([200, 600])
    ]
    parent = {"id": 29, "type": "variable", "title": "Desk", "cost": 90}
    content, notes = open_shop(shop, parent, *desks, simple("MUG", 12, id=1), columns=WOOCOMMERCE)
    assert "Orders cannot tell apart the rows of 'Desk'" in notes
    assert held(shop, content) == {"Desk (30)": "shared_name", "Desk (31)": "shared_name"}
    assert [settings_of(shop, f"Desk ({n})")["base_price"] for n in (30, 31)] == [200, 600]


def test_variations_without_skus_are_found_under_their_parents(shop):
    caps = [
        {"id": n, "type": "variation", "title": f"Cap - {n}", "parent": "CAP", "price": 10 * n}
        for n in (2, 3)
    ]
    parent = {"id": 1, "type": "variable", "sku": "CAP", "title": "Cap", "cost": 6}
    sales = orders(("CAP", "Cap - 2", 20), ("CAP", "Cap - 3", 30))
    send(shop, sales, export(WOOCOMMERCE, parent, *caps))
    assert {n: history(shop, n)[-1]["price"] for n in items(shop)} == {"Cap - 2": 20, "Cap - 3": 30}


def test_a_row_keeps_its_product_when_its_sku_or_its_handle_changes(api):
    open_shop(api, simple("MUG", 12), simple("BOWL", 18))
    mug, bowl = simple("MUG", 12) | {"sku": "M-2"}, simple("BOWL", 18, handle="deep-bowl")
    send(api, export(SHOPIFY, mug, bowl))
    send(api, orders(*sold(mug, bowl), days=[28]))
    assert {name: len(history(api, name)) for name in items(api)} == {"MUG": 29, "BOWL": 29}


def test_another_listing_with_a_known_sku_is_another_product(shop):
    open_shop(shop, simple("ORN", 99, handle="star", title="Star"))
    send(shop, export(SHOPIFY, simple("ORN", 54, handle="heart", title="Heart")))
    assert {n: e["current_price"] for n, e in items(shop).items()} == {"ORN": 99, "Heart": 54}


def test_a_new_sku_in_orders_is_noted_and_can_be_joined(shop):
    bowl = "BOWL", "Bowl", 18
    before, after = ("MUG", "Mug", 12), ("MUG-NEW", "Mug", 12)
    files = orders(before, bowl, days=range(20)), orders(after, bowl, days=range(20, 26))
    assert "`same_product` for 'MUG=MUG-NEW'" in send(shop, *files)
    assert len(history(shop, "MUG")) == 20
    send(shop, *files, same_product="MUG=MUG-NEW")
    assert [each["demand"] > 0 for each in history(shop, "MUG-NEW")] == [True] * 26


def test_sizes_are_one_family_at_one_price_on_one_line(shop):
    rows = sizes("TEE", dict.fromkeys(["XS", "S", "M", "L", "XL"], 30) | {"XXL": 36})
    rows[1]["stock"] = 0
    content = export(SHOPIFY, *rows)
    send(shop, orders(*sold(*rows)[2:4]), content)  # Only two sizes have ever sold.
    assert settings_of(shop, "TEE-XL")["title"] == "Tee - XL"
    found = review(shop, content)
    new = {each["product"]: each["new_price"] for each in found["items"] if each["quoted"]}
    assert new.pop("TEE-XXL") == pytest.approx(1.2 * new["TEE-S"], abs=0.5)
    assert len(new) == 5
    (price,) = set(new.values())
    (line,) = found["lines"]
    assert (line["title"], line["family"], line["stock"]) == ("Tee", "tee", 100)
    assert (line["current_price"], line["highest_current_price"]) == (30, 36)
    assert line["margin"] == pytest.approx(1 - 12 / price, abs=0.01)


def test_sizes_that_are_no_family_yet_are_never_split(shop):
    rows = sizes("TEE", dict.fromkeys(range(12), 30))
    send(shop, orders(*sold(*rows)), margin=0.6)
    assert len({each["new_price"] for each in items(shop).values()}) > 1
    assert set(held(shop, export(SHOPIFY, *rows)).values()) == {"family_not_stored"}


def test_a_family_that_cannot_hold_refuses_no_catalogue(shop):
    rows = sizes("TEE", {"S": 30, "M": 30})
    send(shop, orders(*sold(*rows)))
    change(shop, ["TEE-S"], group="Mine")
    assert "are not made a family" in send(shop, export(SHOPIFY, *rows))
    assert settings_of(shop, "TEE-S")["unit_cost"] == 12
    change(shop, ["TEE-M"], group="Mine")
    send(shop, export(SHOPIFY, *rows))
    assert settings_of(shop, "TEE-S")["family"] == "tee"


def test_a_family_or_a_title_that_the_seller_changed_stays_so(shop):
    content, _ = open_shop(shop, *sizes("TEE", {"S": 30, "M": 30}))
    change(shop, ["TEE-S"], family=None, title="Small tee")
    send(shop, content)
    assert [settings_of(shop, "TEE-S")[key] for key in ("family", "title")] == [None, "Small tee"]


def test_gift_cards_drafts_and_what_is_not_selling_keep_their_prices(api):
    rows = [
        *sizes("CARD", {"25": 25, "100": 100}, gift_card="true"),
        simple("JUG", 25, status="draft"),
        simple("MUG", 12, stock=-2),
        simple("PAN", 30, stock=0, policy="continue"),
        simple("POT", 30, stock=0, tracker=""),
    ]
    content = export(SHOPIFY, *rows, simple("URN", 90), simple("VASE", 40))
    early = orders(("URN", "Urn", 90), days=[0])
    send(api, orders(*sold(*rows), days=range(40)), early, content)
    expected = dict.fromkeys(["CARD-25", "CARD-100"], "gift_card") | {"JUG": "draft"}
    expected |= {"MUG": "out_of_stock", "URN": "not_selling", "VASE": "not_selling"}
    assert held(api, content) == held(api) == expected


@pytest.mark.parametrize("together", [True, False])
def test_days_out_of_stock_are_no_lack_of_demand(shop, together):
    mug, bowl = simple("MUG", 12, stock=0), simple("BOWL", 18)
    files = [orders(*sold(bowl)), orders(*sold(mug), days=range(0, 19, 2))]
    send(shop, *files, *[export(SHOPIFY, mug, bowl)] * together)
    send(shop, export(SHOPIFY, mug, bowl))
    assert [each["sold_out"] for each in history(shop, "MUG")[19:]] == [True] * 9 * (not together)


def test_a_price_stays_below_its_compare_at_price_or_warns_of_a_sale(shop):
    under = [simple(f"A{n}", 99, compare_at=100) for n in range(12)]
    content, _ = open_shop(shop, *under, *(simple(f"B{n}", 100, compare_at=100) for n in range(12)))
    found = items(shop, content).values()
    assert all(each["quoted"] for each in found)
    assert max(each["new_price"] for each in found if each["current_price"] == 99) < 100
    assert ok(shop.get("/price", params={"product": "A0"}))["price"] < 100
    warned = {each["product"] for each in found if "shows_as_sale" in codes(each["warnings"])}
    assert warned == {e["product"] for e in found if e["new_price"] < 100 == e["current_price"]}
    assert warned


def test_a_sale_counts_only_between_its_dates(shop):
    def sale(sku, number, price, first, last):
        days = (f"{today() + timedelta(each)} 0:00:00" for each in (first, last))
        return simple(sku, 50, id=number, sale=price) | dict(zip(dates, days, strict=True))

    dates = "sale_start", "sale_end"
    soon = [sale(f"SOON{n}", n, 49, 30, 40) for n in range(12)]
    rows = [*soon, sale("OVER", 20, 40, -20, -1), sale("NOW", 21, 40, -3, 0)]
    content, _ = open_shop(shop, *rows, simple("OPEN", 50, id=22, sale=40), columns=WOOCOMMERCE)
    assert held(shop, content) == {"NOW": "on_sale", "OPEN": "on_sale"}
    found = items(shop, content)
    assert {settings_of(shop, name)["base_price"] for name in found} == {50}
    assert min(found[row["sku"]]["new_price"] for row in soon) > 49


def test_a_variation_inherits_its_parents_cost_and_a_small_one_is_doubted(shop):
    def hood(number, size, price, cost):
        return simple(f"HOOD-{size}", price, id=number, type="variation", parent="HOOD", cost=cost)

    parent = {"id": 1, "type": "variable", "sku": "HOOD", "title": "Hoodie", "cost": 30}
    rows = parent, hood(2, "S", 50, ""), hood(3, "M", 50, 28), hood(4, "XL", 54, 3)
    content, notes = open_shop(shop, *rows, columns=WOOCOMMERCE, margin=0.5)
    assert "The cost of 'HOOD-XL' is far below its parent's" in notes
    assert [settings_of(shop, f"HOOD-{s}")["unit_cost"] for s in ("S", "M", "XL")] == [30, 28, 0]
    assert held(shop, content)["HOOD-XL"] == "cost_doubted"
    change(shop, ["HOOD-XL"], unit_cost=33)
    send(shop, content)
    assert held(shop, content) == {}


def test_fixed_prices_in_other_markets_get_a_note(shop):
    content, notes = open_shop(shop, simple("MUG", 12, canada=17), simple("BOWL", 18))
    assert "The fixed prices in other markets of 'MUG' will not follow" in notes
    found = items(shop, content, price=["MUG=13", "BOWL=19"])
    assert [codes(found[name]["warnings"]) for name in ("MUG", "BOWL")] == [["market_prices"], []]


def test_new_products_keep_the_shops_endings(shop):
    prices = {"A": 19.99, "B": 9.99, "C": 34.99, "D": 149.99, "E": 4.99, "F": 20.0}
    content, notes = open_shop(shop, *(simple(sku, price) for sku, price in prices.items()))
    assert [settings_of(shop, sku)["price_ending"] for sku in prices] == [0.99] * 4 + [None] * 2
    assert "The ending of 'E' is not kept" in notes
    assert all(row["Variant Price"].endswith(".99") for row in upload(shop, content)[:4])


def test_an_odd_row_refuses_no_catalogue(shop):
    odd = [
        simple("ASK", 0),
        simple("CALL", 5) | {"price": "call us"},
        simple("LONG", 5) | {"sku": "L" * 300},
    ]
    notes = send(shop, export(SHOPIFY, simple("MUG", 12, cost="tbd"), *odd, simple("BOWL", 18)))
    assert "gives no price: 'ASK'" in notes
    assert "skipped 2 unusable rows" in notes.lower()
    assert items(shop).keys() == {"MUG", "BOWL"}


@pytest.mark.parametrize("header", ["handleId,fieldType", "Code,Kind"])
def test_a_row_with_no_sku_goes_by_its_name(shop, header):
    text = f"{header},name,description,sku,price,cost\n1,Product,Red wine,{'Dry. ' * 60},,19.9,9\n"
    send(shop, text)
    assert settings_of(shop, "Red wine")["base_price"] == 19.9


def first_week(api):
    """A shop whose first list is logged. It returns that list's prices."""
    content, _ = open_shop(api, simple("MUG", 12), simple("BOWL", 18, cost=7))
    return {name: each["new_price"] for name, each in items(api, content, dry_run=False).items()}


def test_a_price_set_by_hand_in_an_export_becomes_the_base(api):
    ours = first_week(api)
    change(api, ["BOWL"], max_change=0.05)
    later = export(SHOPIFY, simple("MUG", ours["MUG"], cost=5), simple("BOWL", 29, cost=7))
    assert held(api, later) == {"BOWL": "price_not_stored"}
    assert "since you set it in the shop: the price of 'BOWL'." in send(api, later)
    assert [settings_of(api, name)["base_price"] for name in ("MUG", "BOWL")] == [12, 29]
    for found in (items(api, later), items(api)):
        assert (found["BOWL"]["quoted"], found["BOWL"]["current_price"]) == (True, 29)
        assert abs(moves(found)["BOWL"]) <= 0.05


def test_a_price_set_by_hand_outside_the_sellers_bounds_stays(shop):
    first_week(shop)
    change(shop, ["BOWL"], price_max=21)
    later = export(SHOPIFY, simple("BOWL", 29, cost=7))
    assert "The price that you set is outside the bounds of 'BOWL'" in send(shop, later)
    assert held(shop, later)["BOWL"] == held(shop)["BOWL"] == "set_by_hand"
    change(shop, ["BOWL"], price_max=35)
    assert abs(moves(items(shop, later))["BOWL"]) <= 0.1


@pytest.mark.parametrize(("is_promotion", "base"), [(False, 24), (True, 18)])
def test_a_price_that_orders_show_becomes_the_base_unless_promoted(shop, is_promotion, base):
    ours, days = first_week(shop), range(28, 35)
    if is_promotion:
        start, end = (str(FIRST_DAY + timedelta(day)) for day in (28, 34))
        ok(shop.put("/promotions/x", json={"start": start, "end": end, "products": ["BOWL"]}), 201)
    send(shop, orders(("MUG", "Mug", ours["MUG"]), ("BOWL", "Bowl", 24), days=days))
    assert [settings_of(shop, name)["base_price"] for name in ("MUG", "BOWL")] == [12, base]
    assert items(shop)["BOWL"]["new_price"] == pytest.approx(base, rel=0.1001)


def test_a_reduction_under_our_own_price_is_a_sale_and_no_base(shop):
    first_week(shop)
    later = export(SHOPIFY, simple("BOWL", 14, compare_at=18, cost=7))
    send(shop, later)
    assert (settings_of(shop, "BOWL")["base_price"], held(shop, later)["BOWL"]) == (18, "on_sale")


def test_orders_that_disagree_with_the_export_get_no_new_price(shop):
    content = export(SHOPIFY, simple("COFFEE", 18), simple("MUG", 12))
    notes = send(shop, orders(("COFFEE", "Coffee", 15), ("MUG", "Mug", 12)), content)
    assert "paid other prices than the export gives for 'COFFEE'," in notes
    assert held(shop, content) == held(shop) == {"COFFEE": "orders_disagree"}
    send(shop, orders(("COFFEE", "Coffee", 18), ("MUG", "Mug", 12), days=range(28, 31)))
    assert held(shop, content) == {}


@pytest.mark.parametrize("draft", ["-1.0", "\u22121", "(1)", "0.0"])
def test_codes_that_another_tool_saved_as_numbers_keep_their_meaning(sqlite_api, draft):
    rows = [simple("MUG", 20, id=7), simple("JUG", 30, id=8), simple("CUP", 10, id=9)]
    send(sqlite_api, orders(*sold(*rows)), export(WOOCOMMERCE, *rows))
    rows[0] |= {"id": "7.0", "sku": "RENAMED", "title": "Renamed", "published": "1.0"}
    rows[1] |= {"published": draft}
    rows[2] |= {"in_stock": "0.0"}
    assert held(sqlite_api, export(WOOCOMMERCE, *rows)) == {"JUG": "draft", "CUP": "out_of_stock"}
