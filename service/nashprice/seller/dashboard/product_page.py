"""What the dashboard draws. Nothing here is logged as a quote, and none of it is public API."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Self

import numpy as np
from pydantic import BaseModel

from nashprice import pricing
from nashprice.observation import AWAY, Round, round_number
from nashprice.pricing import Prediction, Reason, Scenario, Situation
from nashprice.pricing.outlook import weekday_factor
from nashprice.pricing.promotions import is_promoted
from nashprice.seller.cost_history import ALWAYS, Steps
from nashprice.seller.dashboard.catalogue_rows import Named
from nashprice.seller.dashboard.stock import StockOutlook, outlook
from nashprice.seller.editing.observations import Observations
from nashprice.seller.editing.products import describe
from nashprice.seller.quoting.cases import Case, Cases
from nashprice.seller.schemas import Market
from nashprice.seller.state import round_at
from nashprice.seller.store import products, promoted, ties
from nashprice.storage.database import Database
from nashprice_client.models import Observation, Product, Quote

_ROUNDS_SHOWN = 400
_VARIANTS_SHOWN = 60
_CURVE_STEPS = 48
_HAIR = 1e-6


class Band(BaseModel):
    """A mean with its 90% interval."""

    low: float
    expected: float
    high: float

    @classmethod
    def of(cls, values: Iterable[float]) -> Self:
        low, expected, high = sorted(values)
        return cls(low=low, expected=expected, high=high)


class CurvePoint(BaseModel):
    price: float
    demand: Band
    profit: Band
    extrapolated: bool


class Outlook(BaseModel):
    """A quote, and the curve that it was chosen on: empty while there is no fit."""

    quote: Quote
    curve: list[CurvePoint]
    step_at: float | None
    """The cheapest competitor's price, if sales jump there."""


class WhatIf(Outlook):
    profit_if_unmoved: float | None
    """What today's price would earn in that market."""
    extrapolations: list[Reason]


class Explained(BaseModel):
    """One round's sales, taken apart."""

    adjusted: float
    """Moved to the curve's traffic, competitors' prices and context."""
    traffic: float
    """What the next price would have sold in the curve's market, on an average weekday."""
    expected: float
    """The same at the round's own prices and context."""


class Held(BaseModel):
    """A unit cost or a base price, and its first round: None if it held from the start."""

    since: Round | None
    value: float | None


class Overview(Product, Outlook):
    history: list[Observation]
    """Evenly thinned."""
    explained: list[Explained]
    """For each of those, once there is a curve."""
    promoted: list[Round]
    """Those of them that lie in a promotion."""
    base_price: float | None
    held: dict[str, list[Held]]
    """The past values of `unit_cost` and of `base_price`, oldest first."""
    variants: list[Named]
    """The rest of its family."""
    unavailable: list[str]
    usual_context: dict[str, float]
    stock: StockOutlook | None


class Dashboard:
    def __init__(self, database: Database, cases: Cases, observations: Observations) -> None:
        self._database = database
        self._cases = cases
        self._observations = observations

    def overview(self, name: str) -> Overview:
        case = self._cases.next(name)
        history = self._observations.sample(name, _ROUNDS_SHOWN).items
        view, model = _View(case, case.situation()), case.priced.model
        # After the named values, the model may have a column of its own.
        usual = zip(model.context, model.usual_context, strict=False) if model else ()
        costs, dated = case.product.costs, case.product.dated
        with self._database.connect() as connection:
            sales = promoted.periods(connection, [case.product])[case.product.id]
        variants = self._variants(name, case.product.settings.family)
        has_season = variants and case.product.settings.sell_by is not None
        others = self._cases.next_many([each.product for each in variants]) if has_season else {}
        return Overview(
            **dict(describe(case.product)),
            quote=view.quote,
            curve=view.curve(),
            history=history,
            step_at=view.step_at,
            explained=view.explain(history),
            promoted=[e.round for e in history if is_promoted(sales, round_number(e.round))],
            base_price=case.product.settings.base_price or case.product.base_price,
            held={
                "unit_cost": _held(costs.unit_costs, dated),
                "base_price": _held(costs.base_prices, dated),
            },
            variants=variants,
            stock=outlook(case, view.quote.price, others.values()),
            unavailable=view.unavailable,
            usual_context=dict(usual),
        )

    def what_if(self, name: str, market: Market) -> WhatIf:
        """The quote that `POST /price` would give."""
        case = self._cases.next(name)
        product = case.product
        product.require_known(market.competitor_prices, market.context, market.unavailable)
        view = _View(case, case.situation(market.stated_market, market.context))
        today = case.decide()
        unmoved = view.predict([Scenario(today.price)])
        warnings = [w for each in view.predict([Scenario(view.quote.price)]) for w in each.warnings]
        return WhatIf(
            quote=view.quote,
            curve=view.curve(),
            step_at=view.step_at,
            profit_if_unmoved=unmoved[0].expected_profit if unmoved else None,
            extrapolations=[each for each in warnings if each.code == "price_outside_data"],
        )

    def _variants(self, name: str, family: str | None) -> list[Named]:
        if family is None:
            return []
        with self._database.read() as connection:
            members = set(ties.latest_members(connection, family, _VARIANTS_SHOWN)) - {name}
            found = products.load_many(connection, members)
        return [Named(each, found[each].settings.title) for each in sorted(found)]


class _View:
    """The model as one quote sees it, so that the quote lies on the curve."""

    def __init__(self, case: Case, situation: Situation) -> None:
        self.quote = case.decide(situation)
        self._settings = case.product.settings
        model = case.priced.model
        self._model = model if model and model.curve else None
        # A quote may smooth or doubt the competitors' prices that it is given.
        market = {**situation.competitor_prices, **self.quote.competitor_prices}
        self._situation = replace(situation, competitor_prices=market)
        known = {**situation.last_known, **market}
        self.unavailable = [name for name, price in known.items() if price == AWAY]
        model = self._model
        has_step = model and model.smooth and model.smooth.step is not None and not model.two_step
        prices = self.quote.competitor_prices.values()
        self.step_at = min(prices, default=None) if has_step else None

    def predict(self, scenarios: Sequence[Scenario]) -> list[Prediction]:
        if self._model is None:
            return []
        return pricing.predict(self._settings, self._model, self._situation, scenarios)

    def curve(self) -> list[CurvePoint]:
        if self._model is None:
            return []
        settings, tried = self._settings, self._model.spans[0]
        margin = (settings.price_max - settings.price_min) / 16
        bounds = max(settings.price_min - margin, 0), settings.price_max + margin
        # Two grids, as the prices tried may be a sliver of the bounds, or lie beyond them.
        grids = np.linspace([bounds[0], tried.low], [bounds[1], tried.high], _CURVE_STEPS + 1)
        marked = [self.quote.price]
        if self.step_at is not None and grids.min() < self.step_at < grids.max():
            marked += [self.step_at * (1 - _HAIR), self.step_at * (1 + _HAIR)]
        prices = np.union1d(grids, marked).tolist()
        predictions = self.predict([Scenario(price) for price in prices])
        return [
            _point(price, settings.unit_profit(price), prediction, tried.holds(price))
            for price, prediction in zip(prices, predictions, strict=True)
        ]

    def explain(self, history: Sequence[Observation]) -> list[Explained]:
        """`adjusted` is a partial residual: a round keeps its price, and its miss of the model."""
        if (model := self._model) is None:
            return []
        then = self.predict(list(_as_they_were(history, self._typical_prices())))
        now = self.predict([Scenario(each.price) for each in history])
        usual = self.predict([Scenario(self.quote.price)])[0].expected_demand
        traffic, today = pricing.traffic(self._settings, model), self._situation.round
        ends, factors = [end for end, _ in traffic], [*(factor for _, factor in traffic), 1.0]
        explained = []
        for each, before, after in zip(history, then, now, strict=True):
            level = factors[bisect_left(ends, round_number(each.round))]
            level /= weekday_factor(model, today)
            busy = level * weekday_factor(model, each.round) or 1.0
            explained.append(
                Explained(
                    adjusted=each.demand / busy - before.expected_demand + after.expected_demand,
                    traffic=level * usual,
                    expected=level * before.expected_demand,
                )
            )
        return explained

    def _typical_prices(self) -> dict[str, float]:
        assert self._model is not None
        spans = zip(self._model.competitors, self._model.spans[1:], strict=True)
        return {name: span.mean for name, span in spans}


def _held(steps: Steps[float | None], dated: bool) -> list[Held]:
    return [
        Held(since=None if start == ALWAYS else round_at(start, dated), value=value)
        for start, value in steps
    ]


def _as_they_were(history: Sequence[Observation], start: Mapping[str, float]) -> Iterator[Scenario]:
    """A competitor's price that a round lacks is carried forward."""
    prices = dict(start)
    for each in history:
        prices = prices | each.competitor_prices | dict.fromkeys(each.unavailable, AWAY)
        yield Scenario(each.price, prices, each.context)


def _point(price: float, margin: float, prediction: Prediction, is_tried: bool) -> CurvePoint:
    demand = prediction.demand_low, prediction.expected_demand, prediction.demand_high
    profit = Band.of(margin * each for each in demand)
    return CurvePoint(price=price, demand=Band.of(demand), profit=profit, extrapolated=not is_tried)
