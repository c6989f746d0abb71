"""The smooth demand curve that the joint fit estimates.

    mean demand = unit * h_s(phi(z))
    z = level + sum_j weight_j x_j + sum_k (shift_k + tilt_k x_0) c_k
    x_j = box_cox(price_j / reference_j, power)

`x_0` is the own price and `c_k` a standardised context value. `phi` is a concave spline and `h_s`
the inverse Box-Cox transform. With `power = 1` this is the paper's model, and with a straight
`phi` it holds linear (`s = 1`) and, at `power = 0`, constant-elasticity (`s = 0`) demand exactly.
Every parameter is free of units.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nashprice.demand import box_cox
from nashprice.demand.sample import Floats
from nashprice.demand.spline import ConcaveSpline

S, POWER, LEVEL, OWN = range(4)

_TANGENT_REACH = 2.0
"""How far past the top of the data the index still raises demand."""


class Layout:
    """Where each group lies in the parameter vector, after `S`, `POWER` and `LEVEL`."""

    def __init__(self, sellers: int, contexts: int) -> None:
        self.weights = slice(OWN, OWN + sellers)
        self.competitors = slice(OWN + 1, self.weights.stop)
        self.shifts = slice(self.weights.stop, self.weights.stop + contexts)
        self.tilts = slice(self.shifts.stop, self.shifts.stop + contexts)
        self.linear = slice(LEVEL, self.tilts.stop)
        self.bends = slice(self.tilts.stop, None)


@dataclass(frozen=True, slots=True)
class Evaluation:
    """The curve at many rounds, in multiples of `unit`."""

    index: Floats
    mean: Floats
    jacobian: Floats
    """The derivatives of `mean`, one column for each parameter."""


def evaluate(
    parameters: Floats,
    knots: Sequence[float],
    ratios: Floats,
    context: Floats,
    top: float = math.inf,
) -> Evaluation:
    """Evaluate the model. Above the index `top`, mean demand follows its tangent a while."""
    layout = Layout(ratios.shape[1], context.shape[1])
    x, x_by_power = box_cox.forward(ratios, parameters[POWER])
    jacobian = np.empty((len(x), len(parameters)), order="F")
    jacobian[:, LEVEL] = 1
    jacobian[:, layout.weights] = x
    jacobian[:, POWER] = x_by_power @ parameters[layout.weights]
    if context.size:
        jacobian[:, layout.shifts] = context
        jacobian[:, layout.tilts] = context * x[:, :1]
        jacobian[:, POWER] += x_by_power[:, 0] * (context @ parameters[layout.tilts])
    index = jacobian[:, layout.linear] @ parameters[layout.linear]

    within = np.minimum(index, top)
    phi, phi_slope, by_bend = ConcaveSpline(knots, parameters[layout.bends].tolist())(within)
    mean, by_phi, jacobian[:, S] = box_cox.inverse(phi, parameters[S])
    slope = by_phi * phi_slope
    jacobian[:, POWER : layout.linear.stop] *= slope[:, None]
    jacobian[:, layout.bends] = by_bend * by_phi[:, None]
    return Evaluation(index, mean + slope * np.minimum(index - within, _TANGENT_REACH), jacobian)


@dataclass(frozen=True)
class SmoothCurve:
    """A fitted curve, with the uncertainty of its parameters."""

    unit: float
    reference_prices: tuple[float, ...]
    context_means: tuple[float, ...]
    context_spreads: tuple[float, ...]
    knots: tuple[float, ...]
    top: float
    """The highest index in the data. An exponential continued past it would blow up."""
    demand_min: float
    demand_max: float | None
    parameters: tuple[float, ...]
    covariance: tuple[tuple[float, ...], ...]
    degrees_of_freedom: float

    @property
    def s(self) -> float:
        return self.parameters[S]

    @property
    def theta(self) -> Floats:
        """The unit vector of price changes that raises demand fastest at the reference prices."""
        gradient = np.divide(self.parameters[self.layout.weights], self.reference_prices)
        return gradient / (np.linalg.norm(gradient) or 1.0)

    @property
    def own_effect_score(self) -> float:
        """How many standard errors the own price's weight lies below zero."""
        return -self.parameters[OWN] / math.sqrt(self.covariance[OWN][OWN])

    @property
    def falls_with_price(self) -> bool:
        """Whether the own price's weight is negative with 95% confidence."""
        return self.own_effect_score > 1.645

    @cached_property
    def layout(self) -> Layout:
        return Layout(len(self.reference_prices), len(self.context_means))

    @cached_property
    def spline(self) -> ConcaveSpline:
        return ConcaveSpline(self.knots, self.parameters[self.layout.bends])

    def mean(self, prices: Floats, context: Floats) -> Floats:
        """Mean demand for rows of prices, own first, and rows of context."""
        return np.clip(self.linearise(prices, context)[0], self.demand_min, self.demand_max)

    def linearise(self, prices: Floats, context: Floats) -> tuple[Floats, Floats]:
        """Mean demand before the demand bounds, and its derivatives in the parameters."""
        ratios = prices / self.reference_prices
        standard = (context - self.context_means) / self.context_spreads
        at = evaluate(np.array(self.parameters), self.knots, ratios, standard, self.top)
        return self.unit * at.mean, self.unit * at.jacobian

    def standard_error(self, gradients: Floats) -> Floats:
        """By the delta method, for quantities with these derivatives in the parameters."""
        variance = np.sum(gradients @ np.array(self.covariance) * gradients, axis=-1)
        return np.sqrt(np.maximum(variance, 0.0))  # type: ignore[no-any-return]

    def facing(self, competitors: Sequence[float], context: Sequence[float]) -> "SmoothSection":
        """Demand as a function of the own price alone."""
        parameters, layout = self.parameters, self.layout
        offset, weight = parameters[LEVEL], parameters[OWN]
        for price, reference, effect in zip(
            competitors, self.reference_prices[1:], parameters[layout.competitors], strict=True
        ):
            offset += effect * box_cox.forward_at(price / reference, parameters[POWER])[0]
        for k, value in enumerate(context):
            standard = (value - self.context_means[k]) / self.context_spreads[k]
            offset += parameters[layout.shifts][k] * standard
            weight += parameters[layout.tilts][k] * standard
        return SmoothSection(self, offset, weight)


@dataclass(frozen=True, slots=True)
class SmoothSection:
    """A smooth curve along the own price, where `z = offset + weight * x_0`."""

    curve: SmoothCurve
    offset: float
    weight: float

    def demand(self, price: float) -> float:
        return self.demand_and_slope(price)[0]

    def demand_and_slope(self, price: float) -> tuple[float, float]:
        curve = self.curve
        reference = curve.reference_prices[0]
        x, x_slope = box_cox.forward_at(price / reference, curve.parameters[POWER])
        index = self.offset + self.weight * x
        within = min(index, curve.top)
        phi, phi_slope = curve.spline.at(within)
        mean, by_phi = box_cox.inverse_at(phi, curve.parameters[S])
        slope = curve.unit * by_phi * phi_slope
        demand = curve.unit * mean + slope * min(index - within, _TANGENT_REACH)
        if index - within > _TANGENT_REACH:
            slope = 0.0
        if demand < curve.demand_min:
            return curve.demand_min, 0.0
        if curve.demand_max is not None and demand > curve.demand_max:
            return curve.demand_max, 0.0
        return demand, slope * self.weight * x_slope / reference

    def best_price(self, unit_cost: float, low: float, high: float) -> float:
        """The price in [low, high] that maximises `(price - unit_cost) * demand`."""
        curve = self.curve
        least = max(curve.demand_min, 1e-9 * curve.unit)

        def gain(price: float) -> float:
            """The slope of profit over demand: nearly straight, and 0 at the peak."""
            demand, slope = self.demand_and_slope(price)
            return max(1 + (price - unit_cost) * slope / demand, -3.0) if demand > least else -3.0

        low = min(max(low, unit_cost), high)
        peak = _falling_root(gain, low, high, (unit_cost, 1.0), curve.reference_prices[0])
        if curve.demand_min or curve.s < 0:
            # A floor under demand, or a tail heavier than 1 / price, lets profit climb again.
            return max(peak, high, key=lambda price: (price - unit_cost) * self.demand(price))
        return peak


def _falling_root(
    function: Callable[[float], float],
    low: float,
    high: float,
    known: tuple[float, float],
    guess: float,
) -> float:
    """Where a falling function crosses 0, or the end of [low, high] that is nearest to that.

    Secant steps from a `known` point and a `guess`, with bisection whenever one misbehaves. This
    is most of a quote's time, and takes a third of the evaluations that Brent's method needs.
    """
    tolerance = 1e-8 * high
    left, right = -math.inf, math.inf
    point, stride = min(max(guess, low), high), math.inf
    while True:
        value = function(point)
        left, right = (point, right) if value > 0 else (left, point)
        if left >= high or right <= low or value == 0:
            return point
        falls = (value - known[1]) * (point - known[0]) < 0
        target = point - value * (point - known[0]) / (value - known[1]) if falls else math.nan
        if not (left <= target <= right and abs(target - point) < stride):
            target = (left + right) / 2
        target = min(max(target, low), high)
        if abs(target - point) <= tolerance:
            return target
        known, point, stride = (point, value), target, 0.8 * abs(target - point)
