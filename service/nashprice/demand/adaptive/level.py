"""The log of a product's traffic, as a random walk.

    level_t - level_{t-1} ~ N(0, drift^2 * rounds between + (jump * owner's change of log price)^2)

An owner may change a price because traffic changed, so the level may jump just then. The service's
own tests are random, so it may not. A deep sale comes with advertising, and a fit would rather bend
the curve to it than admit a jump. So where one overrules our quotes, the jump is not optional.
That matters only for a sale that nobody declared, since a promotion's rounds have no weight.

The walk's precision matrix is tridiagonal, and a solve with it costs time in proportion to the
rounds.
"""

import numpy as np
from scipy.linalg.lapack import dpttrf, dpttrs

from nashprice.demand.adaptive.calendar import log_prices
from nashprice.demand.sample import Floats, Sample, over_rounds

DRIFTS = np.array([1e-4, 0.006, 0.018, 0.05, 0.15])
JUMPS = np.array([0.0, 1.5, 6.0])

# Minus the log prior of each, for numbered and for dated rounds. Real days always drift a little.
DRIFT_COSTS = np.array([[0.0, 4.0, 4.5, 5.0, 6.0], [1.0, 0.3, 0.0, 1.5, 3.5]])
JUMP_COSTS = np.array([[0.0, 2.5, 4.0], [1.0, 0.0, 1.0]])

_FIRST_PRECISION = 3.0**-2
_DEEP, _ABRUPT, _DEEP_JUMP = 0.2, 0.15, 3.0
"""A deep sale's log price is this far below the median, and changes by this much at either end."""


def owners_changes(sample: Sample) -> Floats:
    """The changes of the log price that were not the service's."""
    # The end of an owner's sale is the owner's change too. The service's first test is not.
    begun = np.maximum.accumulate(sample.quoted)[:-1]
    owners = ~sample.quoted[1:] | (begun & ~sample.quoted[:-1])
    return np.diff(log_prices(sample)) * owners


def gaps(sample: Sample, owners_changes: Floats, *, dated: bool) -> Floats:
    """Rows: the time between rounds, the owner's squared price changes, and a deep sale's alone."""
    squares = np.minimum(owners_changes**2, 1)
    of_sales = np.zeros_like(squares)
    overrules = (squares > _ABRUPT**2) & np.maximum.accumulate(sample.quoted)[:-1]
    if dated and overrules.any():
        logs = log_prices(sample)
        of_sales = squares * overrules * np.diff(logs < np.median(logs) - _DEEP)
    return np.array([np.minimum(np.diff(sample.rounds), 1000), squares, of_sales])


def stiffness(gaps: Floats, drift: Floats, jump: Floats) -> Floats:
    """The precision of each step of the walk."""
    return 1 / (drift**2 * gaps[0] + jump**2 * gaps[1] + _DEEP_JUMP**2 * gaps[2])  # type: ignore[no-any-return]


def penalty(level: Floats, stiffness: Floats) -> Floats:
    """Minus the log prior, up to a constant."""
    steps = over_rounds(stiffness * (level[:, 1:] - level[:, :-1]) ** 2)
    return (steps + _FIRST_PRECISION * level[:, :1] ** 2) / 2


def pull(level: Floats, stiffness: Floats) -> Floats:
    """The gradient of `penalty`."""
    tension, gradient = stiffness * (level[:, 1:] - level[:, :-1]), np.zeros_like(level)
    gradient[:, 1:] += tension
    gradient[:, :-1] -= tension
    gradient[:, 0] += _FIRST_PRECISION * level[:, 0]
    return gradient


def solve(information: Floats, stiffness: Floats, sides: Floats) -> tuple[Floats, Floats]:
    """Solve `(diag(information) + the walk's precision) x = side`, for each side and product.

    Also returns the pivots: their product is the determinant, and the last is the precision of
    the latest level. The products' systems are laid end to end, as one.
    """
    diagonal, beside = information.copy(), np.zeros_like(information)
    diagonal[:, 1:] += stiffness
    diagonal[:, :-1] += stiffness
    diagonal[:, 0] += _FIRST_PRECISION
    if diagonal.size == 1:
        return sides / diagonal, diagonal
    beside[:, :-1] = -stiffness
    pivots, factors, _ = dpttrf(diagonal.ravel(), beside.ravel()[:-1])
    solved, _ = dpttrs(pivots, factors, sides.reshape(len(sides), -1).T)
    return solved.T.reshape(sides.shape), pivots.reshape(diagonal.shape)


def degrees_of_freedom(information: Floats, stiffness: Floats) -> Floats:
    """How many parameters the walk is worth. Exact for a long, even one."""
    gain = information[:, 1:] / stiffness
    return 1 + over_rounds(np.sqrt(gain / (gain + 4)))
