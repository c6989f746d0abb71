"""The weekly loop: orders in, a price list out, and the next orders in."""

import csv
import io
from datetime import date, timedelta

import pytest
from sqlalchemy import event

from examples.simulate_orders import PRODUCTS, order_lines, orders_export, products_export
from nashprice.files.options import ImportOptions
from nashprice.files.sheets.sheet import Source
from nashprice.pricing import Settings
from nashprice.seller.importing import archive
from nashprice.seller.importing.run import import_files
from tests.files.support import as_csv
from tests.seller.support import ok, problem, stock

LINES = list(order_lines(PRODUCTS, 56))
START = date(2026, 3, 2)
EXPORT = as_csv(products_export(PRODUCTS)).encode()


def send(api, content, **options):
    return api.post("/import", content=content, params={"new_products": "create", **options})


def orders(*lines):
    """From the SKU, the days after START, the units and the price of each line."""
    rows = [(n, sku, START + timedelta(day), *rest) for n, (sku, day, *rest) in enumerate(lines, 1)]
    return as_csv([("Order", "SKU", "Date", "Qty", "Unit price"), *rows])


def open_shop(api):
    ok(send(api, as_csv(orders_export(LINES))))
    ok(send(api, EXPORT))


def listed(api, content=None, **options):
    reply = api.post("/price-list", content=content, params={"format": "json", **options})
    return {each["product"]: each for each in ok(reply)["items"]}


def logged(api):
    pages = {p.sku: ok(api.get("/quotes", params={"product": p.sku}))["items"] for p in PRODUCTS}
    return {name: items[0]["price"] for name, items in pages.items() if items}


def history(api, product):
    items = ok(api.get("/observations", params={"product": product, "limit": 1000}))["items"]
    return {(date.fromisoformat(o["round"]) - START).days: (o["price"], o["demand"]) for o in items}


def test_the_list_is_ranked_and_only_the_prices_to_be_charged_are_logged(api):
    open_shop(api)
    preview = listed(api, dry_run=True)
    assert logged(api) == {}
    moved = [each for each in preview.values() if each["new_price"] != each["current_price"]]
    gains = [(each["expected_gain"] or {"value": 0})["value"] for each in moved]
    assert gains == sorted(gains, reverse=True)
    assert list(preview.values())[: len(moved)] == moved
    assert {name: each["current_price"] for name, each in preview.items()} == {
        each.sku: each.price for each in PRODUCTS
    }

    found = listed(api, skip=["MUG"])
    codes = {name: each["reason"]["code"] for name, each in found.items() if not each["quoted"]}
    assert codes == {"MUG": "skipped", "NAPKINS": "no_unit_cost"}
    assert (found["MUG"]["new_price"], found["NAPKINS"]["new_price"]) == (14, 22)
    assert logged(api) == {n: each["new_price"] for n, each in preview.items() if n not in codes}


def test_the_export_comes_back_with_the_listed_prices(sqlite_api):
    open_shop(sqlite_api)
    export = EXPORT.replace(b"bowl,Stoneware bowl", b"urn,Urn").replace(b",BOWL,", b",OTHER,")
    content = sqlite_api.post("/price-list", content=export, params={"group": "Kitchen"}).content
    prices = logged(sqlite_api)
    assert prices.keys() == {"MUG", "BOARD"}
    for old, new in zip(
        *(csv.reader(io.StringIO(x.decode())) for x in (export, content)), strict=True
    ):
        old[5] = f"{prices[old[4]]:.2f}" if old[4] in prices else old[5]
        assert new == old
    on_sale = b"SKU,Name,Sale price,Regular price\nAPRON,Apron,20,26\n"
    assert listed(sqlite_api, on_sale)["APRON"]["reason"]["code"] == "on_sale"
    assert sqlite_api.post("/price-list", content=on_sale).content == on_sale
    assert logged(sqlite_api) == prices


def test_no_price_goes_into_an_export_below_the_cost_beside_it(sqlite_api):
    open_shop(sqlite_api)
    export = EXPORT.replace(b"14.00,9.50", b"14.00,19.00").replace(b"18.00,12.50", b"18.00,12.60")
    assert "may lose money" in ok(send(sqlite_api, export))["notes"][-1]
    export = export.replace(b"32.00,15.00", b"32.00,15.50")
    assert listed(sqlite_api, export)["MUG"]["reason"]["code"] == "cost_not_stored"
    assert logged(sqlite_api).keys() == {"BOWL", "BOARD", "APRON", "TOWEL"}

    ok(sqlite_api.patch("/products", json={"products": ["MUG"], "settings": {"price_max": 30}}))
    ok(send(sqlite_api, export))
    assert listed(sqlite_api, export)["MUG"]["new_price"] > 19


def test_no_text_in_our_own_list_runs_as_a_formula(sqlite_api):
    stock(sqlite_api, 20, "=cmd()", group="@all;+1")
    text = sqlite_api.post("/price-list", params={"format": "csv"}).content.decode("utf-8-sig")
    assert text.splitlines()[1].startswith("'=cmd(),'@all;'+1,")


@pytest.mark.parametrize(
    ("options", "content", "status", "field"),
    [
        ({"group": "Garden"}, None, 404, "group"),
        ({"skip": "MUGG"}, None, 404, "skip"),
        ({"start": "2026-02-01"}, None, 422, "start"),
        ({"format": "export"}, None, 422, "body"),
        ({}, b"Handle,Variant SKU,Variant Price\na,NOT-OURS,5\n", 422, None),
        ({}, b"Date,Price,Units\n2026-01-01,5,3\n", 422, None),
    ],
)
def test_a_mistake_logs_nothing(sqlite_api, options, content, status, field):
    open_shop(sqlite_api)
    problem(sqlite_api.post("/price-list", params=options, content=content), status, field=field)
    assert logged(sqlite_api) == {}


def test_next_weeks_orders_know_which_prices_were_ours(api):
    open_shop(api)
    new = {name: each["new_price"] for name, each in listed(api, skip=["BOWL"]).items()}
    towels = [("TOWEL", day, 1, 9) for day in (0, 2, 3)]  # Its new price was never uploaded.
    ok(send(api, orders(("MUG", 1, 1, new["MUG"]), ("BOWL", 3, 1, 18), *towels)))
    week = {p.sku: [history(api, p.sku)[day] for day in range(4)] for p in PRODUCTS}
    assert week["MUG"] == [(new["MUG"], units) for units in (0, 1, 0, 0)]
    assert week["BOARD"] == [(new["BOARD"], 0)] * 4
    assert week["TOWEL"] == [(9, units) for units in (1, 0, 1, 1)]
    assert week["BOWL"][3] == (18, 1)
    assert week["NAPKINS"] == [(history(api, "NAPKINS")[-1][0], 0)] * 4

    # The export now holds our tests, which are no base to measure from.
    ok(send(api, EXPORT.replace(b"14.00,9.50", b"%.2f,9.75" % new["MUG"])))
    mug = ok(api.get("/products/MUG"))["settings"]
    assert (mug["base_price"], mug["unit_cost"], mug["group"]) == (14, 9.75, "Kitchen")


def test_a_coupon_on_our_price_does_not_hide_that_it_was_charged(sqlite_api):
    open_shop(sqlite_api)
    new = {name: each["new_price"] for name, each in listed(sqlite_api).items()}
    towels = [("TOWEL", day, 1, new["TOWEL"]) for day in (0, 0, 1, 1, 2, 2)]
    coupons = [("TOWEL", 1, 1, 5), ("BOARD", 1, 1, round(0.7 * new["BOARD"], 2))]
    ok(send(sqlite_api, orders(*towels, *coupons)))
    assert [history(sqlite_api, "BOARD")[day][0] for day in range(3)] == [new["BOARD"]] * 3


@pytest.mark.parametrize("first", [0, 2])
@pytest.mark.parametrize(("buyers", "share"), [(2, 1), (8, 0.8)], ids=["coupons", "a sale"])
def test_it_takes_more_than_two_discounts_to_make_a_sale_of_our_price(
    sqlite_api, first, buyers, share
):
    open_shop(sqlite_api)
    ours = listed(sqlite_api)["MUG"]["new_price"]
    rows = [("Order", "SKU", "Date", "Qty", "Unit price", "Discount")]
    for day in range(6):
        offs = [0.2 * ours] * buyers if day == first else [0] * 8 + [0.2 * ours]
        for off in offs:
            rows.append((len(rows), "MUG", START + timedelta(day), 1, ours, round(off, 2)))
    ok(send(sqlite_api, as_csv(rows)))
    prices = [history(sqlite_api, "MUG")[day][0] for day in range(6)]
    assert prices.pop(first) == pytest.approx(share * ours, abs=0.01)
    assert prices == [ours] * 5


def test_overlapping_exports_give_what_one_export_would(api):
    cut = next(n for n, line in enumerate(LINES) if line.day == date(2026, 2, 15)) + 4
    first, second = (as_csv(orders_export(part)) for part in (LINES[:cut], LINES[cut - 100 :]))
    ok(send(api, first))
    assert ok(send(api, second))["updated"] > 0
    for again in (second, first):
        report = ok(send(api, again))
        assert report["imported"] == 0
    for product in PRODUCTS:
        sold = [x for x in LINES if x.product == product and x.units > 0 and not x.cancelled]
        stored = sum(units for _, units in history(api, product.sku).values())
        assert stored == pytest.approx(sum(line.units for line in sold), abs=1)


def test_a_late_cancellation_is_taken_but_another_shops_orders_are_not(sqlite_api):
    lines = [("MUG", day, 2, 14) for day in range(20)]
    ok(send(sqlite_api, orders(*lines)))
    report = ok(send(sqlite_api, orders(*lines[:5], ("MUG", 5, 1, 14), *lines[6:])))
    assert (report["updated"], history(sqlite_api, "MUG")[5]) == (1, (14, 1))
    assert "Revised 1 stored round" in report["notes"][-1]
    other = orders(*[("MUG", day, 3, 15) for day in range(20)])
    problem(send(sqlite_api, other), 409, field="overwrite")


def test_a_week_with_only_the_dearer_channels_lines_is_no_change_of_price(sqlite_api):
    def both(sku, days):
        return [(sku, day, *line) for day in days for line in ((6, 3), (8, 3), (1, 7))]

    ok(send(sqlite_api, orders(*both("MUG", range(7)), *both("URN", range(7)))))
    ok(
        send(
            sqlite_api,
            orders(*both("MUG", range(7, 14)), *[("URN", d, 1, 7) for d in range(7, 14)]),
        )
    )
    assert {price for price, _ in history(sqlite_api, "URN").values()} == {3}


def test_a_week_with_only_a_large_order_is_no_change_of_price(sqlite_api):
    def week(number, *urns):
        mugs = [("MUG", 7 * number + day, 1, 14) for day in range(7)]
        ok(send(sqlite_api, orders(*mugs, *[("URN", 7 * number + 3, *each) for each in urns])))
        return list(history(sqlite_api, "URN").values())[-1][0]

    assert [week(0, (1, 20)), week(1, (6, 17)), week(2, (1, 17))] == [20, 20, 17]


def test_the_stored_price_is_no_tier_of_a_few_dearer_lines(sqlite_api):
    usual = [("MUG", day, 12, 2) for day in range(14) for _ in range(3)]
    ok(send(sqlite_api, orders(*usual[:21])))
    ok(send(sqlite_api, orders(*usual[21:], *[("MUG", day, 2, 2.5) for day in (8, 10, 12)])))
    assert {price for price, _ in history(sqlite_api, "MUG").values()} == {2}


def test_bounds_from_orders_follow_a_product_export_but_a_sellers_own_stay(sqlite_api):
    ok(send(sqlite_api, orders(("MUG", 0, 1, 40), ("URN", 0, 1, 40), ("MUG", 1, 1, 40))))
    own = ok(sqlite_api.get("/products/URN"))["settings"] | {"price_min": 35}
    ok(sqlite_api.put("/products/URN", json=own))
    report = ok(send(sqlite_api, "SKU,Price,Cost\nMUG,20,8\nURN,20,8\n"))
    mug, urn = (ok(sqlite_api.get(f"/products/{name}"))["settings"] for name in ("MUG", "URN"))
    assert [(each["price_min"], each["price_max"]) for each in (mug, urn)] == [(15, 25), (35, 50)]
    assert "outside the bounds of 'URN'." in report["notes"][-1]


def test_a_product_that_stopped_selling_keeps_its_price(sqlite_api):
    lines = [("MUG", day, 2, 14) for day in range(60)] + [("URN", day, 1, 90) for day in range(30)]
    ok(send(sqlite_api, orders(*lines), margin=0.4))
    assert ok(sqlite_api.get("/products/URN"))["settings"]["unit_cost"] == 54
    found = listed(sqlite_api)
    assert (found["URN"]["reason"]["code"], found["MUG"]["quoted"]) == ("not_selling", True)


def test_a_small_file_reads_only_its_own_products(seller, monkeypatch):
    monkeypatch.setattr(archive, "_SMALL_SHOP", 5)
    with seller.ledger() as ledger:
        for n in range(40):
            settings = Settings(price_min=1, price_max=99, competitors=[f"R{n}"], group="all")
            ledger.catalogue.create(f"Café {n}", settings)
    statements = []
    with seller.database.connect() as connection:
        event.listen(connection.engine, "before_cursor_execute", lambda *a: statements.append(a[2]))
    text = "Order,SKU,Date,Qty,Price,R7\n1,CAFÉ 7,2026-03-02,1,5,6\n"
    report = import_files(seller, [Source("", text.encode())], ImportOptions())
    assert [(each.product, each.competitors) for each in report.products] == [("Café 7", ["R7"])]
    reads = [each for each in statements if "FROM products" in each and "count(" not in each]
    assert reads
    assert all("WHERE" in each and "IS NOT NULL" not in each for each in reads)


@pytest.mark.parametrize("start", ["0", "1893456000", "20300101", "2030-02-30"])
def test_a_start_must_be_written_as_a_date(sqlite_api, start):
    reply = sqlite_api.post("/price-list", params={"start": start})
    assert (reply.status_code, reply.json()["field"]) == (422, "start")
