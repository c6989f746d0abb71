"""Add, see, change and remove promotions, and mark a sale that nobody declared."""

from playwright.sync_api import expect

from tests.pages.support import PHONE, drawn, press, region, scrolls_sideways, visit
from tests.pages.test_editing import fill
from tests.seller.shops import BASE_PRICE, add, day, report, row


def declared(shop):
    return shop.get("/promotions").json()["items"]


def had_a_sale(shop, name, first=35, **settings):
    add(shop, name, 0, **settings)
    sale = range(first, first + 4)
    days = [row(name, n, 14.0, 240) if n in sale else row(name, n, BASE_PRICE) for n in range(56)]
    report(shop, days)


def test_a_promotion_is_added_changed_and_removed(page, shop, watch):
    watch.allow(422)
    name = "<b>Black</b>/Friday"
    add(shop, "a", group="tea")
    page.set_viewport_size(PHONE)
    visit(page, shop)
    page.get_by_role("link", name="Promotions").click()
    expect(region(page, "Your promotions")).to_contain_text("You have declared none")
    press(page, "New promotion")
    fill(page, {"Name": name, "First day": day(56), "Last day": day(55)})
    press(page, "Save promotion")
    expect(page.get_by_role("alert")).to_contain_text("before it starts")
    expect(page.get_by_label("Last day")).to_be_focused()
    page.get_by_label("Covers").select_option(label="Some products")
    fill(page, {"Last day": day(59), "Products": "a\nnope"})
    press(page, "Save promotion")
    expect(page.get_by_role("alert")).to_contain_text("no product named 'nope'")
    assert declared(shop) == []
    page.get_by_label("Covers").select_option(label="Group: tea")
    press(page, "Save promotion")
    rows = region(page, "Your promotions").locator("tbody tr")
    expect(rows).to_contain_text(f"{name}{day(56)}{day(59)}The group tea")
    assert not scrolls_sideways(page)

    press(page, "New promotion")
    fill(page, {"Name": name, "First day": day(1), "Last day": day(2)})
    press(page, "Save promotion")
    expect(page.get_by_role("alert")).to_contain_text("already a promotion named")
    press(page, "Cancel")
    press(page, f"Change {name}")
    page.get_by_label("Covers").select_option(label="The whole shop")
    press(page, "Save promotion")
    expect(rows).to_contain_text(f"{day(56)}{day(59)}The whole shop")

    page.get_by_role("link", name="All products").click()
    expect(region(page, "Products")).to_contain_text("In a promotion")
    page.go_back()
    press(page, f"Remove {name}")
    press(page, "Remove promotion")
    expect(rows).to_have_count(0)
    assert declared(shop) == []


def test_selected_products_with_numbered_rounds_get_a_promotion(page, shop):
    for name in "ab":
        add(shop, name, 0)
        report(shop, [row(name, 0, BASE_PRICE) | {"round": 1}])
    visit(page, shop)
    page.get_by_label("Select b").check()
    press(page, "Add a promotion")
    fill(page, {"Name": "Clearance", "First round": "5", "Last round": "8"})
    press(page, "Save promotion")
    expect(region(page, "Your promotions").get_by_role("link")).to_have_text(["b"])
    assert [(e["start"], e["end"], e["products"]) for e in declared(shop)] == [(5, 8, ["b"])]


def test_the_first_page_offers_to_mark_a_sale_and_the_charts_then_set_it_apart(page, shop):
    for name in "ab":
        had_a_sale(shop, name, group="tea")
    visit(page, shop)
    offer = region(page, "Undeclared sale")
    expect(offer).to_contain_text(f"{day(35)} through {day(38)}, the whole shop sold at about 30%")
    press(page, "Mark as a promotion")
    with page.expect_response("**/undeclared-sales"):
        press(page, "Save promotion")
    expect(offer).to_have_count(0)
    assert [(e["start"], e["end"], e["group"]) for e in declared(shop)] == [
        (day(35), day(38), None)
    ]
    visit(page, shop, "a")
    expect(region(page, "Prices over time")).to_contain_text("Promotion")
    assert len(drawn(region(page, "Traffic and price"))["Sold"]) == 52


def test_an_offer_that_is_turned_down_gives_way_to_the_next_for_good(page, shop):
    had_a_sale(shop, "a", 20)
    had_a_sale(shop, "b", 54)
    visit(page, shop)
    offer = region(page, "Undeclared sale")
    expect(offer).to_contain_text("See 1 more")
    press(page, "Not a sale")
    page.reload()
    expect(offer).to_contain_text(f"Is this a sale? Since {day(54)}, b has sold")
    press(page, "Mark as a promotion")
    expect(page.get_by_label("Last day")).to_have_value("")
    assert declared(shop) == []
