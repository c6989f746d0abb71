"""What the joint fit believes before it sees data: enough to price from a handful of rounds.

Each belief is a Gaussian penalty on parameters that have no units, and fades as data arrive.
"""

from dataclasses import dataclass

import numpy as np

from nashprice.demand.sample import Flags, Floats
from nashprice.demand.smooth import LEVEL, OWN, POWER, Layout, S

_S_MEAN, _S_SD, _S_RANGE = 0.4, 0.4, (-0.75, 1.0)
_POWER_MEAN, _POWER_SD = 0.7, 0.5
_BEND_SD = 0.6
_LEVEL_SD = 3.0
_OWN_SD = 3.0
"""Of log demand, for one standard deviation of the own price: close to no belief at all."""
_SHIFT_SD = 1.0

# These are shares of the own price's weight. Competitors are substitutes that matter less, in
# sum, than one's own price, and one competitor's weight says something about the others'.
_RIVALRY_MEAN, _RIVALRY_SD, _COMPETITOR_SD = 0.4, 0.35, 0.3
_TILT_SD = 0.15

_FIXED_SD = 1e-6


@dataclass(frozen=True, slots=True)
class Prior:
    """The penalty `(p - mean)' precision (p - mean) / 2`, for `lower <= p <= upper`."""

    mean: Floats
    precision: Floats
    lower: Floats
    upper: Floats

    def penalty(self, parameters: Floats) -> float:
        gap = parameters - self.mean
        return float(gap @ self.precision @ gap / 2)


def build_prior(
    layout: Layout,
    *,
    bends: int,
    s: float | None,
    identified: Flags,
    own_spread: float,
    own_weight: float,
) -> Prior:
    """The prior for a model whose own price weighs about `own_weight`, a positive number.

    `identified` marks the competitors that get a weight at all. `own_spread` is the standard
    deviation of the own price over its mean.
    """
    size = layout.bends.start + bends
    mean, sd = np.zeros(size), np.empty(size)
    lower, upper = np.full(size, -np.inf), np.full(size, np.inf)
    mean[S], sd[S] = (_S_MEAN, _S_SD) if s is None else (s, _FIXED_SD)
    lower[S], upper[S] = _S_RANGE if s is None else (s, s)
    mean[POWER], sd[POWER], lower[POWER], upper[POWER] = _POWER_MEAN, _POWER_SD, 0.0, 1.0
    sd[LEVEL], sd[OWN] = _LEVEL_SD, _OWN_SD / own_spread
    sd[layout.shifts], sd[layout.tilts] = _SHIFT_SD, _TILT_SD * own_weight
    sd[layout.bends], lower[layout.bends] = _BEND_SD, 0.0

    rivals = max(int(identified.sum()), 1)
    apart = _COMPETITOR_SD * own_weight / np.sqrt(rivals)
    sd[layout.competitors] = np.where(identified, apart, _FIXED_SD)
    lower[layout.competitors][~identified] = upper[layout.competitors][~identified] = 0.0
    share = np.zeros(size)
    share[layout.competitors] = identified / rivals
    covariance = np.diag(sd**2) + (_RIVALRY_SD * own_weight) ** 2 * np.outer(share, share)

    # The belief about a competitor concerns its weight plus a share of the negative own weight.
    relative = np.eye(size)
    relative[:, OWN] += _RIVALRY_MEAN * share
    return Prior(mean, relative.T @ np.linalg.solve(covariance, relative), lower, upper)
