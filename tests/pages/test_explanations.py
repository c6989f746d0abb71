"""What a product's view says of traffic, evidence, the step, bad feeds and margins."""

import numpy as np
import pytest
from playwright.sync_api import expect

from tests.pages.support import add_product, axis, drawn, press, region, simulated_rounds, visit


def estimate(shop):
    return shop.get("/estimate?product=beans").json()


def test_traffic_is_drawn_apart_from_the_effect_of_prices(page, shop):
    rounds = [
        each | {"demand": each["demand"] * (1 + at / 150)}
        for at, each in enumerate(simulated_rounds(160))
    ]
    add_product(shop, "beans", rounds)
    visit(page, shop, "beans")
    lines = drawn(region(page, "Traffic and price"))
    traffic, priced, sold = (
        np.array(lines[name])[:, 1] for name in ("Traffic", "With the price effect", "Sold")
    )
    assert traffic[140] / traffic[15] == pytest.approx(290 / 165, rel=0.1)
    assert np.std(sold - priced) < 0.7 * np.std(sold - traffic)


def test_own_evidence_stands_beside_borrowed(page, shop):
    for name, count in (("beans", 8), ("peas", 120), ("rice", 120)):
        add_product(shop, name, simulated_rounds(count), group="pantry")
    evidence = estimate(shop)["evidence"]
    visit(page, shop, "beans")
    card = region(page, "Where the evidence comes from")
    expect(card).to_contain_text(f"Its own sales {evidence['own_share']:.0%}")
    expect(card).to_contain_text(f"Other products {evidence['borrowed_share']:.0%}")
    expect(card.get_by_role("row", name="Without its sales")).to_contain_text(
        f"{-evidence['borrowed']['value']:.1f}%"
    )


def test_the_curves_jump_at_the_cheapest_competitors_price(page, shop):
    rounds = [
        each | {"demand": each["demand"] * (3 if is_cheapest(each) else 1)}
        for each in simulated_rounds(200, rivals=["Northwind"])
    ]
    add_product(shop, "beans", rounds, competitors=["Northwind"])
    visit(page, shop, "beans")
    rival = shop.get("/price?product=beans").json()["competitor_prices"]["Northwind"]
    for title in ("Demand", "Profit"):
        curve = drawn(region(page, title))["Expected"]
        under, *_, over = (y for x, y in curve if abs(x - rival) < 1e-3)
        assert under / over == pytest.approx(3, rel=0.15)
    expect(region(page, "Elasticities")).to_contain_text("Being the cheapest multiplies sales by")


def is_cheapest(round):
    return round["price"] <= min(round["competitor_prices"].values())


def test_a_doubted_round_is_marked_and_kept_off_the_curve(page, shop):
    rounds = list(simulated_rounds(90))
    rounds[50]["price"] *= 100
    add_product(shop, "beans", rounds)
    visit(page, shop, "beans")
    expect(region(page, "Prices over time")).to_contain_text("Doubted")
    assert len(drawn(region(page, "Demand"))["Rounds, adjusted"]) == 89
    assert axis(region(page, "Prices over time"), "y")[1] < 40


def test_a_competitor_out_of_stock_shows_in_the_history_and_the_what_if(page, shop):
    rounds = list(simulated_rounds(120))
    for each in rounds[40:60]:
        del each["competitor_prices"]["Beanery"]
        each |= {"unavailable": ["Beanery"], "demand": 1.4 * each["demand"]}
    add_product(shop, "beans", rounds)
    visit(page, shop, "beans")
    path = drawn(region(page, "Prices over time"))["Beanery"]
    assert [at for at, (_, price) in enumerate(path) if price is None] == list(range(40, 60))

    page.get_by_label("Beanery", exact=True).fill("20")
    page.get_by_label("Out of stock: Beanery").check()
    quote = shop.post("/price", json={"product": "beans", "unavailable": ["Beanery"]}).json()
    expect(region(page, "What if")).to_contain_text(f"{quote['expected_profit']:,.2f}")
    [shown] = drawn(region(page, "Demand"))["What-if price"]
    assert shown == pytest.approx([quote["price"], quote["expected_demand"]])


def test_tax_and_fees_from_the_form_reach_the_profit_curve(page, shop):
    add_product(shop, "beans", simulated_rounds(90))
    visit(page, shop, "beans")
    press(page, "Settings")
    page.get_by_text("Tax and fees", exact=True).click()
    for label, value in (("Tax (%)", "20"), ("Fee (%)", "15"), ("Group", " pantry ")):
        page.get_by_label(label, exact=True).fill(value)
    press(page, "Save settings")
    expect(region(page, "Profit")).to_contain_text("After tax and fees")
    prices, sales = np.transpose(drawn(region(page, "Demand"))["Expected"])
    profits = np.transpose(drawn(region(page, "Profit"))["Expected"])[1]
    assert profits == pytest.approx((prices / 1.2 - 0.15 * prices - 11) * sales)
    assert shop.get("/products/beans").json()["settings"]["group"] == "pantry"
