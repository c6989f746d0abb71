"""One product's view."""

import numpy as np
import pytest
from playwright.sync_api import Error, expect

from tests.pages.support import (
    PHONE,
    SETTINGS,
    add_product,
    axis,
    drawn,
    mean_demand,
    path_of,
    press,
    region,
    scrolls_sideways,
    simulated_rounds,
    tab_to,
    visit,
)

MARKUP = '<img src=x onerror="alert(1)"> & a/../b?c=d#e+f %2F'


@pytest.fixture
def beans(page, shop):
    rounds = list(simulated_rounds(120))
    add_product(shop, "beans", rounds)
    visit(page, shop, "beans")
    return rounds


def read(shop, path, product="beans"):
    return shop.get(path, params={"product": product}).json()


def test_a_product_shows_what_the_api_answers(page, shop, beans):
    quote, estimate = read(shop, "/price"), read(shop, "/estimate")
    card = region(page, f"Price for {quote['round']}")
    expect(card.locator(".large")).to_have_text(f"{quote['price']:.2f}")
    expect(card.get_by_role("listitem")).to_have_text([r["message"] for r in quote["reasons"]])

    history = drawn(region(page, "Prices over time"))
    assert [y for _, y in history["Your price"]] == [each["price"] for each in beans]
    assert [y for _, y in history["Beanery"]] == [e["competitor_prices"]["Beanery"] for e in beans]
    for title, field in (("Demand", "expected_demand"), ("Profit", "expected_profit")):
        [chosen] = drawn(region(page, title))["Next price"]
        assert chosen == pytest.approx([quote["price"], quote[field]])
    low, high = axis(region(page, "Profit"), "x")
    assert low < SETTINGS["price_min"] < SETTINGS["price_max"] < high

    cross = estimate["elasticities"]["competitors"]["Northwind"]
    expect(region(page, "Elasticities").get_by_role("row", name="Northwind")).to_contain_text(
        "{value:+.2f}%{low:+.2f}% to {high:+.2f}%".format(**cross)
    )


def test_dots_are_adjusted_to_the_curves_market_and_say_so(page, shop, beans):
    card, rivals = region(page, "Demand"), read(shop, "/price")["competitor_prices"]

    def distance_from_truth(points):
        prices, demands = np.transpose(points)
        return np.sqrt(np.mean((demands - mean_demand(prices, *rivals.values())) ** 2))

    expect(card).to_contain_text("Each dot is moved")
    adjusted = drawn(card)["Rounds, adjusted"]
    card.get_by_label("Adjust the dots").uncheck()
    expect(card).to_contain_text("as reported")
    reported = drawn(card)["Rounds"]
    assert sorted(reported) == sorted([each["price"], each["demand"]] for each in beans)
    # What is left is the simulation's noise, whose deviation is 6.
    assert 5 < distance_from_truth(adjusted) < 7 < distance_from_truth(reported)


def test_a_what_if_gives_the_real_quote_and_logs_none(page, shop, beans):
    card = region(page, "What if")
    card.get_by_label("Northwind", exact=True).fill("28")
    expect(card).to_contain_text("Staying at")
    [shown] = drawn(region(page, "Profit"))["What-if price"]
    assert read(shop, "/quotes")["items"] == []

    request = {"product": "beans", "competitor_prices": {"Northwind": 28}}
    quote = shop.post("/price", json=request).json()
    assert shown == pytest.approx([quote["price"], quote["expected_profit"]])
    expect(card.get_by_role("row", name="Next price")).to_contain_text(f"{quote['price']:.2f}")

    press(page, "Reset")
    expect(card).to_contain_text("Nothing is saved")
    assert "What if" not in drawn(region(page, "Profit"))
    press(page, "Refresh")
    expect(region(page, "Latest quotes").locator("tbody")).to_contain_text(f"{quote['price']:.2f}")


def test_a_what_if_says_when_it_extrapolates_or_the_page_is_out_of_date(page, shop, beans):
    card = region(page, "What if")
    card.get_by_label("Northwind", exact=True).fill("19")
    expect(card).to_contain_text("Northwind's price of 19.00 lies outside")
    shop.post("/observe", json=beans[0] | {"product": "beans", "round": "2026-05-05"})
    card.get_by_label("Northwind", exact=True).fill("26")
    expect(card).to_contain_text("changed since this page was loaded")


def test_a_what_if_that_is_refused_says_why(page, watch, beans):
    watch.allow(422)
    page.get_by_label("Northwind", exact=True).fill("-3")
    expect(page.get_by_role("alert")).to_contain_text("greater than or equal to 0")


def test_a_what_if_moves_context(page, shop):
    rounds = [
        each | {"context": {"promotion": at % 2}, "demand": each["demand"] * (1 + at % 2)}
        for at, each in enumerate(simulated_rounds(120))
    ]
    add_product(shop, "beans", rounds, context=["promotion"])
    visit(page, shop, "beans")
    page.get_by_label("promotion").fill("1")
    expect(region(page, "What if")).to_contain_text("Staying at")
    profit = drawn(region(page, "Profit"))
    assert profit["What-if price"][0][1] > 1.15 * profit["Next price"][0][1]


def test_the_keyboard_reaches_a_product_its_charts_and_its_what_if(page, shop):
    rounds = list(simulated_rounds(60, dated=False))
    add_product(shop, "beans", rounds)
    visit(page, shop)

    tab_to(page, region(page, "Products").get_by_role("link", name="beans"))
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="beans")).to_be_focused()

    settings = page.get_by_role("button", name="Settings")
    tab_to(page, settings)
    page.keyboard.press("Enter")
    expect(page.get_by_label("Lowest price")).to_be_focused()
    page.keyboard.press("Escape")
    expect(settings).to_be_focused()

    history = region(page, "Prices over time")
    tab_to(page, history.locator("canvas"))
    page.keyboard.press("Home")
    page.keyboard.press("ArrowRight")
    expect(history).to_contain_text(f"Round 1. Your price: {rounds[1]['price']:.2f}. Northwind")

    tab_to(page, page.get_by_role("slider", name="Northwind"))
    page.keyboard.press("PageUp")
    expect(region(page, "What if")).to_contain_text("Staying at")


@pytest.mark.parametrize("name", [MARKUP, "..", "x" * 200], ids=["markup", "dots", "long"])
def test_any_name_stays_text_and_fits_a_phone(page, shop, name):
    rivals = [name, "__proto__"]
    add_product(shop, name, simulated_rounds(60, rivals=rivals), competitors=rivals, group=name)
    page.set_viewport_size(PHONE)
    visit(page, shop)
    link = region(page, "Products").get_by_role("link", name=name, exact=True)
    link.wait_for()
    assert not scrolls_sideways(page)
    link.click()
    expect(page.get_by_role("heading", level=1)).to_have_text(name)
    for title in ("Prices over time", "What if", "Elasticities"):
        expect(region(page, title)).to_contain_text(name)
    assert page.locator("main img").count() == 0
    assert not scrolls_sideways(page)

    press(page, "Settings")
    page.get_by_label("Unit cost").fill("12")
    assert not scrolls_sideways(page)
    press(page, "Save settings")
    expect(region(page, "Price for")).to_contain_text("Unit cost, since 2026-03-0612.00")
    assert shop.get(path_of(name)).json()["settings"]["competitors"] == rivals


@pytest.mark.parametrize(
    ("count", "change", "settings"),
    [
        (1, {}, {}),
        (40, {"demand": 0}, {}),
        (40, {"price": 20}, {}),
        (40, {"sold_out": True}, {}),
        (40, {"competitor_prices": {}}, {}),
        (40, {"competitor_prices": {}}, {"competitors": []}),
        (40, {}, {"policy": "spe-br", "horizon": 4000}),
        (60, {}, {"policy": "spe-br", "exploration_rounds": 50}),
        (40, {}, {"price_min": 0, "price_max": 1e12}),
    ],
    ids=str,
)
def test_an_awkward_history_still_shows_a_price_and_its_warnings(
    page, shop, count, change, settings
):
    add_product(shop, "beans", [each | change for each in simulated_rounds(count)], **settings)
    visit(page, shop, "beans")
    expect(page.locator(".large")).to_have_text(f"{read(shop, '/price')['price']:,.2f}")
    text = page.locator("main").inner_text()
    assert all(each["message"] in text for each in read(shop, "/estimate")["warnings"])
    assert not {"NaN", "undefined", "null"} & set(text.split())
    assert np.isfinite([axis(region(page, "Demand"), name) for name in "xy"]).all()


def test_a_freak_value_does_not_flatten_the_charts(page, shop):
    rounds = list(simulated_rounds(120))
    rounds[30]["demand"] = 90_000
    rounds[60]["competitor_prices"]["Beanery"] = 2_100
    add_product(shop, "beans", rounds)
    visit(page, shop, "beans")
    for title, ceiling in (("Demand", 400), ("Prices over time", 40)):
        expect(region(page, title)).to_contain_text("Off the chart")
        assert axis(region(page, title), "y")[1] < ceiling


def test_a_long_history_is_thinned_and_says_so(page, shop):
    add_product(shop, "beans", simulated_rounds(5000, dated=False))
    visit(page, shop, "beans")
    card = region(page, "Prices over time")
    expect(card).to_contain_text("Showing 400 of 5,000 rounds")
    rounds = [x for x, _ in drawn(card)["Your price"]]
    assert (len(rounds), rounds[0], rounds[-1]) == (400, 0, 4999)


def test_charts_follow_the_dark_theme(page, beans):
    canvas = region(page, "Demand").locator("canvas")
    light = canvas.evaluate("canvas => canvas.toDataURL()")
    page.emulate_media(color_scheme="dark")
    page.screenshot()  # Waits for a frame, in which the page hears of the change.
    assert canvas.evaluate("canvas => canvas.toDataURL()") != light


def test_a_missing_product_and_a_lost_connection_are_explained(page, shop, watch):
    watch.allow(404, "ERR_INTERNET_DISCONNECTED")
    add_product(shop, "beans")
    visit(page, shop, "peas")
    expect(page.get_by_role("alert")).to_contain_text("'peas'")
    page.context.set_offline(True)
    page.get_by_role("link", name="All products").click()
    expect(page.get_by_role("alert")).to_contain_text("The service does not answer.")
    page.context.set_offline(False)
    press(page, "Try again")
    expect(region(page, "Products").get_by_role("link", name="beans")).to_be_visible()


def test_the_policy_blocks_inline_code_and_the_watch_hears_of_it(page, shop, watch):
    visit(page, shop)
    page.evaluate("document.body.setAttribute('style', 'display: none')")
    with pytest.raises(Error, match="TrustedHTML"):
        page.evaluate("document.body.innerHTML = '<b>markup</b>'")
    expect(page.get_by_role("heading", name="Price your first product")).to_be_visible()
    assert any("Content Security Policy" in each for each in watch.complaints)
    watch.messages.clear()


def test_without_the_chart_library_the_page_says_so_and_still_shows_the_price(page, shop):
    add_product(shop, "beans", simulated_rounds(120))
    page.route("**/Chart.bundle.js", lambda route: route.fulfill(content_type="text/javascript"))
    visit(page, shop, "beans")
    expect(region(page, "Demand")).to_contain_text("The chart library is missing")
    expect(page.get_by_role("main")).to_contain_text("expects the most profit")


def test_a_price_that_never_moved_gets_room_on_its_charts(page, shop):
    steady = [each | {"price": 20} for each in simulated_rounds(60, rivals=[])]
    add_product(shop, "beans", steady, competitors=[], max_change=0.005)
    visit(page, shop, "beans")
    for title, name in (("Prices over time", "y"), ("Demand", "x")):
        low, high = axis(region(page, title), name)
        assert low < 19 < 21 < high
    expect(region(page, "What if")).to_have_count(0)
