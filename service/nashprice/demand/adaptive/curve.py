"""A fitted demand curve, at the traffic expected from now on. `equation` has its form."""

import math
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from nashprice.demand.adaptive import equation
from nashprice.demand.adaptive.equation import OWN, STEP, Inputs, Layout, S
from nashprice.demand.adaptive.spline import ConcaveSpline
from nashprice.demand.belief import Normal
from nashprice.demand.sample import Flags, Floats


@cache
def upper_triangle(size: int) -> Flags:
    return np.tri(size, dtype=bool).T


@dataclass(frozen=True)
class SmoothCurve:
    """Smooth but for its step, if it has one. In `prices`, a seller who is away is infinite."""

    unit: float
    reference_prices: tuple[float, ...]
    """The own price's, each competitor's, and that of the lowest competitor."""
    context_means: tuple[float, ...]
    context_spreads: tuple[float, ...]
    knots: tuple[float, ...]
    top: float
    """The highest index in the data. An exponential continued past it would blow up."""
    demand_min: float
    demand_max: float
    parameters: tuple[float, ...]
    covariance: tuple[float, ...]
    """The upper triangle, for the parameters and then the log of `unit`."""
    degrees_of_freedom: float
    takes_all: bool = False
    """Whether the cheapest offer takes every sale, so that no price may count on the rest."""

    @property
    def s(self) -> float:
        return self.parameters[S]

    @property
    def theta(self) -> Floats:
        """The unit vector of price changes that raises demand fastest at the reference prices."""
        weights = self.parameters[OWN : self.layout.lowest]
        gradient = np.divide(weights, self.reference_prices[:-1])
        return gradient / (np.linalg.norm(gradient) or 1.0)

    @property
    def sensitivity(self) -> Normal:
        """Minus the elasticity at the reference prices."""
        return self._belief(OWN).scaled(-1)

    @property
    def step(self) -> Normal | None:
        """The log of the jump in sales for being cheapest."""
        return self._belief(STEP) if self.parameters[STEP] > 0 else None

    @cached_property
    def layout(self) -> Layout:
        return Layout(len(self.reference_prices) - 1, len(self.context_means))

    @cached_property
    def spline(self) -> ConcaveSpline:
        return ConcaveSpline(self.knots, self.parameters[self.layout.bends])

    @cached_property
    def matrix(self) -> Floats:
        """The whole covariance."""
        size = len(self.parameters) + 1
        matrix, upper = np.zeros((size, size)), upper_triangle(size)
        matrix[upper] = matrix.T[upper] = self.covariance
        return matrix

    def mean(self, prices: Floats, context: Floats) -> Floats:
        """Mean demand for rows of prices, own first, and rows of context."""
        return np.clip(self.linearise(prices, context)[0], self.demand_min, self.demand_max)

    def linearise(
        self, prices: Floats, context: Floats, cheapest: Floats | None = None
    ) -> tuple[Floats, Floats]:
        """Mean demand before the demand bounds, and a row of its derivatives for each round.

        `cheapest` fixes the side of the step, whatever the prices say.
        """
        inputs = Inputs(
            equation.ratios(prices, np.array(self.reference_prices)),
            ((context - self.context_means) / self.context_spreads).T,
            np.empty((0, len(prices))),
            equation.cheapest(prices) if cheapest is None else cheapest,
        )
        parameters, knots = np.array(self.parameters)[:, None], np.array(self.knots)[:, None]
        _, mean, jacobian = equation.evaluate(parameters, knots, inputs, self.top)
        return self.unit * mean, self.unit * np.vstack([jacobian, mean]).T

    def standard_error(self, gradients: Floats) -> Floats:
        """By the delta method, for quantities with these derivatives in the parameters."""
        variance = np.sum(gradients @ self.matrix * gradients, axis=-1)
        return np.sqrt(np.maximum(variance, 0.0))  # type: ignore[no-any-return]

    def _belief(self, place: int) -> Normal:
        diagonal = place * (len(self.parameters) + 1) - place * (place - 1) // 2
        return Normal(self.parameters[place], math.sqrt(abs(self.covariance[diagonal])) or 1e-150)
