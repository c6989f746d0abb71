"""How far the connected shop has been pulled, and how the last pull went."""

from dataclasses import dataclass
from datetime import UTC, date, datetime
from typing import NamedTuple

from pydantic import TypeAdapter, ValidationError
from sqlalchemy import Connection, select

from nashprice.errors import ConflictError
from nashprice.seller.store.tables import sync_state
from nashprice.shops.connector import Catalogue


@dataclass(frozen=True, slots=True)
class Bookmark:
    url: str = ""
    cursor: str | None = None
    """Every order before it is stored."""
    first_day: date | None = None
    """The first day of which the shop showed every order, if it hid earlier ones."""
    last_day: date | None = None
    """The last whole day that became observations."""
    changed_from: date | None = None
    """The first day whose orders have changed since then."""


class LastSync(NamedTuple):
    succeeded_at: datetime | None
    last_day: date | None
    """The last whole day that was pulled, in the shop's time zone."""
    failed_at: datetime | None
    error: str | None
    """This and `failed_at` are None unless the latest pull failed."""


class OvertakenError(ConflictError):
    code = "sync_running"


_BOOKMARK, _CATALOGUE = TypeAdapter(Bookmark), TypeAdapter(Catalogue)
_column = sync_state.c


def load(connection: Connection) -> tuple[int, Bookmark, Catalogue | None]:
    """The first is the revision, which `save` needs."""
    query = select(_column.revision, _column.bookmark, _column.catalogue)
    revision, bookmark, catalogue = connection.execute(query).one()
    try:
        known = _CATALOGUE.validate_json(catalogue or "")
    except ValidationError:  # There is none, or another release wrote it. It is only a cache.
        known = None
    return revision, _BOOKMARK.validate_json(bookmark), known


def save(connection: Connection, revision: int, bookmark: Bookmark) -> int:
    """Returns the next revision. Of two pulls at once, one stops here."""
    statement = sync_state.update().where(_column.revision == revision)
    values = {"revision": revision + 1, "bookmark": _BOOKMARK.dump_json(bookmark).decode()}
    if not connection.execute(statement.values(values)).rowcount:
        raise OvertakenError("Another sync of this shop is running.", "Let it finish.")
    return revision + 1


def save_catalogue(connection: Connection, catalogue: Catalogue | None) -> None:
    text = catalogue and _CATALOGUE.dump_json(catalogue, exclude_defaults=True).decode()
    connection.execute(sync_state.update().values(catalogue=text))


def note_success(connection: Connection) -> None:
    connection.execute(sync_state.update().values(succeeded_at=_now(), failed_at=None, error=None))


def note_failure(connection: Connection, error: str) -> None:
    connection.execute(sync_state.update().values(failed_at=_now(), error=error))


def last_sync(connection: Connection) -> LastSync:
    query = select(*_column["succeeded_at", "failed_at", "bookmark", "error"])
    *times, bookmark, error = connection.execute(query).one()
    succeeded_at, failed_at = (datetime.fromisoformat(text) if text else None for text in times)
    return LastSync(succeeded_at, _BOOKMARK.validate_json(bookmark).last_day, failed_at, error)


def _now() -> str:
    return datetime.now(UTC).isoformat()
