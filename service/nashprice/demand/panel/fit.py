"""Fit the panel: a generalised linear mixed model, by penalised quasi-likelihood.

Each pass linearises the equation and solves the Gaussian hierarchy exactly (Breslow and Clayton,
1993). What is left then gives the weekdays, the noise, and the prior's spreads. A fit always starts
from the prior, so it depends on its data alone.
"""

from dataclasses import dataclass

import numpy as np

from nashprice.demand import trend
from nashprice.demand.adaptive.calendar import WEEK
from nashprice.demand.adaptive.newton import times
from nashprice.demand.belief import Normal
from nashprice.demand.panel import equation, hierarchy
from nashprice.demand.panel.adapting import adapted, shops_evidence
from nashprice.demand.panel.data import Panel
from nashprice.demand.panel.equation import BIASES, SENSITIVITY, SHAPE, SHAPE_RANGE
from nashprice.demand.panel.hierarchy import Posterior, Products
from nashprice.demand.panel.likelihood import Likelihood
from nashprice.demand.panel.owner import OwnersChanges
from nashprice.demand.panel.prior import PRODUCT, SHELF, SHOP, STEP, Prior
from nashprice.demand.sample import Floats

_PASSES = 3
_OVERDISPERSION, _TRUST_IN_NOISE = 0.03, 10.0
"""The first guess of a day's squared coefficient of variation beyond that of counting, and the
degrees of freedom that such a guess counts for."""
_WEEKDAY = 0.2
"""The prior standard deviation of a weekday's effect."""
_LEAST_SENSITIVITY = 0.1
_LARGEST_LOG = 12.0
_LATELY = 4
"""In weeks."""


@dataclass(frozen=True)
class PanelFit:
    """Arrays have a row for each of the panel's."""

    first_prior: Prior
    prior: Prior
    """With the spreads that were learnt."""
    posterior: Posterior
    effects: Floats
    left_out: tuple[Floats, Floats]
    """The mean and variance of each row's sensitivity, given only the other rows' sales."""
    traffic: Floats
    """Sales a round in each week, at the base price and on an average weekday."""
    usual: Floats
    """The same from now on."""
    weekdays: Floats
    """A factor for each day of the week, from Monday."""
    from_shelf: Floats
    """What the shelf's price index added to log demand on each day."""
    week_precision: Floats
    """With which a week's sales lately measured log demand."""
    dispersion: Floats
    """The variance of a round's sales over their mean."""

    @property
    def step(self) -> Normal | None:
        """What the whole shop's sales say of a jump at the cheapest competitor's price."""
        return shops_evidence(self.prior, self.posterior.shop, STEP)

    def trends(self, panel: Panel) -> list[trend.Trend]:
        """Each row's is the shop's and its shelf's. There are none unless the panel has a trend."""
        if not panel.has_trend:
            return []
        weeks, count = self.prior.elapsed, len(panel.weeks)
        of_shop, of_shelves = (
            trend.last_slope(weeks, each.score[:, :count], each.information[:, :count, :count])
            for each in self.posterior[:PRODUCT]
        )
        slope, variance = (a + b[panel.shelf] for a, b in zip(of_shop, of_shelves, strict=True))
        since, drift = (float(panel.weeks[-1]) + 0.5) * WEEK, float(self.prior.drift.sum())
        rows = slope.tolist(), np.sqrt(variance).tolist(), self.dispersion.tolist()
        return [trend.Trend(since, a, b, drift, c) for a, b, c in zip(*rows, strict=True)]

    def evidence(self, coefficient: int) -> tuple[Floats, Floats]:
        """What each row's own sales say of a coefficient: an estimate, and its precision."""
        found, place = self.posterior.products, coefficient - len(self.prior.mean)
        information = np.maximum(found.own_information[:, place, place], 1e-12)
        variance = np.maximum(1 / information - self.prior.variance[PRODUCT, coefficient], 1e-12)
        return found.mean[:, place] + variance * found.score[:, place], 1 / variance


def fit_panel(panel: Panel) -> PanelFit:
    first = prior = Prior.of(panel)
    state = _State(panel, prior)
    posterior, products = state.step(prior)
    for _ in range(_PASSES - 1):
        prior = adapted(first, prior, posterior, products.weeks)
        posterior, products = state.step(prior)
    return PanelFit(
        first,
        prior,
        posterior,
        state.effects,
        hierarchy.leave_one_out(products, panel.shelves, posterior, prior.loadings[:, SENSITIVITY]),
        panel.rate[:, None] * _bounded_exp(posterior.products.mean[:, : len(panel.weeks)]),
        state.usual,
        state.weekdays,
        state.response.from_shelf,
        products.weeks[:, -_LATELY:].max(axis=1),
        state.dispersion,
    )


class _State:
    """The point at which the equation is linearised. A level is the log of a multiple of `rate`."""

    def __init__(self, panel: Panel, prior: Prior) -> None:
        self._panel, self._owner = panel, OwnersChanges(panel)
        self._sold = (panel.weight * panel.demand).sum(axis=1)
        self.dispersion = panel.is_counted + _OVERDISPERSION * panel.rate
        self.effects, self.usual = prior.loadings @ prior.mean, panel.rate
        self.weekdays = np.ones(panel.demand.shape[1])
        self.response = equation.response(panel, self.effects, self.usual)
        self._level = self._own_levels()[0]

    def step(self, prior: Prior) -> tuple[Posterior, Products]:
        """Move to the posterior mean. Also return the likelihoods that it came from."""
        panel, weeks, luck = self._panel, len(prior.elapsed), float(prior.luck[PRODUCT])
        if panel.dated:
            self._learn_weekdays()
        levels, noise = self._own_levels()
        jumps, doubt = self._owner.variances(levels, noise + prior.luck.sum())
        near = Likelihood.near(panel, self._mean(), self.response.jacobian, self.dispersion, doubt)
        blocks = near.blocks(luck, self._level, self.effects, prior.loadings)
        steps = prior.drift[PRODUCT] * np.diff(prior.elapsed) + jumps[:, 1:]
        given = Products(*blocks, 1 / steps, prior.variance[PRODUCT])
        shop, shelves, products = posterior = hierarchy.solve(
            given,
            panel.shelves,
            prior.covariance(SHELF),
            prior.covariance(SHOP),
            np.append(np.zeros(weeks), prior.mean),
        )

        found = times(prior.loadings, products.mean[:, weeks:])
        self._learn_dispersion(near.squares_within(found - self.effects), near.freedom)
        level = products.mean[:, :weeks] + luck * products.score[:, :weeks]
        # The luck that the shop and the shelf had in the last week will not last.
        passing = prior.luck[SHOP] * shop.score + prior.luck[SHELF] * shelves.score[panel.shelf]
        self._move(near, found, level, (products.mean - passing)[:, weeks - 1])
        return posterior, given

    def _move(self, near: Likelihood, found: Floats, level: Floats, coming: Floats) -> None:
        """The levels take up what the linearisation missed, so the weeks keep their fitted means.

        Forecasts have no owner's bias, so the `coming` level also takes up the latest of that.
        """
        fitted = near.by_week(self.response.log_mean)
        fitted += times(near.regressors.mT, found - self.effects)
        self.effects = found.copy()
        self.effects[:, SHAPE] = found[:, SHAPE].clip(*SHAPE_RANGE)
        self.effects[:, SENSITIVITY] = np.maximum(found[:, SENSITIVITY], _LEAST_SENSITIVITY)
        rate = self._panel.rate
        self.response = equation.response(self._panel, self.effects, rate * _bounded_exp(coming))
        missed = fitted - near.by_week(self.response.log_mean)
        self._level = level + missed

        missed += times(near.regressors[:, BIASES].mT, self.effects[:, BIASES])
        lately = near.precision * np.exp(np.arange(-level.shape[1], 0) / _LATELY)
        coming = coming + (lately * missed).sum(axis=1) / (lately.sum(axis=1) + 1e-300)
        self.usual = rate * _bounded_exp(coming)

    def _mean(self) -> Floats:
        factor = _bounded_exp(self._level[:, None].astype(np.float32) + self.response.log_mean)
        return self._at_rate() * factor

    def _at_rate(self) -> Floats:
        usual = np.outer(self._panel.rate, self.weekdays).astype(np.float32)
        return usual[..., None] * np.maximum(self._panel.exposure, 1e-6)  # type: ignore[return-value]

    def _own_levels(self) -> tuple[Floats, Floats]:
        """Each week's level by its own sales, and the variance of that."""
        usual, order = self._panel.weight * self._at_rate(), self.dispersion[:, None]
        expected = usual.sum(axis=1)
        by_prices = (usual * self.response.log_mean).sum(axis=1) / (expected + 1e-30)
        levels = np.log((self._sold + order) / (expected + order)) - by_prices
        return levels, order / (self._sold + order)

    def _learn_weekdays(self) -> None:
        seen, expected = (
            (1 / self.dispersion) @ np.einsum("idt,idt->id", self._panel.weight, each)
            for each in (self._panel.demand, self._mean())
        )
        expected /= self.weekdays
        seen *= (expected.sum() + 1) / (seen.sum() + 1)
        self.weekdays = (seen + _WEEKDAY**-2) / (expected + _WEEKDAY**-2)

    def _learn_dispersion(self, squares: Floats, freedom: Floats) -> None:
        """Each row's variance over its mean, shrunk toward the shop's negative binomial."""
        rate, counted, squares = (
            self._panel.rate,
            self._panel.is_counted,
            squares * self.dispersion,
        )
        weight, guess = rate / self.dispersion**2, _TRUST_IN_NOISE / 2 / _OVERDISPERSION
        excess = weight @ (squares - counted * freedom) + guess
        shared = np.maximum(excess / (weight @ (rate * freedom) + guess / _OVERDISPERSION), 1e-4)
        own = (squares + _TRUST_IN_NOISE * (counted + shared * rate)) / (freedom + _TRUST_IN_NOISE)
        self.dispersion = np.maximum(own, counted)


def _bounded_exp(logs: Floats) -> Floats:
    return np.exp(np.clip(logs, -_LARGEST_LOG, _LARGEST_LOG))
