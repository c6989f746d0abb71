"""The first page: the gain, what needs attention, and the catalogue."""

import re
from datetime import date, timedelta

import pytest
from playwright.sync_api import expect

from nashprice_client.models import Impact
from tests.pages.support import (
    PHONE,
    add_product,
    drawn,
    press,
    region,
    scrolls_sideways,
    simulated_rounds,
    tab_to,
    visit,
)

GAIN = "Gain over your base prices"
MINUS = "\N{MINUS SIGN}"


def interval(value, reach):
    return {"value": value, "low": value - reach, "high": value + reach}


def report(gain, verdict):
    def group(name, percent):
        gains = {"gain": interval(100 * percent, 50), "gain_percent": interval(percent, 0.5)}
        return {"group": name, "products": 1, "profit": 10_000, **gains}

    return Impact(
        verdict=verdict,
        summary="In plain words.",
        basis="model",
        products=3,
        since=1,
        until=2,
        profit=30_000,
        gain=interval(gain, 400),
        gain_percent=interval(gain / 300, 1.3),
        followed_share=0.8,
        gain_if_followed=interval(1500, 400),
        over_time=[{"round": n, "gain": interval(gain * n / 2, 200 * n)} for n in (1, 2)],
        groups=[group("tea", -1.5), group("<i>china</i>", 4), group(None, 0.2)],
        holdout=None,
        warnings=[{"code": "new", "message": "In <b>plain</b> words."}],
    ).model_dump(mode="json")


def listed(page):
    return region(page, "Products").locator("tbody a")


def test_the_list_is_paged_and_searched_and_keeps_its_place(page, shop):
    for number in range(60):
        add_product(shop, f"mug {number:02}")
    add_product(shop, "Théière", simulated_rounds(120))
    visit(page, shop)
    rows, status = region(page, "Products").locator("tbody tr"), page.get_by_role("status")
    # It is last by name, and first by gain once the page has caught up.
    expect(rows.first).to_contain_text("Théière")
    expect(rows).to_have_count(25)
    press(page, "Next")
    press(page, "Next")
    expect(status).to_have_text("51\N{EN DASH}61 of 61 products")
    expect(page.get_by_role("button", name="Next", exact=True)).to_be_disabled()

    rows.get_by_role("link", name="mug 57").click()
    page.get_by_role("link", name="All products").click()
    expect(rows).to_have_count(11)
    expect(rows.filter(has_text="mug 57")).to_contain_text("Exploring")
    press(page, "Previous")
    expect(rows).to_have_count(25)

    page.get_by_label("Search products").fill("theiere")
    expect(rows).to_have_count(1)
    last = list(simulated_rounds(120))[-1]["price"]
    quote = shop.get("/price", params={"product": "Théière"}).json()
    expect(rows).to_contain_text(f"{last:.2f}{quote['price']:.2f}")
    page.get_by_label("Search products").fill("kettle")
    expect(status).to_have_text("No product matches “kettle”.")


def test_prices_are_money_unless_the_tick_is_finer(page, shop):
    for name, tick in (("coarse", None), ("fine", 0.001)):
        add_product(shop, name, [{"round": 1, "price": 22.249, "demand": 3}], tick=tick)
    visit(page, shop)
    press(page, "Product")
    expect(page.locator("[data-title='Current price']")).to_have_text(["22.25", "22.249"])


def test_sorting_by_keyboard_keeps_the_focus_and_a_phone_has_a_menu(page, shop):
    for name, price in (("a", 20), ("b", 30), ("c", 25)):
        add_product(shop, name, [{"round": 1, "price": price, "demand": 3}])
    visit(page, shop)
    header = page.get_by_role("button", name="Current price")
    header.press("Enter")
    expect(listed(page)).to_have_text(["b", "c", "a"])
    page.keyboard.press("Enter")
    expect(listed(page)).to_have_text(["a", "c", "b"])
    expect(page.locator("[aria-sort=ascending]")).to_have_text("Current price")
    page.set_viewport_size(PHONE)
    page.get_by_label("Sort by").select_option(label="Product, descending")
    expect(listed(page)).to_have_text(["c", "b", "a"])


def test_a_concern_leads_to_its_products_and_one_change_settles_them_all(page, shop, watch):
    watch.allow(422)
    add_product(shop, "fine", tick=1)
    for number in range(30):
        sold = [{"round": 1, "price": 20, "demand": 2**number}]
        add_product(shop, f"mug {number}", sold, unit_cost=0, price_max=34 + number)
    visit(page, shop)
    attention = region(page, "Needs attention")
    expect(attention.get_by_role("link").first).to_have_text("mug 29")
    press(page, "No cost: list 30 products")
    expect(listed(page).first).to_have_text("mug 29")
    press(page, "Select all 30")
    page.get_by_label("Select mug 29").uncheck()
    press(page, "Change settings")
    dialog = page.get_by_role("dialog", name="Change 29 products")
    cost = dialog.get_by_label("Unit cost", exact=True)
    cost.fill("34.5")
    press(page, "Apply to all")
    expect(dialog.get_by_role("alert")).to_contain_text("For 'mug 0'")
    expect(cost).to_be_focused()

    cost.fill("9")
    dialog.get_by_label("Tax (%)").fill("20")
    dialog.get_by_text("Back to the default").click()
    dialog.get_by_label("Reset price step").check()
    press(page, "Apply to all")
    expect(region(page, "Products")).to_contain_text("Changed 29 products.")
    expect(listed(page)).to_have_text(["mug 29"])
    stored = {each["product"]: each["settings"] for each in shop.get("/products").json()["items"]}
    keys = "unit_cost", "tax_rate", "tick", "price_max"
    assert [stored["mug 3"][key] for key in keys] == [9, 0.2, None, 37]
    assert [stored["fine"][key] for key in keys] == [11, 0, 1, 34]


@pytest.mark.parametrize(
    ("gain", "verdict", "words"),
    [(1234.5, "gain", "+1,235+4.1%A gain"), (-900, "loss", f"{MINUS}900.00{MINUS}3.0%A loss")],
)
def test_the_gain_arrives_after_the_catalogue_and_leads_to_groups(page, shop, gain, verdict, words):
    for name, group in (("cup", "<i>china</i>"), ("oolong", "tea")):
        add_product(shop, name, group=group)
    held = []
    page.route("**/impact", lambda route: held.append(route))
    page.set_viewport_size(PHONE)
    visit(page, shop)
    expect(listed(page)).to_have_count(2)
    expect(region(page, GAIN)).to_contain_text("Working out")
    held[0].fulfill(json=report(gain, verdict))

    expect(region(page, GAIN)).to_contain_text(words)
    expect(region(page, GAIN)).to_contain_text("In <b>plain</b> words.")
    expect(region(page, GAIN)).to_contain_text("80%Had all been followed+1,500")
    assert drawn(region(page, GAIN))["Gain so far"] == [[1, gain / 2], [2, gain]]
    groups = region(page, "Gain by group")
    expect(groups.get_by_role("rowheader")).to_have_text(["<i>china</i>", "No group", "tea"])
    assert not scrolls_sideways(page)
    press(page, "tea")
    expect(listed(page)).to_have_text(["oolong"])


def test_a_figure_that_only_the_model_gives_is_plain_and_called_an_estimate(page, shop):
    def colour(selector):
        return region(page, GAIN).locator(selector).evaluate("e => getComputedStyle(e).color")

    add_product(shop, "beans", simulated_rounds(120), base_price=20)
    charge(shop, 23, range(3))
    visit(page, shop)
    for words in ("An estimate: too soon to tell", "The model alone", "have not checked"):
        expect(region(page, GAIN)).to_contain_text(words)
    assert colour(".large") == colour("h2")


def test_a_report_that_fails_leaves_the_catalogue_usable(page, shop, watch):
    watch.allow(502)
    add_product(shop, "cup")
    page.route("**/impact", lambda route: route.fulfill(status=502), times=1)
    visit(page, shop)
    expect(region(page, GAIN).get_by_role("alert")).to_contain_text("502")
    expect(listed(page)).to_have_text(["cup"])
    press(page, "Try again")
    expect(region(page, GAIN)).to_contain_text("There is nothing to measure")
    expect(region(page, GAIN)).not_to_contain_text(re.compile(r"0\.00"))


def charge(shop, price, days):
    """Ask for a price each day after the simulated history, and then charge this one."""
    for day in days:
        round = {"product": "beans", "round": str(date(2026, 5, 5) + timedelta(day))}
        shop.post("/price", json=round).raise_for_status()
        shop.post("/observe", json=round | {"price": price, "demand": 110}).raise_for_status()


def test_the_gain_is_the_reports_and_is_asked_for_again_only_after_a_change(page, shop, watch):
    def asked():
        return sum(url.endswith("/impact") for url in watch.urls)

    def shows_the_report():
        impact = shop.get("/impact").json()
        expect(card).to_contain_text(f"Profit{impact['profit']:,.0f}")
        expect(card).to_contain_text(f"{impact['since']} to {impact['until']}")
        assert drawn(card)["Gain so far"][-1][1] == pytest.approx(impact["gain"]["value"])
        card.get_by_text("What proof would take").press("Enter")
        expect(card.get_by_text(impact["holdout"]["message"])).to_be_visible()

    def look_at_the_product():
        listed(page).click()
        page.get_by_role("link", name="All products").click()

    add_product(shop, "beans", simulated_rounds(120), base_price=20)
    charge(shop, 23, range(3))
    visit(page, shop)
    card = region(page, GAIN)
    shows_the_report()
    look_at_the_product()
    shows_the_report()
    assert asked() == 1
    charge(shop, 23, [3])
    look_at_the_product()
    shows_the_report()

    page.get_by_label("Select beans").check()
    press(page, "Change settings")
    page.get_by_label("Unit cost", exact=True).fill("13")
    page.get_by_label("Held since").fill("2026-05-05")
    page.get_by_label("Hold out", exact=True).select_option(label="Whole groups")
    press(page, "Apply to all")
    expect(card).to_contain_text("Profit4,400")
    assert shop.get("/products/beans").json()["settings"]["holdout_by"] == "group"


def test_a_seller_who_only_watches_is_not_told_to_wait(page, shop):
    add_product(shop, "beans", simulated_rounds(120), base_price=20)
    charge(shop, 20, range(3))
    visit(page, shop)
    missed = shop.get("/impact").json()["gain_if_followed"]["value"]
    expect(region(page, GAIN)).to_contain_text("At base prices")
    expect(region(page, GAIN)).to_contain_text(f"Had all been followed+{int(missed):,}")


def test_the_keyboard_goes_from_the_first_page_to_a_downloaded_price_list(page, shop):
    add_product(shop, "beans", simulated_rounds(120), base_price=20.005, tick=0.001)
    visit(page, shop)
    tab_to(page, page.get_by_role("link", name="Price list", exact=True))
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="Price list")).to_be_focused()
    price = shop.get("/price?product=beans").json()["price"]
    assert float(page.get_by_label("New price of beans").input_value()) == price
    tab_to(page, page.get_by_role("button", name="Download price list"))
    with page.expect_download() as waiting:
        page.keyboard.press("Enter")
    assert f"beans,,20.005,{price}" in waiting.value.path().read_text()
