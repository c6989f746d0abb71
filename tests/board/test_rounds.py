"""The rules of a round, with no clock or database."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nashprice.board.rounds import OpenRound, Schedule, thin


def round_with(*posted_at):
    """Opened at time 100, with a price from each seller whose time is not None."""
    round = OpenRound.starting(7, [1.0] * len(posted_at), now=100)
    for seller, time in enumerate(posted_at):
        if time is not None:
            round = round.seal(seller, 2.0, time)
    return round


@pytest.mark.parametrize(
    ("posted_at", "schedule", "closes_at"),
    [
        ((None, None), Schedule(deadline=5), math.inf),
        ((101, None), Schedule(), math.inf),
        ((101, None), Schedule(deadline=5), 106),
        ((101, 104, None), Schedule(deadline=5), 106),
        ((101, None), Schedule(deadline=5, pace=10), 110),
        ((101, 102), Schedule(deadline=5), -math.inf),
        ((101, 102), Schedule(deadline=5, pace=3), 103),
        ((101, 102), Schedule(rounds=7), math.inf),
        ((101, 102), Schedule(rounds=8), -math.inf),
    ],
)
def test_when_a_round_closes(posted_at, schedule, closes_at):
    assert round_with(*posted_at).closes_at(schedule) == closes_at


def test_a_price_of_zero_counts_as_posted():
    round = OpenRound.starting(0, [1.0, 3.0], now=0).seal(0, 0.0, now=1)
    assert round.posted == [True, False]
    assert round.closing_prices() == [0.0, 3.0]


def test_a_sealed_price_stays_out_of_tracebacks():
    assert "1.2345" not in repr(OpenRound.starting(0, [1.0], now=0).seal(0, 1.2345, now=1))


@given(st.integers(0, 2000) | st.integers(0, 10**12), st.integers(2, 1000))
def test_thinning_is_bounded_even_and_keeps_both_ends(closed, most):
    kept = thin(closed, most)
    if closed <= most:
        assert kept == list(range(closed))
        return
    assert most // 2 <= len(kept) <= most
    assert (kept[0], kept[-1]) == (0, closed - 1)
    assert kept[:-1] == list(range(0, closed - 1, kept[1]))
    assert set(thin(closed + 1, most)[:-2]) <= set(kept)
