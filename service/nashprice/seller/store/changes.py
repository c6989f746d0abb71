"""The trail of changes. Entries are only ever added, and outlive what they are about."""

from collections.abc import Iterable, Mapping
from datetime import UTC, date, datetime
from typing import Any, NamedTuple

from pydantic_core import from_json, to_json
from sqlalchemy import Connection, select

from nashprice.actor import current_actor
from nashprice.observation import Round, round_number
from nashprice.seller.state import round_at
from nashprice.seller.store.tables import changes
from nashprice.storage.upserts import Row, Upsert, write_in_order
from nashprice_client.models import ChangeKind, LoggedChange

Values = Mapping[str, Any]

_ENTRY = Upsert("changes", tuple(changes.c.keys()[1:]), "DO NOTHING")


class Entry(NamedTuple):
    """`before` is None for a creation, and `after` for a deletion."""

    kind: ChangeKind
    before: Values | None
    after: Values | None
    product: str | None = None
    name: str | None = None
    """A promotion's name, or a proposal's id."""
    round: Round | None = None


def differences(before: Values | None, after: Values | None) -> tuple[Values | None, Values | None]:
    """Two states of one thing, without the fields in which they agree."""
    if before is None or after is None:
        return before, after
    fields = [field for field, value in after.items() if before[field] != value]
    return {field: before[field] for field in fields}, {field: after[field] for field in fields}


def add(connection: Connection, entries: Iterable[Entry]) -> None:
    """In the transaction that makes the changes, and in the name of the current actor."""
    when_and_who = datetime.now(UTC).isoformat(timespec="microseconds"), current_actor.get()
    write_in_order(connection, {_ENTRY: [when_and_who + _what(each) for each in entries]})


def page(
    connection: Connection,
    product: str | None,
    kind: ChangeKind | None,
    before: int | None,
    limit: int,
) -> list[LoggedChange]:
    """Newest first."""
    query = select(changes).order_by(changes.c.id.desc()).limit(limit)
    if product is not None:
        query = query.where(changes.c.product == product)
    if kind is not None:
        # A product's index is the narrower, and an expression keeps SQLite off the other.
        its_kind = changes.c.kind if product is None else changes.c.kind + ""
        query = query.where(its_kind == kind)
    if before is not None:
        query = query.where(changes.c.id < before)
    return [_logged(row) for row in connection.execute(query).all()]


def _what(entry: Entry) -> Row:
    number = None if entry.round is None else round_number(entry.round)
    sides = (None if v is None else to_json(v).decode() for v in (entry.before, entry.after))
    return entry.kind, entry.product, entry.name, number, isinstance(entry.round, date), *sides


def _logged(row: Any) -> LoggedChange:
    before, after = (text and from_json(text) for text in (row.old_values, row.new_values))
    return LoggedChange(
        id=row.id,
        changed_at=row.changed_at,
        actor=row.actor,
        kind=row.kind,
        action="created" if before is None else "deleted" if after is None else "changed",
        product=row.product,
        name=row.name,
        round=None if row.round is None else round_at(row.round, row.dated),
        before=before,
        after=after,
    )
