"""Belief propagation in the shop's hierarchy, against one dense Gaussian over every unknown."""

from itertools import pairwise

import numpy as np
import pytest
from scipy.linalg import block_diag

from nashprice.demand.panel import hierarchy

FIRST_LEVEL_VARIANCE = 9.0


def random_covariance(rng, size):
    root = rng.normal(0, 0.2, (size, size - 1))  # Singular, as the model's are.
    return root @ root.T


@pytest.mark.parametrize(
    ("sizes", "weeks", "seed"), [([3, 1, 4], 6, 0), ([1], 1, 1), ([2, 2], 60, 2), ([5], 2, 3)]
)
def test_the_posterior_is_that_of_the_joint_gaussian(sizes, weeks, seed, monkeypatch):
    rng, count, variance = np.random.default_rng(seed), sum(sizes), np.array([0.3, 0.0, 0.1])
    size, shelf = weeks + len(variance), np.repeat(np.arange(len(sizes)), sizes)
    weights = rng.lognormal(2, 2, (count, weeks)) * (rng.random((count, weeks)) < 0.8)
    stiffness = rng.lognormal(4, 2, (count, weeks - 1))
    regressors, targets = rng.normal(size=(count, weeks, 3)), rng.normal(size=(count, weeks))
    designs = [np.hstack([np.eye(weeks), each]) for each in regressors]
    hessians = np.array([d.T * w @ d for d, w in zip(designs, weights, strict=True)])
    gradients = np.array([d.T @ wy for d, wy in zip(designs, weights * targets, strict=True)])
    of_shelf, of_shop, mean = *(random_covariance(rng, size) for _ in "ab"), rng.normal(size=size)

    blocks = weights, hessians[:, weeks:, :weeks], hessians[:, weeks:, weeks:], gradients
    products = hierarchy.Products(*blocks, stiffness, variance)
    shelves = [slice(*pair) for pair in pairwise(np.cumsum([0, *sizes]))]
    found = hierarchy.solve(products, shelves, of_shelf, of_shop, mean)

    walks = FIRST_LEVEL_VARIANCE + np.pad(1 / stiffness, ((0, 0), (1, 0))).cumsum(axis=1)
    own = [block_diag(np.minimum.outer(each, each), np.diag(variance)) for each in walks]
    prior = block_diag(*own) + np.kron(shelf[:, None] == shelf, of_shelf)
    prior += np.kron(np.ones((count, count)), of_shop)
    hessian, means = block_diag(*hessians), np.tile(mean, count)
    information = np.linalg.solve(np.eye(len(prior)) + hessian @ prior, hessian)
    score = gradients.ravel() - hessian @ means
    score = np.linalg.solve(np.eye(len(prior)) + hessian @ prior, score)
    covariance = prior - prior @ information @ prior

    def close(ours, theirs):
        np.testing.assert_allclose(ours, theirs, rtol=1e-4, atol=1e-5)

    close(found.products.mean.ravel(), means + prior @ score)
    close(found.products.score.ravel(), score)
    close(found.shop.mean[0], mean + of_shop @ score.reshape(count, size).sum(axis=0))
    for row in range(count):
        kept = slice(row * size + weeks - 1, (row + 1) * size)
        close(found.products.covariance[row], covariance[kept, kept])
        close(found.products.information[row], information[kept, kept][1:, 1:])
    with_first = np.hstack([of_shop + of_shelf * (each == 0) for each in shelf])
    expected = of_shop + of_shelf - with_first @ information @ with_first.T
    close(found.shelves.covariance[0], expected)

    monkeypatch.setattr(hierarchy, "_AT_ONCE", 3)
    loadings = rng.normal(size=(count, len(variance)))
    left_out = np.column_stack(hierarchy.leave_one_out(products, shelves, found, loadings))
    for row, loading in enumerate(loadings):
        heard = np.repeat(np.arange(count) != row, size)
        others = hessian * heard
        without = prior @ np.linalg.inv(np.eye(len(prior)) + others @ prior)
        centre = means + without @ (gradients.ravel() * heard - others @ means)
        kept = slice(row * size + weeks, (row + 1) * size)
        close(left_out[row], [loading @ centre[kept], loading @ without[kept, kept] @ loading])
