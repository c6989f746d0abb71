"""The weekly loop, all from the page."""

import csv
from pathlib import Path

from playwright.sync_api import expect

from tests.pages.support import PHONE, press, region, scrolls_sideways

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
    unticked, ticked = region(page, "Changes").get_by_role("link").all_inner_texts()[:2]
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
