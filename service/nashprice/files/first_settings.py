"""The settings that a product starts with when files are all that is known of it."""

import math
from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from nashprice.demand.feeds import wrong_prices
from nashprice.files.rows.facts import Facts
from nashprice.files.rows.history import ProductHistory
from nashprice.files.rows.series import PRICE, Floats, Mask, Series
from nashprice.values import MAX_MAGNITUDE

DEFAULT_GROUP = "shop"
LEAST_PRICE = 1e-9
"""Around a lower price there is no room for bounds."""
ROOM = 0.25
"""How far the bounds lie from today's price, as a share of it."""

_TICKS = (1000.0, 100.0, 10.0, 1.0, 0.5, 0.1, 0.05)
_HABITS = {0.99: 0.3, 0.95: 0.3, 0.9: 0.5, 990: 0.5, 99: 0.5, 90: 0.5, 9: 0.5, 0: 0.9}
"""Each ending, with the share of a shop's prices that makes it a habit."""
_SURE_ENDINGS = (0.99, 0.95)
"""These are a habit even in one product."""
_FEW_PRICES = 3
_LARGEST_STEP, _WHOLE_STEP = 0.1011, 0.05
"""The shares of a price that keeping an ending, or whole numbers, may cost in one step. The first
is about the weekly limit, and lets 9.90 keep its ending."""
_COARSEST_STEP = 0.02
"""As a share of the price. A test with a larger step costs more than it need."""


def believable(history: ProductHistory) -> ProductHistory:
    """Its own prices alone, less the slips. Bounds set by a slip would make the slip look right."""
    if not len(history):
        return history
    own = history.series[PRICE].of_product(history.number)
    right = ~wrong_prices(own.values)
    return replace(history, series={PRICE: Series(own.keys[right], own.values[right])})


def around(today: float, seen: Floats, habits: Collection[float] = ()) -> dict[str, Any]:
    """Bounds about today's price, and steps like those of the prices seen."""
    steps = steps_like(today, seen, habits)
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


def habitual_endings(prices: Iterable[float | None]) -> list[float]:
    """The endings that many of a shop's prices have. 0 stands for whole numbers."""
    known = np.array([each for each in prices if each])
    if len(known) < _FEW_PRICES:
        return []
    return [ending for ending in _HABITS if _end_in(known, ending).mean() >= _HABITS[ending]]


def _end_in(prices: Floats, ending: float) -> Mask:
    return np.isclose(prices % _period(ending), ending, rtol=0, atol=1e-6)


def _period(ending: float) -> float:
    return float(10 ** len(str(int(ending))) if ending >= 1 else 1)


def steps_like(today: float, seen: Floats, habits: Collection[float] = ()) -> dict[str, float]:
    """A price keeps its ending, unless one step to the next such price would be too large."""
    prices = np.unique(np.append(seen, today))
    for ending in filter(None, _HABITS):
        is_own_habit = ending in _SURE_ENDINGS and _end_in(prices, ending).all()
        is_habit = is_own_habit or (ending in habits and _end_in(np.array([today]), ending).all())
        if is_habit and _period(ending) <= _LARGEST_STEP * today:
            return {"price_ending": ending}
    if (
        0 in habits
        and _end_in(prices, 0).all()
        and _COARSEST_STEP * today < 1 <= _WHOLE_STEP * today
    ):
        return {"tick": 1.0}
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
    if facts.cost or margin is None or (facts.listing and facts.listing.is_cost_doubtful):
        return facts.cost
    return float(f"{(1 - margin) * price / (1 + tax_rate):.6g}") or None
