"""Amounts and names, as both platforms write them."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from zoneinfo import ZoneInfo

from nashprice.listing import Listing, PriceTag
from nashprice.shops.connector import ShopError
from nashprice.values import MAX_MAGNITUDE, MAX_NAME_LENGTH

GONE = "The shop no longer has this listing."


def amount(given: str | float | None) -> float | None:
    """None if it is blank, or no number. WooCommerce stores whatever it is sent."""
    with suppress(TypeError, ValueError):
        if given is not None and math.isfinite(value := float(given)):
            return value
    return None


def positive(given: str | float | None) -> float | None:
    """A price or a cost of 0 is one that nobody has set."""
    value = amount(given)
    return value if value is not None and 0 < value <= MAX_MAGNITUDE else None


def written(price: float) -> str:
    """With two decimals, or as many more as it needs."""
    whole, _, decimals = f"{price:.8f}".partition(".")
    return f"{whole}.{decimals.rstrip('0'):0<2}"


def flaw_in(tag: PriceTag) -> str | None:
    """Why no shop should be sent it."""
    if all(price is None or 0 <= price <= MAX_MAGNITUDE for price in tag):
        return None
    return "A price must be a number, and cannot be negative."


def name(text: str | None) -> str:
    """On one line, and no longer than a product's name can be."""
    printable = "".join(letter if letter.isprintable() else " " for letter in text or "")
    return " ".join(printable.split())[:MAX_NAME_LENGTH].strip()


def as_variants(listings: Sequence[Listing], family: str) -> list[Listing]:
    """Those of one product's listings that can be priced. Several make a family."""
    usable = [each for each in listings if each.name and (each.price or each.sale)]
    return [replace(each, family=name(family)) for each in usable] if len(usable) > 1 else usable


def in_zone(moment: datetime, zone: str) -> datetime:
    try:
        return moment.astimezone(ZoneInfo(zone))
    except (KeyError, ValueError, OSError):
        raise ShopError(
            "The shop's time zone is not known here.", "Upgrade the Python package tzdata."
        ) from None
