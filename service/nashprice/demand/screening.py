"""Find what a fit must not trust: freak values, and prices whose effect cannot be seen.

A freak is judged against the next most extreme values, not against a standard deviation. Sales
that are rare or heavy-tailed have many large values, and those are signal.
"""

import numpy as np

from nashprice.demand.sample import Flags, Floats

_FEWEST_TO_JUDGE = 8
_ISOLATION = 3.0
_GROUPS = 10
_LOCKSTEP = 1e-3


def isolated(sizes: Floats) -> Flags:
    """Mark sizes that dwarf all but the largest 1% of the others."""
    if len(sizes) < _FEWEST_TO_JUDGE:
        return np.zeros(len(sizes), dtype=bool)
    rank = -2 - len(sizes) // 100
    return sizes > _ISOLATION * float(np.partition(sizes, rank)[rank])


def freak_orders(demand: Floats, surprise: Floats, cheapest: Flags) -> Flags:
    """Mark rounds whose `surprise` is isolated, unless they hold no more than an ordinary sale.

    Being cheapest may multiply sales, so such a round needs enough others like it to be judged.
    """
    suspects = isolated(surprise)
    if suspects.any() and demand.any():
        sales = np.abs(demand)
        suspects &= sales > 2 * sales[sales > 0].min()
        suspects[cheapest] &= isolated(surprise[cheapest])
    return suspects


def varying(columns: Floats) -> Flags:
    """Mark the columns that move by more than rounding error."""
    return differ(columns.min(axis=0), columns.max(axis=0))


def differ(low: Floats, high: Floats) -> Flags:
    return high - low > 1e-9 * np.maximum(high, -low)


def in_lockstep(across: Floats, squares: Floats) -> Flags:
    """From the centred columns' products with the first of them, and with themselves."""
    return across**2 > (1 - _LOCKSTEP) * squares[0] * squares  # type: ignore[no-any-return]


def mirroring(prices: Floats) -> Flags:
    """Mark the competitors' columns that are the own price, column 0, up to shift and scale."""
    centred = prices - prices.sum(axis=0) / len(prices)
    squares = np.einsum("ij,ij->j", centred, centred)
    mirrors = in_lockstep(centred[:, 0] @ centred, squares)
    mirrors[0] = False
    if mirrors.any():
        moving = varying(prices)
        mirrors &= moving & moving[0]
    return mirrors


def identifiable(prices: Floats) -> Flags:
    """Mark the prices whose effect on demand can be told from the own price's and from none."""
    return varying(prices) & ~mirroring(prices)


def misfit(ordering: Floats, demand: Floats, means: Floats) -> bool:
    """Whether the errors, grouped along some ordering of the rounds, are too large for chance."""
    if len(demand) < 5 * _GROUPS or not np.isfinite(ordering).any():
        return False
    order = np.argsort(ordering, kind="stable")
    errors, edges = (demand - means)[order], np.arange(_GROUPS + 1) * len(order) // _GROUPS
    starts = edges[:-1]
    sums, sizes = np.add.reduceat(errors, starts), edges[1:] - starts
    scatter = np.add.reduceat(errors**2, starts) - sums**2 / sizes
    chi_squared = (sums**2 / (scatter + scatter.mean() + 1e-300)).sum() * 2
    return bool(chi_squared > 5 * _GROUPS and np.abs(sums).sum() > 0.08 * np.abs(means).sum())
