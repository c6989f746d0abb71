"""A simulated shop's seller, which runs the service's own pricing code with its data in memory."""

from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from nashprice import pricing
from nashprice.market.families import Array
from nashprice.market.shop import Shop
from nashprice.observation import Observation
from nashprice.pricing import RECENT_ROUNDS, Footing, History, Job, Member, Settings, Situation
from nashprice.pricing.impact.account import Account, Books
from nashprice.pricing.impact.report import Report
from nashprice.pricing.impact.tally import Period, tally
from nashprice.pricing.reports.prediction import promise
from nashprice.pricing.situation import week_of
from nashprice.pricing.stock.counts import Stock

RIVAL = "rival"


class ShopSeller:
    """Quotes what `/price/batch` would each day, had every day gone to `/observe/batch`."""

    def __init__(self, shop: Shop, products: Mapping[str, Settings]) -> None:
        self.shop, self.names, self.settings = shop, list(products), list(products.values())
        self.models: list[pricing.Model | None] = [None] * len(products)
        self.day = 0
        self.stock: Array | None = None
        """What is on hand, in a shop that counts it."""
        self._table = np.zeros((len(products), len(shop.dates), 5))
        self._offers = np.zeros((len(products), len(shop.dates), 5))
        self._recent: list[list[Observation]] = [[] for _ in products]
        self._base: list[float | None] = [None] * len(products)
        self._since = [shop.dates[0].toordinal()] * len(products)
        self._due, self._pinned_week = 0, -1
        for day, prices in enumerate(shop.past_prices):
            self.observe(prices, self.sell(day, prices))
            self._base = prices.tolist()

    def play(self, *, follow: bool = True, weekly: bool = False) -> Array:
        """To the last day. A shop that does not `follow` only watches, at its own prices.

        A `weekly` one asks on Mondays only, as with a price list.
        """
        charged: list[Array] = []
        while self.day < len(self.shop.dates):
            if not (weekly and charged and self.shop.dates[self.day].weekday()):
                quoted = self.quote()
            charged.append(quoted if follow else self.shop.base_price)
            self.observe(charged[-1], self.sell(self.day, charged[-1]))
        return np.array(charged)

    def sell(self, day: int, prices: Array) -> Array:
        return self.shop.sell(day, prices)

    def observe(self, prices: Array, sales: Array) -> None:
        today, rivals = self.shop.dates[self.day], self.shop.rival[self.day]
        self.stock = None if self.stock is None else self.stock - sales
        sold_out = np.zeros(len(sales), bool) if self.stock is None else self.stock == 0
        self._table[:, self.day] = np.transpose(
            np.broadcast_arrays(today.toordinal(), sales, sold_out, prices, rivals)
        )
        for place in np.flatnonzero(prices != self._table[:, max(self.day - 1, 0), 3]).tolist():
            self._since[place] = today.toordinal()
        columns = (each.tolist() for each in (prices, sales, rivals, sold_out))
        for recent, price, sold, rival, is_out in zip(self._recent, *columns, strict=True):
            recent.append(Observation(today, price, sold, {RIVAL: rival}, sold_out=is_out))
            del recent[:-RECENT_ROUNDS]
        self.day += 1

    def quote(self) -> Array:
        self.refit()
        self._pinned_week, agreed = week_of(self._today), self._agreed()
        for place, (settings, model) in enumerate(zip(self.settings, self.models, strict=True)):
            situation = self.situation(place, {RIVAL: float(self.shop.rival[self.day, place])})
            its = agreed.get(situation.product)
            quote = pricing.quote(settings, model, situation, agreed=its)
            self._offers[place, self.day] = self._today, quote.price, *quote.draw
        return self._offers[:, self.day, 1].copy()

    def situation(self, place: int, stated: Mapping[str, float]) -> Situation:
        recent, today = self._recent[place], self.shop.dates[0].fromordinal(self._today)
        known = recent[-1].competitor_prices if recent else {}
        base, since = self._base[place], self._since[place]
        stock = None if self.stock is None else Stock(float(self.stock[place]), self._today)
        return Situation(
            self.names[place], today, self.day, recent, known, stated, {}, base, since, stock=stock
        )

    def offers(self, place: int) -> Array:
        offers = self._offers[place, : self.day]
        return offers[offers[:, 0] > 0]

    def books(self, place: int) -> Books:
        settings = self.settings[place]
        base = settings.base_price or float(self.shop.base_price[place])
        return Books(self.offers(place), [(0, base)], [(0, settings.unit_cost)])

    def history(self, place: int) -> History:
        return History.from_table(self._table[place, : self.day], 1, self.offers(place), dated=True)

    def impact(self) -> Report:
        """As `GET /impact` would gather it now."""
        self.refit()
        first, last = (
            self.shop.dates[day].toordinal() for day in (self.shop.kind.past_days, self.day - 1)
        )
        accounts = {}
        for place, (settings, model) in enumerate(zip(self.settings, self.models, strict=True)):
            base, history = float(self.shop.base_price[place]), self.history(place)
            expected = promise(settings, model, self.situation(place, {}), base)
            stock = None if self.stock is None else float(self.stock[place])
            account = Account.of(settings, model, history, self.books(place), expected, stock)
            accounts[self.names[place]] = account
        period = Period(first, last, dated=True)
        return Report(period, [tally(period, accounts)])

    def refit(self) -> None:
        """On the service's schedule: a week keeps the plan that its first quote used."""
        planned = [place for place, settings in enumerate(self.settings) if settings.shelf]
        changes = len(planned) * self.day
        if planned and week_of(self._today) != self._pinned_week and changes >= self._due:
            members = [
                Member(
                    self.names[n],
                    self.settings[n],
                    self.history(n),
                    self._base[n],
                    books=self.books(n),
                    stock=None if self.stock is None else float(self.stock[n]),
                )
                for n in planned
            ]
            models, self._due = pricing.plan(members), changes + pricing.renewal_gap(members)
            for place in planned:
                self.models[place] = models[self.names[place]]

        jobs = {}
        for place, (settings, model) in enumerate(zip(self.settings, self.models, strict=True)):
            size = 0 if settings.shelf else pricing.fit_size(settings, self.day, model, dated=True)
            if size > (model.observations if model else 0):
                footing = Footing(self.names[place], self._base[place])
                jobs[place] = Job(settings, self.history(place).head(size), footing)
        fitted = pricing.fit_many(list(jobs.values()), assess=False)
        for place, model in zip(jobs, fitted, strict=True):
            self.models[place] = model

    @property
    def _today(self) -> int:
        return self.shop.dates[0].toordinal() + self.day

    def _agreed(self) -> dict[str, pricing.Agreed]:
        families = defaultdict[str, list[pricing.Tied]](list)
        for place, (settings, model) in enumerate(zip(self.settings, self.models, strict=True)):
            if settings.family is not None:
                tied = pricing.Tied(settings, model, self.situation(place, {}))
                families[settings.family].append(tied)
        return {
            name: each for tied in families.values() for name, each in pricing.agree(tied).items()
        }
