"""Prices that the seller types over the quotes. They are the owner's, so they are not logged."""

from collections.abc import Mapping
from dataclasses import replace

from nashprice.pricing.outgoing import wording
from nashprice.seller.quoting.lists.entries import Entry


def type_over(entries: Mapping[str, Entry], typed: Mapping[str, float]) -> list[str]:
    """Give those products their prices, and their families the same change. It returns all."""
    leaders = {entries[name].change.family: entries[name] for name in reversed(list(typed))}
    changed = []
    for name, entry in entries.items():
        change = entry.change
        leader = entry if name in typed else leaders.get(change.family) if change.family else None
        if leader is None or entry.is_fixed:
            continue
        price = typed[name] if leader is entry else _following(entry, leader, typed[leader.name])
        sibling = None if leader is entry else leader.name
        entry.hold(wording.typed(change.current_price, price, sibling=sibling))
        entry.change = replace(change, new_price=price, is_typed=True)
        changed.append(name)
    return changed


def _following(entry: Entry, leader: Entry, price: float) -> float:
    own, leaders = entry.change.current_price, leader.change.current_price
    if not (own and leaders) or own == leaders:
        return price
    if price == leaders:
        return own
    ladder, scaled = entry.change.settings.ladder, own * price / leaders
    return ladder.nearest(scaled) if ladder else round(scaled, 2)
