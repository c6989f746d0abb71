"""Store a price list as a draft. It logs no quote, and keeps each ready to be logged."""

from collections.abc import Collection, Iterator, Mapping
from hashlib import blake2b
from typing import NamedTuple

from sqlalchemy import Connection

from nashprice.listing import Listing
from nashprice.observation import round_number
from nashprice.pricing import Reason
from nashprice.seller.proposals import trail
from nashprice.seller.proposals.replies import TOTALS
from nashprice.seller.quoting.lists.entries import SKIPPED, Entry
from nashprice.seller.quoting.lists.making import PriceLists
from nashprice.seller.quoting.lists.options import ListChoices, PriceListOptions
from nashprice.seller.quoting.lists.shop import Shop
from nashprice.seller.quoting.quotes import Answer
from nashprice.seller.store import proposal_items, proposals, ties
from nashprice.seller.store.proposal_items import Item, UnloggedQuote
from nashprice.seller.store.proposals import Header
from nashprice_client.models import PriceList, PriceStatus

_NOT_IN_SHOP = Reason("not_in_shop", "The price stays, as the connected shop does not list it.")
_OUT_OF_STEP = Reason(
    "orders_disagree",
    "The price stays, as its latest orders paid another price than the shop listed. Sync again.",
)


class Draft(NamedTuple):
    header: Header
    items: list[Item]


class _Link(NamedTuple):
    name: str
    family: str | None
    dearer_than: str | None


def draft(lists: PriceLists, choices: ListChoices, *, has_shop: bool) -> Draft:
    def amend(entries: Mapping[str, Entry], _: Shop) -> list[str]:
        for entry in entries.values() if has_shop else ():
            hold_unwritable(entry)
        return []

    found, entries, shop = lists.unlogged(PriceListOptions(**dict(choices)), amend)
    items = list(as_items(found, entries, shop))
    accords: set[int] = set()
    for item in items:
        if answer := entries[item.name].answer:
            item.quote = _unlogged(answer, with_accord=id(answer.accord) not in accords)
            accords.add(id(answer.accord))
    changes = sorted(
        (each.product_id, each.listed.current_price, each.listed.new_price)
        for each in items
        if each.is_change
    )
    header = Header(
        round=None if found.round is None else round_number(found.round),
        changes=len(changes),
        digest=blake2b(repr(changes).encode(), digest_size=16).hexdigest(),
        options=choices.model_dump_json(include={"group", "start"}),
        totals=TOTALS.dump_json(found.totals).decode(),
    )
    return Draft(header, items)


def store(connection: Connection, new: Draft, *, renew: bool) -> None:
    """With `renew`, a draft that has the same changes is brought up to date, and keeps its id."""
    proposals.lock(connection)
    header, items = new
    older = proposals.drafts(connection)
    if twin := next((each for each in older if renew and each.digest == header.digest), None):
        header.id, header.created_at = twin.id, twin.created_at
        proposals.save(connection, header)
    else:
        proposals.add(connection, header)
        trail.created(connection, header, items)
    proposal_items.replace(connection, header.id, items)
    covered = {each.product_id for each in items if each.status != "skipped"}
    for each in older:
        if each is not twin and not covered.isdisjoint(proposal_items.covered(connection, each.id)):
            each.state = "superseded"
            proposals.save(connection, each)
            proposal_items.drop_quotes(connection, each.id)
            trail.superseded(connection, each)


def hold_unwritable(entry: Entry) -> None:
    """A connected shop can only be sent a change that starts from the price which it lists."""
    listing = entry.change.listing
    if listing is None or not listing.address:
        fix(entry, _NOT_IN_SHOP)
    elif entry.change.current_price != listing.price:
        fix(entry, _OUT_OF_STEP)


def fix(entry: Entry, reason: Reason) -> None:
    """Hold its price, even against a typed one."""
    entry.hold(reason)
    entry.is_fixed = True


def as_items(found: PriceList, entries: Mapping[str, Entry], shop: Shop) -> Iterator[Item]:
    """In the list's order, and without their quotes."""
    tie_of = _ties(entries.values())
    for listed in found.items:
        entry, listing = entries[listed.product], shop.stored.get(listed.product, Listing())
        status: PriceStatus = "skipped" if entry.reason == SKIPPED else "kept"
        yield Item(
            product_id=entry.product_id,
            listed=listed,
            status=status if entry.change.new_price is None else "proposed",
            tie=tie_of.get(entry.name, entry.name),
            address=listing.address,
            before=listing.tag if listing.address else None,
        )


def _ties(entries: Collection[Entry]) -> dict[str, str]:
    links = [_Link(e.name, e.change.family, e.change.settings.dearer_than) for e in entries]
    return {each.name: members[0].name for members in ties.connected(links) for each in members}


def _unlogged(answer: Answer, *, with_accord: bool) -> UnloggedQuote:
    accord = answer.accord if with_accord else None
    return UnloggedQuote(
        **answer.entry._asdict(),
        claims=[*filter(None, [answer.claim]), *(accord.claims if accord else ())],
        agreement=accord.unstored if accord else None,
    )
