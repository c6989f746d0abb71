"""How far demand strays from its mean: `variance = scale * (mean + floor)^exponent`.

The exponent is 0 for additive noise, 1 for counts and 2 for noise in proportion to demand. A
sold-out round says only that demand was at least what sold, which is a Gaussian tail (Tobit).
Demand is in multiples of its own average.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import erfcx, log_ndtr

from nashprice.demand.sample import Flags, Floats, over_rounds

_FLOOR = 0.1
_PRIOR_EXPONENT, _PRIOR_EXPONENT_SD = 1.0, 0.7
_PRIOR_SCALE, _PRIOR_ROUNDS = 0.1**2, 1.0


@dataclass(slots=True)
class Noise:
    """For many products: each array has a row for each."""

    scale: Floats
    exponent: Floats

    @classmethod
    def guessed(cls, variance: Floats) -> "Noise":
        return cls(variance / 4 + 1e-6, np.full_like(variance, _PRIOR_EXPONENT))

    def spread(self, mean: Floats) -> Floats:
        """The standard deviation of demand at each mean."""
        return np.sqrt(self.scale) * np.exp(self.exponent / 2 * np.log(mean + _FLOOR))

    def updated(
        self, mean: Floats, demand: Floats, weights: Floats, sold_out: Flags, freedom: Floats
    ) -> "Noise":
        """Take one scoring step. `freedom` is the weight that the fit left to the residuals."""
        log = np.log(mean + _FLOOR)
        residuals = (demand - mean) * np.exp(-self.exponent / 2 * log) / np.sqrt(self.scale)
        pull, _ = influence(residuals, sold_out)
        squares = weights * (residuals * pull + sold_out)
        total, weight = over_rounds(squares) + 1e-300, over_rounds(weights)

        centred = log - over_rounds(weights * log) / weight
        precision = _PRIOR_EXPONENT_SD**-2
        score = freedom / 2 * over_rounds(squares * centred) / total
        score += precision * (_PRIOR_EXPONENT - self.exponent)
        information = freedom / 2 * over_rounds((weights + squares * weight / total) * centred**2)
        information = information / (2 * weight) + precision
        exponent = np.clip(self.exponent + score / information, 0.0, 2.0)

        squares = self.scale * over_rounds(squares * np.exp((self.exponent - exponent) * log))
        return Noise((squares + _PRIOR_ROUNDS * _PRIOR_SCALE) / (freedom + _PRIOR_ROUNDS), exponent)


def loss(residuals: Floats, sold_out: Flags) -> Floats:
    """The negative log-likelihood of each standardised residual, up to a constant."""
    losses = residuals**2 / 2
    if sold_out.any():
        losses[sold_out] = -log_ndtr(-residuals[sold_out])
    return losses


def influence(residuals: Floats, sold_out: Flags) -> tuple[Floats, Floats]:
    """The first and second derivatives of `loss`."""
    pull, curvature = residuals.copy(), np.ones_like(residuals)
    if sold_out.any():
        bound = residuals[sold_out]
        hazard = np.sqrt(2 / np.pi) / erfcx(np.maximum(bound, -30.0) / np.sqrt(2))
        pull[sold_out], curvature[sold_out] = hazard, np.clip(hazard * (hazard - bound), 0, 1)
    return pull, curvature
