"""Stock over HTTP and in exports: its counts, its markdowns, and what is said of it."""

from datetime import timedelta

import pytest

from nashprice.files.cells.dates import today
from tests.files.support import as_csv
from tests.seller import exports
from tests.seller.exports import (
    FIRST_DAY,
    SHOPIFY,
    WOOCOMMERCE,
    change,
    export,
    items,
    orders,
    review,
    send,
    simple,
    sizes,
    sold,
    upload,
)
from tests.seller.shops import BASE_PRICE, add, ask, day, patch, peek, report, row
from tests.seller.support import codes, ok, problem

LAST_DAY = str(FIRST_DAY + timedelta(27 + 42))


def sell(api, number, units, product="mug", **more):
    body = {"product": product, "round": day(number), "price": BASE_PRICE, "demand": units}
    return api.post("/observe", json=body | more)


def test_a_count_is_counted_down_by_sales_and_replaced_by_the_next(api, replica):
    add(api, "mug")
    assert peek(api, "mug")["stock"] is None
    assert ask(api, "mug", 56, stock=1000)["stock"] == 1000
    ok(sell(api, 56, 60), 201)
    ok(sell(api, 57, 40), 201)
    assert peek(replica, "mug")["stock"] == 900
    body = {"price": BASE_PRICE, "demand": 70}
    ok(api.put(f"/observations/{day(56)}", params={"product": "mug"}, json=body))
    assert peek(replica, "mug")["stock"] == 890

    ok(sell(api, 58, 50, stock=5000), 201)  # A delivery came.
    assert peek(replica, "mug")["stock"] == 5000
    found = ok(api.get("/observations", params={"product": "mug", "after": day(56)}))["items"]
    assert [each.get("stock") for each in found] == [None, 5000]
    ok(api.delete(f"/observations/{day(58)}", params={"product": "mug"}), 204)
    assert peek(replica, "mug")["stock"] == 890
    assert ok(api.get("/quotes", params={"product": "mug"}))["items"][0]["inputs"]["stock"] == 1000


def test_a_repeated_report_does_not_undo_a_later_count_and_a_mistyped_day_does_not_stick(api):
    add(api, "mug")
    ok(sell(api, 56, 60, stock=10), 201)
    ask(api, "mug", 57, stock=800)
    ok(sell(api, 56, 60, stock=10))
    assert peek(api, "mug")["stock"] == 800
    ask(api, "mug", 9000, stock=1)
    ask(api, "mug", 57, stock=700)
    assert peek(api, "mug")["stock"] == 700


@pytest.mark.parametrize("counted", [{}, {"stock": 3}])
def test_doubted_rounds_neither_use_up_a_stock_nor_count_it(api, counted):
    add(api, "mug")
    ok(sell(api, 56, 60, stock=500), 201)
    for number in (400, 9000):
        ok(sell(api, number, 70, **counted), 201)
        assert peek(api, "mug")["stock"] == 500


def test_more_sales_than_the_count_make_it_stale_and_are_no_error(sqlite_api):
    add(sqlite_api, "mug", sell_by=day(90))
    ask(sqlite_api, "mug", 56, stock=50)
    ok(sell(sqlite_api, 56, 60), 201)
    quote = peek(sqlite_api, "mug")
    assert quote["stock"] is None
    assert {"stock_stale", "stock_unknown"} <= set(codes(quote["reasons"]))


@pytest.mark.parametrize("stock", [-1, "3", True, 1e13])
def test_a_bad_stock_is_refused_and_nothing_is_stored(sqlite_api, stock):
    add(sqlite_api, "mug")
    problem(sqlite_api.post("/price", json={"product": "mug", "stock": stock}), 422, field="stock")
    problem(sell(sqlite_api, 56, 5, stock=stock), 422, field="stock")
    assert ok(sqlite_api.get("/products/mug"))["observations"] == 56


def test_a_refused_batch_stores_no_count(api):
    add(api, "mug")
    requests = [{"product": "mug", "stock": 5}, {"product": "nobody"}]
    problem(api.post("/price/batch", json={"requests": requests}), 404)
    rows = [row("mug", 56, 20) | {"stock": 5}, row("nobody", 56, 20)]
    problem(api.post("/observe/batch", json={"observations": rows}), 404)
    assert peek(api, "mug")["stock"] is None


@pytest.mark.parametrize(
    "bad",
    [
        {"sell_by": 90},
        {"sell_by": "2025-02-30"},
        {"salvage_value": -1},
        {"salvage_value": 32},
        {"sell_by": day(90), "policy": "spe-br", "horizon": 100},
    ],
)
def test_settings_that_cannot_hold_are_refused(sqlite_api, bad):
    add(sqlite_api, "mug")
    assert next(iter(bad)) in problem(patch(sqlite_api, ["mug"], **bad), 422)["field"]


@pytest.mark.parametrize("group", [None, "mugs"])
def test_scarce_goods_rise_and_a_glut_is_marked_down_alike_on_each_replica(api, replica, group):
    add(api, "mug", sell_by=day(83), group=group, price_min=5)
    assert ok(api.get("/products/mug"))["settings"]["sell_by"] == day(83)
    scarce, glut = (ask(api, "mug", 56, stock=units) for units in (500, 5000))
    assert glut["price"] < 0.9 * BASE_PRICE < BASE_PRICE < scarce["price"]
    assert scarce["expected_leftover"] < 5 < 1000 < glut["expected_leftover"]
    assert ask(replica, "mug", 56, stock=500) == scarce


def test_a_family_in_one_batch_is_priced_by_all_its_stock_and_then_keeps_that_price(api):
    names = ["small", "medium", "large"]
    for name in names:
        add(api, name, sell_by=day(83), family="jumper", markdown_only=True, base_price=BASE_PRICE)
    requests = [{"product": n, "stock": 5 if n == "large" else 5000} for n in reversed(names)]
    found = ok(api.post("/price/batch", json={"requests": requests}))["quotes"]
    (price,) = {each["price"] for each in found}
    assert price < BASE_PRICE
    assert ask(api, "large", stock=5)["price"] == price


def test_days_after_the_stock_ran_out_are_no_evidence(sqlite_api):
    def forecast(name):
        ok(sqlite_api.post("/estimate", json={"product": name}))
        body = {"product": name, "scenarios": [{"price": BASE_PRICE}]}
        return ok(sqlite_api.post("/predict", json=body))["predictions"][0]["expected_demand"]

    for name in "counted", "silent":
        add(sqlite_api, name, days=0)
        report(sqlite_api, [row("mug", n, 18 + n % 5, 0.5) | {"product": name} for n in range(60)])
    usual = forecast("counted")
    ask(sqlite_api, "counted", 60, stock=1)
    for name in "counted", "silent":
        for number in range(60, 74):
            ok(sell(sqlite_api, number, int(number == 60), name), 201)
    assert forecast("silent") < 0.85 * usual < 0.9 * usual < forecast("counted")
    assert "out_of_stock" in codes(peek(sqlite_api, "counted")["reasons"])


@pytest.mark.parametrize(("stock", "low", "high"), [(1000, 0.1, 0.5), (2600, -0.03, 0.12)])
def test_the_gain_is_in_takings_against_the_same_stock_at_the_base_price(
    sqlite_api, stock, low, high
):
    add(sqlite_api, "mug", sell_by=day(83), salvage_value=2, price_min=5)
    left, at_base, ours = stock, stock, 0.0
    for number in range(56, 84):
        price = ask(sqlite_api, "mug", number, stock=left)["price"]
        units = min(row("mug", number, price)["demand"], left)
        left, ours = left - units, ours + price * units
        at_base -= min(row("mug", number, BASE_PRICE)["demand"], at_base)
        report(sqlite_api, [row("mug", number, price) | {"demand": units, "stock": left}])
    ours, theirs = ours + 2 * left, BASE_PRICE * (stock - at_base) + 2 * at_base
    assert low < ours / theirs - 1 < high
    found = ok(sqlite_api.get("/impact"))
    told = found["clearance"]
    assert told["takings"] == pytest.approx(ours)
    assert told["gain"]["value"] == pytest.approx(ours - theirs, abs=0.03 * theirs)
    assert found["gain"]["value"] == pytest.approx(told["gain"]["value"])
    assert found["verdict"] == "cannot_tell"  # No random test has checked it.
    assert "dated_stock" in codes(found["warnings"])


def test_stock_that_is_held_back_for_a_better_price_is_no_loss_so_far(sqlite_api):
    add(sqlite_api, "mug", sell_by=day(111))
    left = 1500
    for number in range(56, 77):
        sale = row("mug", number, ask(sqlite_api, "mug", number, stock=left)["price"])
        left -= sale["demand"]
        report(sqlite_api, [sale])
    assert ok(sqlite_api.get("/impact"))["gain"]["low"] > 0


def clear(api, columns, *rows, **settings):
    """Four weeks of orders at about 2.5 a day, and then six weeks to go."""
    content = export(columns, *rows)
    notes = send(api, orders(*sold(*rows)), content)
    names = [each["sku"] for each in rows]
    change(api, names, **{"sell_by": LAST_DAY, "markdown_only": True, "price_min": 8} | settings)
    return content, notes


@pytest.mark.parametrize("changes_only", [False, True])
@pytest.mark.parametrize(
    ("columns", "paid", "was"),
    [
        (SHOPIFY, "Variant Price", "Variant Compare At Price"),
        (WOOCOMMERCE, "Sale price", "Regular price"),
    ],
)
def test_a_markdown_keeps_the_regular_price_and_the_next_goes_on_from_it(
    api, columns, paid, was, changes_only
):
    coat, scarf = simple("COAT", 40, id=1, stock=220), simple("SCARF", 20, id=2, stock=60)
    content, _ = clear(api, columns, coat, scarf)
    found = items(api, content)
    first = found["COAT"]["new_price"]
    assert 20 < first <= 36
    assert (found["COAT"]["was_price"], found["SCARF"]["new_price"]) == (40, 20)
    assert found["COAT"]["expected_gain"]["value"] > 0
    written, *others = upload(api, content, changes_only=changes_only)
    assert (float(written[paid]), float(written[was])) == (first, 40)
    if not changes_only:
        before = exports.table(content)
        assert others == before[1:]
        assert {key for key in written if written[key] != before[0][key]} <= {paid, was}

    reduced = {"sale": first} if columns is WOOCOMMERCE else {"price": first, "compare_at": 40}
    content = export(columns, coat | reduced | {"stock": 400}, scarf)
    sales = orders(("COAT", "Coat", first), ("SCARF", "Scarf", 20), days=range(28, 35))
    assert "new base price" not in send(api, sales, content)
    second = items(api, content)["COAT"]
    assert (second["current_price"], second["was_price"]) == (first, 40)
    written = upload(api, content)[0]
    assert float(written[paid]) == second["new_price"] < first
    assert float(written[was]) == 40


@pytest.mark.parametrize(
    ("columns", "cells"),
    [(SHOPIFY, {"price": 30, "compare_at": 40}), (WOOCOMMERCE, {"sale": 30})],
)
def test_a_markdown_that_the_owner_made_is_where_ours_start(sqlite_api, columns, cells):
    coat = simple("COAT", 40, id=1, stock=20)
    send(sqlite_api, orders(*sold(coat)), export(columns, coat))
    send(sqlite_api, export(columns, coat | cells))
    change(sqlite_api, ["COAT"], sell_by=LAST_DAY, markdown_only=True)
    found = items(sqlite_api)["COAT"]
    assert (found["current_price"], found["new_price"], found["quoted"]) == (30, 30, True)


def test_a_price_that_was_never_charged_is_never_shown_as_the_old_one(sqlite_api):
    clear(sqlite_api, SHOPIFY, simple("COAT", 40, stock=900), markdown_only=False)
    raised = export(SHOPIFY, simple("COAT", 48, stock=900))
    send(sqlite_api, raised)
    (written,) = upload(sqlite_api, raised)
    assert float(written["Variant Price"]) < 48
    assert written["Variant Compare At Price"] == ""


def test_a_row_that_stops_short_of_the_compare_at_column_still_gets_its_markdown(sqlite_api):
    columns = {key: SHOPIFY[key] for key in ("handle", "title", "sku", "stock", "price")}
    content, _ = clear(sqlite_api, columns, simple("COAT", 40, stock=900))
    assert items(sqlite_api, content)["COAT"]["was_price"] is None
    content = content.replace(b"Variant Price", b"Variant Price,Vendor,Variant Compare At Price")
    (written,) = upload(sqlite_api, content)
    assert (written["Vendor"], written["Variant Compare At Price"]) == ("", "40")


def test_a_list_gives_the_leftovers_and_takes_a_newer_exports_stock(sqlite_api):
    rows = sizes("HAT", {"S": 20, "L": 20}, stock=400)
    clear(sqlite_api, SHOPIFY, *rows)
    found = review(sqlite_api)
    (line,), (totals,) = found["lines"], found["totals"]
    assert line["expected_leftover"] == pytest.approx(totals["new"]["leftover"])
    assert totals["current"]["leftover"] == pytest.approx(800 - 2 * 42 * 2.8, rel=0.1)
    assert totals["new"]["leftover"] < totals["current"]["leftover"] - 100
    scarce = items(sqlite_api, export(SHOPIFY, *(row | {"stock": 30} for row in rows)))
    assert {(each["stock"], each["new_price"]) for each in scarce.values()} == {(30, 20)}


def test_an_exports_stock_is_counted_down_by_later_orders_only(api):
    mug = simple("MUG", 12, stock=100)
    send(api, orders(*sold(mug)), export(SHOPIFY, mug))
    send(api, orders(*sold(mug), days=[28, 29]))
    sales = sum(each["demand"] for each in exports.history(api, "MUG")[28:])
    assert items(api)["MUG"]["stock"] == 100 - sales < 100

    # This week's products come first, and the week's orders are already out of their stock.
    start = (today() - FIRST_DAY).days - 14
    cup = simple("CUP", 9, stock=50)
    send(api, orders(*sold(cup), days=range(start, start + 7)), margin=0.5)
    send(api, export(SHOPIFY, cup))
    send(api, orders(*sold(cup), days=range(start + 7, start + 14)))
    assert peek(api, "CUP")["stock"] == 50


def test_a_negative_stock_in_an_export_counts_as_none_with_a_note(sqlite_api):
    _, notes = clear(sqlite_api, SHOPIFY, simple("COAT", 40, stock=-3), simple("HAT", 20))
    assert "stock below zero counts as 0: 'COAT'" in notes
    assert peek(sqlite_api, "COAT")["stock"] == 0


_NAMES = "Handle", "Title", "Option1 Name", "Option1 Value", "SKU", "HS Code", "COO"
_SMALL, _LARGE = (("hat", "Hat", "Size", size, f"HAT-{size}", "", "") for size in "SL")
_MUG = "mug", "Mug", "Title", "Default Title", "", "", ""
INVENTORIES = {
    "a row for each location": [
        (*_NAMES, "Location", "Committed (not editable)", "Available (not editable)", "On hand"),
        (*_SMALL, "Shop", 1, 3, 4),
        (*_SMALL, "Depot", 0, 1200, 1200),
        (*_LARGE, "Shop", 2, -2, 0),
        (*_LARGE, "Depot", "not stocked", "not stocked", "not stocked"),
        (*_MUG, "Shop", 0, 7, 7),
    ],
    "a column for each location": [
        (*_NAMES, "Shop", "Orders"),
        (*_SMALL, 3, 1200),
        (*_LARGE, -2, "not stocked"),
        (*_MUG, 7, 0),
    ],
    "plain": [("SKU", "Stock"), ("hat-s", 1203), ("HAT-L", -2), ("MUG", 7), ("GONE", 1)],
}


@pytest.mark.parametrize("form", INVENTORIES)
@pytest.mark.parametrize("together", [False, True])
def test_an_inventory_export_gives_the_stock_of_all_locations(sqlite_api, form, together):
    rows = *sizes("HAT", {"S": 20, "L": 20}), simple("MUG", 12)
    files = [orders(*sold(*rows)), export(SHOPIFY, *rows), as_csv(INVENTORIES[form]).encode()]
    if not together:
        send(sqlite_api, *files[:2])
    notes = send(sqlite_api, *files[0 if together else 2 :])
    stocks = {name: each["stock"] for name, each in items(sqlite_api).items()}
    assert stocks == {"HAT-S": 1203, "HAT-L": 0, "MUG": 7}
    assert "below zero" in notes
    assert ("'GONE'" in notes) == (form == "plain")


def test_an_inventory_of_no_known_product_is_refused(sqlite_api):
    content = as_csv(INVENTORIES["plain"]).encode()
    assert "no known product" in problem(sqlite_api.post("/import", content=content), 404)["cause"]


def test_the_first_page_lists_the_misfits_by_money_and_follows_a_new_count(api):
    for name, units in ("few", 1200), ("many", 9000), ("right", 1680):
        add(api, name, sell_by=day(83), price_min=19.5, price_max=20)
        ask(api, name, 56, stock=units)

    def listed():
        found = ok(api.get("/dashboard/catalogue"))["stock"]["worst"]
        return [(each["product"], each["runs_out"] is None) for each in found]

    assert listed() == [("many", True), ("few", False)]
    ask(api, "many", 56, stock=1700)
    assert listed() == [("few", False)]


def test_a_products_page_has_its_stock_to_its_date(sqlite_api):
    add(sqlite_api, "mug", sell_by=day(111), markdown_only=True, price_min=5)
    ask(sqlite_api, "mug", 56, stock=5000)
    found = ok(sqlite_api.get("/dashboard/product", params={"product": "mug"}))["stock"]
    for path in found.values():
        assert (path[0]["expected"], path[-1]["round"]) == (5000, day(112))
        assert all(each["low"] <= each["expected"] <= each["high"] for each in path)
    kept, planned = (found[name][-1] for name in ("at_current_price", "under_plan"))
    assert kept["low"] < 5000 - 56 * 60 < kept["high"]
    assert planned["expected"] < kept["low"]
    prices = [each["price"] for each in found["under_plan"]]
    assert prices == sorted(prices, reverse=True)
