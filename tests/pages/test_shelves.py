"""Titles, families, pauses, dated costs, switching, and the warning about a dear shop."""

from playwright.sync_api import expect

from tests.pages.support import PHONE, press, region, scrolls_sideways, visit
from tests.pages.test_editing import fill
from tests.seller.shops import BASE_PRICE, add, day, patch, play


def settings(shop, product):
    return shop.get(f"/products/{product}").json()["settings"]


def held(shop, product):
    found = shop.get("/dashboard/product", params={"product": product}).json()["held"]
    return {name: [(e["since"], e["value"]) for e in steps] for name, steps in found.items()}


def test_a_shelfs_settings_are_edited_and_shown(page, shop, watch):
    watch.allow(422)
    add(shop, "S-1", group="tea")
    add(shop, "S-2", group="tea", family="<i>Cup</i>", title="Small cup")
    add(shop, "saucer", group="tea", base_price=15)
    page.set_viewport_size(PHONE)
    visit(page, shop, "S-1")
    press(page, "Settings")
    page.get_by_text("Price rules").click()
    typed = {"Title": "<b>Big</b> cup", "Family": "<i>Cup</i>", "Weight on revenue (%)": "15"}
    fill(page, typed | {"Dearer than": "sauser"})
    page.get_by_label("Pricing").select_option(label="Paused")
    press(page, "Save settings")
    expect(page.get_by_role("alert")).to_contain_text("sauser")
    expect(page.get_by_label("Dearer than")).to_be_focused()
    fill(page, {"Dearer than": "saucer"})
    press(page, "Save settings")

    expect(page.locator(".title .row")).to_contain_text("<b>Big</b> cupS-1Paused")
    expect(region(page, "Price for")).to_contain_text("Weight on revenue15%")
    shelf = region(page, "On its shelf")
    expect(shelf).to_contain_text("the family <i>Cup</i>")
    expect(shelf.get_by_role("link")).to_have_text(["Small cup", "saucer"])
    assert not scrolls_sideways(page)
    stored = settings(shop, "S-1")
    assert [stored[key] for key in ("paused", "revenue_weight")] == [True, 0.15]

    page.get_by_role("link", name="All products").click()
    page.get_by_label("Sort by").select_option(label="Product, ascending")
    titles = ["<b>Big</b> cup", "saucer", "Small cup"]
    expect(region(page, "Products").locator("tbody a")).to_have_text(titles)
    page.get_by_label("Search products").fill("big")
    rows = region(page, "Products").locator("tbody tr")
    expect(rows).to_have_count(1)
    expect(rows).to_contain_text("<b>Big</b> cup S-1")
    expect(rows).to_contain_text("Paused")


def test_many_products_are_paused_and_stay_so_until_resumed(page, shop):
    def change(label, act):
        press(page, "Select all 2")
        press(page, "Change settings")
        act(page.get_by_label(label, exact=True))
        press(page, "Apply to all")
        expect(page.get_by_role("dialog")).to_have_count(0)
        return [settings(shop, name)["paused"] for name in "ab"]

    for name in "ab":
        add(shop, name, 7)
    visit(page, shop)
    assert change("Pricing", lambda box: box.select_option(label="Paused")) == [True, True]
    assert change("Unit cost", lambda box: box.fill("9")) == [True, True]
    assert change("Pricing", lambda box: box.select_option(label="Running")) == [False, False]


def test_a_cost_is_backdated_and_the_base_price_keeps_its_dates(page, shop, watch):
    watch.allow(422)
    add(shop, "a", base_price=19)
    patch(shop, ["a"], unit_cost=12, base_price=21).raise_for_status()
    visit(page, shop, "a")
    expect(region(page, "Price for")).to_contain_text(f"Unit cost, since {day(56)}12.00")
    press(page, "Correct a past cost or base price")
    expect(page.get_by_role("dialog").locator("tbody tr")).to_have_text(
        ["The start10.00", f"{day(56)}12.00"]
    )
    fill(page, {"Held since": day(70)})
    press(page, "Save correction")
    expect(page.get_by_role("alert")).to_contain_text("cannot be scheduled")
    expect(page.get_by_label("Held since")).to_be_focused()
    fill(page, {"Held since": day(30)})
    press(page, "Save correction")
    expect(region(page, "Price for")).to_contain_text(f"Unit cost, since {day(30)}12.00")
    costs = [(None, 10), (day(30), 12)]
    assert held(shop, "a") == {"unit_cost": costs, "base_price": [(None, 19), (day(56), 21)]}

    page.get_by_role("link", name="All products").click()
    page.get_by_label("Select a").check()
    press(page, "Change settings")
    fill(page, {"Base price": "22", "Held since": day(40)})
    press(page, "Apply to all")
    expect(region(page, "Products")).to_contain_text("Changed 1 product.")
    assert held(shop, "a") == {"unit_cost": costs, "base_price": [(None, 19), (day(40), 22)]}


def test_a_product_says_how_many_of_its_buyers_switch(page, shop):
    for name, group in ("a", "tea"), ("b", "tea"), ("alone", None):
        add(shop, name, group=group)
    switching = shop.get("/estimate?product=a").json()["switching"]
    visit(page, shop, "a")
    shelf = region(page, "On its shelf")
    expect(shelf).to_contain_text(f"about {switching['value']:.0%} go to something else in tea")
    expect(shelf).to_contain_text(f"{switching['low']:.0%} to {switching['high']:.0%}")
    visit(page, shop, "alone")
    expect(page.get_by_role("heading", name="alone")).to_be_visible()
    expect(shelf).to_have_count(0)


def test_the_first_page_warns_while_the_shop_stands_far_above_its_base(page, shop):
    names = ["a", "b", "c"]
    for name in names:
        add(shop, name, group="tea", base_price=BASE_PRICE, price_max=1.05 * BASE_PRICE)
    visit(page, shop)
    expect(region(page, "Products")).to_contain_text("Gain and revenue are for")
    expect(region(page, "Warning")).to_have_count(0)
    patch(shop, names, price_min=1.2 * BASE_PRICE, price_max=32).raise_for_status()
    play(shop, names, weeks=2)
    page.reload()
    expect(region(page, "Warning")).to_contain_text("above their base")


def test_rules_from_a_sheet_are_previewed_before_they_are_stored(page, shop, watch):
    watch.allow(422)
    for name in "ab":
        add(shop, name, 7)
    visit(page, shop)
    press(page, "Rules from a sheet")
    sheet = b"SKU,MAP,paused,<b>Note</b>\na,21.50,,x\nb,,yes,\nc,5,,"
    file = {"name": "rules.csv", "mimeType": "text/csv", "buffer": sheet}
    page.get_by_label("Sheet", exact=True).set_input_files(file)
    expect(page.get_by_role("alert")).to_contain_text("no product named 'c'")
    expect(page.get_by_role("button", name="Apply rules")).to_be_disabled()
    page.get_by_label("Skip the unknown products").check()
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text("Ready to change 2 products.")
    expect(dialog).to_contain_text("not used: '<b>Note</b>'")
    assert settings(shop, "a")["price_min"] == 12
    press(page, "Apply rules")
    expect(region(page, "Products")).to_contain_text("Changed 2 products.")
    expect(region(page, "Products")).to_contain_text("Paused")
    assert settings(shop, "a")["price_min"] == 21.5
