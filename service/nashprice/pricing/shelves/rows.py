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

from nashprice.demand.adaptive import step
from nashprice.demand.adaptive.calendar import WEEK
from nashprice.demand.adaptive.curve import SmoothCurve, upper_triangle
from nashprice.demand.adaptive.equation import OWN, POWER, STEP, Layout, S
from nashprice.demand.adaptive.joint import CEILING
from nashprice.demand.belief import Beliefs, Normal
from nashprice.demand.panel import equation, prior
from nashprice.demand.panel.data import Panel
from nashprice.demand.panel.equation import CONTEXT, RIVALRY, SENSITIVITY, SHAPE, SWITCHED
from nashprice.demand.panel.fit import PanelFit
from nashprice.demand.panel.prior import Prior
from nashprice.demand.sample import Floats
from nashprice.pricing import reasons
from nashprice.pricing.job import Borrowed, Footing, Job
from nashprice.pricing.model import Model, ShelfTerms, Sources
from nashprice.pricing.policies import adaptive
from nashprice.pricing.policies.adaptive import worth
from nashprice.pricing.policies.adaptive.fitting import CREDIBLE
from nashprice.pricing.shelves.prices import Optimum
from nashprice.pricing.shelves.units import Product, Unit

_OWN_SHAPE = 0.3
"""A product whose own sales give the link's `s` with a smaller standard error has its own link."""
_TOP = 1.2
"""Beyond this index, a curve follows its tangent."""


class Decisions(NamedTuple):
    """For each row of the panel. Tests are shares of the base price."""

    best: Optimum
    own_test: Floats
    shelf_test: Floats
    seeds: list[int]
    price_level: float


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
        self._sources, self._is_credible = _sources(panel, fit)
        self._covariance = _covariance(fit, best)
        self._switching = _switching(panel, fit, best)
        self._has_own_shape = fit.evidence(prior.SHAPE)[1] > _OWN_SHAPE**-2
        self._steps = _steps(fit)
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
        )
        curve, sources, obstacle, traffic = None, None, model.obstacle, model.traffic
        has_sold = self._panel.demand[row].any()
        if has_sold and model.spans:
            curve, sources = self._curve(row, product), self._sources[row]
            sensitivity = curve.sensitivity
            is_shown = self._is_credible and sensitivity.mean > CREDIBLE * sensitivity.sd
            obstacle = None if is_shown else obstacle or reasons.own_effect_not_credible()
            if len(product.places):
                first, last = product.places[[0, -1]] % len(self._panel.weeks)
                weeks = slice(first, last + 1)
                ends = (self._panel.weeks[weeks].astype(int) + 1) * WEEK
                traffic = tuple(zip(ends.tolist(), self._traffic[row, weeks].tolist(), strict=True))
        elif not has_sold and product.sample is not None:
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
        )

    def _curve(self, row: int, product: Product) -> SmoothCurve:
        """`h_s(z)^k` is `h_(s/k)(k z)`, so the part `k` of the sensitivity is again such a link."""
        model, settings, sample = product.model, product.member.settings, product.sample
        assert sample is not None
        best, effects = self._decisions.best, self._fit.effects[row]
        layout = Layout(len(model.spans), len(model.usual_context))
        # It takes the log of the level and the panel's effects to the curve's parameters and unit.
        change = np.zeros((layout.index.stop + 1, 1 + len(effects)))
        own_part = 1 - float(best.nesting[row] * best.share[row])
        change[-1, 0], change[OWN, 1 + SENSITIVITY], change[S, 1 + SHAPE] = (
            1,
            -own_part,
            1 / own_part,
        )
        change[STEP, 1 + equation.STEP] = bool(model.competitors) and effects[equation.STEP] > 0
        moving = [OWN + n for n, span in enumerate(model.spans) if n and span.identified]
        change[moving, 1 + RIVALRY] = 1 / max(len(moving), 1)
        spreads = [1.0] * len(model.usual_context)
        for column, name in product.contexts:
            if name in self._spreads:
                spreads[column] = self._spreads[name]
                change[
                    layout.shifts.start + column, 1 + CONTEXT + list(self._spreads).index(name)
                ] = 1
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

    def _needs_own_fit(self, row: int, product: Product, model: Model) -> bool:
        """A family is learnt as one, so its members never do."""
        settings, sample = product.member.settings, product.sample
        if settings.family is not None or sample is None:
            return False
        has_step = bool(model.competitors) and step.weigh(*self._steps[row])[0] > 0.5
        lacks_context = any(
            name not in self._spreads and np.ptp(sample.context[:, column]) > 0
            for column, name in product.contexts
        )
        is_unusual = settings.s != "auto" or not product.has_base or not len(product.places)
        return bool(has_step or lacks_context or is_unusual or self._has_own_shape[row])

    def _job(self, row: int, product: Product) -> Job:
        name, settings, history, base_price, base_cost = product.member
        assert product.sample is not None
        best, effects = self._decisions.best, self._fit.effects[row]
        own = float(best.nesting[row] * best.share[row])
        siblings = np.zeros(len(product.sample))
        if len(places := product.places):
            itself = own * effects[SENSITIVITY] * self._panel.price[row]
            siblings[-len(places) :] = (self._fit.from_shelf[row] - itself).ravel()[places]
        borrowed = self._sources[row].borrowed
        assert borrowed is not None
        beliefs = replace(
            self._steps[row][0],
            sensitivity=borrowed.scaled(1 - own),
            timing=Normal(float(effects[equation.TIMING]), 0.3),
        )
        lent = Borrowed(beliefs, siblings if siblings.any() else None, self._is_credible)
        return Job(settings, history, Footing(name, base_price, base_cost), lent)


def _merged(own: Model, planned: Model) -> Model:
    """A product's own fit, in its place on the shelf."""
    sources = own.sources
    if sources and planned.sources:
        sources = replace(planned.sources, own=sources.own, borrowed=sources.assumed)
    if planned.base_price is None:
        return replace(own, shelf=planned.shelf, sources=sources)
    return replace(own, shelf=planned.shelf, sources=sources, nudge=planned.nudge, guess=planned.guess if own.smooth else own.guess)


def _sources(panel: Panel, fit: PanelFit) -> tuple[list[Sources], bool]:
    """Of each row's sensitivity. And whether all the rows' own sales together show it above 0."""
    found, loadings, first = (
        fit.posterior.products,
        fit.prior.loadings[:, SENSITIVITY],
        Prior.of(panel),
    )
    count, scale = len(first.mean), loadings[:, prior.RATIO]
    place = prior.RATIO - count
    ratio, precision = fit.evidence(prior.RATIO)
    own = fit.effects[:, SENSITIVITY] + scale * (ratio - found.mean[:, place])
    own_sd = scale / np.sqrt(precision)
    assumed, assumed_sd = loadings @ first.mean, np.sqrt(loadings**2 @ first.variance.sum(axis=0))

    # The posterior, with the row's own evidence divided out.
    posterior = np.einsum("ia,iab,ib->i", loadings, found.covariance[:, 1:, 1:], loadings)
    left = 1 / np.maximum(1 / posterior - own_sd**-2, assumed_sd**-2)
    borrowed = fit.effects[:, SENSITIVITY] - left * found.score[:, place] / scale
    shared = np.sqrt(np.maximum(left - loadings**2 @ fit.prior.variance[prior.PRODUCT], 0))

    has_sold = panel.demand.any(axis=(1, 2))
    is_seen = has_sold & (own_sd < 100 * assumed_sd)
    weights = is_seen / (own_sd**2 + assumed_sd**2 / 4)
    columns = own, own_sd, is_seen, assumed, assumed_sd, borrowed, np.sqrt(left), shared, has_sold
    lenders = int(has_sold.sum())
    sources = [
        Sources(Normal(a, b) if seen else None, Normal(c, d), Normal(e, f), g, lenders - sold)
        for a, b, seen, c, d, e, f, g, sold in zip(
            *(each.tolist() for each in columns), strict=True
        )
    ]
    return sources, bool(weights @ own > CREDIBLE * math.sqrt(weights.sum()))


def _covariance(fit: PanelFit, best: Optimum) -> Floats:
    """Of each row's log level and its effects."""
    rows, effects, coefficients = fit.prior.loadings.shape
    change = np.zeros((rows, 1 + effects, 1 + coefficients))
    change[:, 0, 0], change[:, 1:, 1:] = 1, fit.prior.loadings
    # What is left of the sensitivity while siblings stand still is in doubt with the switching.
    change[:, 1 + SENSITIVITY] -= best.share[:, None] * change[:, 1 + SWITCHED]
    change[:, 1 + SENSITIVITY] /= best.own_part[:, None]
    return change @ fit.posterior.products.covariance @ change.mT  # type: ignore[no-any-return]


def _switching(panel: Panel, fit: PanelFit, best: Optimum) -> list[Normal]:
    """The share of the buyers who leave each row that its siblings gain, by the delta method."""
    weight, loadings = fit.usual * panel.unit_size, fit.prior.loadings
    mean = panel.shelf_mean(fit.effects[:, :2], weight[:, None])
    nesting = mean[:, SWITCHED] / mean[:, SENSITIVITY]
    gradient = loadings[:, SWITCHED] - nesting[panel.shelf, None] * loadings[:, SENSITIVITY]
    gradient = panel.shelf_mean(gradient, weight[:, None]) / mean[:, SENSITIVITY, None]
    count = gradient.shape[1]
    doubt = fit.posterior.shelves.covariance[:, -count:, -count:]
    sd = np.sqrt(np.maximum(np.einsum("ga,gab,gb->g", gradient, doubt, gradient), 0))

    others = panel.shelf_sum(best.demand)[panel.shelf] / best.demand - 1
    reach = best.share * others / best.own_part
    value, sd = nesting[panel.shelf] * reach, sd[panel.shelf] * reach / best.own_part
    return list(map(Normal, np.clip(value, 0, 1).tolist(), sd.tolist()))


def _steps(fit: PanelFit) -> list[tuple[Beliefs, Normal | None]]:
    """For each row: what the shop's sales suggest of a step, and what its own sales say."""
    chance, size = step.weigh(Beliefs(), fit.step)
    beliefs = Beliefs(step_chance=min(max(chance, 1e-3), 0.95))
    if chance > 0.5:
        beliefs = replace(beliefs, step=Normal(size.mean, max(size.sd, 0.3)))
    estimates, precisions = (each.tolist() for each in fit.evidence(prior.STEP))
    return [
        (beliefs, Normal(estimate, precision**-0.5) if precision > 1e-3 else None)
        for estimate, precision in zip(estimates, precisions, strict=True)
    ]
