"""A model described for people: its direction, its link, its elasticities and its faults."""

import math
from collections.abc import Callable
from datetime import date

import numpy as np

from nashprice.demand.adaptive.curve import SmoothCurve
from nashprice.demand.adaptive.equation import cheapest
from nashprice.demand.belief import Normal
from nashprice.demand.sample import Floats
from nashprice.observation import Round, round_number
from nashprice.pricing import reasons, watch
from nashprice.pricing.model import UNFITTED, Curve, Model
from nashprice.pricing.outlook import as_stated
from nashprice.pricing.policies.registry import POLICIES, why_exploring
from nashprice.pricing.quoting import cautions
from nashprice.pricing.reports.prediction import hull, outside_data
from nashprice.pricing.results import (
    Elasticities,
    Estimate,
    Evidence,
    Interval,
    LinkPoint,
    Reason,
    Step,
    Theta,
)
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
    doubted = doubted_rounds(settings, model, situation)
    step = curve.step if isinstance(curve, SmoothCurve) else None
    elasticities = None if curve is None else _elasticities(model, curve)
    return Estimate(
        phase="exploration" if obstacle else "best_response",
        observations=situation.observations,
        fitted_observations=model.observations,
        ready=obstacle is None,
        theta=None if pricing is None else _theta(model, pricing),
        s=None if curve is None else curve.s,
        link=[] if pricing is None else _link(model, pricing),
        elasticities=elasticities,
        fit_quality=model.quality,
        evidence=_evidence(settings, model, elasticities),
        step=None if step is None else Step(factor=_interval(step, math.exp)),
        switching=_switching(settings, model),
        doubted_rounds=doubted,
        warnings=[
            *warnings,
            *([reasons.doubted_prices(doubted)] if doubted else []),
            *cautions(settings, model, situation),
            *model.warnings,
        ],
    )


def traffic(settings: Settings, model: Model | None) -> list[tuple[int, float]]:
    """Round numbers with the traffic up to each, as a multiple of that expected from now on."""
    return list(model.traffic) if model else []


def doubted_rounds(settings: Settings, model: Model, situation: Situation) -> list[Round]:
    """Those that the fit left out, and those since that the next one will."""
    recent = situation.recent
    numbers = set(model.doubted)
    if recent and settings.policy == "adaptive":
        unfitted = max(len(recent) - situation.observations + model.observations, 0)
        for place, new in enumerate(recent[unfitted:], unfitted):
            # A long run of wrong prices looks right among the latest rounds alone.
            old = recent[place - 1] if place else None
            is_in_a_run = old and round_number(old.round) in numbers and watch.carries_on(old, new)
            if is_in_a_run or any(watch.doubts(settings, recent[:place], new)):
                numbers.add(round_number(new.round))
    dated = isinstance(situation.round, date)
    return [date.fromordinal(number) if dated else number for number in sorted(numbers)]


def _interval(belief: Normal, scale: Callable[[float], float]) -> Interval:
    ends = [
        scale(min(max(belief.mean + side * 1.645 * belief.sd, -500), 500)) for side in (-1, 0, 1)
    ]
    return Interval(value=ends[1], low=min(ends), high=max(ends))


def _switching(settings: Settings, model: Model) -> Interval | None:
    if model.shelf is None or settings.group is None:
        return None
    return _interval(model.shelf.switching, lambda share: min(max(share, 0.0), 1.0))


def _evidence(
    settings: Settings, model: Model, elasticities: Elasticities | None
) -> Evidence | None:
    """Each source's share of the precision with which the elasticity is known."""
    if (sources := model.sources) is None:
        return None
    own, assumed, borrowed = (
        each.sd**-2 if each else 0.0 for each in (sources.own, sources.assumed, sources.borrowed)
    )
    before = borrowed or assumed
    assumed, total = min(assumed, before), (own + before) or 1.0
    # The sources speak of the curve's reference price, and the elasticities of the average price.
    at_reference, factor = model.smooth.sensitivity.mean if model.smooth else 0.0, -1.0
    if elasticities and elasticities.own.value < 0 < at_reference:
        factor = elasticities.own.value / at_reference

    def elasticity(belief: Normal | None) -> Interval | None:
        return _interval(belief, lambda sensitivity: factor * sensitivity) if belief else None

    return Evidence(
        own_share=1 - before / total,
        borrowed_share=(before - assumed) / total,
        assumed_share=assumed / total,
        own=elasticity(sources.own),
        borrowed=elasticity(sources.borrowed),
        group=settings.group,
        lenders=sources.lenders,
    )


def _pricing_warnings(settings: Settings, model: Model, situation: Situation) -> list[Reason]:
    """What is doubtful about the price that the model now leads to."""
    outlook = as_stated(settings, model, situation)
    section = outlook.section(model)
    assert section is not None
    limits = POLICIES[settings.policy].search_range(settings, model)
    best = section.best_price(settings.break_even, *limits)
    warnings = outside_data(model, [best, *outlook.prices_for(model)])
    belief = model.smooth.sensitivity if model.two_step and model.smooth else None
    if belief and belief.mean < 1.645 * belief.sd:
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

    # An elasticity is a slope, so it stays on one side of a step.
    side = np.full(len(prices), cheapest(prices)[-1])
    if isinstance(curve, SmoothCurve):
        means = curve.linearise(prices, context, side)[0]
    else:
        means = curve.mean(prices, context)
    if means[-1] <= 1e-9 * means.max():
        return None
    lows = highs = values = difference @ means / means[-1]
    if model.smooth is not None:
        means, gradients = model.smooth.linearise(prices, context, side)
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
