"""Pooling, against the same Gaussian model written out as one dense covariance matrix."""

from itertools import product
from typing import NamedTuple

import numpy as np
import pytest
from scipy.stats import multivariate_normal

from nashprice.demand.shop.pooling import _MULTIPLES, Hyperprior, pool

PRIOR = Hyperprior(0.0, shop=(0.3, 0.2), group=0.15, product=0.2)
GROUPS = 5
"""The last has no members."""


class Products(NamedTuple):
    estimates: np.ndarray
    variances: np.ndarray
    features: np.ndarray
    groups: np.ndarray

    def pooled(self):
        return pool(*self, GROUPS, PRIOR)


def draw(count, seed=0, group_sd=0.15, product_sd=0.2):
    rng = np.random.default_rng(seed)
    groups, variances = rng.integers(0, GROUPS - 1, count), rng.uniform(0.05, 0.5, count) ** 2
    features = np.c_[np.ones(count), rng.normal(size=count)]
    effects = features @ rng.normal(0, PRIOR.shop) + rng.normal(0, group_sd, GROUPS)[groups]
    noise = rng.normal(0, np.sqrt(variances + product_sd**2))
    return Products(effects + noise, variances, features, groups)


def shared(features, groups, group_variance):
    """The covariance of what products have from the shop and from their group."""
    same_group = np.equal.outer(groups, groups)
    return features * np.square(PRIOR.shop) @ features.T + group_variance * same_group


def posterior(seen, pooled, group, features):
    """The mean and variance of a new product's shared part, at the spreads that `pool` chose."""
    joint = shared(
        np.vstack([seen.features, features]), np.append(seen.groups, group), pooled.group_variance
    )
    among = joint[:-1, :-1] + np.diag(seen.variances + pooled.product_variance)
    weights = np.linalg.solve(among, joint[-1, :-1])
    return weights @ seen.estimates, joint[-1, -1] - weights @ joint[-1, :-1]


@pytest.mark.parametrize("count", [0, 1, 30])
@pytest.mark.parametrize("group", [0, 3, GROUPS - 1, None])
def test_a_prediction_is_the_gaussian_posterior(count, group):
    seen, features = draw(count), np.array([1.0, -0.7])
    pooled = seen.pooled()
    expected = posterior(seen, pooled, -1 if group is None else group, features)
    assert pooled.predict(group, features) == pytest.approx(expected)


def test_taking_a_product_out_is_the_same_as_never_having_seen_it():
    seen = draw(20)
    pooled = seen.pooled()
    for place, (estimate, variance, features, group) in enumerate(zip(*seen, strict=True)):
        others = Products(*(np.delete(column, place, axis=0) for column in seen))
        found = pooled.predict(group, features, without=(estimate, variance))
        assert found == pytest.approx(posterior(others, pooled, group, features))


def test_the_spreads_are_averaged_by_their_marginal_likelihood():
    seen, spreads, chances = draw(30, group_sd=0.4), [], []
    for multiples in product(_MULTIPLES, repeat=2):
        group, own = np.square(np.multiply(multiples, [PRIOR.group, PRIOR.product]))
        covariance = shared(seen.features, seen.groups, group) + np.diag(seen.variances + own)
        belief = multivariate_normal(cov=PRIOR.doubt**2 * np.eye(2)).pdf(np.log(multiples))
        chances.append(belief * multivariate_normal(cov=covariance).pdf(seen.estimates))
        spreads.append((group, own))
    pooled = seen.pooled()
    expected = np.average(spreads, axis=0, weights=chances)
    assert (pooled.group_variance, pooled.product_variance) == pytest.approx(expected)


@pytest.mark.parametrize("spread", [0.09, 0.4])
def test_many_products_show_how_far_apart_they_are(spread):
    pooled = draw(2000, product_sd=spread).pooled()
    assert pooled.product_variance**0.5 == pytest.approx(spread, rel=0.15)
