"""How a markdown shows in a shop: the regular price stays, and is crossed out beside the new."""

from collections.abc import Sequence

from nashprice.observation import Observation
from nashprice.pricing.outgoing.change import Change

_SAME_PRICE = 0.005


def was_charged(price: float | None, recent: Sequence[Observation]) -> bool:
    """Whether buyers could lately have had the product at that price."""
    offered = (each.price for each in recent if each.demand > 0 or not each.sold_out)
    return price is not None and any(abs(each - price) <= _SAME_PRICE * price for each in offered)


def was_price(change: Change) -> float | None:
    """The regular price to keep beside the new one, or None if this is a plain change of price.

    One that the shop shows already is kept. A new one is always today's price, and only if the
    history shows that it was charged.
    """
    listing, now, new = change.listing, change.current_price, change.new_price
    if not (change.settings.is_clearing and listing and listing.reduces_by and now and new):
        return None
    if listing.ceiling:
        return listing.ceiling if new != now else None
    is_markdown = new < min(now, change.settings.base_price or now)
    return now if is_markdown and change.was_charged and listing.sale is None else None
