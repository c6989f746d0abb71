"""The transforms that define s-concavity.

A link `psi` is s-concave when `psi = h_s(phi)` for a concave `phi`, where `h_s(x)` is `exp(x)` for
s = 0, `x^(1/s)` for s > 0 and `(-x)^(1/s)` for s < 0. Every `h_s` is increasing.
"""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def usable_concavity(s: float) -> float:
    """Near 0, `h_s` describes the same links as `exp` does, but `phi` loses its digits."""
    return 0.0 if abs(s) < 1e-5 else float(s)


def to_demand(phi: Array, s: float) -> Array:
    """`h_s(phi)`, for `phi` within its domain."""
    return np.exp(phi) if s == 0 else np.abs(phi) ** (1 / s)


def to_phi(demand: float, s: float) -> float:
    """The inverse of `h_s`. A demand of 0 is at minus infinity unless s > 0."""
    if s > 0:
        return float(demand**s)
    if demand == 0:
        return -np.inf
    return float(np.log(demand) if s == 0 else -(demand**s))


def demand_slope(phi: Array, demand: Array, s: float) -> Array:
    """`h_s'(phi)`, given `demand = h_s(phi)`."""
    return demand if s == 0 else demand / (s * phi)
