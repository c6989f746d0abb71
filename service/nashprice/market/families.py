"""Mean demand as a function of all prices.

Each family splits into the pull of a seller's competitors and the effect of its own price, so that
a best response can try many own prices against one pull. Sellers run along the last axis.
"""

from collections.abc import Callable
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import expit, ndtr

Array = NDArray[np.float64]
Curve = Callable[[Array], Array]


class Family(Protocol):
    def pull(self, prices: Array) -> Array:
        """What the other sellers' prices mean for each seller."""

    def demand(self, own: Array, pull: Array) -> Array:
        """Each seller's mean demand at an own price, under that pull."""


def student(index: Array) -> Array:
    """The distribution function of Student's t on two degrees of freedom: s-concave at -1/2."""
    share: Array = 0.5 + index / (2 * np.sqrt(2 + index**2))
    return share


def positive_part(index: Array) -> Array:
    return np.maximum(index, 0.0)


LINKS: dict[str, Curve] = {"normal": ndtr, "logistic": expit, "student": student}


class IndexFamily:
    """`size_i * link(intercept_i + sum_j weights_ij * transform(price_j))`."""

    def __init__(
        self,
        size: ArrayLike,
        link: Curve,
        intercepts: ArrayLike,
        weights: ArrayLike,
        transform: Curve = np.asarray,
    ) -> None:
        matrix = np.array(weights, dtype=float)
        self._size: Array = np.array(size, dtype=float)
        self._link = link
        self._intercepts: Array = np.array(intercepts, dtype=float)
        self._own = np.diag(matrix)
        self._cross: Array = (matrix - np.diag(self._own)).T
        self._transform = transform

    def pull(self, prices: Array) -> Array:
        return self._intercepts + self._transform(prices) @ self._cross

    def demand(self, own: Array, pull: Array) -> Array:
        return self._size * self._link(pull + self._own * self._transform(own))


class LogitFamily:
    """`size * e_i / (1 + sum_j e_j)`, where `e_i = exp((quality_i - price_i) / spread)`."""

    def __init__(self, size: float, qualities: ArrayLike, spread: float) -> None:
        self._size = size
        self._qualities: Array = np.array(qualities, dtype=float)
        self._spread = spread
        self._without_self = np.where(np.eye(len(self._qualities)), -np.inf, 0.0)

    def pull(self, prices: Array) -> Array:
        utilities = self._utility(prices)[..., None, :] + self._without_self
        alternatives: Array = np.logaddexp.reduce(utilities, axis=-1, initial=0.0)
        return -alternatives

    def demand(self, own: Array, pull: Array) -> Array:
        share: Array = expit(self._utility(own) + pull)
        return self._size * share

    def _utility(self, prices: Array) -> Array:
        return (self._qualities - prices) / self._spread
