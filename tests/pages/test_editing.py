"""Create a product, import its history, and change its settings, all from the page."""

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.pages.support import (
    PHONE,
    add_product,
    press,
    region,
    scrolls_sideways,
    simulated_rounds,
    visit,
)


def fill(page, values):
    for label, value in values.items():
        page.get_by_role("dialog").get_by_label(label, exact=True).fill(value)


def choose_file(page, lines):
    press(page, "Import history")
    file = {"name": "sales.csv", "mimeType": "text/csv", "buffer": "\n".join(lines).encode()}
    page.get_by_label("History file").set_input_files(file)


def column(page, header):
    return page.get_by_label(f"Column {header} holds")


def stored(shop, product="beans"):
    return shop.get("/observations", params={"product": product, "limit": 1000}).json()["items"]


def test_a_newcomer_gets_from_an_empty_service_to_a_price(page, shop, watch):
    watch.allow(422)
    rounds = list(simulated_rounds(90, rivals=["Northwind"]))
    visit(page, shop)
    expect(page.get_by_role("heading", name="Price your first product")).to_be_visible()
    press(page, "New product")
    fill(page, {"Name": "beans", "Lowest price": "16", "Highest price": "34", "Unit cost": "11"})
    fill(page, {"Competitors": " Northwind \n\n"})
    press(page, "Create product")
    expect(page.get_by_text("No sales yet")).to_be_visible()

    line = "{round},{price},{demand},{competitor_prices[Northwind]},30"
    choose_file(page, ["Date,Price,Bags out,NW,RRP price", *(line.format(**r) for r in rounds)])
    expect(page.get_by_role("alert")).to_contain_text("recognised as the units sold")
    expect(page.get_by_role("button", name="Import", exact=True)).to_be_disabled()
    expect(column(page, "Price")).to_have_value("price")
    column(page, "Bags out").select_option(label="Units sold")
    expect(page.get_by_role("status")).to_contain_text("Ready: 90 new observations")
    column(page, "NW").select_option(label="Competitor: Northwind")
    column(page, "RRP price").select_option(label="Not used")
    assert stored(shop) == []
    press(page, "Import")

    expect(page.locator("main .badge")).to_have_text("Best response")
    quote = shop.get("/price", params={"product": "beans"}).json()
    expect(page.locator(".large")).to_have_text(f"{quote['price']:.2f}")
    defaults = {"context": {}, "sold_out": False, "unavailable": []}
    assert stored(shop) == [each | defaults for each in rounds]
    assert sum(url.endswith("/") for url in watch.urls) == 1  # The page was never left.


def test_an_ambiguous_file_points_at_the_control_that_settles_it(page, shop, watch):
    watch.allow(422)
    add_product(shop, "beans")
    page.set_viewport_size(PHONE)
    visit(page, shop, "beans")
    choose_file(page, ["Date,Price,Units,<b>Note</b>", "03/04/2026,20,5,<i>x</i>"])
    expect(page.get_by_role("alert")).to_contain_text("Set “Dates” to “DD/MM/YYYY”")
    expect(page.get_by_role("row", name="<b>Note</b>")).to_contain_text("<i>x</i>")
    expect(page.get_by_label("Dates")).to_have_attribute("aria-invalid", "true")
    assert not scrolls_sideways(page)
    page.get_by_label("Dates").select_option(label="MM/DD/YYYY")
    press(page, "Import")
    expect(page.get_by_text("1 observation", exact=True)).to_be_visible()
    assert stored(shop)[0]["round"] == "2026-03-04"


def test_a_bad_cell_is_named_and_a_conflict_needs_consent(page, shop, watch):
    watch.allow(409, 422)
    add_product(shop, "beans", [{"round": 1, "price": 20, "demand": 5}])
    visit(page, shop, "beans")
    choose_file(page, ["Round,Price,Units", "1,21,5", "2,soon,6"])
    expect(page.get_by_role("alert")).to_contain_text("Line 3, column 'Price'")
    press(page, "Cancel")

    choose_file(page, ["Round,Price,Units", "1,21,5"])
    expect(page.get_by_role("alert")).to_contain_text("“Replace stored rounds”")
    page.get_by_label("Replace stored rounds").check()
    expect(page.get_by_role("dialog")).to_contain_text("1 to update")
    assert stored(shop)[0]["price"] == 20
    press(page, "Import")
    expect(page.get_by_role("dialog")).to_have_count(0)
    assert stored(shop)[0]["price"] == 21


def test_a_workbook_creates_the_products_that_it_names(page, shop, tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active.append(["SKU", "Date", "Price", "Units sold"])
    for name in ("beans", "cups/6"):
        for each in simulated_rounds(30):
            workbook.active.append([name, each["round"], each["price"], each["demand"]])
    workbook.save(tmp_path / "sales.xlsx")
    visit(page, shop)
    press(page, "Import history")
    page.get_by_label("History file").set_input_files(tmp_path / "sales.xlsx")
    expect(page.get_by_role("status")).to_contain_text("For 2 products, 2 of them new.")
    press(page, "Import")
    region(page, "Products").get_by_role("link", name="cups/6").click()
    expect(region(page, "Price for")).to_contain_text("Unit cost0.00")
    expect(region(page, "Price for")).to_contain_text("revenue")
    assert len(stored(shop, "cups/6")) == 30


def test_a_file_over_the_limit_is_refused_before_it_is_sent(page, shop, watch, tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(100_000_001)
    visit(page, shop)
    press(page, "Import history")
    page.get_by_label("History file").set_input_files(file.name)
    expect(page.get_by_role("alert")).to_contain_text("over the limit of 100 MB")
    assert not any("/import" in url for url in watch.urls)


def test_saving_settings_changes_only_what_was_edited(page, shop, watch):
    watch.allow(422)
    add_product(shop, "beans", max_change=0.07, demand_max=500, s=0.5, competitors=[" Acme "])
    before = shop.get("/products/beans").json()["settings"]
    visit(page, shop, "beans")
    press(page, "Settings")
    expect(page.get_by_label("Largest move")).to_have_value("7")
    fill(page, {"Highest price": "12"})
    press(page, "Save settings")
    expect(page.get_by_role("alert")).to_contain_text("“Highest price” must be above “Lowest")
    expect(page.get_by_label("Highest price")).to_be_focused()

    fill(page, {"Highest price": "40", "Price step": "", "Price ending": "0.99"})
    press(page, "Save settings")
    expect(page.locator(".large")).to_contain_text(".99")
    after = shop.get("/products/beans").json()["settings"]
    assert after == before | {"price_max": 40, "tick": None, "price_ending": 0.99}


def test_a_name_that_is_taken_cannot_replace_a_product(page, shop, watch):
    watch.allow(409)
    add_product(shop, "beans")
    before = shop.get("/products/beans").json()
    visit(page, shop)
    press(page, "New product")
    fill(page, {"Name": "beans", "Lowest price": "1", "Highest price": "2"})
    press(page, "Create product")
    expect(page.get_by_role("alert")).to_contain_text("already a product named 'beans'")
    assert shop.get("/products/beans").json() == before


@pytest.mark.parametrize(("answer", "left"), [("Cancel", 1), ("Delete for good", 0)])
def test_deleting_asks_first(page, shop, answer, left):
    add_product(shop, "beans", simulated_rounds(3))
    visit(page, shop, "beans")
    press(page, "Settings")
    press(page, "Delete product")
    expect(page.get_by_role("dialog")).to_contain_text("its 3 observations")
    press(page, answer)
    expect(page.get_by_role("dialog")).to_have_count(0)
    assert shop.get("/products").json()["total"] == left
