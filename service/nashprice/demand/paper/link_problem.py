"""The least-squares problem that both link solvers solve.

Minimise `sum_i weight_i * (demand_i - h_s(phi(position_i)))^2` over concave, non-decreasing `phi`
with values in `[low, high]`. The loss is not convex unless s = 1, so both solvers take
Gauss-Newton steps.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from nashprice.demand.paper.shapes import Array, demand_slope, to_demand

Indices = NDArray[np.intp]

_SUFFICIENT_DECREASE = 0.1
_MAX_HALVINGS = 40
_TOLERANCE = 1e-7


class Iterate(NamedTuple):
    """`phi` at every position, with the mean demand and the loss that follow from it."""

    phi: Array
    mean: Array
    loss: float


class Solution(NamedTuple):
    """`phi` as its values at some of the positions, which include the first and the last."""

    knots: Indices
    values: Array
    converged: bool


@dataclass(frozen=True)
class LinkProblem:
    """Positions rise strictly from 0 to 1, weights sum to 1, and typical demand is 1."""

    position: Array
    demand: Array
    weights: Array
    s: float
    low: float
    high: float

    def evaluate(self, phi: Array) -> Iterate:
        mean = to_demand(phi, self.s)
        residual = self.demand - mean
        return Iterate(phi, mean, float(self.weights * residual @ residual))

    def evaluate_solution(self, solution: Solution) -> Iterate:
        knots = self.position[solution.knots]
        return self.evaluate(np.interp(self.position, knots, solution.values))

    def linearise(self, at: Iterate) -> tuple[Array, Array]:
        """`descent` and `curvature`: a small `step` in `phi` changes the loss by about
        `sum(curvature * step^2 - 2 * descent * step)`.
        """
        slope = demand_slope(at.phi, at.mean, self.s)
        weighted = self.weights * slope
        return weighted * (self.demand - at.mean), weighted * slope

    def line_search(self, at: Iterate, target: Array, gain: float) -> tuple[float, Iterate]:
        """Go as much of the way to `target` as delivers a fair part of the predicted `gain`.

        Returns that share of the way, 0 if there is none, and where it leads.
        """
        share, phi = 1.0, target
        for _ in range(_MAX_HALVINGS):
            trial = self.evaluate(phi)
            if trial.loss < at.loss - _SUFFICIENT_DECREASE * share * gain:
                return share, trial
            share, phi = share / 2, (at.phi + phi) / 2
        return 0.0, at


def is_negligible(gain: float, loss: float) -> bool:
    """Whether a decrease is too small to pursue. The constant serves data that fit exactly."""
    return gain <= _TOLERANCE * (loss + 1e-7)
