"""The steps of fitting that both policies share: describe the data, fit it, and judge the fit."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from nashprice.demand import screening
from nashprice.demand.adaptive.problem import Problem
from nashprice.demand.sample import Floats, Sample
from nashprice.pricing import reasons
from nashprice.pricing.history import History
from nashprice.pricing.model import Model, Span
from nashprice.pricing.results import FitQuality, Reason
from nashprice.pricing.settings import Settings

FEWEST_TO_FIT = 3
_FEWEST_HELD_OUT = 5
_POOR_FIT = 1.25
_DOUBTS_KEPT = 100


def screen(settings: Settings, history: History) -> tuple[Model, Sample | None]:
    """A model with no curve yet, and the sample in which the feed's faults have no weight."""
    if not len(history):
        return Model(observations=0), None
    sample, usual, doubted, dead = history.screened(settings)
    model = describe(settings, len(history), sample, usual)
    if doubted.any() or dead[-1]:
        rounds = sample.rounds[doubted][-_DOUBTS_KEPT:].astype(int).tolist()
        model = replace(model, doubted=tuple(rounds), stopped=bool(dead[-1]))
    return model, sample


def describe(settings: Settings, observations: int, sample: Sample, usual: list[float]) -> Model:
    """A model with no curve yet, which records what the sample can and cannot show."""
    away_column = bool(sample.away.any())
    sample = sample if sample.weights.all() else sample.rows(sample.weights > 0)
    model = Model(
        observations=observations,
        competitors=tuple(settings.competitors),
        context=tuple(settings.context),
        usual_context=tuple(usual),
        away_column=away_column,
        obstacle=find_obstacle(sample, observations),
    )
    if not len(sample):
        return replace(model, competitors=())
    prices = sample.prices
    columns = prices.min(axis=0), sample.mean(prices), prices.max(axis=0)
    mirrors = screening.mirroring(prices)
    identified = screening.varying(prices) & ~mirrors
    return replace(
        model,
        spans=tuple(map(Span, *(column.tolist() for column in (*columns, identified)))),
        warnings=tuple(
            reasons.competitor_not_identifiable(name, mirrors=bool(mirrors[column]))
            for column, name in enumerate(settings.competitors, start=1)
            if not identified[column]
        ),
    )


def find_obstacle(sample: Sample, observations: int) -> Reason | None:
    """Why no curve at all can be fitted to a sample."""
    if observations < FEWEST_TO_FIT:
        return reasons.too_few_observations(observations, FEWEST_TO_FIT)
    if len(sample) < FEWEST_TO_FIT:
        return reasons.history_forgotten()
    if sample.demand.max() <= 0:
        return reasons.no_sales()
    if not screening.varying(sample.prices[:, :1])[0]:
        return reasons.constant_price()
    if not screening.varying(sample.demand[:, None])[0]:
        return reasons.constant_demand()
    return None


def problem(settings: Settings, sample: Sample, **more: Any) -> Problem:
    """The joint fit's, within what the settings know about demand."""
    s = None if settings.s == "auto" else settings.s
    return Problem(
        sample, s=s, demand_min=settings.demand_min, demand_max=settings.demand_max, **more
    )


def with_quality(
    model: Model, sample: Sample, forecast: Callable[[Sample, Sample], Floats | None]
) -> Model:
    """Add the error, on the last quarter of the rounds, of a forecast from the others."""
    sample = sample.rows(sample.weights > 0)
    held_out = len(sample) // 4
    earlier, later = sample.rows(slice(len(sample) - held_out)), sample.rows(slice(-held_out, None))
    later = later.rows(~later.sold_out)
    if min(held_out, len(later)) < _FEWEST_HELD_OUT or find_obstacle(earlier, len(earlier)):
        return model
    expected = forecast(replace(earlier, weights=earlier.weights / earlier.weights[-1]), later)
    if expected is None:
        return model
    quality = FitQuality(
        held_out=len(later),
        rmse=np.sqrt(np.mean((later.demand - expected) ** 2)),
        mean_rmse=np.sqrt(np.mean((later.demand - earlier.mean(earlier.demand)) ** 2)),
    )
    poor = (reasons.poor_fit(),) if quality.rmse > _POOR_FIT * quality.mean_rmse else ()
    return replace(model, quality=quality, warnings=tuple(dict.fromkeys(model.warnings + poor)))
