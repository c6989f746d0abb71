"""Borrow one effect across products, as far as they prove alike.

    effect_i = centre + features_i . shop + offset_of_group + offset_i

Every term is Gaussian. The two offsets' spreads are averaged over a grid by marginal likelihood,
so a grouping that explains nothing gets a spread near zero, and does no harm.
"""

from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import NDArray

from nashprice.demand.sample import Floats

_MULTIPLES = np.array([0.25, 0.45, 0.7, 1.0, 1.4, 2.0, 3.2])


@dataclass(frozen=True, slots=True)
class Hyperprior:
    centre: float
    shop: tuple[float, ...]
    """The spread of each feature's effect. The first feature is a constant."""
    group: float
    product: float
    """Typical spreads, which the data may move by a factor of three or four."""
    doubt: float = 0.55
    """The standard deviation of the log of that factor."""


@dataclass(frozen=True, slots=True)
class Pooled:
    shop: tuple[float, ...]
    shop_covariance: tuple[tuple[float, ...], ...]
    group_variance: float
    product_variance: float
    groups: tuple[tuple[float, ...], ...]
    """For each group, its members' precisions summed with their effects, and with each feature."""

    def predict(
        self, group: int | None, features: Floats, without: tuple[float, float] | None = None
    ) -> tuple[float, float]:
        """A product's effect less the centre, and the variance of the part that it shares.

        `without` is its own estimate and variance, which must not count twice.
        """
        totals = np.zeros(1 + len(features)) if group is None else np.array(self.groups[group])
        shop, covariance = np.array(self.shop), np.array(self.shop_covariance)
        trust = 1 / (1 / self.group_variance + totals[1])
        rest = features - trust * totals[1:]
        mean = float(rest @ shop + trust * totals[0])
        variance = float(rest @ covariance @ rest + trust)
        if without is not None:
            own = 1 / (without[1] + self.product_variance)
            precision = max(1 / variance - own, 0.1 / variance)
            mean, variance = mean + (mean - without[0]) * own / precision, 1 / precision
        return mean, variance


def pool(
    estimates: Floats,
    variances: Floats,
    features: Floats,
    groups: NDArray[np.int_],
    count: int,
    prior: Hyperprior,
) -> Pooled:
    """`estimates` are less the centre. `groups` numbers each product's, below `count`."""
    columns = np.column_stack([estimates, features])

    def given(group: float, own: float) -> tuple[float, Pooled]:
        weights = 1 / (variances + own)
        totals = np.array([np.bincount(groups, weights * each, count) for each in columns.T]).T
        trust = 1 / (1 / group + totals[:, 1])
        moments = (columns.T * weights) @ columns - (totals.T * trust) @ totals
        precision = moments[1:, 1:] + np.diag(np.array(prior.shop) ** -2.0)
        covariance = np.linalg.inv(precision)
        shop = covariance @ moments[1:, 0]
        cost = moments[0, 0] - shop @ moments[1:, 0] + np.linalg.slogdet(precision)[1]
        cost -= np.log(weights).sum() + np.log(trust / group).sum()
        rows = tuple(map(tuple, covariance.tolist())), tuple(map(tuple, totals.tolist()))
        return cost / 2, Pooled(tuple(shop.tolist()), rows[0], group, own, rows[1])

    multiples = np.array(list(product(_MULTIPLES, repeat=2)))
    spreads = (multiples * [prior.group, prior.product]) ** 2
    costs = np.array([given(*each)[0] for each in spreads])
    costs += (np.log(multiples) ** 2).sum(axis=1) / (2 * prior.doubt**2)
    chances = np.exp(costs.min() - costs)
    return given(*(chances @ spreads / chances.sum()).tolist())[1]
