"""Store what was read of a shop, as an import would. The shop has the last word on its sales."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from sqlalchemy import Connection

from nashprice.files.options import ImportOptions
from nashprice.files.reading import Reading
from nashprice.files.sheets.sheet import Progress
from nashprice.listing import Listing
from nashprice.observation import Observation, round_number
from nashprice.seller.editing.ledger import Ledger
from nashprice.seller.importing.run import Run
from nashprice.seller.importing.settings import Setup
from nashprice.seller.importing.stock import counts_in
from nashprice.seller.store import shop_orders
from nashprice.seller.syncing.export import OPTIONS, Days


class Stored(NamedTuple):
    new_products: list[str]
    imported: int
    updated: int
    removed: int
    notes: list[str]


def store(
    connection: Connection,
    reading: Reading,
    listings: Sequence[Listing],
    days: Days | None,
    today: date,
    progress: Progress,
) -> Stored:
    ledger = Ledger(connection)
    # Only observations are overwritten. The seller's own groups and ties hold.
    setup = Setup(ledger, OPTIONS, reading)
    changes = Run(ledger, ImportOptions(overwrite=True), progress).changes(reading.products)
    setup.create()
    first = round_number(days.first) if days else 0
    wanted = ((name, each) for name, each in changes if round_number(each.round) >= first)
    tally = ledger.history.record(wanted, replace=True)
    withdrawn = dict(_withdrawn(connection, ledger, reading, days)) if days else {}
    for name, stored in withdrawn.items():
        ledger.history.erase_all(name, stored)
    setup.update()
    ledger.history.count(counts_in(ledger, reading, today).items())
    _retire(ledger, {each.address for each in listings})
    ledger.finish()
    notes = [*reading.notes, *setup.notes()]
    erased = sum(map(len, withdrawn.values()))
    return Stored(list(setup.created), tally.imported, tally.updated, erased, notes)


def _withdrawn(
    connection: Connection, ledger: Ledger, reading: Reading, days: Days
) -> Iterator[tuple[str, list[Observation]]]:
    """The rounds that stood on orders which no longer count, and which the rules now leave out.

    Such are a product's first sale with the idle days after it, and a day with no other order.
    """
    if days.written_before is None or days.written_before < days.first:
        return
    span = days.first, days.written_before
    open_days = {sale.day for _, sale in shop_orders.between(connection, *span)}
    histories = {each.name: each for each in reading.products}
    for name in sorted({*histories, *ledger.listings(None)}):
        kept = {e.round for e in histories[name].observations()} if name in histories else set()
        left_out = [each for each in ledger.history.stored(name, *span) if each.round not in kept]
        lost_a_sale = any(each.demand for each in left_out)
        if gone := [each for each in left_out if lost_a_sale or each.round not in open_days]:
            yield name, gone


def _retire(ledger: Ledger, addresses: Collection[str]) -> None:
    """A listing that has left the shop is kept as a draft, which no price list changes."""
    ledger.save_listings(
        {
            name: replace(listing, address="", status="draft")
            for name, listing in ledger.listings(None).items()
            if listing.address and listing.address not in addresses
        }
    )
