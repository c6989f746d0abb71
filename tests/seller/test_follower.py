"""A seller that follows a board: what it learns, and how it resumes."""

import logging
import random
import time
from contextlib import ExitStack, closing
from datetime import date

import pytest

from nashprice import InputError, lab
from nashprice.observation import Observation
from nashprice.pricing import Settings
from nashprice.seller import follower
from nashprice.seller.follower import check_board, following
from nashprice.seller.service import Seller
from nashprice.storage.database import Database
from nashprice.storage.migrate import migrate
from nashprice_client import BoardClient, SellerClient
from tests.board.support import ENVIRONMENT, TOKENS, as_observed, every_item, serve_board
from tests.seller.support import stored
from tests.support.waiting import eventually

TERMS = {"price_min": 0, "price_max": 3, "competitors": ["seller-2"]}


@pytest.fixture(autouse=True)
def _quick_retries(monkeypatch):
    monkeypatch.setattr(follower, "RETRY_SECONDS", 0.02)


@pytest.fixture
def new_seller(tmp_path):
    with ExitStack() as stack:

        def open_seller(name="seller"):
            database = stack.enter_context(closing(Database(str(tmp_path / f"{name}.db"))))
            migrate(database, "seller")
            return Seller(database)

        yield open_seller


@pytest.fixture
def duopoly(tmp_path):
    """The follower is the first seller. The test plays the second, so it sets the pace."""
    with serve_board(tmp_path / "board.db", "paper-2") as served:
        yield served


def play_along(served, rounds):
    for round in rounds:
        assert served.clients[1].post_price(round, 1 + round % 7 / 10, wait=60).items


def assert_caught_up(seller, served, place=0):
    told = [
        Observation(**each | {"unavailable": ()})
        for each in as_observed(every_item(served.clients[place].results))
    ]
    assert told
    eventually(lambda: seller.products.get("default").last_round == told[-1].round)
    assert stored(seller, "default") == told


@pytest.mark.parametrize("market", ["weekend", "limited-stock"])
def test_followers_post_the_prices_that_the_lab_does(tmp_path, new_seller, market):
    sellers = [new_seller("first"), new_seller("second")]
    with serve_board(tmp_path / "b.db", market, rounds=30, seed=4) as served, ExitStack() as stack:
        for place, seller in enumerate(sellers):
            stack.enter_context(
                following(seller, served.url, TOKENS[place], {"seed": 4000 + place})
            )
        assert served.clients[0].rounds(after=28, wait=60).finished
        posted = [each.prices for each in served.clients[0].rounds().items]
        assert_caught_up(sellers[1], served, place=1)
    assert posted == lab.simulate(market, rounds=30, seeds=[4], workers=1).runs[0].prices.tolist()


def test_a_restarted_seller_learns_the_rounds_that_it_missed(seller, duopoly, monkeypatch):
    monkeypatch.setattr(follower, "PAGE_SIZE", 4)
    with following(seller, duopoly.url, TOKENS[0], {}):
        play_along(duopoly, range(3))
        eventually(lambda: duopoly.clients[0].results().posted)
    duopoly.play(3, [None, 1.0])
    for round in range(4, 15):
        duopoly.play(round, [round / 10, 1.0])
    with following(seller, duopoly.url, TOKENS[0], {}):
        play_along(duopoly, [15])
        assert_caught_up(seller, duopoly)
    quoted = [quote.round for quote in seller.quotes.page("default", None, None, 100).items]
    assert sorted(set(quoted) - {16}) == [0, 1, 2, 3, 15]


def test_it_waits_for_a_board_that_is_down_and_says_so_once(tmp_path, new_seller, caplog):
    caplog.set_level(logging.INFO, follower.__name__)
    seller, file = new_seller(), tmp_path / "board.db"
    with ExitStack() as stack:
        with serve_board(file, "paper-2") as before:
            stack.enter_context(following(seller, before.url, TOKENS[0], {}))
            play_along(before, range(3))
        eventually(lambda: "GET /seat got no reply" in caplog.text)
        time.sleep(10 * follower.RETRY_SECONDS)
        with serve_board(file, "paper-2", port=before.port) as after:
            play_along(after, range(3, 6))
            assert_caught_up(seller, after)
            messages = list(caplog.messages)
    assert len(messages) == len(set(messages))
    assert messages[-1] == "following the board again"


def test_replicas_that_follow_at_once_store_each_round_once(seller, database_url, duopoly, caplog):
    with closing(Database(database_url)) as database, ExitStack() as stack:
        for replica in (seller, Seller(database), Seller(database)):
            stack.enter_context(following(replica, duopoly.url, TOKENS[0], {}))
        play_along(duopoly, range(20))
        assert_caught_up(seller, duopoly)
    assert "cannot follow" not in caplog.text


def test_a_deleted_product_is_learned_again(new_seller, duopoly):
    seller = new_seller()
    with following(seller, duopoly.url, TOKENS[0], {}):
        play_along(duopoly, range(3))
        seller.products.delete("default")
        play_along(duopoly, range(3, 6))
        assert_caught_up(seller, duopoly)


def test_stored_settings_stand_and_the_boards_bounds_are_kept(new_seller, tmp_path):
    seller = new_seller()
    seller.products.put("default", Settings(price_min=50, price_max=60, competitors=[]))
    with (
        serve_board(tmp_path / "board.db", "weekend") as served,
        following(seller, served.url, TOKENS[0], {}),
    ):
        for round in range(2):
            (result,) = served.clients[1].post_price(round, 10, wait=60).items
            assert result.competitor_prices == {"seller-1": 22}
        assert_caught_up(seller, served)


@pytest.mark.parametrize("round", [0, 7, date(2026, 1, 1)], ids=["differs", "ahead", "dated"])
def test_a_history_from_elsewhere_is_left_alone(new_seller, duopoly, caplog, round):
    seller, own = new_seller(), Observation(round, 2.0, 5.0)
    seller.products.put("default", Settings(**TERMS))
    seller.observations.observe("default", own)
    for played in range(2):
        duopoly.play(played, [1, 1])
    with following(seller, duopoly.url, TOKENS[0], {}):
        eventually(lambda: "not from this board's market" in caplog.text)
    assert stored(seller, "default") == [own]
    assert not duopoly.clients[0].results().posted


@pytest.mark.parametrize(
    ("token", "settings", "words"),
    [
        ("hunter2", {}, "token is missing or wrong"),
        (TOKENS[0], {"policy": "spe-br"}, "needs horizon"),
    ],
)
def test_the_log_says_what_keeps_it_from_playing(
    new_seller, duopoly, caplog, token, settings, words
):
    with following(new_seller(), duopoly.url, token, settings):
        eventually(lambda: words in caplog.text)
    assert token not in caplog.text
    assert "Traceback" not in caplog.text


@pytest.mark.parametrize(
    ("url", "token"),
    [("localhost:8100", "t"), ("http://", "t"), ("http://a:b:c", "t"), ("http://localhost", "t\n")],
)
def test_a_url_or_token_that_cannot_work_is_refused_at_the_start(url, token):
    with pytest.raises(InputError):
        check_board(url, token)


@pytest.mark.slow
def test_real_processes_killed_in_turn_end_with_the_same_history(launch):
    options = ["--market", "paper-3", "--deadline", 0.05]
    board = launch("board", *options, env=ENVIRONMENT)
    follow = ["serve", "--board", board.url, "--board-token"]
    killed = launch(*follow, TOKENS[0], "--database", "one.db")
    several = launch(*follow, TOKENS[1], "--database", "two.db", "--workers", 2)
    rng = random.Random(0)
    with BoardClient(board.url, retries=20) as client:
        for _ in range(10):
            rng.choice([board, killed]).crash()
            after = client.market().open_round
            eventually(
                lambda after=after: any(
                    each.posted[:2] == [True, True]
                    for each in client.rounds(after=after, limit=1000).items
                )
            )
    for server, token in zip((killed, several), TOKENS, strict=False):
        with BoardClient(board.url, token) as client, SellerClient(server.url) as seller:
            told = as_observed(every_item(client.results))
            eventually(lambda told=told, seller=seller: seller.product().observations >= len(told))
            assert [each.model_dump() for each in every_item(seller.observations)][
                : len(told)
            ] == told
        assert token not in server.log
        assert "traceback" not in server.log
    assert several.stop() == 0
