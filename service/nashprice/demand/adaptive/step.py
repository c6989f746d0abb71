"""Is there a jump in sales at the cheapest competitor's price?

The prior is a spike at no jump and a Gaussian slab. The evidence is a score test: the estimate that
one Newton step would give from the smooth fit, with every other parameter free to make room.
"""

import math

import numpy as np

from nashprice.demand.adaptive.descent import Descent
from nashprice.demand.adaptive.equation import STEP
from nashprice.demand.belief import Beliefs, Normal

_SMALLEST = 0.12
"""A smaller jump is more likely a flaw in the smooth curve's shape, and is not worth chasing."""


def evidence(descent: Descent) -> list[Normal | None]:
    """What each product's data say of the log of its jump, whether or not it is fitted yet."""
    near, (lower, upper) = descent.quadratic(), descent.room()
    # Swap the step's own prior for a vague one about its present value.
    stated, vague = descent.prior.absolute[:, STEP], 3.0
    gap = descent.parameters[:, STEP] - descent.prior.mean[:, STEP]
    hessian, downhill = near.hessian, near.downhill * ((lower < 0) & (upper > 0))
    hessian[:, STEP, STEP] = np.maximum(hessian[:, STEP, STEP] - stated, 0) + vague**-2
    downhill[:, STEP] = near.downhill[:, STEP] + stated * gap
    row = np.linalg.inv(hessian)[:, STEP]
    found = zip(
        descent.parameters[:, STEP], (row * downhill).sum(axis=1), row[:, STEP], strict=True
    )
    return [
        Normal(now + move, math.sqrt(variance)).beyond(Normal(now, vague)) if variance > 0 else None
        for now, move, variance in (map(float, each) for each in found)
    ]


def weigh(beliefs: Beliefs, found: Normal | None) -> tuple[float, Normal]:
    """The chance that there is a step, and its size if so."""
    slab = beliefs.step
    if found is None:
        return beliefs.step_chance, slab
    if_none, if_some = found.sd**2 + (_SMALLEST / 2) ** 2, found.sd**2 + slab.sd**2
    odds = found.mean**2 / if_none - (found.mean - slab.mean) ** 2 / if_some
    odds = (odds + math.log(if_none / if_some)) / 2
    odds += math.log(beliefs.step_chance / (1 - beliefs.step_chance))
    trust = slab.sd**2 / if_some
    size = Normal(slab.mean + trust * (found.mean - slab.mean), found.sd * math.sqrt(trust))
    chance = 1 / (1 + math.exp(-min(max(odds, -30), 30)))
    return chance * size.chance_above(_SMALLEST), size
