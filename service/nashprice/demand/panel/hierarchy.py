"""The exact posterior of a Gaussian hierarchy: a shop, its shelves, and their products.

Each has a vector `b` of one log level for each week, followed by some coefficients:

    b_product = b_shelf + (a random walk over the weeks, and independent coefficients)
    b_shelf   = b_shop  + N(0, the shelf's covariance)
    b_shop    = mean    + N(0, the shop's covariance)

The data give each product a Gaussian likelihood `exp(g' b - b' H b / 2)`. This is belief
propagation on a tree. Going up, each node's own deviation is integrated out, which leaves a
likelihood for its parent. Going down, each node is conditioned on its parent's posterior. The cost
is linear in the number of products. No covariance is inverted, so a variance may be zero.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from nashprice.demand.adaptive import level
from nashprice.demand.adaptive.newton import times
from nashprice.demand.sample import Floats

_AT_ONCE = 128
"""For so many products, a matrix of weeks by weeks is held at one time."""


class Products(NamedTuple):
    """Their likelihoods and their own priors, along the first axis."""

    weeks: Floats
    """The diagonal of `H` for the levels, which is all of that block."""
    across: Floats
    """The block of `H` for coefficients by weeks."""
    among: Floats
    """The block of `H` for the coefficients."""
    gradient: Floats
    stiffness: Floats
    """The precision of each step of the random walk."""
    variance: Floats
    """Of each coefficient's deviation, alike for all products."""


class Nodes(NamedTuple):
    """The posterior of the nodes at one depth.

    For products, `covariance` covers only the last level and the coefficients, and the two kinds
    of information only the coefficients.
    """

    mean: Floats
    covariance: Floats
    score: Floats
    """The gradient of the log marginal likelihood in a shift of the node's prior mean."""
    information: Floats
    """Minus the Hessian of the same."""
    own_information: Floats
    """What `information` would be, were the node's parent known."""


class Posterior(NamedTuple):
    shop: Nodes
    shelves: Nodes
    products: Nodes


def solve(
    products: Products, shelves: Sequence[slice], of_shelf: Floats, of_shop: Floats, mean: Floats
) -> Posterior:
    """`shelves` holds each one's rows of `products`. `of_shelf` and `of_shop` are covariances."""
    leaves = _Leaves(products, shelves)
    hessians, gradients = from_shelves = _up(*leaves.up(), of_shelf)
    from_shop = _up(hessians.sum(axis=0)[None], gradients.sum(axis=0)[None], of_shop)
    shop = _down(*from_shop, of_shop, mean[None], np.zeros_like(of_shop))
    of_shelves = _down(*from_shelves, of_shelf, shop.mean, shop.covariance)
    return Posterior(shop, of_shelves, leaves.down(of_shelves))


def leave_one_out(
    products: Products, shelves: Sequence[slice], posterior: Posterior, loadings: Floats
) -> tuple[Floats, Floats]:
    """The mean and variance of each product's `loadings @ coefficients`, given the others' data.

    A product passed a likelihood with the Hessian `H` up to its shelf, whose posterior covariance
    is `S`. Dividing that likelihood out again leaves the shelf the covariance `(1 - S H)^-1 S`.
    """
    leaves, found, count = _Leaves(products, shelves), posterior.products, loadings.shape[1]
    directions = np.zeros_like(found.mean)
    directions[:, -count:] = loadings
    covariances, identity = np.empty_like(directions), np.eye(directions.shape[1])
    for doubt, shelf in zip(posterior.shelves.covariance, shelves, strict=True):
        for start in range(shelf.start, shelf.stop, _AT_ONCE):
            rows = slice(start, min(start + _AT_ONCE, shelf.stop))
            system, side = identity - doubt @ leaves.hessians(rows), directions[rows] @ doubt
            covariances[rows] = np.linalg.solve(system, side[..., None])[..., 0]
    covariances[:, -count:] += products.variance * loadings
    mean = (directions * found.mean - covariances * found.score).sum(axis=1)
    return mean, (covariances * directions).sum(axis=1)


def _up(hessian: Floats, gradient: Floats, covariance: Floats) -> tuple[Floats, Floats]:
    system = hessian @ covariance + np.eye(len(covariance))
    solved = np.linalg.solve(system, np.concatenate([hessian, gradient[..., None]], axis=-1))
    return solved[..., :-1], solved[..., -1]


def _down(
    hessian: Floats, gradient: Floats, covariance: Floats, parent: Floats, parent_doubt: Floats
) -> Nodes:
    score = gradient - times(hessian, parent)
    inherited = np.eye(len(covariance)) - covariance @ hessian
    return Nodes(
        parent + score @ covariance,
        inherited @ (covariance + parent_doubt @ inherited.mT),
        score,
        hessian - hessian @ parent_doubt @ hessian,
        hessian,
    )


class _Leaves:
    """The same two steps for the products, without a matrix of weeks by weeks for any of them.

    The walk is integrated out first, by tridiagonal solves, and then the coefficients.
    """

    def __init__(self, products: Products, shelves: Sequence[slice]) -> None:
        self._products, self._shelves = products, shelves
        weights, across, among, gradient, stiffness, variance = products
        self._weeks = weeks = weights.shape[1]
        sides = np.zeros((len(variance) + 2, *weights.shape))
        sides[:-2], sides[-2], sides[-1, :, -1] = across.swapaxes(0, 1), gradient[:, :weeks], 1
        solved, self._pivots = level.solve(weights, stiffness, sides)
        # How the walk answers each coefficient, the data, and a push on its last week.
        self._answers, self._walk, self._last = solved[:-2].swapaxes(0, 1), solved[-2], solved[-1]

        among = among - across @ self._answers.mT
        self._rows: Floats = np.concatenate(
            [across - self._answers * weights[:, None], among], axis=-1
        )
        self._gradient: Floats = gradient - np.hstack(
            [weights * self._walk, times(across, self._walk)]
        )
        self._free = free = np.flatnonzero(variance)
        precision = among[:, free][:, :, free] + np.diag(1 / variance[free])
        self._spread = np.linalg.inv(precision).astype(float, copy=False)
        self._gains: Floats = self._spread @ self._rows[:, free]
        """How far each free coefficient's deviation gives way to each entry of the parent."""

    def up(self) -> tuple[Floats, Floats]:
        """The likelihood that each shelf's products leave for it."""
        weeks, size, free = self._weeks, self._gradient.shape[1], self._free
        weights, (early, late) = self._products.weeks, self._taken_by_walk
        free_rows = self._rows[:, free]
        gradients = self._gradient - times(self._gains.mT, self._gradient[:, weeks + free])
        hessians = np.zeros((len(self._shelves), size, size))
        for hessian, rows in zip(hessians, self._shelves, strict=True):
            upper = np.triu(early[rows].T @ late[rows], 1)
            diagonal = (weights[rows] - early[rows] * late[rows]).sum(axis=0)
            hessian[:weeks, :weeks] = np.diag(diagonal) - upper - upper.T
            hessian[weeks:] = self._rows[rows].sum(axis=0)
            hessian[:weeks, weeks:] = hessian[weeks:, :weeks].T
            hessian -= free_rows[rows].reshape(-1, size).T @ self._gains[rows].reshape(-1, size)
        return hessians, np.array([gradients[rows].sum(axis=0) for rows in self._shelves])

    def hessians(self, rows: slice) -> Floats:
        """Those products' own terms of the Hessian that `up` sums for each shelf."""
        weeks, size = self._weeks, self._gradient.shape[1]
        early, late = (each[rows] for each in self._taken_by_walk)
        hessians, upper = np.empty((len(early), size, size)), early[..., None] * late[:, None]
        hessians[:, :weeks, :weeks] = -np.where(np.tri(weeks, dtype=bool), upper.mT, upper)
        hessians[:, range(weeks), range(weeks)] += self._products.weeks[rows]
        hessians[:, weeks:] = self._rows[rows]
        hessians[:, :weeks, weeks:] = hessians[:, weeks:, :weeks].mT
        hessians -= self._rows[rows, self._free].mT @ self._gains[rows]
        return hessians

    def down(self, shelves: Nodes) -> Nodes:
        weights, across, among, gradient, stiffness, variance = self._products
        weeks, count, free = self._weeks, len(variance), self._free
        mean = np.repeat(shelves.mean, [rows.stop - rows.start for rows in self._shelves], axis=0)
        pull = self._gradient[:, weeks:] - times(self._rows, mean)
        mean[:, weeks + free] += times(self._spread, pull[:, free])
        levels, coefficients = mean[:, :weeks], mean[:, weeks:]
        left = gradient[:, :weeks] - times(across.mT, coefficients)
        levels += level.solve(weights, stiffness, (left - weights * levels)[None])[0][0]
        of_coefficients = gradient[:, weeks:] - times(across, levels) - times(among, coefficients)

        # The last level and the coefficients, as linear functions of the parent and of own noise.
        by_coefficient = np.zeros((len(mean), 1 + count, count))
        by_coefficient[:, 0], by_coefficient[:, 1:] = -self._answers[..., -1], np.eye(count)
        by_free = by_coefficient[..., free]
        inherited = -by_free @ self._gains
        inherited[..., weeks:] += by_coefficient
        inherited[:, 0, :weeks] += np.eye(weeks)[-1] - self._last * weights
        own = by_free @ self._spread @ by_free.mT
        own[:, 0, 0] += self._last[:, -1]
        rows = self._rows - self._rows[..., weeks + free] @ self._gains
        return Nodes(
            mean,
            own + self._through(shelves.covariance, inherited),
            np.hstack([left - weights * levels, of_coefficients]),
            rows[..., weeks:] - self._through(shelves.covariance, rows),
            rows[..., weeks:],
        )

    @cached_property
    def _taken_by_walk(self) -> tuple[Floats, Floats]:
        """Integrating out the walk takes `early[s] * late[t]` from the Hessian of weeks `s <= t`.

        That is the walk's posterior covariance, times the precisions of both weeks.
        """
        pivots, weights = self._pivots, self._products.weeks
        carried = np.maximum(self._products.stiffness / pivots[:, :-1], 1e-5)
        logs = np.pad(np.log(carried).cumsum(axis=1), ((0, 0), (1, 0)))
        variances = 1 / pivots
        for week in reversed(range(self._weeks - 1)):
            variances[:, week] += carried[:, week] ** 2 * variances[:, week + 1]
        # Only one triangle of their outer product is used, and the other must not overflow.
        scale = np.exp(np.maximum(logs, -300) - np.maximum(logs[:, -1:], -300) / 2)
        return 1 / scale * weights, variances * scale * weights

    def _through(self, covariances: Floats, maps: Floats) -> Floats:
        """`maps @ covariance @ maps.T`, with the covariance of each product's shelf."""
        spread = np.empty_like(maps)
        for covariance, rows in zip(covariances, self._shelves, strict=True):
            flat = maps[rows].reshape(-1, len(covariance))
            spread[rows] = (flat @ covariance).reshape(maps[rows].shape)
        return spread @ maps.mT
