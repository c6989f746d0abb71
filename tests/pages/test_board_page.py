"""The board's live page."""

from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.board.support import serve_board
from tests.pages.support import PHONE, drawn, press, region, scrolls_sideways

MARKUP = "<img src=x onerror=alert(1)> & Sons"
MARKET = f"""
name = "{MARKUP}"
price_min = 0.5
price_max = 8
demand = {{ family = "linear", intercepts = 10, slopes = [[-2, 1], [1, -2]] }}
noise = {{ kind = "poisson" }}
"""


@pytest.fixture
def board(tmp_path):
    with serve_board(tmp_path / "board.db", "paper-2", rounds=3, deadline=None) as served:
        yield served


def test_the_page_follows_a_market_from_its_first_price_to_its_end(page, watch, board):
    sellers = board.clients[0].market().sellers
    first, second = (region(page, seller.name) for seller in sellers)
    page.goto(board.url)
    expect(region(page, "Public prices")).to_contain_text("No round has closed yet")
    expect(first).to_contain_text(f"Nash price{sellers[0].nash_price:.2f}")

    board.play(0, [2.37, None])
    expect(first).to_contain_text("Posted")
    expect(second).to_contain_text("Waiting")
    expect(region(page, "Open round")).to_contain_text("1 of 2 have posted")
    assert "2.37" not in page.content()
    board.play(0, [None, 1.5])
    expect(first.locator(".large")).to_have_text("2.37")
    expect(region(page, "Open round").locator(".large")).to_have_text("1")

    press(page, "Pause updates")
    board.play(1, [2.0, 1.25])
    page.wait_for_timeout(1200)
    expect(first.locator(".large")).to_have_text("2.37")
    press(page, "Resume updates")
    board.play(2, [1.75, 1.0])
    expect(page.get_by_role("status")).to_have_text("Finished")

    lines = drawn(region(page, "Public prices"))
    assert lines[sellers[0].name] == [[0, 2.37], [1, 2.0], [2, 1.75]]
    assert lines[f"Nash price of {sellers[1].name}"][0][1] == sellers[1].nash_price
    # Demand is served only by /results, and only for a token.
    paths = {urlsplit(url).path for url in watch.urls if "/assets/" not in url}
    assert paths == {"/", "/market"}


def test_on_a_phone_names_stay_text_and_an_outage_is_explained(page, watch, launch, tmp_path):
    watch.allow("net::ERR_CONNECTION", "net::ERR_EMPTY_RESPONSE")
    (tmp_path / "market.toml").write_text(MARKET)
    board = launch("board", "--market", "market.toml")
    page.set_viewport_size(PHONE)
    page.goto(board.url)
    expect(page.get_by_text(MARKUP)).to_be_visible()
    assert page.locator("main img").count() == 0
    assert not scrolls_sideways(page)

    board.kill()
    expect(page.get_by_role("alert")).to_contain_text("does not answer")
    expect(page.get_by_role("status")).to_have_text("Reconnecting")
    board.start()
    expect(page.get_by_role("status")).to_have_text("Live")
    expect(page.get_by_role("alert")).to_have_count(0)
