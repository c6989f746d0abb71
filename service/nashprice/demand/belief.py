"""Gaussian beliefs about one number."""

import math
from dataclasses import dataclass

CREDIBLE = 1.645
"""So many standard errors from zero, an effect has its sign with 95% confidence."""


@dataclass(frozen=True, slots=True)
class Normal:
    mean: float
    sd: float

    def beyond(self, prior: "Normal") -> "Normal | None":
        """What the data alone say, given this posterior. None if they say next to nothing."""
        precision = self.sd**-2 - prior.sd**-2
        if not precision > 1e-4 * prior.sd**-2:
            return None
        mean = (self.mean / self.sd**2 - prior.mean / prior.sd**2) / precision
        return Normal(mean, precision**-0.5)

    def given(self, other: "Normal") -> "Normal":
        """Both of two independent beliefs."""
        precision = self.sd**-2 + other.sd**-2
        mean = (self.mean / self.sd**2 + other.mean / other.sd**2) / precision
        return Normal(mean, precision**-0.5)

    def scaled(self, factor: float) -> "Normal":
        return Normal(self.mean * factor, self.sd * abs(factor))

    def log_chance_of(self, estimate: "Normal") -> float:
        """Up to a constant, were the truth drawn from this belief."""
        sd = math.hypot(self.sd, estimate.sd)
        return -(((estimate.mean - self.mean) / sd) ** 2) / 2 - math.log(sd)

    def chance_above(self, value: float) -> float:
        return math.erfc((value - self.mean) / self.sd / math.sqrt(2)) / 2


@dataclass(frozen=True, slots=True)
class Beliefs:
    """What is thought of a product before its sales are looked at. The defaults know nothing."""

    sensitivity: Normal | None = None
    """Minus the own-price elasticity, at the average price that sold."""
    rivalry: Normal = Normal(0.4, 0.46)
    """The competitors' effects together, as a share of the own price's."""
    step_chance: float = 0.1
    step: Normal = Normal(1.0, 0.6)
    """The log of the jump in sales for being cheapest, if there is one."""
    timing: Normal = Normal(0.0, 0.7)
    """The elasticity to the gap between the price and last week's."""
    context: tuple[tuple[float, Normal] | None, ...] = ()
    """For the first context columns: a typical change, and its effect on log demand."""


@dataclass(frozen=True, slots=True)
class Evidence:
    """What a product's own sales say about its price."""

    sensitivity: Normal | None = None
    owners_share: float = 0.0
    """How much of `sensitivity` rests on prices that the owner chose."""
