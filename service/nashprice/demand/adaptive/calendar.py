"""The known causes of traffic: weekdays, buyers' timing, and the prices of siblings."""

from dataclasses import dataclass

import numpy as np

from nashprice.demand.belief import Normal
from nashprice.demand.sample import Counts, Floats, Sample

WEEK = 7

_WEEKDAY = Normal(0.0, 0.2)
_SIBLINGS = Normal(1.0, 0.2)


@dataclass(frozen=True, slots=True)
class Calendar:
    """Terms of log traffic: a row of `columns` for each, with a belief about its effect."""

    columns: Floats
    beliefs: list[Normal]
    coming: Floats
    """The terms' values from now on: a column for each weekday, by its round number modulo 7."""


def is_daily(rounds: Floats) -> bool:
    """Whether dated rounds are mostly days, and not weeks or months."""
    return bool(2 * np.count_nonzero(rounds[1:] - rounds[:-1] < 3) >= len(rounds) - 1)


def calendar(sample: Sample, *, dated: bool, siblings: Floats | None, timing: Normal) -> Calendar:
    """`siblings` is what their prices are thought to have added to log demand in each round."""
    terms: list[tuple[Floats, Normal, Floats]] = []
    week = np.zeros(WEEK)
    if dated and is_daily(sample.rounds):
        days = np.eye(WEEK)
        columns = days[:, sample.rounds.astype(int) % WEEK]
        terms += [(column, _WEEKDAY, day) for column, day in zip(columns, days, strict=True)]
        above = above_last_week(log_prices(sample), np.array([len(sample)]))
        terms.append((above, timing, week))
    if siblings is not None:
        terms.append((siblings, _SIBLINGS, week))
    return Calendar(
        np.array([term[0] for term in terms]).reshape(-1, len(sample)),
        [term[1] for term in terms],
        np.array([term[2] for term in terms]).reshape(-1, WEEK),
    )


def log_prices(sample: Sample) -> Floats:
    """The own price's, finite even at 0."""
    prices = sample.prices[:, 0]
    return np.log(prices + 1e-3 * prices.mean() + 1e-300)  # type: ignore[no-any-return]


def above_last_week(logs: Floats, lengths: Counts) -> Floats:
    """Buyers stock up below the price that they are used to, and wait above it.

    `logs` holds the log prices of histories of these `lengths`, laid end to end.
    """
    first, places = np.repeat(lengths.cumsum() - lengths, lengths), np.arange(len(logs))
    moves = logs - logs[first]
    totals = np.append(0, moves.cumsum())
    before = totals[places] - totals[np.maximum(places - WEEK, first)]
    return np.clip(moves - before / WEEK, -0.5, 0.5)  # type: ignore[no-any-return]
