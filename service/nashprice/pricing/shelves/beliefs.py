"""What the panel's posterior says of each row: how sure it is, and where that comes from."""

import math
from dataclasses import replace

import numpy as np

from nashprice.demand.adaptive import step
from nashprice.demand.belief import CREDIBLE, Beliefs, Normal
from nashprice.demand.panel import prior
from nashprice.demand.panel.data import Panel
from nashprice.demand.panel.equation import OWNERS_PRICE, SENSITIVITY, SWITCHED
from nashprice.demand.panel.fit import PanelFit
from nashprice.demand.sample import Flags, Floats
from nashprice.pricing.model import Sources
from nashprice.pricing.shelves.prices import Optimum


def sources(panel: Panel, fit: PanelFit, best: Optimum) -> list[Sources]:
    """Of each row's sensitivity while its siblings' prices stand still."""
    loadings = fit.prior.loadings[:, SENSITIVITY]
    coefficients = fit.posterior.products.mean[:, -loadings.shape[1] :]

    def beliefs(means: Floats, variances: Floats) -> list[Normal]:
        means, sds = means * best.own_part, np.sqrt(np.maximum(variances, 1e-12)) * best.own_part
        return list(map(Normal, means.tolist(), sds.tolist()))

    first = fit.first_prior
    assumed = beliefs(loadings @ first.mean, loadings**2 @ first.variance.sum(axis=0))
    borrowed = beliefs(*fit.left_out)
    together = beliefs((loadings * coefficients).sum(axis=1), _variance(fit, loadings))
    lenders = int(panel.has_sold.sum())
    return [
        Sources(
            together[row].beyond(borrowed[row]) if has_sold else None,
            assumed[row],
            borrowed[row],
            lenders - has_sold,
        )
        for row, has_sold in enumerate(panel.has_sold.tolist())
    ]


def is_credible(panel: Panel, fit: PanelFit) -> bool:
    """Whether the rows' own sales, taken together, show demand falling with the price."""
    own, own_sd = _own_evidence(fit)
    apart = fit.prior.loadings[:, SENSITIVITY] ** 2 @ fit.prior.variance[prior.PRODUCT]
    weights = panel.has_sold / (own_sd**2 + apart)
    return bool(weights @ own > CREDIBLE * math.sqrt(weights.sum()))


def fell_at_owners_prices(fit: PanelFit) -> Flags:
    """Whether each row's demand credibly fell with the prices that its owner set.

    That can be plain while the sensitivity is in doubt, since such prices may have a bias.
    """
    gradient = fit.prior.loadings[:, SENSITIVITY] + fit.prior.loadings[:, OWNERS_PRICE]
    slope = fit.effects[:, SENSITIVITY] + fit.effects[:, OWNERS_PRICE]
    has_fallen: Flags = slope > CREDIBLE * np.sqrt(_variance(fit, gradient))
    return has_fallen


def _variance(fit: PanelFit, loadings: Floats) -> Floats:
    """The posterior variance of each row's `loadings @ coefficients`."""
    covariance = fit.posterior.products.covariance[:, 1:, 1:]
    variance: Floats = np.einsum("ia,iab,ib->i", loadings, covariance, loadings)
    return np.maximum(variance, 0)


def _own_evidence(fit: PanelFit) -> tuple[Floats, Floats]:
    """Each row's sensitivity by its own sales, were all else known, and its standard error."""
    scale = fit.prior.loadings[:, SENSITIVITY, prior.RATIO]
    ratio, precision = fit.evidence(prior.RATIO)
    surprise = ratio - fit.posterior.products.mean[:, prior.RATIO - len(fit.prior.mean)]
    return fit.effects[:, SENSITIVITY] + scale * surprise, scale / np.sqrt(precision)


def covariances(fit: PanelFit, best: Optimum) -> Floats:
    """Of each row's log level and its effects."""
    rows, effects, coefficients = fit.prior.loadings.shape
    change = np.zeros((rows, 1 + effects, 1 + coefficients))
    change[:, 0, 0], change[:, 1:, 1:] = 1, fit.prior.loadings
    # What is left of the sensitivity while siblings stand still is in doubt with the switching.
    change[:, 1 + SENSITIVITY] -= best.share[:, None] * change[:, 1 + SWITCHED]
    change[:, 1 + SENSITIVITY] /= best.own_part[:, None]
    return change @ fit.posterior.products.covariance @ change.mT


def switching(panel: Panel, fit: PanelFit, best: Optimum) -> list[Normal]:
    """The share of the buyers who leave each row that its siblings gain, by the delta method."""
    weight = (fit.usual * panel.unit_size)[:, None]
    switched, typical = panel.shelf_mean(fit.effects[:, [SWITCHED, SENSITIVITY]], weight).T
    nesting, loadings = (switched / typical)[panel.shelf], fit.prior.loadings
    gradient = loadings[:, SWITCHED] - nesting[:, None] * loadings[:, SENSITIVITY]
    gradient = panel.shelf_mean(gradient, weight) / typical[:, None]
    count = gradient.shape[1]
    doubt = fit.posterior.shelves.covariance[:, -count:, -count:]
    sd = np.sqrt(np.maximum(np.einsum("ga,gab,gb->g", gradient, doubt, gradient), 0))

    siblings = panel.shelf_sum(best.demand)[panel.shelf] / best.demand - 1
    reach = best.share * siblings / best.own_part
    value, sd = np.clip(nesting * reach, 0, 1), sd[panel.shelf] * reach / best.own_part
    return list(map(Normal, value.tolist(), sd.tolist()))


def steps(fit: PanelFit) -> tuple[Beliefs, list[bool]]:
    """What the shop's sales suggest of a step, and for each row whether it likely has one."""
    chance, size = step.weigh(Beliefs(), fit.step)
    beliefs = Beliefs(step_chance=min(max(chance, 1e-3), 0.95))
    if chance > 0.5:
        beliefs = replace(beliefs, step=Normal(size.mean, math.hypot(size.sd, prior.STEPS[-1])))
    estimates, precisions = fit.evidence(prior.STEP)
    found = map(Normal, estimates.tolist(), (precisions**-0.5).tolist())
    return beliefs, [step.weigh(beliefs, each)[0] > 0.5 for each in found]
