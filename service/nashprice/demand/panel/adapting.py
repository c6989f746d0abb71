"""Move the prior to the data: learn its spreads, and allow for shops that are unlike most.

Variances follow MacKay's (1992) fixed point for the marginal likelihood. A coefficient whose prior
is a mixture takes the Gaussian prior that gives the mixture's posterior mean and variance, as in
expectation propagation.
"""

import math
from dataclasses import replace

import numpy as np

from nashprice.demand.adaptive.step import weigh
from nashprice.demand.belief import Beliefs, Normal
from nashprice.demand.panel import prior
from nashprice.demand.panel.hierarchy import Nodes, Posterior
from nashprice.demand.panel.prior import PRODUCT, RATIO, SHELF, SHOP, STEP, SWITCHING, Prior
from nashprice.demand.sample import Floats

# For the shop's part of a coefficient: where most shops are, where the others are, and their odds.
MIXTURES = {
    RATIO: (Normal(1.0, 0.08), Normal(0.9, 0.35), 0.25),
    prior.SHELF_MARGIN: (Normal(0.0, 0.05), Normal(0.0, 0.3), 0.25),
    prior.TIMING: (Normal(0.0, 0.1), Normal(-0.8, 0.7), 0.1),
}
_TRUST_IN_COEFFICIENTS, _TRUST_IN_TRAFFIC = 3.0, 0.6
"""The degrees of freedom that the first guess of a variance counts for."""
_WIDEST = 2.5
"""A coefficient's spread is at most this multiple of the guess, whatever a few products do."""
_SWITCHING_APART = 0.3
"""Shelves differ in their switching by this share of the shop's, beside the prior's spread."""


def adapted(first: Prior, now: Prior, posterior: Posterior, precision: Floats) -> Prior:
    """`posterior` was found under `now`. `precision` is that of each product's weeks."""
    mean, guess = now.mean.copy(), first.variance.copy()
    # Switching multiplies the sensitivities, and so the differences between them.
    switching = max(posterior.shop.mean[0, SWITCHING - len(mean)], 0)
    guess[SHELF, SWITCHING] = (guess[SHELF, SWITCHING] ** 0.5 + _SWITCHING_APART * switching) ** 2
    guess[PRODUCT, RATIO] *= (1 + switching) ** 2
    mean[STEP] = 0
    if weigh(Beliefs(), shops_evidence(now, posterior.shop, STEP))[0] > 0.5:
        mean[STEP], guess[:, STEP] = prior.STEPS[0], np.square(prior.STEPS[1:])

    variance = guess.copy()
    for depth in SHELF, PRODUCT:
        squares = (posterior[depth].score[:, -len(mean) :] ** 2).sum(axis=0)
        information = posterior[depth].information.sum(axis=0).diagonal()[-len(mean) :]
        variance[depth] = _variance(
            now.variance[depth], squares, information, guess[depth], _TRUST_IN_COEFFICIENTS
        )
    variance = np.minimum(variance, _WIDEST**2 * guess)
    for coefficient, mixture in MIXTURES.items():
        if found := shops_evidence(now, posterior.shop, coefficient):
            mean[coefficient], variance[SHOP, coefficient] = _matched(found, *mixture)

    sums = np.array([_traffic_sums(now, posterior, depth, precision) for depth in range(3)]).T
    drift = _variance(now.drift, sums[0], sums[1], first.drift, _TRUST_IN_TRAFFIC)
    luck = _variance(now.luck, sums[2], sums[3], first.luck, _TRUST_IN_TRAFFIC)
    return replace(now, mean=mean, variance=variance, drift=drift, luck=luck)


def shops_evidence(now: Prior, shop: Nodes, coefficient: int) -> Normal | None:
    """What the sales alone say of the shop's part of a coefficient, if anything."""
    place = coefficient - len(now.mean)
    information, variance = shop.information[0, place, place], now.variance[SHOP, place]
    if information < 1e-6 or 1 / information <= variance:
        return None
    estimate = now.mean[place] + shop.score[0, place] / information
    return Normal(float(estimate), math.sqrt(1 / information - variance))


def _variance(
    now: Floats, squares: Floats, information: Floats, guess: Floats, trust: float
) -> Floats:
    """The deviations' sum of squares over their degrees of freedom, shrunk toward a guess."""
    return (now**2 * squares + trust * guess) / (now * np.maximum(information, 0) + trust)


def _traffic_sums(now: Prior, posterior: Posterior, depth: int, precision: Floats) -> list[float]:
    """The squared scores and the information, for the drift and then for the luck."""
    weeks = len(now.elapsed)
    scores = posterior[depth].score[:, :weeks]
    if depth == PRODUCT:
        # How many parameters the walks are worth. This is exact for long, even ones.
        gain = precision * now.drift[depth]
        freedom = np.sqrt(gain / (gain + 4)).sum()
        of_drift = freedom / now.drift[depth]
        of_luck = precision.sum() * max(1 - freedom / max(np.count_nonzero(precision), 1), 0)
    else:
        information = posterior[depth].information[:, :weeks, :weeks].sum(axis=0)
        of_drift, of_luck = (information * now.walk).sum(), information.trace()
    return [(scores @ now.walk * scores).sum(), of_drift, (scores**2).sum(), of_luck]


def _matched(found: Normal, usual: Normal, unusual: Normal, odds: float) -> tuple[float, float]:
    """The mean and the variance of the Gaussian prior that stands in for a mixture."""
    odds *= math.exp(min(unusual.log_chance_of(found) - usual.log_chance_of(found), 30))
    chances, parts = np.array([1, odds]) / (1 + odds), (usual.given(found), unusual.given(found))
    mean = chances @ [each.mean for each in parts]
    variance = chances @ [each.sd**2 + (each.mean - mean) ** 2 for each in parts]
    precision = max(1 / variance - found.sd**-2, unusual.sd**-2)
    return mean + (mean - found.mean) / found.sd**2 / precision, 1 / precision
