"""What the dashboard draws. Nothing here is logged as a quote, and none of it is public API."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Self

import numpy as np
from pydantic import BaseModel

from nashprice import pricing
from nashprice.pricing import Prediction, Reason, Scenario, Situation
from nashprice.seller.fitted import Fitted
from nashprice.seller.fitting import Fitter
from nashprice.seller.observations import Observations
from nashprice.seller.products import describe
from nashprice.seller.quotes import decide
from nashprice.seller.schemas import Market
from nashprice_client.models import Observation, Product, Quote

_ROUNDS_SHOWN = 400
_CURVE_STEPS = 48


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


class WhatIf(Outlook):
    profit_if_unmoved: float | None
    """What today's price would earn in that market."""
    extrapolations: list[Reason]


class Overview(Product, Outlook):
    history: list[Observation]
    """Evenly thinned."""
    adjusted_demand: list[float]
    """For each of those, moved to the curve's competitor prices and context."""
    usual_context: dict[str, float]


class Dashboard:
    def __init__(self, fitter: Fitter, observations: Observations) -> None:
        self._fitter = fitter
        self._observations = observations

    def overview(self, name: str) -> Overview:
        fitted = self._fitter.load(name)
        history = self._observations.sample(name, _ROUNDS_SHOWN).items
        view, model = _View(fitted, fitted.product.situation()), fitted.model
        usual = zip(model.context, model.usual_context, strict=True) if model else ()
        return Overview(
            **dict(describe(fitted.product)),
            quote=view.quote,
            curve=view.curve(),
            history=history,
            adjusted_demand=view.adjust(history),
            usual_context=dict(usual),
        )

    def what_if(self, name: str, market: Market) -> WhatIf:
        """The quote that `POST /price` would give."""
        fitted = self._fitter.load(name)
        product = fitted.product
        product.require_known(market.competitor_prices, market.context)
        view = _View(fitted, product.situation(None, market.stated_prices, market.context))
        today = decide(fitted, product.situation())
        unmoved = view.predict([Scenario(today.price)])
        warnings = [w for each in view.predict([Scenario(view.quote.price)]) for w in each.warnings]
        return WhatIf(
            quote=view.quote,
            curve=view.curve(),
            profit_if_unmoved=unmoved[0].expected_profit if unmoved else None,
            extrapolations=[each for each in warnings if each.code == "price_outside_data"],
        )


class _View:
    """The model as one quote sees it, so that the quote lies on the curve."""

    def __init__(self, fitted: Fitted, situation: Situation) -> None:
        self.quote = decide(fitted, situation)
        self._settings = fitted.product.settings
        self._model = fitted.model if fitted.model and fitted.model.curve else None
        # A quote may smooth or doubt the competitors' prices that it is given.
        self._situation = replace(situation, competitor_prices=self.quote.competitor_prices)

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
        prices = np.union1d(grids, [self.quote.price]).tolist()
        predictions = self.predict([Scenario(price) for price in prices])
        return [
            _point(price, price - settings.unit_cost, prediction, tried.holds(price))
            for price, prediction in zip(prices, predictions, strict=True)
        ]

    def adjust(self, history: Sequence[Observation]) -> list[float]:
        """Partial residuals: each round keeps its price, and its distance from the model."""
        if self._model is None:
            return []
        then = self.predict(list(_as_they_were(history, self._typical_prices())))
        now = self.predict([Scenario(each.price) for each in history])
        return [
            each.demand - before.expected_demand + after.expected_demand
            for each, before, after in zip(history, then, now, strict=True)
        ]

    def _typical_prices(self) -> dict[str, float]:
        assert self._model is not None
        spans = zip(self._model.competitors, self._model.spans[1:], strict=True)
        return {name: span.mean for name, span in spans}


def _as_they_were(history: Sequence[Observation], start: Mapping[str, float]) -> Iterator[Scenario]:
    """A competitor's price that a round lacks is carried forward."""
    prices = dict(start)
    for each in history:
        prices = prices | each.competitor_prices
        yield Scenario(each.price, prices, each.context)


def _point(price: float, margin: float, prediction: Prediction, is_tried: bool) -> CurvePoint:
    demand = prediction.demand_low, prediction.expected_demand, prediction.demand_high
    profit = Band.of(margin * each for each in demand)
    return CurvePoint(price=price, demand=Band.of(demand), profit=profit, extrapolated=not is_tried)
