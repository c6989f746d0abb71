"""The settings to advise under: what the seller says, then what the files know."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

from pydantic import ValidationError

from nashprice.files.first_settings import DEFAULT_GROUP, LEAST_PRICE, around, believable, cost_of
from nashprice.files.rows.history import ProductHistory
from nashprice.pricing import Reason, Settings


@dataclass(frozen=True, slots=True)
class Request:
    """What the seller says, beside the history."""

    settings: Mapping[str, float] = field(default_factory=dict)
    """Bounds, cost and guardrails, under the names that a product's settings have."""
    competitor_prices: Mapping[str, float] = field(default_factory=dict)
    context: Mapping[str, float] = field(default_factory=dict)
    margin: float | None = None


@dataclass(frozen=True, slots=True)
class Terms:
    settings: Settings
    today: float
    cost: float | None
    clash: Reason | None = None
    """Why what is given leaves no room for a price. The settings then only serve the fit."""


def terms_of(
    history: ProductHistory, request: Request, habits: Collection[float], *, in_shop: bool
) -> Terms:
    """Raises pydantic's `ValidationError` for settings that are invalid in themselves."""
    competitors, context = history.names("competitor"), history.names("context")
    history.check_counts(competitors, context)
    right = believable(history)
    today = history.facts.price or float(right.prices()[-1])
    given = dict(request.settings)
    if history.facts.tax_rate:
        given.setdefault("tax_rate", history.facts.tax_rate)
    low, high = right.bounds()
    seen: dict[str, Any] = {"price_min": low, "price_max": high}
    seen |= {"competitors": competitors, "context": context, "seed": 0}
    if in_shop:
        seen["group"] = history.facts.group or DEFAULT_GROUP
    if in_shop and today > LEAST_PRICE:
        seen |= around(today, right.prices(), habits) | {"base_price": today}
    steps = {"tick": None, "price_ending": None} if {"tick", "price_ending"} & given.keys() else {}
    tax = max(given.get("tax_rate", 0), 0)
    cost = given.get("unit_cost", cost_of(history.facts, today, request.margin, tax))
    values = seen | steps | given | {"unit_cost": cost or 0.0}
    try:
        settings = Settings(**values)
    except ValidationError as error:
        first = error.errors()[0]
        # One product of many may sell below the cost or the bound that is given for all.
        if first["type"] != "conflicting_settings" or {"price_min", "price_max"} <= given.keys():
            raise
        message = (
            f"Prices from {seen['price_min']:,.12g} to {seen['price_max']:,.12g} stand in for the "
            f"bounds that were not given, but {first['msg']}."
        )
        return Terms(Settings(**seen), today, cost, Reason("no_legal_price", message))
    if settings.ladder is None:
        settings = Settings(**values | {"tick": _natural_tick(settings)})
    return Terms(settings, today, cost)


def _natural_tick(settings: Settings) -> float:
    """Cents, or finer where the prices allowed lie close together."""
    exponent = min(-2, math.floor(math.log10(settings.price_max - settings.price_min)) - 1)
    return float(f"1e{exponent}")
