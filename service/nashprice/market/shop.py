"""A simulated shop: many products, a calendar, drift, a competitor, and a past of its own."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from nashprice.market import oracle
from nashprice.market.families import Array
from nashprice.market.shelves import Curves, Nests, ShelfDemand
from nashprice.market.shop_kinds import SHOP_KINDS, ShopKind
from nashprice.market.tastes import Tastes

__all__ = ["SHOP_KINDS", "Shop", "ShopKind"]

_OPENING_DAY = date(2025, 2, 5)
_REACH = 0.3
_SIZE_STEP = 1.15
"""Each size's base price is this multiple of the one before."""


class Shop:
    """Tables have a row for each day, from the start of the past, and a column for each product.

    `group` and `family` number each product's shelf and family from 0. A product without variants
    is a family of one. Variants are neighbours, and share all but their traffic and their size.
    """

    def __init__(self, kind: ShopKind, seed: int, days: int = 180) -> None:
        self.kind, self.seed = kind, seed
        # Shelves and tastes have a stream of their own, so they leave the other draws as they are.
        self._random = np.random.default_rng([seed, 7])
        self._shelf_random = np.random.default_rng([seed, 8])
        self.dates = [_OPENING_DAY + timedelta(day) for day in range(kind.past_days + days)]
        self.family = np.arange(kind.products) // kind.variants
        self.group = self.family % kind.groups
        self.first_variant = self.family * kind.variants
        """The place of the first product of each product's family."""
        self._eras: list[Tastes] = []
        if kind.makers:
            self._draw_tastes()
        else:
            self._draw_shelves()
        self.price_min = np.maximum(self.base_price * (1 - _REACH), 1.05 * self.unit_cost).round(2)
        self.price_max = (self.base_price * (1 + _REACH)).round(2)

    def mean_demand(self, day: int, prices: Array) -> Array:
        return self._demand(day, self.rival[day]).sales(prices)

    def sell(self, day: int, prices: Array) -> Array:
        """Counts that vary more than Poisson's, as real orders do."""
        mood = self._random.gamma(self.kind.steadiness, 1 / self.kind.steadiness, len(prices))
        return self._random.poisson(mood * self.mean_demand(day, prices)).astype(float)

    def profit(self, day: int, prices: Array) -> float:
        return float((prices - self.unit_cost) @ self.mean_demand(day, prices))

    def best_prices(self, day: int) -> Array:
        """The prices that earn the whole shop the most, with each family's ratios kept."""
        demand, bounds = self._demand(day, self.rival[day]), (self.price_min, self.price_max)
        return oracle.best_prices(demand, self.unit_cost, self.base_price, bounds, self.family)

    def elasticities(self, prices: Array, rival: Array) -> Array:
        """Each product's elasticity on the first day, when its family alone changes price."""
        found = np.zeros(self.kind.products)
        for members, sales, slopes in self._rises(prices, rival):
            found[members] = slopes[members] / sales[members]
        return found

    @cached_property
    def switching(self) -> Array:
        """The share of the buyers lost to a family's rise who buy something else on its shelf.

        It is taken at base prices on the first day, and has an entry for each product.
        """
        found = np.zeros(self.kind.products)
        for members, _, slopes in self._rises(self.base_price, self.base_price):
            found[members] = slopes[~members].sum() / abs(slopes[members].sum())
        return found

    def _rises(
        self, prices: Array, rival: Array
    ) -> Iterator[tuple[NDArray[np.bool_], Array, Array]]:
        """For each family: its members, all sales, and their slopes in the family's log price."""
        demand, step = self._demand(self.kind.past_days, rival), 1e-4
        for number in range(self.family[-1] + 1):
            members = self.family == number
            above, below = (demand.sales(prices * np.exp(way * members)) for way in (step, -step))
            yield members, (above + below) / 2, (above - below) / (2 * step)

    def _demand(self, day: int, rival: Array) -> oracle.Demand:
        if not self._eras:
            curves = self._curves
            if 2 * day >= self.kind.past_days + len(self.dates):
                curves = replace(curves, sensitivity=curves.sensitivity * self.kind.turn)
            return ShelfDemand(curves, self._nests, self._traffic[day], rival)
        tastes = self._eras[day >= self.kind.past_days // 2]
        return replace(tastes, visitors=tastes.visitors * float(self._traffic[day]))

    def _draw_shelves(self) -> None:
        kind, random, first = self.kind, self._random, self.first_variant
        count, length = kind.products, len(self.dates)
        keenness = random.normal(0, 0.35, kind.groups)[self.group] + random.normal(0, 0.25, count)
        margin = 0.45 * np.exp(random.normal(0, 0.15, count) - kind.know_how * keenness)
        self.base_price: Array = self._base_prices()
        self.unit_cost: Array = (self.base_price * (1 - margin[first].clip(0.15, 0.75))).round(2)

        year = np.arange(length)[:, None] / 365 + random.random(kind.groups)[self.group]
        season = 0.25 * np.sin(2 * np.pi * year)
        drift = random.normal(0, 0.015, (length, count)).cumsum(axis=0)
        rate = random.normal(np.log(kind.sales[0]), kind.sales[1], count)
        level = rate + season + drift + self._good_days()[:, None] + self._shelf_shocks()
        self._traffic: Array = np.exp(level)
        rivalry = random.uniform(0.1, 0.5, count)[first]
        self.rival: Array = (self.base_price * np.exp(self._plateaus(length, 1 / 20, 0.07))).round(
            2
        )

        past = self._plateaus(kind.past_days, kind.past_changes / max(kind.past_days, 1), 0.06)
        past += kind.chasing * season[: kind.past_days].round(1)
        self.past_prices: Array = (self.base_price * np.exp(past - past[-1:])).round(2)

        switching = (kind.switching * self._shelf_random.uniform(0.7, 1.3, kind.groups)).clip(
            0, 0.9
        )
        self._nests = Nests.of(self.group, switching, self.base_price, kind.by_price)
        sensitivity = kind.sensitivity * np.exp(keenness[first])
        if kind.already_right:
            # No cost makes a price the best where demand is inelastic.
            sensitivity = np.maximum(sensitivity, 1.4)
        # One product's price moves its sales more than its whole shelf's prices do.
        leaving = 1 - switching[self.group]
        self._curves = Curves(kind.shape, self.base_price, sensitivity / leaving, rivalry * leaving)
        if kind.already_right:
            self.unit_cost = self._costs_that_suit_base_prices()

    def _draw_tastes(self) -> None:
        """Halfway through the past, tastes changed, and every price changed partly with them."""
        kind, random, ours = self.kind, self._shelf_random, self.kind.products
        count = ours + kind.others_products
        prices = random.lognormal(np.log(5), kind.price_spreads[1], count).round(2)
        sales = random.lognormal(np.log(kind.sales[0]), kind.sales[1], count)
        now = Tastes.draw(random, prices, sales, ours, kind.sensitivity)
        fashion = random.normal(0, 0.4, count)
        earlier = (prices * np.exp(0.1 * fashion + random.normal(0, 0.08, count))).round(2)
        self._eras = [replace(now, liking=now.liking + fashion, others_prices=earlier[ours:]), now]

        self.base_price = prices[:ours]
        maker = np.arange(ours) % (1 if kind.others_products else kind.makers)
        self.unit_cost = np.maximum(now.bertrand_costs(self.base_price, maker), 0.01).round(2)
        self._traffic = np.exp(self._good_days() + self._shelf_shocks()[:, 0])
        self.rival = np.tile(self.base_price, (len(self.dates), 1))
        is_early = np.arange(kind.past_days)[:, None] < kind.past_days // 2
        self.past_prices = np.where(is_early, earlier[:ours], self.base_price)

    def _base_prices(self) -> Array:
        kind, first = self.kind, self.first_variant
        between, within = kind.price_spreads
        prices = self._random.lognormal(np.log(25), within, kind.products)[first]
        prices *= self._shelf_random.lognormal(0, between, kind.groups)[self.group]
        # Sizes and colours alternate along each shelf, and from one shelf to the next.
        has_sizes = (self.family // kind.groups + self.group) % 2
        size = has_sizes * (np.arange(kind.products) - first)
        return (np.maximum(prices, 2) * _SIZE_STEP**size).round(2)  # type: ignore[no-any-return]

    def _costs_that_suit_base_prices(self) -> Array:
        """Solve the first-order conditions for costs that are at least a tenth of the prices."""
        prices = self.base_price
        demand = ShelfDemand(self._curves, self._nests, self._traffic[self.kind.past_days], prices)
        cost = self.unit_cost
        for _ in range(60):
            margin = prices / self._curves.sensitivity + demand.forgone(prices, cost)
            cost = np.maximum(prices - margin, 0.1 * prices)
        return cost.round(2)

    def _good_days(self) -> Array:
        """Weekdays, spells that last a few days, and a rush at the end of November."""
        weekdays = self._random.normal(0, 0.2, 7)
        spells = _fading(self._random.normal(0, 0.107, len(self.dates)), 0.7)
        calendar = [
            weekdays[day.weekday()] + ((day.month, day.day // 27) == (11, 1)) for day in self.dates
        ]
        return spells + np.array(calendar)  # type: ignore[no-any-return]

    def _shelf_shocks(self) -> Array:
        kept = 0.8
        spread = self.kind.shelf_shocks * np.sqrt(1 - kept**2)
        news = self._shelf_random.normal(0, spread, (self.kind.groups, len(self.dates)))
        return np.transpose([_fading(each, kept) for each in news])[:, self.group]

    def _plateaus(self, days: int, chance: float, spread: float) -> Array:
        """Log prices that stay put, and now and then are drawn afresh for a whole family."""
        path = self._random.normal(0, spread, (days, self.kind.products))
        stays = self._random.random(path.shape) >= chance
        for day in range(1, days):
            path[day] = np.where(stays[day], path[day - 1], path[day])
        return path[:, self.first_variant]


def _fading(news: Array, kept: float) -> Array:
    """The sum of the last 20 days' news, of which the share `kept` survives each day."""
    return np.convolve(news, kept ** np.arange(20))[: len(news)]
