"""The paper's estimator: theta from the first rounds, then the link from the others.

Mean demand is `psi(theta . p)`, where `p` holds every seller's price and `theta` has unit length.
Step one regresses demand on centred prices and normalises. Step two fits `psi`, monotone and
s-concave, by least squares along that index.

Context, round weights and sold-out rounds are not in the paper. Without them this is its
Algorithm 1 exactly.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from operator import mul
from typing import TypeVar

import numpy as np

from nashprice.demand import screening
from nashprice.demand.paper.link import Link, Solver, fit_link
from nashprice.demand.sample import Floats, Sample

_Fit = TypeVar("_Fit")
_IMPUTATIONS = 8


@dataclass(frozen=True, slots=True)
class TwoStepCurve:
    weights: tuple[float, ...]
    """theta: the own price's weight, then the competitors'."""
    shifts: tuple[float, ...]
    """What one unit of each context value adds to the index."""
    link: Link

    @property
    def s(self) -> float:
        return self.link.s

    @property
    def theta(self) -> Floats:
        return np.array(self.weights)

    def mean(self, prices: Floats, context: Floats) -> Floats:
        """Mean demand for rows of prices, own first, and rows of context."""
        return self.link(prices @ self.theta + context @ np.array(self.shifts))

    def facing(self, competitors: Sequence[float], context: Sequence[float]) -> "TwoStepSection":
        """Demand as a function of the own price alone."""
        offset = sum(map(mul, self.weights[1:], competitors)) + sum(map(mul, self.shifts, context))
        return TwoStepSection(self.link, offset, -self.weights[0])


@dataclass(frozen=True, slots=True)
class TwoStepSection:
    """The curve along the own price: `psi(offset - beta * price)`."""

    link: Link
    offset: float
    beta: float

    def demand(self, price: float) -> float:
        return self.link.at(self.offset - self.beta * price)

    def best_price(self, unit_cost: float, low: float, high: float) -> float:
        """The price in [low, high] that maximises `(price - unit_cost) * demand`."""
        return self.link.best_price(self.offset, self.beta, unit_cost, low, high)


def fit_two_step(
    sample: Sample,
    first: int,
    *,
    s: float,
    demand_min: float | None = None,
    demand_max: float | None = None,
    solver: Solver = "active-set",
) -> TwoStepCurve | None:
    """Fit theta on the `first` rounds and the link on the rest.

    Returns None unless demand comes out falling in the own price.
    """
    sellers = sample.prices.shape[1]
    coefficients = _regress(sample.rows(slice(first)))
    if coefficients[0] >= 0:
        return None
    coefficients /= np.linalg.norm(coefficients[:sellers])

    rest = sample.rows(slice(first, None))
    index = np.hstack([rest.prices, rest.context]) @ coefficients

    def fit(demand: Floats) -> tuple[Link, Floats]:
        link = fit_link(
            index,
            demand,
            s=s,
            weights=rest.weights,
            demand_min=demand_min,
            demand_max=demand_max,
            solver=solver,
        )
        return link, link(index)

    link = _above_sell_outs(rest, fit)
    if not screening.varying(link(index)[:, None])[0]:
        return None
    weights, shifts = coefficients[:sellers].tolist(), coefficients[sellers:].tolist()
    return TwoStepCurve(tuple(weights), tuple(shifts), link)


def _regress(sample: Sample) -> Floats:
    """Least-squares slopes of demand on prices and context; zero where they cannot be known."""
    columns = np.hstack([sample.prices, sample.context])
    known = np.append(screening.identifiable(sample.prices), screening.varying(sample.context))
    slopes = np.zeros(len(known))
    if len(sample) <= known.sum() or not screening.varying(sample.demand[:, None])[0]:
        return slopes
    centred = (columns - sample.mean(columns))[:, known]
    spreads, root = centred.std(axis=0), np.sqrt(sample.weights)

    def fit(demand: Floats) -> tuple[Floats, Floats]:
        solution = np.linalg.lstsq(centred / spreads * root[:, None], demand * root)[0] / spreads
        return solution, sample.mean(demand) + centred @ solution

    slopes[known] = _above_sell_outs(sample, fit)
    return slopes


def _above_sell_outs(sample: Sample, fit: Callable[[Floats], tuple[_Fit, Floats]]) -> _Fit:
    """Refit with each sold-out round raised to the fitted mean, so it only ever pulls upward."""
    result, fitted = fit(sample.demand)
    for _ in range(_IMPUTATIONS if sample.sold_out.any() else 0):
        raised = np.where(sample.sold_out, np.maximum(fitted, sample.demand), sample.demand)
        result, fitted = fit(raised)
    return result
