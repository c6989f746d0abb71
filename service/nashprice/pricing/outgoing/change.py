"""One price that is about to be written to a shop."""

from dataclasses import dataclass

from nashprice.listing import Listing
from nashprice.pricing.guardrails.moves import Past
from nashprice.pricing.settings import Settings


@dataclass(frozen=True, slots=True, kw_only=True)
class Change:
    settings: Settings
    current_price: float | None
    """The regular price in the shop now, or the reduced one of a product that is being cleared."""
    new_price: float | None
    """None if the product is left alone, which may hold back those that are tied to it."""
    past: Past
    """From `moves.past`, for a situation in which the shop shows the current price."""
    listing: Listing | None = None
    """None if the shop's catalogue has never been seen."""
    family: str | None = None
    """The name under which it must move together with others."""
    is_typed: bool = False
    """Whether the owner chose the new price, which then need not move gradually or in ticks."""
    is_by_hand: bool = False
    """Whether the owner set the current price in the shop."""
    was_charged: bool = False
    """Whether the history shows the current price."""
