"""Give each product its row of the plan: a model like that of a product priced alone.

Its curve is its demand while its siblings keep their planned prices. Most curves come straight
from the panel. A product whose own sales show more than the panel can hold, such as a step or a
shape of its own, is fitted by itself, with what the others show as its prior.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from nashprice.demand.adaptive.calendar import WEEK
from nashprice.demand.adaptive.curve import SmoothCurve, upper_triangle
from nashprice.demand.adaptive.equation import OWN, POWER, STEP, Layout, S
from nashprice.demand.adaptive.joint import CEILING
from nashprice.demand.belief import CREDIBLE, Normal
from nashprice.demand.panel import equation, prior
from nashprice.demand.panel.data import Panel
from nashprice.demand.panel.equation import CONTEXT, RIVALRY, SENSITIVITY, SHAPE
from nashprice.demand.panel.fit import PanelFit
from nashprice.demand.sample import Counts, Flags, Floats
from nashprice.demand.trend import Trend
from nashprice.pricing import reasons
from nashprice.pricing.job import Borrowed, Footing, Job
from nashprice.pricing.model import Model, ShelfTerms
from nashprice.pricing.policies import adaptive
from nashprice.pricing.policies.adaptive import worth
from nashprice.pricing.shelves import beliefs
from nashprice.pricing.shelves.prices import Optimum
from nashprice.pricing.shelves.units import Product, Unit

_OWN_SHAPE = 0.3
"""A product whose own sales give the link's `s` with a smaller standard error has its own link."""
_TIMING_APART = 0.3
"""How far such a product's buyers may differ from the shop's in timing their purchases."""
_TOP = 1.2
"""Beyond this index, a curve follows its tangent."""


class Decisions(NamedTuple):
    """For each row of the panel. Tests are shares of the base price."""

    best: Optimum
    trends: list[Trend]
    own_test: Floats
    shelf_test: Floats
    seeds: list[int]
    price_level: float
    has_base_weeks: Flags
    losing_side: Counts


class Rows:
    def __init__(
        self,
        units: Sequence[Unit],
        spreads: dict[str, float],
        panel: Panel,
        fit: PanelFit,
        decisions: Decisions,
    ) -> None:
        self._units, self._spreads, self._panel, self._fit = units, spreads, panel, fit
        self._decisions, best = decisions, decisions.best
        self._own_part = best.own_part
        self._sources = beliefs.sources(panel, fit, best)
        self._is_credible = beliefs.is_credible(panel, fit)
        self._has_fallen = beliefs.fell_at_owners_prices(fit)
        self._covariance = beliefs.covariances(fit, best)
        self._switching = beliefs.switching(panel, fit, best)
        self._of_steps, self._has_step = beliefs.steps(fit)
        self._has_own_shape = fit.evidence(prior.SHAPE)[1] > _OWN_SHAPE**-2
        # A round's number modulo 7 is one more than its day's place in the week.
        self._weekdays = tuple(np.roll(fit.weekdays, 1).round(4).tolist()) if panel.dated else ()
        self._traffic = (fit.traffic / (fit.usual * best.siblings_factor)[:, None]).round(3)

    def models(self) -> dict[str, Model]:
        models, alone = {}, []
        for row, unit in enumerate(self._units):
            for product in unit:
                models[product.member.name] = self._model(row, product)
            if self._needs_own_fit(row, unit[0], models[unit[0].member.name]):
                alone.append(self._job(row, unit[0]))
        for job, own in zip(alone, adaptive.fit(alone, assess=False), strict=True):
            models[job.footing.product] = _merged(own, models[job.footing.product])
        return models

    def _model(self, row: int, product: Product) -> Model:
        decisions, model, base = self._decisions, product.model, product.base_price
        scale = base / float(self._panel.base_price[row])
        guess = float(decisions.best.price[row]) * scale
        terms = ShelfTerms(
            float(decisions.best.forgone[row]) * scale,
            self._switching[row],
            float(decisions.shelf_test[row]),
            decisions.seeds[row],
            decisions.price_level,
            nesting=float(decisions.best.nesting[row]),
            weight=float(self._fit.usual[row] * self._panel.unit_size[row]) * product.share,
            own_part=float(self._own_part[row]),
            has_base_weeks=bool(decisions.has_base_weeks[row]),
            losing_side=int(decisions.losing_side[row]),
        )
        curve, sources, obstacle, traffic = None, None, model.obstacle, model.traffic
        has_sold = self._panel.has_sold[row]
        if has_sold and model.spans:
            curve, sources = self._curve(row, product), self._sources[row]
            sensitivity = curve.sensitivity
            falls = self._has_fallen[row] or sensitivity.mean > CREDIBLE * sensitivity.sd
            is_shown = self._is_credible and falls
            obstacle = None if is_shown else obstacle or reasons.own_effect_not_credible()
            if len(product.places):
                first, last = product.places[[0, -1]] % len(self._panel.weeks)
                weeks = slice(first, last + 1)
                ends = (self._panel.weeks[weeks].astype(int) + 1) * WEEK
                traffic = tuple(zip(ends.tolist(), self._traffic[row, weeks].tolist(), strict=True))
        elif model.spans and product.member.settings.sell_by is not None:
            # That nothing has sold is just what a stock with a last day must act on.
            curve, sources = self._curve(row, product), self._sources[row]
        elif not (has_sold or product.sample.demand.any()):
            tested = int(product.sample.quoted.sum())
            guess = worth.marked_down(product.member.settings, guess, tested)
        return replace(
            model,
            smooth=curve,
            sources=sources,
            obstacle=obstacle,
            base_price=base if product.has_base else None,
            guess=guess if product.has_base else None,
            nudge=float(decisions.own_test[row]) * base,
            shelf=terms,
            weekdays=self._weekdays,
            traffic=traffic,
            trend=_of_member(decisions.trends[row], product) if decisions.trends else None,
        )

    def _curve(self, row: int, product: Product) -> SmoothCurve:
        """`h_s(z)^k` is `h_(s/k)(k z)`, so the part `k` of the sensitivity is again such a link."""
        model, settings, sample = product.model, product.member.settings, product.sample
        best, effects = self._decisions.best, self._fit.effects[row]
        layout = Layout(len(model.spans), len(model.usual_context))
        # It takes the log of the level and the panel's effects to the curve's parameters and unit.
        change = np.zeros((layout.index.stop + 1, 1 + len(effects)))
        own_part = float(self._own_part[row])
        change[-1, 0] = 1
        change[OWN, 1 + SENSITIVITY], change[S, 1 + SHAPE] = -own_part, 1 / own_part
        change[STEP, 1 + equation.STEP] = (
            self._has_step_of(row, model) and effects[equation.STEP] > 0
        )
        moving = [OWN + n for n, span in enumerate(model.spans) if n and span.identified]
        change[moving, 1 + RIVALRY] = 1 / max(len(moving), 1)
        spreads = [1.0] * len(model.usual_context)
        for column, name in product.contexts:
            if name in self._spreads:
                spreads[column], effect = self._spreads[name], list(self._spreads).index(name)
                change[layout.shifts.start + column, 1 + CONTEXT + effect] = 1
        parameters = change[:-1, 1:] @ effects
        parameters[POWER], parameters[S] = 1, max(parameters[S], -0.75)
        covariance = change @ self._covariance[row] @ change.T

        usual = [span.mean or 1.0 for span in model.spans[1:]]
        unit = float(self._fit.usual[row] * best.siblings_factor[row]) * product.share
        least = max(settings.demand_min or 0.0, 0.0)
        most = float((sample.demand * (sample.weights > 0)).max())
        ceiling = max(CEILING * most, CEILING * unit, least)
        return SmoothCurve(
            unit=unit,
            reference_prices=(product.base_price, *usual, min(usual, default=1.0)),
            context_means=model.usual_context,
            context_spreads=tuple(spreads),
            knots=(),
            top=_TOP if parameters[S] < 0 else 3 * _TOP,
            demand_min=least,
            demand_max=min(settings.demand_max or math.inf, ceiling),
            parameters=tuple(parameters.tolist()),
            covariance=tuple(covariance[upper_triangle(len(covariance))].tolist()),
            degrees_of_freedom=100.0,
        )

    def _has_step_of(self, row: int, model: Model) -> bool:
        return bool(model.competitors) and self._has_step[row]

    def _needs_own_fit(self, row: int, product: Product, model: Model) -> bool:
        """A family is learnt as one, so its members never do."""
        settings, sample = product.member.settings, product.sample
        if settings.family is not None or not len(sample):
            return False
        has_step = self._has_step_of(row, model)
        lacks_context = any(
            name not in self._spreads and np.ptp(sample.context[:, column]) > 0
            for column, name in product.contexts
        )
        is_unusual = settings.s != "auto" or not product.has_base or not product.is_local
        return bool(has_step or lacks_context or is_unusual or self._has_own_shape[row])

    def _job(self, row: int, product: Product) -> Job:
        name, settings, history, base_price, base_cost, *_ = product.member
        effects, siblings = self._fit.effects[row], np.zeros(len(product.sample))
        if len(places := product.places):
            itself = (1 - self._own_part[row]) * effects[SENSITIVITY] * self._panel.price[row]
            siblings[-len(places) :] = (self._fit.from_shelf[row] - itself).ravel()[places]
        timing = Normal(float(effects[equation.TIMING]), _TIMING_APART)
        believed = replace(self._of_steps, sensitivity=self._sources[row].borrowed, timing=timing)
        lent = Borrowed(believed, siblings if siblings.any() else None, self._is_credible)
        return Job(settings, history, Footing(name, base_price, base_cost), lent)


def _of_member(trend: Trend, product: Product) -> Trend:
    """What varies beyond the luck of counting grows with the mean, so a member has its share."""
    if product.share == 1:
        return trend
    counting = min(float(product.sample.is_counted), trend.dispersion)
    return replace(trend, dispersion=counting + (trend.dispersion - counting) * product.share)


def _merged(own: Model, planned: Model) -> Model:
    """A product's own fit, in its place on the shelf."""
    sources = own.sources
    if sources and planned.sources:
        sources = replace(planned.sources, own=sources.own, borrowed=sources.assumed)
    own = replace(own, trend=planned.trend)
    if planned.base_price is None:
        return replace(own, shelf=planned.shelf, sources=sources)
    return replace(
        own,
        shelf=planned.shelf,
        sources=sources,
        nudge=planned.nudge,
        guess=planned.guess if own.smooth else own.guess,
    )
