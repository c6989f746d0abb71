"""Fit the panel: a generalised linear mixed model, by penalised quasi-likelihood.

Each pass linearises the equation, solves the Gaussian hierarchy exactly, and then learns from what
is left: the weekdays, the noise, and the prior's spreads. It always starts from the prior, so a fit
depends on its data alone. See Breslow and Clayton (1993) for the method, and MacKay (1992) for the
update of a variance.
"""

from dataclasses import dataclass

import numpy as np

from nashprice.demand.adaptive.step import weigh
from nashprice.demand.belief import Beliefs, Normal
from nashprice.demand.panel import equation, hierarchy, prior
from nashprice.demand.panel.data import Panel
from nashprice.demand.panel.equation import SENSITIVITY, SHAPE, SHAPE_RANGE
from nashprice.demand.panel.hierarchy import Posterior, Products
from nashprice.demand.panel.likelihood import Likelihood
from nashprice.demand.panel.prior import PRODUCT, SHELF, SHOP, Prior
from nashprice.demand.sample import Floats

TUNE = {
    "slab": 0.0, "smslab": 0.0,
    "spike": 0.08,
    "slabm": 0.9,
    "slabsd": 0.35,
    "passes": 3,
    "uscale": 0.3,
    "iscale": 1.0,
    "pooled": 1.0,
    "tnu": 3.0,
    "nut": 1.0,
    "nu": 4.0,
    "jump": 1.0,
}
_OVERDISPERSION = 0.03
"""The squared coefficient of variation of a day's sales, beyond that of counting."""
_LEAST_SENSITIVITY = 0.1
_SURPRISE = 5.0
"""A change in sales beyond this many times its variance is a jump, if the owner changed a price."""


@dataclass(frozen=True)
class PanelFit:
    """Arrays have a row for each of the panel's."""

    first_prior: Prior
    prior: Prior
    """With the spreads that were learnt."""
    posterior: Posterior
    """Its matrices for products cover the last week's level, and then the coefficients."""
    effects: Floats
    traffic: Floats
    """Sales a round in each week, at the base price and on an average weekday."""
    usual: Floats
    """The same from now on."""
    weekdays: Floats
    """A factor for each day of the week, from Monday."""
    mean: Floats
    from_shelf: Floats
    """What the shelf's price index added to log demand on each day."""
    week_precision: Floats
    """With which a week's sales lately measured log demand."""
    step: Normal | None
    """What the whole shop's sales say of a jump at the cheapest competitor's price."""

    def evidence(self, coefficient: int) -> tuple[Floats, Floats]:
        """What each row's own sales say of a coefficient: an estimate, and its precision."""
        found, place = self.posterior.products, coefficient - len(self.prior.mean)
        information = np.maximum(found.own_information[:, place, place], 1e-12)
        variance = np.maximum(1 / information - self.prior.variance[PRODUCT, coefficient], 1e-12)
        return found.mean[:, place] + variance * found.score[:, place], 1 / variance


def fit_panel(panel: Panel) -> PanelFit:
    fit = _Fit(panel)
    for _ in range(int(TUNE["passes"]) - 1):
        fit.step()
        fit.learn_spreads()
        fit.admit_effects()
    fit.step()
    return fit.result()


class _Fit:
    def __init__(self, panel: Panel) -> None:
        self.panel, self.weeks = panel, len(panel.weeks)
        self.prior, self.first_prior = Prior.of(panel), Prior.of(panel)
        self.effects = self.prior.loadings @ self.prior.mean
        self.weekdays = np.ones(panel.demand.shape[1])
        self.dispersion = panel.is_counted + _OVERDISPERSION * panel.rate
        self.response = equation.response(panel, self.effects, panel.rate)
        # The level is the log of a multiple of the row's rate. It starts near each week's own.
        self.level = np.zeros(panel.demand.shape[::2])
        seen, expected = ((panel.weight * each).sum(1) for each in (panel.demand, self._mean()))
        self.level = np.log(
            (seen + self.dispersion[:, None]) / (expected + self.dispersion[:, None])
        )
        self.changes, self.scatter = _owners_changes(panel)

    def step(self) -> None:
        panel, beliefs, weeks = self.panel, self.prior, self.weeks
        self._learn_weekdays()
        mean = self._mean()
        surprises = self._surprises(mean)
        jumps = TUNE["jump"] ** 2 * self.changes + surprises
        doubt = TUNE["jump"] ** 2 * self.scatter + surprises
        near = Likelihood.near(panel, mean, self.response.jacobian, self.dispersion, doubt)
        luck = float(beliefs.luck[PRODUCT])

        steps = beliefs.drift[PRODUCT] * np.diff(beliefs.elapsed) + jumps[:, 1:]
        blocks = near.blocks(luck, self.level, self.effects, beliefs.loadings)
        self.posterior = hierarchy.solve(
            Products(*blocks, 1 / steps, beliefs.variance[PRODUCT]),
            panel.shelves,
            beliefs.covariance(SHELF),
            beliefs.covariance(SHOP),
            np.append(np.zeros(weeks), beliefs.mean),
        )
        found = self.posterior.products
        effects = self._bounded((beliefs.loadings @ found.mean[:, weeks:, None])[..., 0])
        self._learn_dispersion(near, effects - self.effects)
        self.near, self.effects = near, effects
        self.level = np.clip(found.mean[:, :weeks] + luck * found.score[:, :weeks], -12, 12)
        self.response = equation.response(panel, effects, self._usual())

    def learn_spreads(self) -> None:
        """Each variance becomes its part's sum of squares over its degrees of freedom."""
        now, first, weeks = self.prior, self.first_prior, self.weeks
        u = max(self.posterior.shop.mean[0, weeks + prior.SWITCHING], 0)
        first.variance[SHELF, prior.SWITCHING] = (
            prior.COEFFICIENTS[prior.SWITCHING][2] + TUNE["uscale"] * u
        ) ** 2
        first.variance[PRODUCT, prior.RATIO] = (
            prior.COEFFICIENTS[prior.RATIO][3] * (1 + TUNE["iscale"] * u)
        ) ** 2
        for depth, nodes in enumerate(self.posterior):
            scores = nodes.score[:, :weeks]
            walked = np.einsum("it,ts,is->", scores, now.walk, scores, optimize=True)
            if depth == PRODUCT:
                freedom = _walk_freedom(self.near.weights(now.luck[depth]), now.drift[depth])
                of_drift = freedom / now.drift[depth]
                of_luck = self.near.weights(now.luck[depth])
                of_luck = of_luck.sum() * max(1 - freedom / max(np.count_nonzero(of_luck), 1), 0)
            else:
                information = nodes.information[:, :weeks, :weeks].sum(axis=0)
                of_drift, of_luck = (information * now.walk).sum(), information.trace()
            now.drift[depth] = _variance(
                now.drift[depth], first.drift[depth], walked, of_drift, TUNE["nut"]
            )
            now.luck[depth] = _variance(
                now.luck[depth], first.luck[depth], (scores**2).sum(), of_luck, TUNE["nut"]
            )
            if depth == SHOP:
                at = weeks + prior.RATIO
                v, v0 = now.variance[SHOP, prior.RATIO], first.variance[SHOP, prior.RATIO]
                now.variance[SHOP, prior.RATIO] = (
                    v**2 * nodes.score[0, at] ** 2 + TUNE["tnu"] * v0
                ) / (v * nodes.information[0, at, at] + TUNE["tnu"])
            else:
                count = len(now.mean)
                squares = (nodes.score[:, -count:] ** 2).sum(axis=0)
                information = nodes.information.sum(axis=0).diagonal()[-count:]
                learnt = _variance(
                    now.variance[depth], first.variance[depth], squares, information, TUNE["nu"]
                )
                now.variance[depth] = learnt

    def admit_effects(self) -> None:
        """Buyers' timing and steps are fitted once they are likelier than not."""
        now, first = self.prior, self.first_prior
        timing = self._evidence(prior.TIMING)
        slab, spike = prior.BUYERS_TIME_PURCHASES, Normal(0.0, 0.0)
        is_timed = (
            timing
            and timing.mean < 0 < slab.log_chance_of(timing) - spike.log_chance_of(timing) - 0.7
        )
        now.mean[prior.TIMING] = slab.mean if is_timed else 0.0
        now.variance[SHOP, prior.TIMING] = (
            slab.sd**2 if is_timed else first.variance[SHOP, prior.TIMING]
        )

        if weigh(Beliefs(), self._evidence(prior.STEP))[0] > 0.5:
            now.mean[prior.STEP], *spreads = prior.STEPS
            first.variance[:, prior.STEP] = now.variance[:, prior.STEP] = np.square(spreads)

        for c, parts in [(prior.RATIO, [Normal(1.0, TUNE["spike"]), Normal(TUNE["slabm"], TUNE["slabsd"])])] + [(prior.SHELF_MARGIN, [Normal(0, 0.05), Normal(0, TUNE["smslab"])])] * (TUNE["smslab"] > 0):
            if TUNE["slab"] and (found := self._evidence(c)):
                odds = (
                    np.exp(
                        np.clip(parts[1].log_chance_of(found) - parts[0].log_chance_of(found), -30, 30)
                    )
                    * TUNE["slab"]
                )
                ch = np.array([1, odds]) / (1 + odds)
                m, sd = np.array([[(g := each.given(found)).mean, g.sd] for each in parts]).T
                mean, var = ch @ m, ch @ (sd**2 + (m - ch @ m) ** 2)
                precision = max(1 / var - found.sd**-2, TUNE["slabsd"] ** -2)
                now.variance[SHOP, c] = 1 / precision
                now.mean[c] = mean + (mean - found.mean) / found.sd**2 / precision

    def result(self) -> PanelFit:
        traffic = self.panel.rate[:, None] * np.exp(
            self.posterior.products.mean[:, : self.weeks].clip(-12, 12)
        )
        lately = self.near.weights(float(self.prior.luck[PRODUCT]))[:, -4:]
        return PanelFit(
            Prior.of(self.panel),
            self.prior,
            self.posterior,
            self.effects,
            traffic,
            self._usual(),
            self.weekdays,
            self._mean(),
            self.response.from_shelf,
            lately.max(axis=1),
            self._evidence(prior.STEP),
        )

    def _evidence(self, coefficient: int) -> Normal | None:
        """What the sales alone say of one of the shop's coefficients."""
        shop, place = self.posterior.shop, coefficient - len(self.prior.mean)
        information, spread = shop.information[0, place, place], self.prior.variance[SHOP, place]
        if information < 1e-6 or 1 / information <= spread:
            return None
        estimate = self.prior.mean[place] + shop.score[0, place] / information
        return Normal(float(estimate), float(np.sqrt(1 / information - spread)))

    def _mean(self) -> Floats:
        panel, usual = self.panel, np.outer(self.panel.rate, self.weekdays).astype(np.float32)
        log_mean = np.clip(self.level[:, None].astype(np.float32) + self.response.log_mean, -15, 15)
        return usual[..., None] * np.maximum(panel.exposure, 1e-6) * np.exp(log_mean)  # type: ignore[no-any-return]

    def _usual(self) -> Floats:
        """The last week's level, without the shop's and the shelf's luck in that week."""
        (shop, shelves, products), last = self.posterior, self.weeks - 1
        luck = self.prior.luck[SHOP] * shop.score[0, last]
        luck += self.prior.luck[SHELF] * shelves.score[self.panel.shelf, last]
        return self.panel.rate * np.exp(np.clip(products.mean[:, last] - luck, -12, 12))  # type: ignore[no-any-return]

    def _bounded(self, effects: Floats) -> Floats:
        effects[:, SHAPE] = np.clip(effects[:, SHAPE], *SHAPE_RANGE)
        effects[:, SENSITIVITY] = np.maximum(effects[:, SENSITIVITY], _LEAST_SENSITIVITY)
        return effects

    def _learn_weekdays(self) -> None:
        panel = self.panel
        if panel.dated:
            seen, expected = (
                (1 / self.dispersion) @ np.einsum("idt,idt->id", panel.weight, each)
                for each in (panel.demand, self._mean())
            )
            expected /= self.weekdays
            overall, prior_sales = (seen.sum() + 1) / (expected.sum() + 1), 0.2**-2
            self.weekdays = (seen / overall + prior_sales) / (expected + prior_sales)

    def _surprises(self, mean: Floats) -> Floats:
        """The variance of a jump where the owner changed a price, beyond what chance explains."""
        panel, noise = self.panel, self.dispersion[:, None]
        seen = (panel.weight * panel.demand).sum(axis=1) + noise
        expected = (panel.weight * mean).sum(axis=1) * np.exp(-self.level) + noise
        levels, variance = np.log(seen / expected), noise / seen + self.prior.luck.sum()
        # A change in the middle of a week shows in full only between the weeks on either side.
        before, after = (np.pad(each, ((0, 0), (1, 1)), "edge") for each in (levels, variance))
        squares = np.maximum((before[:, 2:] - before[:, :-2]) ** 2, (levels - before[:, :-2]) ** 2)
        chance = after[:, :-2] + np.maximum(after[:, 2:], variance)
        weights = (self.changes > 0) / chance**2
        usual = TUNE["pooled"] * (weights * (squares - 1.5 * chance)).sum() / (weights.sum() + 1e-9)
        return np.maximum(squares - _SURPRISE * chance, max(usual, 0)) * (self.changes > 0)  # type: ignore[no-any-return]

    def _learn_dispersion(self, near: Likelihood, change: Floats) -> None:
        panel, freedom = self.panel, near.freedom
        squares = near.squares_within(change) * self.dispersion
        weight = (freedom * panel.rate) / self.dispersion**2
        excess = (squares / np.maximum(freedom, 1e-9) - panel.is_counted) @ weight
        shared = max(
            (excess + 5 / _OVERDISPERSION) / (weight @ panel.rate + 5 / _OVERDISPERSION**2), 1e-4
        )
        typical = panel.is_counted + shared * panel.rate
        self.dispersion = np.maximum((squares + 10 * typical) / (freedom + 10), panel.is_counted)


def _variance(
    now: Floats, first: Floats, squares: Floats, information: Floats, nu: float
) -> Floats:
    """MacKay's update, in which the first guess counts as a few degrees of freedom."""
    return (now**2 * squares + nu * first) / (now * np.maximum(information, 0) + nu)


def _walk_freedom(precision: Floats, drift: float) -> float:
    """How many parameters the products' random walks are worth. Exact for long, even ones."""
    gain = precision * drift
    return float(np.sqrt(gain / (gain + 4)).sum())


def _owners_changes(panel: Panel) -> tuple[Floats, Floats]:
    """For each week, the squared changes of the log price that the owner made.

    The first array counts those between the weeks' means, and the second is the variance within.
    """
    logs, days = np.log(np.maximum(1 + panel.price, 0.01)), panel.weight > 0
    count = days.sum(axis=1)
    means = (days * logs).sum(axis=1) / np.maximum(count, 1)
    owners = (panel.by_owner & days).any(axis=1)
    scatter = (days * (logs - means[:, None]) ** 2).sum(axis=1) / np.maximum(count, 1) * owners
    # The end of an owner's sale is the owner's change too. The service's first test is not.
    begun = np.maximum.accumulate(~owners & (count > 0), axis=1)
    is_owners = (owners[:, 1:] | (owners & begun)[:, :-1]) & (count[:, 1:] * count[:, :-1] > 0)
    changes = np.pad(np.diff(means) ** 2 * is_owners, ((0, 0), (1, 0)))
    return changes * (changes > 1e-6), scatter
