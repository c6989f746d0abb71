"""A model described for people: its direction, its link, its elasticities and its faults."""

import numpy as np

from nashprice.demand.sample import Floats
from nashprice.pricing import reasons
from nashprice.pricing.model import UNFITTED, Curve, Model
from nashprice.pricing.outlook import as_stated
from nashprice.pricing.policies.registry import POLICIES, why_exploring
from nashprice.pricing.reports.prediction import hull, outside_data
from nashprice.pricing.results import Elasticities, Estimate, Interval, LinkPoint, Reason, Theta
from nashprice.pricing.settings import Settings
from nashprice.pricing.situation import Situation

_LINK_POINTS = 41
_CHANGE = 0.01


def estimate(settings: Settings, model: Model | None, situation: Situation) -> Estimate:
    """Describe a model at the average prices of its history, where it is best known."""
    model = model or UNFITTED
    obstacle = why_exploring(settings, model, situation.observations)
    curve = model.curve
    warnings = [obstacle] if obstacle else _pricing_warnings(settings, model, situation)
    pricing = None if obstacle else curve
    return Estimate(
        phase="exploration" if obstacle else "best_response",
        observations=situation.observations,
        fitted_observations=model.observations,
        ready=obstacle is None,
        theta=None if pricing is None else _theta(model, pricing),
        s=None if curve is None else curve.s,
        link=[] if pricing is None else _link(model, pricing),
        elasticities=None if curve is None else _elasticities(model, curve),
        fit_quality=model.quality,
        warnings=[*warnings, *model.warnings],
    )


def _pricing_warnings(settings: Settings, model: Model, situation: Situation) -> list[Reason]:
    """What is doubtful about the price that the model now leads to."""
    outlook = as_stated(settings, model, situation)
    section = outlook.section(model)
    assert section is not None
    limits = POLICIES[settings.policy].search_range(settings, model)
    best = section.best_price(settings.unit_cost, *limits)
    warnings = outside_data(model, [best, *outlook.prices_for(model)])
    if model.smooth is not None and not model.smooth.falls_with_price:
        warnings.append(reasons.own_effect_not_credible())
    return warnings


def _theta(model: Model, curve: Curve) -> Theta:
    own, *others = curve.theta.tolist()
    return Theta(own=own, competitors=dict(zip(model.competitors, others, strict=True)))


def _typical(model: Model, rows: int) -> tuple[Floats, Floats]:
    prices = np.tile([span.mean for span in model.spans], (rows, 1))
    return prices, np.tile(np.array(model.usual_context), (rows, 1))


def _link(model: Model, curve: Curve) -> list[LinkPoint]:
    """Demand along the index, as the own price runs down through those seen."""
    prices, context = _typical(model, _LINK_POINTS)
    prices[:, 0] = np.linspace(model.spans[0].high, model.spans[0].low, _LINK_POINTS)
    points = zip(prices @ curve.theta, curve.mean(prices, context), strict=True)
    return [LinkPoint(index=index, demand=demand) for index, demand in points]


def _elasticities(model: Model, curve: Curve) -> Elasticities | None:
    """Central differences, with each price moved in turn."""
    sellers = len(model.spans)
    prices, context = _typical(model, 2 * sellers + 1)
    moves = _CHANGE * np.vstack([np.eye(sellers), -np.eye(sellers), np.zeros(sellers)])
    prices *= 1 + moves
    difference = moves.T / (2 * _CHANGE**2)

    means = curve.mean(prices, context)
    if means[-1] <= 1e-9 * means.max():
        return None
    lows = highs = values = difference @ means / means[-1]
    if model.smooth is not None:
        means, gradients = model.smooth.linearise(prices, context)
        middle = max(means[-1], 1e-9 * model.smooth.unit)
        centre = difference @ means / middle
        gradients = (difference @ gradients - np.outer(centre, gradients[-1])) / middle
        lows, highs = hull(model, values, centre, gradients)

    own, *others = (
        Interval(value=value, low=low, high=high)
        for value, low, high in zip(values, lows, highs, strict=True)
    )
    known = zip(model.competitors, others, model.spans[1:], strict=True)
    return Elasticities(
        price=model.spans[0].mean,
        own=own,
        competitors={name: each if span.identified else None for name, each, span in known},
    )
