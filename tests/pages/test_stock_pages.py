"""Stock with a last day: on the first page, on a product's, and in the settings."""

import pytest
from playwright.sync_api import expect

from tests.pages.support import drawn, press, region, scrolls_sideways, visit
from tests.seller.shops import add, ask, day

pytestmark = pytest.mark.slow


def test_a_last_day_is_set_in_the_form_and_the_stock_is_drawn_up_to_it(page, shop):
    add(shop, "Jumper", price_min=5)
    ask(shop, "Jumper", 56, stock=9000)
    visit(page, shop, "Jumper")
    press(page, "Settings")
    page.get_by_text("Stock with a last day").click()
    page.get_by_label("Sell by").fill(day(111))
    page.get_by_label("Direction").select_option(label="Markdowns only")
    press(page, "Save settings")

    card = region(page, "Stock")
    expect(card).to_contain_text("9,000")
    lines = drawn(card)
    planned, kept = lines["Under the plan"], lines["At today's price, 20.00"]
    assert len(planned) == len(kept) == 9
    stored = shop.get("/products/Jumper").json()["settings"]
    assert (stored["sell_by"], stored["markdown_only"]) == (day(111), True)

    visit(page, shop)
    expect(region(page, "Stock against its date")).to_contain_text("Left over")
    page.set_viewport_size({"width": 390, "height": 800})
    assert not scrolls_sideways(page)
