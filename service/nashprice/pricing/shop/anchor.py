"""What a seller's own price says about demand: that the seller thought it about right."""

import math
from typing import NamedTuple

import numpy as np

from nashprice.demand.belief import Beliefs, Normal
from nashprice.demand.sample import Sample
from nashprice.pricing.settings import Settings

TYPICAL_SENSITIVITY = 2.0
"""For a product with no margin to go by."""
DOUBT, DOUBT_WITHOUT_A_COST = 0.38, 0.65
"""How far, as a share, a product's sensitivity may be from the one that its anchor implies."""
RIVALRY = Normal(0.3, 0.3)

_RANGE = 1.05, 8.0
_LATELY = 90


class Anchor(NamedTuple):
    price: float
    sensitivity: float
    """Minus the elasticity at which that price would be best: one over its margin."""
    has_margin: bool

    @classmethod
    def of(cls, settings: Settings, base_price: float) -> "Anchor":
        price = min(max(base_price, settings.price_min), settings.price_max)
        if not 0 < settings.break_even < price:
            return cls(price, TYPICAL_SENSITIVITY, has_margin=False)
        implied = price / (price - settings.break_even)
        return cls(price, min(max(implied, _RANGE[0]), _RANGE[1]), has_margin=True)

    def at(self, price: float) -> float:
        """The implied sensitivity at another price, were demand exponential."""
        return self.sensitivity * min(max(price / self.price, 0.5), 2.0)

    def stake(self, sample: Sample) -> float:
        """About how much the product has lately earned a round."""
        sales = np.maximum(sample.demand, 0) * (sample.weights > 0)
        return float(sales[-_LATELY:].mean()) * self.price / self.sensitivity

    @property
    def features(self) -> list[float]:
        """A constant; how unusual the margin is, which may be a poor guide; and a lack of one."""
        return [1.0, math.log(TYPICAL_SENSITIVITY / self.sensitivity), float(not self.has_margin)]

    @property
    def beliefs(self) -> Beliefs:
        """With the sensitivity as a multiple of the implied one."""
        return Beliefs(Normal(1.0, DOUBT if self.has_margin else DOUBT_WITHOUT_A_COST), RIVALRY)
