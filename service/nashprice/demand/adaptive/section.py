"""A fitted curve along the own price alone, and its most profitable point."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from nashprice.demand.adaptive import box_cox
from nashprice.demand.adaptive.curve import SmoothCurve
from nashprice.demand.adaptive.equation import (
    AWAY_RATIO,
    OWN,
    POWER,
    STEP,
    STEP_TILT,
    TANGENT_REACH,
    S,
)

JUST_BELOW = 1 - 1e-4
_GRID = 24


def section(
    curve: SmoothCurve,
    competitors: Sequence[float],
    context: Sequence[float],
    lowest: Sequence[float] = (),
) -> "SmoothSection":
    """`lowest` holds equally likely prices of the cheapest competitor, if it is not known."""
    parameters, layout = curve.parameters, curve.layout
    lowest = sorted(lowest or [min(competitors, default=math.inf)])
    offset, weight = 0.0, parameters[OWN]
    prices = *competitors, lowest[len(lowest) // 2]
    effects = parameters[OWN + 1 : layout.weights.stop]
    for price, reference, effect in zip(prices, curve.reference_prices[1:], effects, strict=True):
        if effect:
            ratio = AWAY_RATIO if price == math.inf else price / reference
            offset += effect * box_cox.forward_at(ratio, parameters[POWER])[0]
    for k, value in enumerate(context):
        standard = (value - curve.context_means[k]) / curve.context_spreads[k]
        offset += parameters[layout.shifts][k] * standard
        weight += parameters[layout.tilts][k] * standard
    return SmoothSection(curve, offset, weight, lowest)


@dataclass(frozen=True, slots=True)
class SmoothSection:
    """Here `z = offset + weight * x_0`."""

    curve: SmoothCurve
    offset: float
    weight: float
    lowest: Sequence[float]
    """The cheapest competitor's likely prices, in order."""

    def chance_cheapest(self, price: float) -> float:
        beaten_by = bisect_left(self.lowest, price) + bisect_right(self.lowest, price)
        return 1 - beaten_by / 2 / len(self.lowest)

    def demand(self, price: float) -> float:
        """On average over the cheapest competitor's prices."""
        curve, demand = self.curve, self._smooth(price)[0]
        if step := curve.parameters[STEP]:
            x, _ = box_cox.forward_at(price / curve.reference_prices[0], curve.parameters[POWER])
            step = min(step + curve.parameters[STEP_TILT] * x, 30.0)
            chance = self.chance_cheapest(price)
            demand *= chance * math.exp(step) + (1 - chance) * (not curve.takes_all)
        return min(max(demand, curve.demand_min), curve.demand_max)

    def marginal_revenue(self, price: float) -> float:
        """What one more unit brings in, if a cut sells it. A step plays no part."""
        demand, slope = self._smooth(price)
        return price + demand / slope if slope < 0 else 0.0

    def best_price(self, unit_cost: float, low: float, high: float) -> float:
        """The price in [low, high] that maximises `(price - unit_cost) * demand`."""
        curve, low = self.curve, min(max(low, unit_cost), high)
        if curve.parameters[STEP]:
            return self._highest_peak(unit_cost, low, high)
        least = max(curve.demand_min, 1e-9 * curve.unit)

        def gain(price: float) -> float:
            """The slope of profit over demand: nearly straight, and 0 at the peak."""
            demand, slope = self._smooth(price)
            if demand > curve.demand_max:
                return 1.0
            return max(1 + (price - unit_cost) * slope / demand, -3.0) if demand > least else -3.0

        peak = _falling_root(gain, low, high, (unit_cost, 1.0), curve.reference_prices[0])
        if curve.demand_min or curve.s < 0:
            # A floor under demand, or a tail heavier than 1 / price, lets profit climb again.
            return max(peak, high, key=lambda price: (price - unit_cost) * self.demand(price))
        return peak

    def _highest_peak(self, unit_cost: float, low: float, high: float) -> float:
        """Profit may peak just below each likely price of a competitor, and between any two."""

        def profit(price: float) -> float:
            return (price - unit_cost) * self.demand(price)

        edges = {min(max(price * JUST_BELOW, low), high) for price in self.lowest}
        reach = (high - low) / _GRID
        grid = [low + reach * place for place in range(_GRID)]
        best = max([*sorted(edges), *grid, high], key=profit)
        for _ in range(10):
            reach /= 2
            best = max(best, max(best - reach, low), min(best + reach, high), key=profit)
        # The search can creep up to a competitor's price, where rounding would make a tie.
        return next((edge for edge in edges if edge < best < edge / JUST_BELOW), best)

    def _smooth(self, price: float) -> tuple[float, float]:
        """Demand and its slope, without the step or the demand bounds."""
        curve = self.curve
        reference = curve.reference_prices[0]
        x, x_slope = box_cox.forward_at(price / reference, curve.parameters[POWER])
        index = self.offset + self.weight * x
        within = min(index, curve.top)
        phi, phi_slope = curve.spline.at(within)
        mean, by_phi = box_cox.inverse_at(phi, curve.parameters[S])
        slope = curve.unit * by_phi * phi_slope
        demand = curve.unit * mean + slope * min(index - within, TANGENT_REACH)
        if index - within > TANGENT_REACH:
            slope = 0.0
        return demand, slope * self.weight * x_slope / reference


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
