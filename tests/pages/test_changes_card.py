"""A product's page says who changed it."""

from playwright.sync_api import expect

from tests.pages.support import (
    PHONE,
    add_product,
    region,
    scrolls_sideways,
    simulated_rounds,
    visit,
)


def test_a_products_latest_changes_are_shown_as_text(page, shop):
    name, actor = "audited", {"X-Actor": "<b>ann</b>"}
    add_product(shop, name, simulated_rounds(30))
    add_product(shop, "another")
    change = {"products": [name], "settings": {"unit_cost": 12, "title": "Beans"}}
    shop.patch("/products?since=2026-01-20", json=change, headers=actor).raise_for_status()
    outcome = {"price": 21, "demand": 90}
    shop.put(f"/observations/2026-01-06?product={name}", json=outcome).raise_for_status()
    shop.delete(f"/observations/2026-01-06?product={name}").raise_for_status()
    visit(page, shop, name)
    rows = region(page, "Latest changes").locator("tbody tr")
    expect(rows).to_contain_text(
        ["Had sold 90 at 21.00", "2026-01-06 corrected", "unit_cost 11 → 12", "Product created"]
    )
    expect(rows).to_have_count(4)
    expect(rows.nth(2)).to_contain_text("<b>ann</b>Settings changed from round 2026-01-20")
    page.set_viewport_size(PHONE)
    page.reload()
    expect(rows).to_have_count(4)
    assert not scrolls_sideways(page)
