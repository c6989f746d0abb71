"""Best responses, and the equilibria that follow from them. Sellers run along the last axis."""

from itertools import pairwise

import numpy as np

from nashprice.errors import NashpriceError
from nashprice.market.families import Array, Curve

_HALVINGS = 36
_MAX_ITERATIONS = 1000
_TOLERANCE = 1e-9
# Each stretch is twice as far from the lowest price as the last. Peaks that are close enough to
# share one merge into a single peak.
_CUTS = np.append(0.0, 2.0 ** np.arange(-10, 1))
_HAIR = 1e-12
_MIXED_POINTS = 20_001


def maximise(profit: Curve, low: Array, high: Array) -> Array:
    """The peak of each of many unimodal curves at once, by bisection on the sign of the slope.

    A flat stretch counts as falling: profit is only flat where the price is too high to sell.
    """
    left, right = low, high
    step = 1e-6 * (high - low)
    for _ in range(_HALVINGS):
        middle = (left + right) / 2
        rising = profit(np.minimum(middle + step, high)) > profit(np.maximum(middle - step, low))
        left, right = np.where(rising, middle, left), np.where(rising, right, middle)
    return np.where(right == high, high, left)


def highest_peak(profit: Curve, low: Array, high: Array, edge: Array) -> Array:
    """The best price on curves that have several peaks, and may jump at `edge`.

    Where it pays to be just under the edge, the answer is a hair below it.
    """
    best = np.clip(edge, low, high)
    most = profit(best)
    under, over = (np.clip(edge + sign * _HAIR * high, low, high) for sign in (-1, 1))
    for start, end in pairwise(low + cut * (high - low) for cut in _CUTS):
        for side in ((low, under), (over, high)):
            peak = maximise(profit, np.clip(start, *side), np.clip(end, *side))
            earned = profit(peak)
            best, most = np.where(earned > most, peak, best), np.maximum(earned, most)
    return best


def mixed_mean(winning: Curve, losing: Curve, sellers: int, low: float, high: float) -> float:
    """The mean price when like sellers draw prices so that none gains by doing otherwise.

    The curves are a seller's profit as the cheapest, and as any other. A seller can always earn
    the peak of `losing`, so every price drawn must earn just that. This fixes the chance of being
    cheapest at each price, as in Varian's model of sales.
    """
    prices = np.linspace(low, high, _MIXED_POINTS)
    lost = losing(prices)
    prize, shortfall = winning(prices) - lost, lost.max() - lost
    with np.errstate(all="ignore"):
        needed = np.where(shortfall > 0, shortfall / prize, 0.0)
    above = np.minimum(needed, 1.0) ** (1 / (sellers - 1))
    if needed[0] < 1:
        # The lowest price allowed would earn too much, until enough sellers tie there.
        tied = np.linspace(0, 1, _MIXED_POINTS)[1:]
        share = (1 - (1 - tied) ** sellers) / (sellers * tied)
        above[0] = 1 - np.interp(needed[0], share[::-1], tied[::-1])
    # No price is drawn where a lower one needs less luck.
    above = np.minimum.accumulate(above)
    return float(low + (above[1:] + above[:-1]).mean() / 2 * (high - low))


def fixed_point(respond: Curve, low: Array, high: Array) -> Array:
    """Iterate best responses from the lowest prices. Damping stops complements from cycling."""
    prices = low
    for _ in range(_MAX_ITERATIONS):
        responses = respond(prices)
        if (np.abs(responses - prices) <= _TOLERANCE * (high - low)).all():
            return responses
        prices = prices + 0.8 * (responses - prices)
    raise NashpriceError(
        "Best responses do not settle on an equilibrium in this market.",
        "Weaken the effect of competitors' prices.",
        code="no_equilibrium",
    )


def joint_maximum(profit: Curve, low: Array, high: Array) -> Array:
    """The prices with the highest total profit, climbing from the best few of many starts."""
    # Importing it takes longer than starting a board, which never needs it.
    from scipy.optimize import minimize

    def total(shares: Array) -> Array:
        summed: Array = profit(low + shares * (high - low)).sum(axis=-1)
        return summed

    starts = _spread_over_unit_box(len(low))
    totals = total(starts)
    scale = np.abs(totals).max() or 1.0
    climbs = [
        minimize(
            lambda shares: -total(shares) / scale,
            start,
            jac="3-point",
            bounds=[(0, 1)] * len(low),
            options={"ftol": 1e-15, "gtol": 1e-10},
        )
        for start in starts[np.argsort(totals)[-8:]]
    ]
    best: Array = min(climbs, key=lambda climb: climb.fun).x
    return low + best * (high - low)


def lipschitz_constant(respond: Curve, low: Array, high: Array) -> float:
    """The most that any best response moves when no price moves by more than one unit.

    It is the largest absolute row sum of the Jacobian, over points spread across the price box.
    """
    step = 1e-4 * (high - low)
    points = low + _spread_over_unit_box(len(low)) * (high - low - step)
    base = respond(points)
    row_sums = sum(np.abs(respond(points + move) - base) / move.sum() for move in np.diag(step))
    return float(np.max(row_sums))


def _spread_over_unit_box(dimensions: int) -> Array:
    scattered = np.random.default_rng(0).random((256, dimensions))
    corners = np.eye(dimensions)
    return np.vstack([scattered, corners, 1 - corners, np.ones(dimensions)])
