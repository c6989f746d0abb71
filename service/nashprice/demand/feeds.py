"""Find the rounds that a broken feed made: prices in the wrong unit, and sales that stop dead."""

import math

import numpy as np

from nashprice.demand.sample import Counts, Flags, Floats

ABSURD_RATIO = 4.0
"""A price that leaps this many times up or down may be a mistake."""
SLIP_RATIO = 20.0
"""One that leaps this far is nearly always a slip of the unit."""

_BORNE_OUT, _SLIP_BORNE_OUT = 5, 30
"""A leap that has lasted more rounds than this is the new price."""
_ISOLATION = 6.0
_SILENCE_CHANCE = 1e-4
_LOOK_BACK = 28


def wrong_prices(prices: Floats, ratio: float = ABSURD_RATIO) -> Flags:
    """Mark the runs of one seller's prices that leapt far from its usual ones. Gaps are skipped."""
    wrong, known = np.zeros(len(prices), dtype=bool), np.flatnonzero(np.isfinite(prices))
    values = prices[known]
    if len(values) < 3 or values.max() <= ratio * values.min():
        return wrong
    before, after = values[:-1], values[1:]
    leaps = 1 + np.flatnonzero((after > ratio * before) | (before > ratio * after))
    if not len(leaps):
        return wrong
    starts = np.append(0, leaps)
    lengths = np.diff(starts, append=len(values))
    usual = np.sort(values)[len(values) // 2]
    # Each run is judged by the price in it that is nearest to the usual one.
    lowest, highest = np.minimum.reduceat(values, starts), np.maximum.reduceat(values, starts)
    nearest = np.clip(usual, lowest, highest)
    high, low = np.maximum(nearest, usual), np.minimum(nearest, usual)
    # A seller whose prices are all over the place makes no leap by posting an extreme one.
    far = (high > ratio * low) & (high - low > _ISOLATION * np.median(np.abs(values - usual)))
    far[-1] &= lengths[-1] <= (_SLIP_BORNE_OUT if high[-1] > SLIP_RATIO * low[-1] else _BORNE_OUT)
    wrong[known] = np.repeat(far, lengths)
    return wrong


def wrong_own_prices(prices: Floats, low: float, high: float) -> Flags:
    """The seller's bounds say what it would charge, so they overrule its feed however long."""
    wrong: Flags = (prices > ABSURD_RATIO * high) | (ABSURD_RATIO * prices < low)
    if not len(prices) or prices.max() <= ABSURD_RATIO * prices.min():  # Then nothing leapt.
        return wrong
    rest = np.where(wrong, np.nan, prices)
    outside = (prices < low) | (prices > high)
    return wrong | (wrong_prices(rest) & outside) | wrong_prices(rest, 5 * SLIP_RATIO)


def dead_rounds(demand: Floats, prices: Floats, cheapest: Flags) -> Flags:
    """Mark runs without a sale that are too long for chance, as when a listing is suspended.

    A run is compared with earlier rounds that were no more attractive, since a high price or a
    cheaper competitor can also stop all sales.
    """
    dead, silent = np.zeros(len(demand), dtype=bool), demand == 0
    if not (silent[2:] & silent[1:-1] & silent[:-2]).any():
        return dead
    edges = np.flatnonzero(np.diff(silent, prepend=False, append=False)).reshape(-1, 2)
    lengths = edges[:, 1] - edges[:, 0]
    suspects = is_long_silence(lengths, silent.sum(), len(silent))
    for start, stop in edges[suspects].tolist():
        earlier = slice(max(start - max(_LOOK_BACK, stop - start), 0), start)
        alike = ~dead[earlier] & (prices[earlier] >= 0.85 * prices[start:stop].min())
        alike &= cheapest[earlier] <= cheapest[start:stop].all()
        if alike.sum() >= 5:
            chance = _chance_of_silence(demand[earlier][alike], stop - start)
            dead[start:stop] = chance < _SILENCE_CHANCE
    return dead


def is_long_silence(length: Counts, silent: Counts, rounds: Counts | int) -> Flags:
    """Whether a run without a sale deserves a closer look. Most of a slow product's do not."""
    return (length >= 3) & (length * np.log((silent - length + 1) / (rounds - length + 2)) < -6)


def _chance_of_silence(sales: Floats, length: int) -> float:
    """That `length` rounds in a row sell nothing, after these: the Beta-binomial forecast.

    A few rounds give the share of silent ones only roughly, and a long run is far likelier under
    that doubt than at the best guess. The prior adds a round that sold and a silent one, or less
    of a silent one where sales stay so far above zero that Poisson orders would show none.
    """
    silent, expected = np.count_nonzero(sales == 0), 1.0
    if not silent:
        size = float(np.abs(sales).mean())
        spread = float((sales / size).var())
        if (sales % 1 == 0).all():  # Counts that look steadier than Poisson's do so by luck.
            spread = max(spread, 1 / size)
        expected = min(len(sales) * math.exp(-1 / (spread + 0.05)), 1.0)
    so_far = expected + np.arange(length)
    return float(np.prod((silent + so_far) / (len(sales) + 1 + so_far)))
