"""The settings that a product starts with when files are all that is known of it."""

import math
from typing import Any

import numpy as np

from nashprice.files.rows.facts import Facts
from nashprice.files.rows.series import Floats
from nashprice.values import MAX_MAGNITUDE

DEFAULT_GROUP = "shop"
LEAST_PRICE = 1e-9
"""Around a lower price there is no room for bounds."""
ROOM = 0.25
"""How far the bounds lie from today's price, as a share of it."""

_TICKS = (1000.0, 100.0, 10.0, 1.0, 0.5, 0.1, 0.05)
_ENDINGS = (0.99, 0.95)
_COARSEST_STEP = 0.02
"""As a share of the price. A test with a larger step costs more than it need."""


def around(today: float, seen: Floats) -> dict[str, Any]:
    """Bounds about today's price, and steps like those of the prices seen."""
    steps = steps_like(today, seen)
    tick = steps.get("tick", 0.01)
    rungs = (
        math.ceil(today * (1 - ROOM) / tick - 1e-9),
        math.floor(today * (1 + ROOM) / tick + 1e-9),
    )
    low, high = (float(f"{rung * tick:.12g}") for rung in rungs)
    return {"price_min": low, "price_max": min(high, MAX_MAGNITUDE), **steps}


def is_around(price: float, low: float, high: float, tick: float | None) -> bool:
    """Whether `around` would give these bounds for that price."""
    step = tick or 0.01
    return -1e-9 < low - price * (1 - ROOM) < step and -1e-9 < price * (1 + ROOM) - high < step


def steps_like(today: float, seen: Floats) -> dict[str, float]:
    prices = np.unique(np.append(seen, today))
    for ending in _ENDINGS:
        if _COARSEST_STEP * today >= 1 and np.allclose(prices % 1, ending):
            return {"price_ending": ending}
    for tick in _TICKS:
        if tick <= _COARSEST_STEP * today and np.allclose(
            prices / tick, (prices / tick).round(), 0
        ):
            return {"tick": tick}
    # No shop takes less than a cent, unless its prices show that it does.
    if today >= 0.05 and abs(today - round(today, 2)) < 0.01 * today:
        return {"tick": 0.01}
    return {"tick": float(f"1e{max(math.floor(math.log10(today)) - 2, -300)}")}


def cost_of(facts: Facts, price: float, margin: float | None, tax_rate: float = 0) -> float | None:
    """The file's own, or else what leaves `margin` of the price without tax."""
    if facts.cost or margin is None:
        return facts.cost
    return float(f"{(1 - margin) * price / (1 + tax_rate):.6g}") or None
