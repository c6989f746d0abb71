"""Best responses, and the equilibria that follow from them. Sellers run along the last axis."""

import numpy as np

from nashprice.errors import NashpriceError
from nashprice.market.families import Array, Curve

_HALVINGS = 36
_MAX_ITERATIONS = 1000
_TOLERANCE = 1e-9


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
