"""Predictions from a model, with 90% intervals for the mean."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.special import stdtrit

from nashprice.demand.sample import Floats
from nashprice.errors import NashpriceError
from nashprice.observation import AWAY
from nashprice.pricing import reasons
from nashprice.pricing.choosing import respond
from nashprice.pricing.model import UNFITTED, Curve, Model
from nashprice.pricing.objective import Objective
from nashprice.pricing.outlook import as_stated, weekday_factor
from nashprice.pricing.policies.registry import why_exploring
from nashprice.pricing.results import Interval, Prediction, Reason
from nashprice.pricing.settings import Settings
from nashprice.pricing.situation import Scenario, Situation


class NotFittedError(NashpriceError):
    """The history gives no demand curve yet."""

    code = "not_fitted"


def predict(
    settings: Settings, model: Model | None, situation: Situation, scenarios: Sequence[Scenario]
) -> list[Prediction]:
    """Mean demand and profit in each scenario, at its prices exactly as they are stated."""
    model, curve = _fitted(settings, model, situation)
    if not scenarios:
        return []
    prices, context, notes = _tabulate(settings, model, situation, scenarios)
    means = curve.mean(prices, context)
    lows = highs = means
    if model.smooth is not None:
        smooth = model.smooth
        centre, gradients = smooth.linearise(prices, context)
        lows, highs = hull(model, means, centre, gradients)
        lows, highs = np.clip([lows, highs], smooth.demand_min, smooth.demand_max)
    means, lows, highs = np.array([means, lows, highs]) * weekday_factor(model, situation.round)
    return [
        Prediction(
            expected_demand=mean,
            expected_profit=settings.unit_profit(row[0]) * mean,
            demand_low=min(low, mean),
            demand_high=max(high, mean),
            warnings=outside_data(model, row) + assumed,
        )
        for row, mean, low, high, assumed in zip(
            prices.tolist(), means.tolist(), lows.tolist(), highs.tolist(), notes, strict=True
        )
    ]


def profit_change(
    settings: Settings, model: Model | None, situation: Situation, old: float, new: float
) -> Interval:
    """Expected profit a round at the `new` price, less that at the `old`.

    It counts the profit that the change moves to or from the product's siblings.
    """
    model, curve = _fitted(settings, model, situation)
    prices, context, _ = _tabulate(settings, model, situation, [Scenario(old), Scenario(new)])
    margins = settings.unit_profit(prices[:, 0]) - Objective.of(settings, model).forgone
    margins = margins * [-1, 1] * weekday_factor(model, situation.round)
    low = high = value = margins @ curve.mean(prices, context)
    if model.smooth is not None:
        centre, gradients = model.smooth.linearise(prices, context)
        low, high = hull(model, value, margins @ centre, margins @ gradients)
    return Interval(value=float(value), low=float(low), high=float(high))


def hull(model: Model, value: Floats, centre: Floats, gradients: Floats) -> tuple[Floats, Floats]:
    """The joint fit's 90% interval around `centre`, stretched if need be to hold `value`.

    The two differ under `spe-br`, where the value is the paper's estimate.
    """
    assert model.smooth is not None
    quantile = stdtrit(model.smooth.degrees_of_freedom, 0.95)
    half = quantile * model.smooth.standard_error(gradients)
    return np.minimum(centre - half, value), np.maximum(centre + half, value)


def outside_data(model: Model, prices: Sequence[float]) -> list[Reason]:
    """A warning for each price, own first, that lies outside those the model was fitted on."""
    return [
        reasons.price_outside_data(name, price, span.low, span.high)
        for name, price, span in zip((None, *model.competitors), prices, model.spans, strict=True)
        if not span.holds(price) and price != AWAY
    ]


def _fitted(settings: Settings, model: Model | None, situation: Situation) -> tuple[Model, Curve]:
    model = model or UNFITTED
    if model.curve is None:
        obstacle = why_exploring(settings, model, situation.observations)
        raise NotFittedError(
            f"There is no demand curve to predict from yet. {obstacle.message if obstacle else ''}",
            "Report more rounds, at different prices.",
        )
    return model, model.curve


def _tabulate(
    settings: Settings, model: Model, situation: Situation, scenarios: Sequence[Scenario]
) -> tuple[Floats, Floats, list[list[Reason]]]:
    """Rows of prices and of context, and what each row had to assume."""
    prices, context, notes = [], [], []
    for scenario in scenarios:
        stated = replace(
            situation,
            competitor_prices={**situation.competitor_prices, **scenario.competitor_prices},
            context={**situation.context, **scenario.context},
        )
        outlook = as_stated(settings, model, stated)
        prices.append([scenario.price, *outlook.prices_for(model)])
        context.append(outlook.context)
        notes.append(outlook.reasons)
    return np.array(prices, dtype=np.float64), np.array(context, dtype=np.float64), notes


def promise(
    settings: Settings, model: Model | None, situation: Situation, base_price: float
) -> float:
    """What the best price is expected to earn in a round, over the base price."""
    if model is None or not model.ready or settings.is_clearing:
        return 0.0
    section = as_stated(settings, model, situation).section(model)
    assert section is not None
    objective = Objective.of(settings, model)
    best = respond(settings, model, section, situation, objective)[1].price
    profit = objective._replace(valued=settings.kept)
    return max(profit.value(section, best) - profit.value(section, base_price), 0.0)
