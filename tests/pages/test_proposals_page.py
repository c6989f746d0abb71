"""A proposal's whole life, from the page."""

from playwright.sync_api import expect

from tests.pages.support import DESKTOP, PHONE, press, region, scrolls_sideways
from tests.seller.exports import change
from tests.support.connected import PRICES, TEES

MARKUP = "<b>Bowl</b>"


def test_a_proposal_is_reviewed_edited_pushed_and_undone(page, launch, any_live):
    def fits_a_phone():
        page.set_viewport_size(PHONE)
        fits = not scrolls_sideways(page)
        page.set_viewport_size(DESKTOP)
        return fits

    change(any_live.api, ["BOWL"], title=MARKUP)
    any_live.refuse("BOWL")
    server = launch("serve", "--database", any_live.url, env=any_live.fake.environ)
    page.goto(f"{server.url}/#proposals")
    press(page, "New proposal")
    expect(region(page, "Approval")).to_contain_text("3 of 3 changes ticked")
    page.goto(f"{server.url}/#")
    expect(region(page, "Last sync")).to_contain_text("Last synced")
    region(page, "Proposal 1 waits").get_by_role("link", name="Review").click()

    page.get_by_label("Change the price of Mug").uncheck()
    for typed, said in (("500", "cannot be used"), ("32.25", "2 of 3 changes ticked")):
        page.get_by_label("New price of Tee").fill(typed)
        page.keyboard.press("Tab")
        expect(region(page, "Approval")).to_contain_text(said)
        approve = page.get_by_role("button", name="Approve and push")
        expect(approve).to_be_enabled(enabled=typed != "500")
    assert fits_a_phone()
    assert any_live.writes() == []
    approve.click()
    expect(region(page, "Outcome")).to_contain_text("The shop refused 1 price")
    expect(region(page, "Prices").get_by_role("row").nth(1)).to_contain_text(MARKUP)
    assert any_live.prices() == PRICES | dict.fromkeys(TEES, 32.25)
    assert fits_a_phone()

    press(page, "Undo")
    press(page, "Put the prices back")
    expect(region(page, "Outcome")).to_contain_text("The earlier prices are back")
    assert any_live.prices() == PRICES
