"""The routes over real HTTP, through both clients."""

import asyncio
import re
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from nashprice_client import (
    AsyncBoardClient,
    AuthError,
    BoardClient,
    ConflictError,
    InvalidRequestError,
)
from tests.board.support import TOKENS, serve_board
from tests.seller.support import problem
from tests.support.waiting import eventually


def metric(http, name):
    return float(re.search(rf"^{name} (\S+)$", http.get("/metrics").text, re.MULTILINE)[1])


def test_a_round_as_each_side_sees_it(served):
    second = served.clients[1]
    seat = second.seat()
    assert (seat.seller, seat.competitors) == ("seller-2", ["seller-1", "seller-3"])
    waiting = second.post_price(0, 1.0)
    assert (waiting.items, waiting.open_round, waiting.posted) == ([], 0, True)
    assert [seller.posted for seller in second.market().sellers] == [False, True, False]

    served.play(0, [0.5, None, 2.0])
    page = second.results()
    assert (page.open_round, page.posted, page.finished) == (1, False, False)
    assert (page.items[0].price, page.items[0].posted) == (1.0, True)
    assert page.items[0].competitor_prices == {"seller-1": 0.5, "seller-3": 2.0}
    assert second.post_price(0, 1.0) == page
    with BoardClient(served.url) as anyone:
        assert anyone.rounds().items == anyone.market().history
        assert anyone.rounds().items[0].prices == [0.5, 1.0, 2.0]
        assert anyone.rounds(after=0).items == []


def test_the_async_client_plays_to_the_end(tmp_path):
    async def play(url, token, price):
        async with AsyncBoardClient(url, token) as board:
            rounds = range((await board.seat()).rounds)
            return [await board.post_price(round, price, wait=30) for round in rounds]

    async def play_both(url):
        return await asyncio.gather(play(url, TOKENS[0], 1.25), play(url, TOKENS[1], 2))

    with serve_board(tmp_path / "board.db", "logit", rounds=3) as served:
        pages, _ = asyncio.run(play_both(served.url))
    assert [page.items[0].round for page in pages] == [0, 1, 2]
    assert [page.finished for page in pages] == [False, False, True]
    assert pages[-1].items[0].competitor_prices == {"seller-2": 2}


def test_refusals_are_typed(served):
    with pytest.raises(ConflictError, match="Post for round 0") as early:
        served.clients[0].post_price(4, 1.0)
    assert early.value.code == "round_not_open"
    with pytest.raises(InvalidRequestError, match="from 0 to 3"):
        served.clients[0].post_price(0, 4.0)
    with BoardClient(served.url, "guess") as stranger, pytest.raises(AuthError):
        stranger.seat()


def test_long_polls_end_when_the_round_closes_and_hold_no_thread(served, http):
    polls = 60  # More than either pool has threads.
    with ThreadPoolExecutor(polls) as threads:
        reads = [served.clients[0].results, served.clients[1].rounds] * (polls // 2)
        pages = [threads.submit(read, wait=60) for read in reads]
        eventually(lambda: metric(http, "nashprice_board_long_polls") == polls)
        served.play(0, [1, 1, 1])
        assert {len(page.result(timeout=30).items) for page in pages} == {1}
    assert metric(http, "nashprice_board_long_polls") == 0
    assert metric(http, "nashprice_board_open_round") == 1


def test_a_long_poll_with_no_news_lasts_its_wait_and_outlasts_the_clients_timeout(served):
    with BoardClient(served.url, timeout=1, retries=0) as client:
        started = time.monotonic()
        assert client.rounds(wait=1.5).items == []
    assert time.monotonic() - started >= 1.4


def test_the_clock_closes_a_round_at_its_deadline(tmp_path):
    with serve_board(tmp_path / "board.db", deadline=0.3) as served, served.http() as http:
        absences, started = metric(http, "nashprice_board_absences_total"), time.monotonic()
        (result,) = served.clients[0].post_price(0, 1.0, wait=30).items
        assert time.monotonic() - started >= 0.29
        assert metric(http, "nashprice_board_absences_total") == absences + 2
        assert result.competitor_prices == {"seller-2": 1.5, "seller-3": 1.5}
        assert not served.clients[1].results().items[0].posted


def test_two_boards_on_one_database_wake_each_others_polls(database_url):
    with (
        serve_board(database_url) as one,
        serve_board(database_url) as other,
        ThreadPoolExecutor(1) as thread,
    ):
        page = thread.submit(one.clients[0].post_price, 0, 1.0, wait=60)
        eventually(lambda: other.clients[0].results().posted)
        other.play(0, [None, 2.0, 3.0])
        assert page.result(timeout=30).items[0].price == 1.0


def test_the_market_view_is_bounded_and_counts_down(tmp_path):
    with serve_board(tmp_path / "board.db", "paper-2-0.84", deadline=500) as served:
        client = served.clients[0]
        assert (client.market().history, client.market().closes_in) == ([], None)
        for round in range(12):
            served.play(round, [round / 10, 1])
        served.play(12, [1])
        view = client.market(points=5)
    assert [(each.round, each.prices[0]) for each in view.history] == [
        (0, 0),
        (4, 0.4),
        (8, 0.8),
        (11, 1.1),
    ]
    assert 400 < view.closes_in <= 500
    nash_prices = [seller.nash_price for seller in view.sellers]
    assert nash_prices == pytest.approx([0.71197, 1.04756], abs=1e-5)


def test_context_and_nash_prices_follow_the_calendar(tmp_path):
    with serve_board(tmp_path / "board.db", "weekend") as served:
        client, weekends, nash = served.clients[0], [], []
        for round in range(8):
            weekends.append(client.results().context["weekend"])
            served.play(round, [10, 10])
            nash.append(client.market().sellers[0].nash_price)
        assert [each.context["weekend"] for each in client.results().items] == weekends
    assert weekends == [0, 0, 0, 0, 0, 1, 1, 0]
    assert [price > nash[0] for price in nash] == weekends


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ('{"round": 0, "price": NaN}', "price"),
        ('{"round": 0, "price": 1e999}', "price"),
        ('{"round": 0, "price": true}', "price"),
        ('{"round": 0, "price": "1"}', "price"),
        ('{"round": 0, "price": -1}', "price"),
        ('{"round": 0}', "price"),
        ('{"round": -1, "price": 1}', "round"),
        ('{"round": 0.5, "price": 1}', "round"),
        ('{"round": false, "price": 1}', "round"),
        ('{"round": 99999999999999999999, "price": 1}', "round"),
        ('{"round": 0, "price": 1, "seller": "seller-2"}', "seller"),
        ("[]", "body"),
    ],
)
def test_a_bad_price_names_its_field_and_is_not_stored(http, body, field):
    reply = http.post("/prices", content=body, headers={"Content-Type": "application/json"})
    problem(reply, 422, field=field)
    assert not http.get("/results").json()["posted"]


def test_a_bad_query_names_its_field(http):
    bad = ["wait=nan", "wait=61", "wait=-1", "limit=0", "limit=1001", "after=-2", "aftr=1"]
    for query in [*bad, f"after={2**63}"]:
        for path in ("/results", "/rounds"):
            problem(http.get(f"{path}?{query}"), 422, field=query.partition("=")[0])
    problem(http.get("/market?points=1"), 422, field="points")
    problem(http.post("/prices", content=b" " * 11_000_000), 413)
