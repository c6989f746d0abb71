"""Play a shop with the service's own pricing code, and score it against leaving prices alone."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from nashprice import pricing
from nashprice.errors import InputError
from nashprice.market.families import Array
from nashprice.market.shop import SHOP_KINDS, Shop
from nashprice.observation import Observation
from nashprice.pricing import RECENT_ROUNDS, Footing, History, Job, Member, Settings, Situation
from nashprice.pricing.checkpoints import renewal_gap
from nashprice.pricing.holdout import draw
from nashprice.pricing.impact.account import Account
from nashprice.pricing.impact.report import Report
from nashprice.pricing.reports.prediction import promise

RIVAL = "rival"
SHOP_NAMES = tuple(SHOP_KINDS)
_FACTS = "competitors", "context", "tax_rate", "fee_rate"


@dataclass(frozen=True)
class ShopRun:
    """Gains are in expected profit, as percentages of what the shop's own prices would earn."""

    seed: int
    prices: Array
    """A row for each day since the first quote, and a column for each product."""
    gain_percent: float
    first_30_days_percent: float
    on_offer_percent: float
    """What the true best prices would have gained."""
    daily_move_percent: float
    changes_a_week: float = 0.0
    """How often a product's price changed, on average."""
    variants_apart_percent: float = 0.0
    """The share of prices that are off their ratio to the first variant by more than rounding."""

    @classmethod
    def of(cls, shop: Shop, prices: Array) -> "ShopRun":
        ours, theirs, best = np.array(
            [
                [
                    shop.profit(day, each)
                    for each in (charged, shop.base_price, shop.best_prices(day))
                ]
                for day, charged in enumerate(prices, shop.kind.past_days)
            ]
        ).T
        gains = (
            ours.sum() / theirs.sum(),
            ours[:30].sum() / theirs[:30].sum(),
            best.sum() / theirs.sum(),
        )
        moves = np.abs(np.diff(np.log(prices), axis=0))
        gain, early, on_offer = (100 * (float(each) - 1) for each in gains)
        ratio = shop.base_price / shop.base_price[shop.first_variant]
        rounding = np.where(ratio == 1, 0, 0.01 * ratio)
        apart = np.abs(prices - ratio * prices[:, shop.first_variant]) > rounding + 1e-9
        return cls(
            shop.seed,
            prices,
            gain,
            early,
            on_offer,
            daily_move_percent=100 * float(moves.sum()) / max(moves.size, 1),
            changes_a_week=7 * int(np.count_nonzero(moves)) / max(moves.size, 1),
            variants_apart_percent=100 * float(apart.mean()),
        )


def catalogue(shop: Shop, **changes: Any) -> dict[str, Settings]:
    """The products as the shop's owner would enter them."""
    products = {}
    for place in range(shop.kind.products):
        settings: dict[str, Any] = {
            name: float(getattr(shop, name)[place])
            for name in ("price_min", "price_max", "unit_cost")
        }
        settings |= {"competitors": [RIVAL], "tick": 0.01, "seed": 1000 * shop.seed + place}
        settings["group"] = f"aisle {shop.group[place] + 1}"
        if shop.kind.variants > 1:
            settings["family"] = f"style {shop.family[place] + 1}"
        settings["base_price"] = None if shop.kind.past_days else float(shop.base_price[place])
        products[f"product {place + 1:03}"] = Settings(**settings | changes)
    return products


class ShopSeller:
    """Quotes what `/price/batch` would each day, had every day gone to `/observe/batch`."""

    def __init__(self, shop: Shop, products: Mapping[str, Settings]) -> None:
        self.shop, self.names, self.settings = shop, list(products), list(products.values())
        self.models: list[pricing.Model | None] = [None] * len(products)
        self.day = 0
        self._table = np.zeros((len(products), len(shop.dates), 5))
        self._offers = np.zeros((len(products), len(shop.dates), 3))
        self._recent: list[list[Observation]] = [[] for _ in products]
        self._base: list[float | None] = [None] * len(products)
        self._since = [shop.dates[0].toordinal()] * len(products)
        self._knowledge: pricing.Knowledge | None = None
        self._due = 1
        for day, prices in enumerate(shop.past_prices):
            self.observe(prices, shop.sell(day, prices))
            self._base = prices.tolist()

    def play(self, *, follow: bool = True) -> Array:
        """To the last day. A shop that does not `follow` only watches, at its own prices."""
        charged = []
        while self.day < len(self.shop.dates):
            quoted = self.quote()
            charged.append(quoted if follow else self.shop.base_price)
            self.observe(charged[-1], self.shop.sell(self.day, charged[-1]))
        return np.array(charged)

    def observe(self, prices: Array, sales: Array) -> None:
        today, rivals = self.shop.dates[self.day], self.shop.rival[self.day]
        self._table[:, self.day] = np.transpose(
            np.broadcast_arrays(today.toordinal(), sales, 0, prices, rivals)
        )
        for place in np.flatnonzero(prices != self._table[:, max(self.day - 1, 0), 3]).tolist():
            self._since[place] = today.toordinal()
        for recent, price, sold, rival in zip(
            self._recent, prices.tolist(), sales.tolist(), rivals.tolist(), strict=True
        ):
            recent.append(Observation(today, price, sold, {RIVAL: rival}))
            del recent[:-RECENT_ROUNDS]
        self.day += 1

    def quote(self) -> Array:
        self.refit()
        for place, (settings, model) in enumerate(zip(self.settings, self.models, strict=True)):
            situation = self.situation(place, {RIVAL: float(self.shop.rival[self.day, place])})
            price = pricing.quote(settings, model, situation).price
            self._offers[place, self.day] = (
                self.shop.dates[self.day].toordinal(),
                price,
                draw(settings, situation),
            )
        return self._offers[:, self.day, 1].copy()

    def situation(self, place: int, stated: Mapping[str, float]) -> Situation:
        recent, today = (
            self._recent[place],
            self.shop.dates[min(self.day, len(self.shop.dates) - 1)],
        )
        known = recent[-1].competitor_prices if recent else {}
        return Situation(
            self.names[place],
            today,
            self.day,
            recent,
            known,
            stated,
            {},
            self._base[place],
            self._since[place],
        )

    def offers(self, place: int) -> Array:
        return self._offers[place, self.shop.kind.past_days : self.day]

    def history(self, place: int) -> History:
        return History.from_table(self._table[place, : self.day], 1, self.offers(place), dated=True)

    def impact(self) -> Report:
        """As `GET /impact` would gather it now."""
        self.refit()
        first, last = (
            self.shop.dates[day].toordinal() for day in (self.shop.kind.past_days, self.day - 1)
        )
        report = Report(first, last, dated=True)
        for place, (settings, model) in enumerate(zip(self.settings, self.models, strict=True)):
            base = float(self.shop.base_price[place])
            account = Account.of(settings, model, base, self.history(place), self.offers(place))
            report.add(account, promise(settings, model, self.situation(place, {}), base))
        return report

    def refit(self) -> None:
        """On the service's schedule."""
        places = range(len(self.names))
        grouped = [place for place in places if self.settings[place].group]
        is_renewed = len(grouped) * self.day >= self._due
        if is_renewed:
            members = [
                Member(self.names[i], self.settings[i], self.history(i), self._base[i])
                for i in grouped
            ]
            version = 1 + (self._knowledge.version if self._knowledge else 0)
            learnt = pricing.learn(pricing.lenders(members), self._knowledge)
            self._knowledge = replace(learnt, version=version)
            self._due = len(grouped) * self.day + renewal_gap(len(grouped), len(grouped) * self.day)
        jobs = {}
        for place, (settings, model) in enumerate(zip(self.settings, self.models, strict=True)):
            size = pricing.fit_size(settings, self.day, model, dated=True)
            size = self.day if is_renewed and settings.group else size
            if size > (model.observations if model else 0):
                footing = Footing(self.names[place], self._base[place], self._knowledge)
                jobs[place] = Job(settings, self.history(place).head(size), footing)
        for place, fitted in zip(
            jobs, pricing.fit_many(list(jobs.values()), assess=False), strict=True
        ):
            self.models[place] = fitted


def open_shop(
    kind: str, seed: int, days: int, products: int | None = None, past_days: int | None = None
) -> Shop:
    if kind not in SHOP_KINDS:
        remedy = f"Choose from {', '.join(SHOP_NAMES)}."
        raise InputError(f"There is no shop named {kind!r}.", remedy, field="shop")
    chosen = SHOP_KINDS[kind]
    chosen = chosen if products is None else replace(chosen, products=products)
    chosen = chosen if past_days is None else replace(chosen, past_days=past_days)
    if days < 1 or seed < 0 or chosen.products < 1:
        raise InputError("A shop needs a day, a product, and a seed of at least 0.")
    return Shop(chosen, seed, days)


def simulate_shop(
    kind: str = "long-tail",
    *,
    seed: int = 0,
    days: int = 180,
    products: int | None = None,
    **settings: Any,
) -> ShopRun:
    """Follow the service's quotes in one of `SHOP_NAMES`. `settings` apply to every product."""
    if fact := next((name for name in _FACTS if name in settings), None):
        cause = "A simulated shop has one competitor, and no context, tax or fee."
        raise InputError(cause, f"Leave out {fact}.", field=fact)
    shop = open_shop(kind, seed, days, products)
    return ShopRun.of(shop, ShopSeller(shop, catalogue(shop, **settings)).play())
