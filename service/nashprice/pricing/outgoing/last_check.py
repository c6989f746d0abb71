"""The one check that every price passes on its way to a shop."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import date

from nashprice.pricing.outgoing import holds
from nashprice.pricing.outgoing.change import Change
from nashprice.pricing.outgoing.ties import Line, also_left_alone
from nashprice.pricing.results import Reason


def last_check(changes: Mapping[str, Change], day: date) -> dict[str, Reason]:
    """The products that must keep their prices on a day, each with the reason.

    Every other new price starts from its own listing's price, and obeys every guardrail. Give all
    the members of a tie set, since a product that stays may hold back others.

    A sold-out size follows its family for as long as another is in stock, so that the sizes stay
    at one price. A draft holds back no sibling, because no buyer sees it.
    """
    stocked = {each.family for each in changes.values() if _is_available(each)} - {None}
    held, lines, split = dict[str, Reason](), dict[str, Line](), _split(changes)
    for name, change in changes.items():
        reason = _hold(change, day, has_stocked_sibling=change.family in stocked)
        if reason is None and change.new_price is not None and change.family in split:
            reason = holds.FAMILY_NOT_STORED
        if reason:
            held[name] = reason
        family = None if reason == holds.DRAFT else change.family
        new_price = None if reason else change.new_price
        lines[name] = Line(family, change.settings.dearer_than, change.current_price, new_price)
    return held | also_left_alone(lines)


def _split(changes: Mapping[str, Change]) -> set[str]:
    """The listings whose variants are quoted apart, and would lose their common price."""
    prices = defaultdict[tuple[str, float | None], set[float]](set)
    for each in changes.values():
        if each.family and not each.settings.family and each.new_price is not None:
            prices[each.family, each.current_price].add(each.new_price)
    return {family for (family, _), found in prices.items() if len(found) > 1}


def _is_available(change: Change) -> bool:
    listing = change.listing
    return listing is not None and listing.status == "active" and not listing.is_sold_out


def _hold(change: Change, day: date, *, has_stocked_sibling: bool) -> Reason | None:
    if listing := change.listing:
        if reason := holds.of_listing(listing, change.settings, day):
            return reason
        if listing.is_sold_out and not has_stocked_sibling:
            return holds.OUT_OF_STOCK
    return None if change.new_price is None else holds.of_price(change, change.new_price, day)
