"""The weekly loop, all from the page."""

import csv
from pathlib import Path

from playwright.sync_api import expect

from tests.pages.support import PHONE, press, region, scrolls_sideways
from tests.seller import exports
from tests.seller.shops import add

EXAMPLES = Path(__file__).parents[2] / "examples"
EXPORT = EXAMPLES / "simulated-products.csv"


def import_file(page, path):
    press(page, "Import latest orders")
    page.get_by_label("History file").set_input_files(path)
    expect(page.get_by_role("dialog")).to_contain_text("Ready:")
    press(page, "Import")
    expect(page.get_by_role("dialog")).to_have_count(0)


def download(page):
    with page.expect_download() as waiting:
        press(page, "Download price list")
    return list(csv.DictReader(waiting.value.path().read_text("utf-8-sig").splitlines()))


def test_orders_go_in_and_a_list_without_the_unticked_comes_out(page, shop, watch):
    watch.allow(422)

    def quotes(product):
        return shop.get("/quotes", params={"product": product}).json()["items"]

    page.goto(f"{shop.base_url.join('/')}#price-list")
    import_file(page, EXAMPLES / "simulated-orders.csv")
    expect(region(page, "Unchanged").get_by_text("no cost is known")).to_have_count(6)
    import_file(page, EXPORT)
    expect(region(page, "Unchanged").get_by_text("no cost is known")).to_have_count(1)

    # Tests are random, so which prices change is too.
    boxes = region(page, "Changes").get_by_role("checkbox")
    lines = shop.post("/price-list?dry_run=true").json()["lines"]
    unticked, ticked = (each["products"][0] for each in lines[:2])
    boxes.first.uncheck()
    expect(region(page, "Download")).to_contain_text(f"{boxes.count() - 1} of {boxes.count()}")
    assert quotes(ticked) == []
    rows = {row["product"]: row for row in download(page)}
    assert rows[unticked]["new_price"] == rows[unticked]["current_price"]
    assert (quotes(unticked), quotes(ticked)[0]["price"]) == ([], float(rows[ticked]["new_price"]))

    page.get_by_label("Your product export").set_input_files(EXAMPLES / "simulated-sales.csv")
    expect(page.get_by_role("alert")).to_contain_text("not an export of products")
    expect(page.get_by_role("button", name="Download price list")).to_be_disabled()
    page.get_by_label("Your product export").set_input_files(EXPORT)
    prices = {row["Variant SKU"]: row["Variant Price"] for row in download(page)}
    moved = (row for row in rows.values() if row["new_price"] != row["current_price"])
    assert prices == {row["product"]: row["new_price"] for row in moved}
    expect(region(page, "Download")).to_contain_text("Overwrite products with matching handles")

    page.set_viewport_size(PHONE)
    assert not scrolls_sideways(page)


def open_review(page, shop):
    """Three listings in three sizes, reviewed against their export."""
    prices = {"S": 20, "M": 20, "L": 30}
    rows = [row for sku in ("TEE", "CAFÉ", "<i>CAP</i>") for row in exports.sizes(sku, prices)]
    export = exports.export(exports.SHOPIFY, *rows)
    exports.send(shop, exports.orders(*exports.sold(*rows)), export)
    names = [row["sku"] for row in rows]
    exports.change(shop, names, seed=1, price_ending=None, tick=0.01)
    page.goto(f"{shop.base_url.join('/')}#price-list")
    file = {"name": "products.csv", "mimeType": "text/csv", "buffer": export}
    with page.expect_response("**/price-list?*changes_only=true*"):
        page.get_by_label("Your product export").set_input_files(file)
    expect(region(page, "Download")).to_contain_text("3 of 3 changes ticked")
    return export


def type_price(page, title, text):
    box = page.get_by_label(f"New price of {title}")
    box.fill(text)
    box.press("Enter")
    return box


def test_a_family_is_one_line_whose_price_can_be_typed_over(page, shop):
    export = open_review(page, shop)
    tee = page.get_by_role("row", name="Change the price of Tee")
    expect(region(page, "Changes").locator("tbody tr")).to_have_count(3)
    expect(tee.locator("[data-title=Current]")).to_have_text("20.00to 30.00")
    expect(tee.locator("[data-title=Stock]")).to_have_text("60")

    box = type_price(page, "Tee", "500")
    expect(page.get_by_role("alert")).to_contain_text("typed for Tee cannot be used")
    expect(box).to_have_attribute("aria-invalid", "true")
    expect(page.get_by_role("button", name="Download price list")).to_be_disabled()
    type_price(page, "Tee", "22")
    expect(tee.locator("[data-title=Margin]")).to_have_text(f"{1 - 8 / 22:.0%}")
    expect(box).to_be_focused()
    tee.get_by_text("3 variants").click()
    expect(tee.get_by_role("listitem").last).to_have_text("Tee - L 30.00 → 33.00")

    page.get_by_label("Search the list").fill("cafe")
    expect(region(page, "Changes").locator("tbody tr")).to_have_count(1)
    press(page, "Untick these")
    expect(region(page, "Download")).to_contain_text("2 of 3 changes ticked")
    quoted = exports.items(shop, export)
    expected = {"TEE-S": 22, "TEE-M": 22, "TEE-L": 33}
    expected |= {name.upper(): e["new_price"] for name, e in quoted.items() if "CAP" in name}
    uploaded = {f"{e['Handle'].upper()}-{e['Option1 Value']}": e for e in download(page)}
    assert {name: float(row["Variant Price"]) for name, row in uploaded.items()} == expected
    page.get_by_label("Search the list").fill("")
    expect(box).to_have_value("22")
    page.set_viewport_size(PHONE)
    assert not scrolls_sideways(page)


def test_the_totals_follow_the_edits_and_a_cleared_price_is_the_quote_again(page, shop):
    def shows(**options):
        (totals,) = shop.post("/price-list", params={"dry_run": True, **options}).json()["totals"]
        now, new = (f"{totals[side]['profit']:,.0f}" for side in ("current", "new"))
        expect(region(page, "Totals")).to_contain_text(f"Profit a day{now} → {new}")
        return now, new

    for name in "abc":
        add(shop, name, rate=200, tick=0.01)
    page.goto(f"{shop.base_url.join('/')}#price-list")
    now, proposed = shows()
    quote = page.get_by_label("New price of a").input_value()
    type_price(page, "a", "13")
    assert shows(price="a=13")[1] != proposed
    expect(type_price(page, "a", "")).to_have_value(quote)
    assert shows()[1] == proposed
    press(page, "Untick all")
    expect(region(page, "Totals")).to_contain_text(f"Profit a day{now} → {now}")
    expect(page.get_by_role("button", name="Download price list")).to_be_disabled()
    page.get_by_label("Change the price of b").check()
    assert shows(only="b")[1] not in (now, proposed)
    assert [e["product"] for e in download(page) if e["new_price"] != e["current_price"]] == ["b"]
