"""One product's stock, and the demand that is expected for it until its last day."""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from nashprice.demand.adaptive.calendar import WEEK
from nashprice.demand.adaptive.section import SmoothSection
from nashprice.demand.belief import CREDIBLE
from nashprice.demand.trend import Trend
from nashprice.observation import round_number
from nashprice.pricing.model import Model, Section
from nashprice.pricing.objective import Objective
from nashprice.pricing.results import Interval
from nashprice.pricing.settings import Settings
from nashprice.pricing.situation import Situation
from nashprice.pricing.stock import status
from nashprice.pricing.stock.takings import expected_sales


@dataclass(frozen=True, slots=True)
class Lot:
    units: float
    first: int
    rounds: int
    """The number of the round to price, and how many are left with it."""
    section: SmoothSection
    objective: Objective
    """The stock is paid for, so a sale costs only what the unit would fetch as a leftover."""
    trend: Trend
    weekdays: tuple[float, ...]
    doubt: float
    """The variance of the log of the curve's level."""
    luck: float = 1.0
    """What a season that is only imagined has shown its traffic to be multiplied by."""

    @classmethod
    def of(
        cls, settings: Settings, model: Model, section: Section | None, situation: Situation
    ) -> Self | None:
        """None unless it is in season, has some stock, and has a curve that can be relied on."""
        units, rounds = status.on_hand(settings, situation), status.rounds_left(settings, situation)
        has_curve = model.ready or model.base_price
        if not (units and rounds and has_curve and isinstance(section, SmoothSection)):
            return None
        first = round_number(situation.round)
        objective = Objective.of(settings, model)._replace(unit_cost=settings.salvage_value)
        trend, doubt = model.trend or Trend(first), min(section.curve.covariance[-1], 1.0)
        return cls(units, first, rounds, section, objective, trend, model.weekdays, max(doubt, 0))

    def traffic(self, rounds: int) -> float:
        """Of the next so many rounds together, counted in the curve's average rounds."""
        days, weekdays = float(rounds), self.weekdays
        if weekdays:
            days += sum([weekdays[(self.first + day) % WEEK] - 1 for day in range(rounds % WEEK)])
        early, late = (self.first + share * (rounds - 1) for share in (0.21, 0.79))  # Gauss's.
        return self.luck * days * (self.trend.factor(early) + self.trend.factor(late)) / 2

    def variance(self, rounds: int) -> float:
        """Of the log of the mean demand in them."""
        return self.doubt + self.trend.variance(self.first, self.first + rounds)

    @property
    def noise(self) -> float:
        """The variance that chance alone adds to demand of the stock's size, over its square."""
        return max(self.trend.dispersion / self.units, 1e-12)

    def demand(self, price: float) -> float:
        """Until the last day, were the price to stay and the stock to last."""
        return self.section.demand(price) * self.traffic(self.rounds)

    def lasts(self, price: float) -> int:
        """About how many of its rounds the stock lasts, were the price to stay."""
        demand = self.demand(price)
        return round(self.rounds * self.units / demand) if demand > self.units else self.rounds

    def gain(self, old: float, new: float) -> Interval:
        """What the new price adds to the takings, for each round left, were it to stay."""
        curve = self.section.curve
        cut = (old - new) / curve.reference_prices[0]
        steeper = math.exp(min(abs(CREDIBLE * curve.sensitivity.sd * cut), 10))
        before = self.objective.margin(old) * (self.units - self.leftover(old))
        value, *ends = (
            self.objective.margin(new) * (self.units - replace(self, luck=luck).leftover(new))
            for luck in (1, steeper, 1 / steeper)
        )
        gains = [(each - before) / self.rounds for each in (value, *ends)]
        return Interval(value=gains[0], low=min(gains), high=max(gains))

    def leftover(self, price: float) -> float:
        """The units that are expected to be left, were the price to stay."""
        variance = math.expm1(self.variance(self.rounds)) + self.noise
        sold = expected_sales(np.asarray(self.demand(price)), self.units, variance)
        return min(max(self.units - float(sold), 0.0), self.units)
