"""Find what a fit must not trust: freak values, and prices whose effect cannot be seen.

A freak is judged against the next most extreme values, not against a standard deviation. Sales
that are rare or heavy-tailed have many large values, and those are signal.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from nashprice.demand.sample import Flags, Floats

ABSURD_RATIO = 4.0
"""A price this many times above or below its neighbours in time may be a mistake."""

_FEWEST_TO_JUDGE = 8
_ISOLATION = 3.0
_NEIGHBOURS = 2
_LOCKSTEP = 1e-3


def isolated(sizes: Floats) -> Flags:
    """Mark sizes that dwarf all but the largest 1% of the others."""
    if len(sizes) < _FEWEST_TO_JUDGE:
        return np.zeros(len(sizes), dtype=bool)
    rank = -2 - len(sizes) // 100
    return sizes > _ISOLATION * float(np.partition(sizes, rank)[rank])


def freak_orders(demand: Floats, surprise: Floats) -> Flags:
    """Mark rounds whose `surprise` is isolated, unless they hold no more than an ordinary sale."""
    suspects = isolated(surprise)
    if suspects.any() and demand.any():
        sales = np.abs(demand)
        suspects &= sales > 2 * sales[sales > 0].min()
    return suspects


def absurd_prices(prices: Floats) -> Flags:
    """Mark rounds in which some price leapt far from its neighbours, and came back."""
    rounds = np.zeros(len(prices), dtype=bool)
    for column in prices.T[prices.max(axis=0) > ABSURD_RATIO * prices.min(axis=0)]:
        padded = np.pad(column, _NEIGHBOURS, mode="reflect")
        usual = np.sort(sliding_window_view(padded, 2 * _NEIGHBOURS + 1))[:, _NEIGHBOURS]
        far = (column > ABSURD_RATIO * usual) | (ABSURD_RATIO * column < usual)
        rounds |= far & isolated(np.abs(column - usual))
    return rounds


def varying(columns: Floats) -> Flags:
    """Mark the columns that move by more than rounding error."""
    return np.ptp(columns, axis=0) > 1e-9 * np.abs(columns).max(axis=0)  # type: ignore[no-any-return]


def mirroring(prices: Floats) -> Flags:
    """Mark the competitors' columns that are the own price, column 0, up to shift and scale."""
    centred = prices - prices.mean(axis=0)
    squares = np.einsum("ij,ij->j", centred, centred)
    mirrors: Flags = (centred[:, 0] @ centred) ** 2 > (1 - _LOCKSTEP) * squares[0] * squares
    moving = varying(prices)
    mirrors &= moving & moving[0]
    mirrors[0] = False
    return mirrors


def identifiable(prices: Floats) -> Flags:
    """Mark the prices whose effect on demand can be told from the own price's and from none."""
    return varying(prices) & ~mirroring(prices)
