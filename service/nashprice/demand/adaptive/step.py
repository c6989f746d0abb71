"""Is there a jump in sales at the cheapest competitor's price?

The prior is a spike at no jump and a Gaussian slab. The evidence is a score test: the estimate that
one Newton step would give from the smooth fit, with every other parameter free to make room.
"""

import math

import numpy as np

from nashprice.demand.adaptive.descent import Descent
from nashprice.demand.adaptive.equation import STEP
from nashprice.demand.adaptive.problem import Problem
from nashprice.demand.belief import Beliefs, Normal
from nashprice.demand.sample import Floats

_SMALLEST = 0.12
"""A smaller jump is more likely a flaw in the smooth curve's shape, and is not worth chasing."""
_SHUT_OUT = 30.0
"""If none of this many buyers stayed with a dearer offer, hardly one in ten ever does."""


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
    odds = slab.log_chance_of(found) - Normal(0.0, _SMALLEST / 2).log_chance_of(found)
    odds += math.log(beliefs.step_chance / (1 - beliefs.step_chance))
    size = slab.given(found)
    chance = 1 / (1 + math.exp(-min(max(odds, -30), 30)))
    return chance * size.chance_above(_SMALLEST), size


def takes_all(problem: Problem, means: Floats, step: float) -> bool:
    """Whether nobody buys from a dearer offer, which no finite step can say.

    The least remainder would make the highest price best once undercutting has used up the margin.
    Sellers who all reasoned so would lift each other's prices again and again.
    """
    sales = problem.sample.demand
    undercut = (problem.inputs.cheapest == 0) & (problem.sample.weights > 0)
    if not step or sales[undercut].any():
        return False
    lost = means[undercut].sum() * math.exp(min(step, 30.0))
    return bool(lost > _SHUT_OUT * np.abs(sales[sales != 0]).min())
