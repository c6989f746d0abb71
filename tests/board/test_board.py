"""The use cases and their store: one suite, on SQLite and on PostgreSQL."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from scipy.stats import norm

from nashprice import InputError, NashpriceError
from nashprice.board import store
from nashprice.errors import ConflictError
from nashprice.storage.migrate import migrate
from tests.board.support import SEED, open_board


class Time:
    def __init__(self):
        self.seconds = 1000.0

    def __call__(self):
        return self.seconds


@pytest.fixture
def time():
    return Time()


@pytest.fixture
def board(database_url, time):
    with open_board(database_url, now=time, deadline=5) as board:
        yield board


def play(board, round, prices):
    for seller, price in enumerate(prices):
        if price is not None:
            current = board.post(seller, round, price)
    return current


def history(board):
    return board.page(0, 1000)[1]


def refusal(board, seller, round, price):
    with pytest.raises(NashpriceError) as caught:
        board.post(seller, round, price)
    return caught.value.code, caught.value.field


def test_the_last_price_closes_the_round(board):
    assert play(board, 0, [0.5, 1.0]).posted == [True, True, False]
    assert history(board) == []
    assert board.post(2, 0, 1.25).number == 1
    (closed,) = history(board)
    assert (closed.number, closed.prices, closed.posted) == (0, [0.5, 1.0, 1.25], [True] * 3)


def test_demand_is_the_markets_mean_plus_its_noise(database_url):
    with open_board(database_url, "paper-2-0.8") as board:
        for round in range(40):
            play(board, round, [1.0, 2.0])
        means = norm.cdf(2 * (-0.8 * 1 + 0.6 * 2)), norm.cdf(-0.8 * 2 + 0.6 * 1)
        noise = [each.demands[i] - means[i] for each in history(board) for i in (0, 1)]
    assert len(set(noise)) == 80
    assert -0.05 <= min(noise) < -0.04
    assert 0.04 < max(noise) <= 0.05


def test_at_the_deadline_an_absent_seller_keeps_its_last_price(board, time):
    for round, prices in enumerate([[0.5, 1.0, None], [0.6, None, 2.0], [0.7, None, None]]):
        play(board, round, prices)
        time.seconds += 4.9
        assert board.advance().number == round
        time.seconds += 0.2
        assert board.advance().number == round + 1
    assert [each.prices for each in history(board)] == [[0.5, 1, 1.5], [0.6, 1, 2], [0.7, 1, 2]]
    assert history(board)[2].posted == [True, False, False]


def test_a_market_that_nobody_attends_stands_still(board, time):
    time.seconds += 10**6
    assert board.advance().number == 0


def test_the_pace_holds_back_a_full_round(database_url, time):
    with open_board(database_url, now=time, pace=2) as board:
        assert play(board, 0, [1, 1, 1]).number == 0
        time.seconds += 2
        assert board.advance().number == 1


def test_a_price_can_be_sent_again_but_not_changed(board):
    play(board, 0, [0.1 + 0.2])
    assert board.post(0, 0, 0.1 + 0.2).number == 0
    assert refusal(board, 0, 0, 0.3) == ("already_posted", "price")
    play(board, 0, [None, 1.0, 1.25])
    before = history(board)
    assert board.post(0, 0, 0.1 + 0.2).posted == [False] * 3
    assert refusal(board, 0, 0, 0.3) == ("round_closed", "round")
    assert history(board) == before


def test_a_late_price_is_refused_even_if_it_equals_the_one_kept(board, time):
    play(board, 0, [1.0])
    time.seconds += 5
    board.advance()
    assert refusal(board, 1, 0, 1.5) == ("round_closed", "round")


def test_a_refused_price_is_not_stored(database_url):
    with open_board(database_url, rounds=1) as board:
        assert refusal(board, 0, 10**12, 1.0) == ("round_not_open", "round")
        assert refusal(board, 0, 0, 3.0001) == ("price_out_of_bounds", "price")
        assert board.advance().posted == [False] * 3
        play(board, 0, [0.0, 3.0, 1.0])
        assert refusal(board, 0, 1, 1.0) == ("market_finished", "round")
    with open_board(database_url, rounds=2) as longer:
        assert play(longer, 1, [1, 1, 1]).number == 2


def test_a_restart_keeps_sealed_prices_and_gives_a_whole_deadline(board, database_url, time):
    play(board, 0, [0.5])
    time.seconds += 3600
    with open_board(database_url, now=time, deadline=5, seed=None) as restarted:
        assert restarted.advance().posted == [True, False, False]
        play(restarted, 0, [None, 1.0, 2.0])
        (closed,) = history(restarted)
    assert closed.demands == board.market.sell([0.5, 1.0, 2.0], 0, SEED).demand


@pytest.mark.parametrize(("field", "other"), [("market", "logit"), ("seed", 5)])
def test_a_database_keeps_to_its_market_and_seed(board, database_url, field, other):
    with pytest.raises(InputError) as caught, open_board(database_url, **{field: other}):
        pass
    assert caught.value.field == field
    assert str(SEED) not in str(caught.value)


def test_with_no_seed_each_market_gets_its_own(tmp_path):
    demands = []
    for name in ("a.db", "b.db"):
        with open_board(tmp_path / name, seed=None) as board:
            play(board, 0, [1, 1, 1])
            demands += history(board)[0].demands
    assert len(set(demands)) == 6


def test_a_closing_that_fails_stores_none_of_itself(board, monkeypatch):
    play(board, 0, [0.5, 1.0])
    with monkeypatch.context() as patch:
        patch.setattr(store.Store, "save_open_round", lambda *_: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            board.post(2, 0, 2.0)
    board.post(2, 0, 2.5)
    assert [each.prices for each in history(board)] == [[0.5, 1.0, 2.5]]


def test_of_rival_prices_sent_at_once_exactly_one_stands(board, database_url):
    def attempt(board, seller, round, price):
        try:
            board.post(seller, round, price)
        except ConflictError:
            return None
        return price

    with open_board(database_url) as replica, ThreadPoolExecutor(6) as threads:
        for round in range(15):
            attempts = [
                threads.submit(attempt, each, seller, round, price)
                for seller in range(3)
                for each, price in ((board, 1.0), (replica, 2.0))
            ]
            accepted = [price for done in attempts if (price := done.result())]
            assert [each.prices for each in history(board)[round:]] == [accepted]


def test_pages_and_overviews(board):
    for round in range(10):
        play(board, round, [1, 1, 1])
    assert [each.number for each in board.page(4, 3)[1]] == [4, 5, 6]
    assert board.page(10**12, 3)[1] == []
    assert [each.number for each in board.overview(4)[1]] == [0, 4, 8, 9]


def test_the_migrations_make_the_tables_that_the_store_uses(board):
    with board.database.connect() as connection:
        options = {"version_table": "alembic_version_board"}
        context = MigrationContext.configure(connection, opts=options)
        assert compare_metadata(context, store.metadata) == []


def test_a_seller_can_share_the_database(board):
    migrate(board.database, "seller")
    assert play(board, 0, [1, 1, 1]).number == 1
