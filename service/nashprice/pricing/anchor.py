"""What a seller's own price says about demand: that the seller thought it about right."""

from typing import NamedTuple

from nashprice.demand.belief import Beliefs, Normal
from nashprice.demand.panel.prior import SENSITIVITY_RANGE, TYPICAL_SENSITIVITY
from nashprice.pricing.settings import Settings

_DOUBT, _DOUBT_WITHOUT_A_COST = 0.38, 0.65
"""How far, as a share, a product's sensitivity may be from the one that its anchor implies."""
_RIVALRY = Normal(0.3, 0.3)


class Anchor(NamedTuple):
    price: float
    sensitivity: float
    """Minus the elasticity at which that price was best: one over its margin at the time."""
    base_break_even: float | None
    """The price that earned nothing at the time. None if that says nothing about demand."""

    @property
    def has_margin(self) -> bool:
        return self.base_break_even is not None

    @classmethod
    def of(cls, settings: Settings, base_price: float, base_cost: float | None = None) -> "Anchor":
        """`base_cost` is the unit cost on the base price's date, if that is not today's."""
        price = min(max(base_price, settings.price_min), settings.price_max)
        break_even = (settings.unit_cost if base_cost is None else base_cost) / settings.kept
        if not 0 < break_even < price:
            return cls(price, TYPICAL_SENSITIVITY, None)
        low, high = SENSITIVITY_RANGE
        return cls(price, min(max(price / (price - break_even), low), high), break_even)

    def beliefs(self, price: float) -> Beliefs:
        """With the sensitivity at another price, were demand exponential."""
        implied = self.sensitivity * min(max(price / self.price, 0.5), 2.0)
        doubt = _DOUBT if self.has_margin else _DOUBT_WITHOUT_A_COST
        return Beliefs(Normal(implied, doubt * implied), _RIVALRY)
