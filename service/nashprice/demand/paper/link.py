"""The link: mean demand as a monotone, s-concave function of the index `theta . prices`."""

import math
from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from nashprice.demand.paper import link_active_set
from nashprice.demand.paper.link_problem import LinkProblem
from nashprice.demand.paper.link_search import Descent, minimise
from nashprice.demand.paper.shapes import Array, to_demand, to_phi, usable_concavity

Solver = Literal["active-set", "cvxpy"]

# The paper assumes known bounds on mean demand. Without a lower one, zero sales drive `phi` to
# minus infinity; without an upper one, continuing `phi` can reach the pole of `h_s`.
FLOOR = 1e-8
"""At the points fitted, mean demand is at least this share of typical demand."""
CEILING = 100.0
"""Beyond them, it is at most this many times the highest demand seen."""
_LARGEST_RATIO = 1e15
"""Of two demands or two weights. Beyond it, the smaller is lost in rounding."""


@dataclass(frozen=True)
class Link:
    """`scale * h_s(phi(index))`, within the demand bounds.

    `phi` joins `values` at `knots` with straight lines, and continues its end slopes.
    """

    s: float
    knots: tuple[float, ...]
    values: tuple[float, ...]
    scale: float
    demand_min: float
    demand_max: float
    converged: bool = True
    """False if the solver stopped short of a minimum. The link is then its best feasible one."""

    def __call__(self, index: ArrayLike) -> Array:
        """Mean demand at each index."""
        index = np.asarray(index, dtype=float)
        phi = (
            np.interp(index, self.knots, self.values)
            + self._slopes[0] * np.minimum(index - self.knots[0], 0)
            + self._slopes[-1] * np.maximum(index - self.knots[-1], 0)
        )
        demand = self.scale * to_demand(np.clip(phi, *self._phi_range), self.s)
        return np.clip(demand, self.demand_min, self.demand_max)

    def at(self, index: float) -> float:
        """Mean demand at one index, without the cost of arrays."""
        piece = min(max(bisect_right(self.knots, index) - 1, 0), len(self._slopes) - 1)
        phi = self.values[piece] + self._slopes[piece] * (index - self.knots[piece])
        phi = min(max(phi, self._phi_range[0]), self._phi_range[1])
        demand: float = self.scale * (math.exp(phi) if self.s == 0 else abs(phi) ** (1 / self.s))
        return min(max(demand, self.demand_min), self.demand_max)

    def best_price(
        self, offset: float, slope: float, unit_cost: float, low: float, high: float
    ) -> float:
        """The price in `[low, high]` that maximises `(price - unit_cost) * link(index)`.

        The index is `offset - slope * price`, with `slope > 0`. Profit peaks where the virtual
        valuation `index + link / link'` equals the index at cost. On each piece of `phi` that
        valuation is linear with slope `1 + s`, and at each knot it jumps up.
        """
        valuations, ends = self._rising_pieces
        if not valuations:
            return high
        at_cost = offset - slope * unit_cost
        piece = max(bisect_right(valuations, at_cost) - 1, 0)
        index = min(self.knots[piece] + (at_cost - valuations[piece]) / (1 + self.s), ends[piece])
        price = min(max((offset - index) / slope, unit_cost, low), high)
        # Where demand rests on a positive lower bound, profit rises again.
        resting = (high - unit_cost) * self.demand_min
        if resting > 0 and resting > (price - unit_cost) * self.at(offset - slope * price):
            return high
        return price

    @cached_property
    def _slopes(self) -> list[float]:
        slopes: list[float] = np.maximum(np.diff(self.values) / np.diff(self.knots), 0).tolist()
        return slopes or [0.0]

    @cached_property
    def _phi_range(self) -> tuple[float, float]:
        highest = min(max(self.demand_max / self.scale, FLOOR), _LARGEST_RATIO)
        return to_phi(0.0, self.s), to_phi(highest, self.s)

    @cached_property
    def _rising_pieces(self) -> tuple[list[float], list[float]]:
        """For each piece on which demand rises: the valuation at its start, and where it ends."""
        valuations: list[float] = []
        ends: list[float] = []
        for piece, slope in enumerate(self._slopes):
            if slope == 0:
                break
            knot, value = self.knots[piece], self.values[piece]
            valuations.append(knot + (self.s * value if self.s else 1.0) / slope)
            is_last = piece == len(self._slopes) - 1
            ends.append(
                knot + (self._phi_range[1] - value) / slope if is_last else self.knots[piece + 1]
            )
        return valuations, ends


def fit_link(
    index: ArrayLike,
    demand: ArrayLike,
    *,
    s: float,
    weights: ArrayLike | None = None,
    demand_min: float | None = None,
    demand_max: float | None = None,
    solver: Solver = "active-set",
) -> Link:
    """Minimise `sum(weights * (demand - link(index))^2)` over monotone s-concave links.

    It needs finite values, s > -1, and at least one point of positive weight.
    """
    s = usable_concavity(s)
    points, means, shares = _merge_ties(index, demand, weights)
    lowest = max(demand_min or 0.0, 0.0)
    # Levelling a link off at the highest demand seen can only lower its loss.
    highest = max(min(float(means.max()), math.inf if demand_max is None else demand_max), lowest)
    ceiling = CEILING * highest if demand_max is None else demand_max
    scale = min(max(float(shares @ np.maximum(means, 0)), lowest), highest)
    if scale == 0:
        return Link(s, (float(points[0]),), (to_phi(1.0, s),), 1.0, 0.0, 0.0)
    low, high = to_phi(max(lowest / scale, FLOOR), s), to_phi(highest / scale, s)
    if len(points) == 1 or low == high or np.abs(means).max() > _LARGEST_RATIO * scale:
        return Link(s, (float(points[0]),), (to_phi(1.0, s),), scale, lowest, ceiling)

    position = (points - points[0]) / (points[-1] - points[0])
    problem = LinkProblem(position, means / scale, shares, s, low, high)
    solution = minimise(problem, _solver(solver))
    knots, values = points[solution.knots].tolist(), solution.values.tolist()
    return Link(s, tuple(knots), tuple(values), scale, lowest, ceiling, solution.converged)


def _solver(name: Solver) -> Descent:
    if name == "active-set":
        return link_active_set.descend
    # Importing CVXPY takes about a second.
    from nashprice.demand.paper import link_cvxpy

    return link_cvxpy.descend


def _merge_ties(
    index: ArrayLike, demand: ArrayLike, weights: ArrayLike | None
) -> tuple[Array, Array, Array]:
    """The distinct indices in order, the mean demand at each, and its share of the weight."""
    points, sold = np.asarray(index, dtype=float), np.asarray(demand, dtype=float)
    weight = np.ones(len(points)) if weights is None else np.asarray(weights, dtype=float)
    order = np.argsort(points)
    order = order[weight[order] > weight.max() / _LARGEST_RATIO]
    points, sold, weight = points[order], sold[order], weight[order] / weight.max()
    # Indices that differ only by rounding are ties, or the slope between them would be noise.
    resolution = max(1e-9 * (points[-1] - points[0]), 1e-13 * max(-points[0], points[-1]), 1e-100)
    firsts = np.flatnonzero(np.diff(points, prepend=-np.inf) > resolution)
    totals = np.add.reduceat(weight, firsts)
    return points[firsts], np.add.reduceat(weight * sold, firsts) / totals, totals / totals.sum()
