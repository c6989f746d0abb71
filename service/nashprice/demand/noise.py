"""How far demand strays from its mean: `variance = scale * (mean + floor)^exponent`.

The exponent is 0 for additive noise, 1 for counts and 2 for noise in proportion to demand. A
sold-out round says only that demand was at least what sold, which is a Gaussian tail (Tobit).
Demand is in multiples of its own average.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import erfcx, log_ndtr

from nashprice.demand.sample import Flags, Floats

_FLOOR = 0.1
_PRIOR_EXPONENT, _PRIOR_EXPONENT_SD = 1.0, 0.7
_PRIOR_SCALE, _PRIOR_ROUNDS = 0.1**2, 1.0


@dataclass(frozen=True, slots=True)
class Noise:
    scale: float
    exponent: float = _PRIOR_EXPONENT

    def spread(self, mean: Floats) -> Floats:
        """The standard deviation of demand at each mean."""
        return np.sqrt(self.scale * (mean + _FLOOR) ** self.exponent)

    def updated(
        self, mean: Floats, demand: Floats, weights: Floats, sold_out: Flags, freedom: float
    ) -> "Noise":
        """Take one scoring step. `freedom` is the weight that the fit left to the residuals."""
        residuals = (demand - mean) / self.spread(mean)
        pull, _ = influence(residuals, sold_out)
        squares = weights * (residuals * pull + sold_out)
        total = squares.sum() + 1e-300

        log = np.log(mean + _FLOOR)
        centred = log - weights @ log / weights.sum()
        precision = _PRIOR_EXPONENT_SD**-2
        score = freedom / 2 * (squares @ centred) / total
        score += precision * (_PRIOR_EXPONENT - self.exponent)
        information = freedom / 2 * (weights + squares * weights.sum() / total) @ centred**2
        information = information / (2 * weights.sum()) + precision
        exponent = min(max(self.exponent + score / information, 0.0), 2.0)

        sum_of_squares = self.scale * squares @ np.exp((self.exponent - exponent) * log)
        scale = (sum_of_squares + _PRIOR_ROUNDS * _PRIOR_SCALE) / (freedom + _PRIOR_ROUNDS)
        return Noise(float(scale), float(exponent))


def loss(residuals: Floats, sold_out: Flags) -> Floats:
    """The negative log-likelihood of each standardised residual, up to a constant."""
    losses = residuals**2 / 2
    if sold_out.any():
        losses[sold_out] = -log_ndtr(-residuals[sold_out])
    return losses


def influence(residuals: Floats, sold_out: Flags) -> tuple[Floats, Floats]:
    """The first and second derivatives of `loss`."""
    pull, curvature = residuals.copy(), np.ones(len(residuals))
    if sold_out.any():
        bound = residuals[sold_out]
        hazard = np.sqrt(2 / np.pi) / erfcx(np.maximum(bound, -30.0) / np.sqrt(2))
        pull[sold_out], curvature[sold_out] = hazard, np.clip(hazard * (hazard - bound), 0, 1)
    return pull, curvature
