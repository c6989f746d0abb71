"""A simulated shop: many products, a calendar, drift, a competitor, and a past of its own."""

from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import Literal

import numpy as np
from scipy.special import expit

from nashprice.market.families import Array

Shape = Literal["logit", "linear", "exponential", "constant", "threshold"]

_OPENING_DAY = date(2025, 2, 5)
_REACH = 0.3


@dataclass(frozen=True)
class ShopKind:
    products: int = 120
    groups: int = 4
    sales: tuple[float, float] = 1.5, 1.2
    """The median units a day, and the spread of their log."""
    sensitivity: float = 2.2
    """Minus the median elasticity, at the shop's own prices."""
    know_how: float = 0.3
    """How far the shop's margins already follow its elasticities, from 0 to 1."""
    shape: Shape = "logit"
    """Under `threshold`, a rise of over 5% drives a further sixth of the buyers away."""
    past_days: int = 180
    past_changes: float = 1.0
    """How often the owner changed a product's price."""
    chasing: float = 0.0
    """How far the owner's prices followed the season."""
    switching: float = 0.0
    """The share of the buyers whom a price drives away who take another product of the group."""


_USUAL = ShopKind()
SHOP_KINDS = {
    "long-tail": _USUAL,
    "slow": replace(_USUAL, products=300, sales=(0.3, 1.2), shape="exponential"),
    "busy": ShopKind(24, 2, (30, 0.7), shape="linear", past_changes=3, chasing=0.3),
    "well-priced": replace(_USUAL, know_how=1.0),
    "new": replace(_USUAL, past_days=0, shape="constant", sensitivity=2.6),
    "threshold": replace(_USUAL, shape="threshold"),
    "substitutes": replace(_USUAL, switching=0.4),
}


class Shop:
    """Tables have a row for each day, from the start of the past, and a column for each product."""

    def __init__(self, kind: ShopKind, seed: int, days: int = 180) -> None:
        self.kind, self.seed = kind, seed
        self._random = random = np.random.default_rng([seed, 7])
        count, length = kind.products, kind.past_days + days
        self.dates = [_OPENING_DAY + timedelta(day) for day in range(length)]
        self.group = np.arange(count) % kind.groups

        keenness = random.normal(0, 0.35, kind.groups)[self.group] + random.normal(0, 0.25, count)
        self.sensitivity = kind.sensitivity * np.exp(keenness)
        margin = 0.45 * np.exp(random.normal(0, 0.15, count) - kind.know_how * keenness)
        self.base_price = np.maximum(random.lognormal(np.log(25), 0.8, count), 2).round(2)
        self.unit_cost = (self.base_price * (1 - margin.clip(0.15, 0.75))).round(2)
        self.price_min = np.maximum(self.base_price * (1 - _REACH), 1.05 * self.unit_cost).round(2)
        self.price_max = (self.base_price * (1 + _REACH)).round(2)

        year = np.arange(length)[:, None] / 365 + random.random(kind.groups)[self.group]
        season = 0.25 * np.sin(2 * np.pi * year)
        drift = random.normal(0, 0.015, (length, count)).cumsum(axis=0)
        rate = random.normal(np.log(kind.sales[0]), kind.sales[1], count)
        self._traffic = np.exp(rate + season + drift + self._good_days()[:, None])
        self._rivalry = random.uniform(0.1, 0.5, count)
        self.rival = (self.base_price * np.exp(self._plateaus(length, 1 / 20, 0.07))).round(2)

        past = self._plateaus(kind.past_days, kind.past_changes / max(kind.past_days, 1), 0.06)
        past += kind.chasing * season[: kind.past_days].round(1)
        self.past_prices = (self.base_price * np.exp(past - past[-1:])).round(2)

    def mean_demand(self, day: int, prices: Array) -> Array:
        demand: Array = self._traffic[day] * self._response(day, prices)
        if not self.kind.switching:
            return demand
        usual = self._traffic[day] * self._response(day, self.base_price)
        lost, size = usual - demand, np.bincount(self.group, usual)[self.group]
        each_gets = self.kind.switching * lost / np.maximum(size - usual, 1e-9)
        return np.maximum(  # type: ignore[no-any-return]
            demand + usual * (np.bincount(self.group, each_gets)[self.group] - each_gets), 0.0
        )

    def sell(self, day: int, prices: Array) -> Array:
        """Counts that vary more than Poisson's, as real orders do."""
        mood = self._random.gamma(8, 1 / 8, len(prices))
        return self._random.poisson(mood * self.mean_demand(day, prices)).astype(float)

    def profit(self, day: int, prices: Array) -> float:
        return float((prices - self.unit_cost) @ self.mean_demand(day, prices))

    def best_prices(self, day: int) -> Array:
        """For each product by itself."""
        grid = np.linspace(self.price_min, self.price_max, 61)
        best = ((grid - self.unit_cost) * self._response(day, grid)).argmax(axis=0)
        return np.take_along_axis(grid, best[None], axis=0)[0]  # type: ignore[no-any-return]

    def elasticities(self, prices: Array, rival: Array) -> Array:
        above, below = (self._curve(prices * factor, rival) for factor in (1.0001, 1 / 1.0001))
        return np.log(above / below) / (2 * np.log(1.0001))  # type: ignore[no-any-return]

    def _response(self, day: int, prices: Array) -> Array:
        return self._curve(prices, self.rival[day])

    def _curve(self, prices: Array, rival: Array) -> Array:
        """1 where both prices are the base price, with the product's elasticity there."""
        own, other = prices / self.base_price, rival / self.base_price
        if self.kind.shape == "constant":
            return (other**self._rivalry / own) ** self.sensitivity
        appeal = self.sensitivity * (self._rivalry * (other - 1) - (own - 1))
        if self.kind.shape == "logit":
            return expit(appeal / 0.7 + np.log(0.3 / 0.7)) / 0.3  # type: ignore[no-any-return]
        if self.kind.shape == "linear":
            return np.maximum(1 + appeal, 0.02)
        put_off = (self.kind.shape == "threshold") & (own > 1.05)
        return np.exp(appeal) * (1 - put_off / 6)

    def _good_days(self) -> Array:
        """Weekdays, spells that last a few days, and a rush at the end of November."""
        weekdays = self._random.normal(0, 0.2, 7)
        news = self._random.normal(0, 0.107, len(self.dates))
        spells = np.convolve(news, 0.7 ** np.arange(20))[: len(news)]
        calendar = [
            weekdays[day.weekday()] + ((day.month, day.day // 27) == (11, 1)) for day in self.dates
        ]
        return spells + np.array(calendar)  # type: ignore[no-any-return]

    def _plateaus(self, days: int, chance: float, spread: float) -> Array:
        """Log prices that stay put, and now and then are drawn afresh."""
        path = self._random.normal(0, spread, (days, self.kind.products))
        stays = self._random.random(path.shape) >= chance
        for day in range(1, days):
            path[day] = np.where(stays[day], path[day - 1], path[day])
        return path
