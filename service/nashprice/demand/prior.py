"""What the joint fit believes before it sees data: enough to price from a handful of rounds.

Each belief is a Gaussian penalty on parameters that have no units, and fades as data arrive.
"""

import numpy as np

from nashprice.demand.sample import Flags, Floats
from nashprice.demand.smooth import LEVEL, OWN, POWER, Layout, S

_S_MEAN, _S_SD, _S_RANGE = 0.4, 0.7, (-0.75, 1.0)
_POWER_MEAN, _POWER_SD = 0.5, 0.7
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


class Prior:
    """The penalty `(p - mean)' precision (p - mean) / 2`, for `lower <= p <= upper`.

    `identified` marks the competitors that get a weight at all. `own_spread` is the standard
    deviation of the own price over its mean.
    """

    def __init__(
        self, layout: Layout, *, bends: int, s: float | None, identified: Flags, own_spread: float
    ) -> None:
        size = layout.bends.start + bends
        mean, sd = np.zeros(size), np.full(size, np.inf)
        lower, upper = np.full(size, -np.inf), np.full(size, np.inf)
        mean[S], sd[S] = (_S_MEAN, _S_SD) if s is None else (s, _FIXED_SD)
        lower[S], upper[S] = _S_RANGE if s is None else (s, s)
        mean[POWER], sd[POWER], lower[POWER], upper[POWER] = _POWER_MEAN, _POWER_SD, 0.0, 1.0
        sd[LEVEL], sd[OWN] = _LEVEL_SD, _OWN_SD / own_spread
        sd[layout.shifts] = _SHIFT_SD
        sd[layout.bends], lower[layout.bends] = _BEND_SD, 0.0
        ignored = layout.competitors.start + np.flatnonzero(~identified)
        sd[ignored], lower[ignored], upper[ignored] = _FIXED_SD, 0.0, 0.0

        self.mean, self.lower, self.upper = mean, lower, upper
        self._absolute: Floats = np.diag(sd**-2)
        self._relative = _relative_precision(layout, size, identified)

    def precision(self, own_weight: float) -> Floats:
        """For a model in which the own price's weight is about this large."""
        return self._absolute + self._relative / own_weight**2


def _relative_precision(layout: Layout, size: int, identified: Flags) -> Floats:
    """The beliefs that are shares of the own price's weight, were that weight -1."""
    rivals = max(int(identified.sum()), 1)
    each = np.eye(size)
    gaps = each[layout.competitors][identified] + each[OWN] * _RIVALRY_MEAN / rivals
    covariance = _COMPETITOR_SD**2 / rivals * np.eye(len(gaps)) + (_RIVALRY_SD / rivals) ** 2
    tilts = each[layout.tilts] / _TILT_SD
    precision: Floats = gaps.T @ np.linalg.solve(covariance, gaps) + tilts.T @ tilts
    return precision
