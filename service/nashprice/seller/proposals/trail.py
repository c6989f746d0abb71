"""Each step of a proposal, as an entry in the trail of changes."""

from collections.abc import Iterable, Sequence

from sqlalchemy import Connection

from nashprice.seller.store import changes
from nashprice.seller.store.changes import Entry, Values
from nashprice.seller.store.proposal_items import Item
from nashprice.seller.store.proposals import Header


def created(connection: Connection, header: Header, items: Sequence[Item]) -> None:
    _add(connection, header, None, {"prices": _new(items)})


def superseded(connection: Connection, header: Header) -> None:
    _add(connection, header, {"state": "draft"}, {})


def approved(connection: Connection, header: Header, items: Sequence[Item]) -> None:
    _add(connection, header, {"state": "draft", "prices": _old(items)}, {"prices": _new(items)})


def pushed(connection: Connection, was: str, header: Header, items: Sequence[Item]) -> None:
    live = [each for each in items if each.status == "pushed"]
    _add(connection, header, {"state": was, "prices": _old(live)}, {"prices": _new(live)})


def undone(connection: Connection, was: str, header: Header, items: Sequence[Item]) -> None:
    back = [each for each in items if each.status == "undone"]
    _add(connection, header, {"state": was, "prices": _new(back)}, {"prices": _old(back)})


def _add(connection: Connection, header: Header, before: Values | None, after: Values) -> None:
    entry = Entry("proposal", before, {"state": header.state, **after}, name=str(header.id))
    changes.add(connection, [entry])


def _old(items: Iterable[Item]) -> Values:
    return {each.name: each.listed.current_price for each in items if each.is_change}


def _new(items: Iterable[Item]) -> Values:
    return {each.name: each.listed.new_price for each in items if each.is_change}
