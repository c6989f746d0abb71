"""Box-Cox powers, which run smoothly from a logarithm (power 0) to a straight line (power 1).

    forward(x, k) = (x^k - 1) / k        inverse(y, k) = (1 + k y)^(1/k)

`inverse` is the paper's `h_s`, shifted and scaled to pass through (0, 1) with slope 1 for every
power. That is what lets `s` be fitted like any other parameter.
"""

import math

import numpy as np

from nashprice.demand.sample import Floats

_KNEE = 0.2
"""Below this ratio `forward` follows its tangent, so that a price of zero is finite."""
_SMALLEST_POWER = 1e-6
_SMALLEST_BASE = 1e-12
_LARGEST_LOG = 40.0


def _nonzero(power: float) -> float:
    return power if abs(power) > _SMALLEST_POWER else _SMALLEST_POWER


def _all_nonzero(power: Floats | float) -> Floats:
    return np.where(np.abs(power) > _SMALLEST_POWER, power, _SMALLEST_POWER)


def forward(ratio: Floats, power: Floats | float) -> tuple[Floats, Floats]:
    """The transform, and its derivative in `power`."""
    power = _all_nonzero(power)
    above = np.maximum(ratio, _KNEE)
    log = np.log(above)
    growth = np.expm1(power * log)
    value = growth / power
    if ratio.min(initial=1.0) >= _KNEE:
        return value, (log * (growth + 1) - value) / power
    tangent = (ratio - above) * _KNEE ** (power - 1)
    return value + tangent, (log * (growth + 1) - value) / power + tangent * math.log(_KNEE)


def forward_at(ratio: float, power: float) -> tuple[float, float]:
    """The transform of one number, and its derivative in `ratio`."""
    power = _nonzero(power)
    above = max(ratio, _KNEE)
    growth = math.expm1(power * math.log(above))
    slope = (growth + 1) / above
    return growth / power + slope * (ratio - above), slope


def inverse(value: Floats, power: Floats | float) -> tuple[Floats, Floats, Floats]:
    """The inverse transform, and its derivatives in `value` and in `power`."""
    power = _all_nonzero(power)
    scaled = np.maximum(power * value, _SMALLEST_BASE - 1)
    log = np.log1p(scaled) / power
    result = np.exp(np.minimum(log, _LARGEST_LOG))
    slope = result / (1 + scaled) * (scaled > _SMALLEST_BASE - 1)
    return result, slope, (slope * value - result * log) / power


def inverse_at(value: float, power: float) -> tuple[float, float]:
    """The inverse transform of one number, and its derivative in `value`."""
    power = _nonzero(power)
    scaled = max(power * value, _SMALLEST_BASE - 1)
    result = math.exp(min(math.log1p(scaled) / power, _LARGEST_LOG))
    return result, result / (1 + scaled) if scaled > _SMALLEST_BASE - 1 else 0.0
