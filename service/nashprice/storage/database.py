"""One database, SQLite or PostgreSQL: its transactions, and its failures in plain words."""

import logging
import sqlite3
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from sqlalchemy import Connection, Table, exc
from sqlalchemy.dialects import postgresql, sqlite

from nashprice.errors import UnavailableError
from nashprice.storage.errand import LockedError, current_errand
from nashprice.storage.location import parse_location
from nashprice.storage.sqlite import Sqlite

if TYPE_CHECKING:
    from nashprice.storage.postgresql import Postgresql

LOCK_TIMEOUT_SECONDS = 5.0
READS_PATIENCE_SECONDS = 0.25
"""How long a read waits to store what it has worked out."""

_OUR_MISTAKES = (exc.IntegrityError, exc.ProgrammingError, exc.DataError)
# PostgreSQL's codes for a lock timeout and a deadlock; for a missing right, and no usable schema.
_LOCKED, _NOT_ALLOWED = ("55P03", "40P01"), ("42501", "3F000")
_log = logging.getLogger(__name__)


class NotAllowedError(UnavailableError):
    """The database's user lacks a right."""


class Database:
    """`location` is a SQLite file's path, a `sqlite:///` URL or a `postgresql://` URL."""

    def __init__(self, location: str, *, lock_timeout: float = LOCK_TIMEOUT_SECONDS) -> None:
        url = parse_location(location)
        self.file = Path(url.database or "") if url.get_backend_name() == "sqlite" else None
        """The SQLite file; None on PostgreSQL."""
        self.lock_timeout = lock_timeout
        self._backend: Sqlite | Postgresql
        if self.file:
            self._backend = Sqlite(url, lock_timeout)
        else:
            from nashprice.storage import postgresql  # Its driver is slow to import.

            self._backend = postgresql.Postgresql(url, lock_timeout)

    @contextmanager
    def connect(self) -> Iterator[Connection]:
        """For reads that need not see one moment: each statement stands alone."""
        with _translating_errors(), self._backend.connect() as connection:
            yield connection

    @contextmanager
    def read(self) -> Iterator[Connection]:
        """A transaction that sees one moment of the database, and blocks no writer."""
        with _translating_errors(), self._backend.begin_read() as connection:
            yield connection
            connection.commit()

    @contextmanager
    def write(self, *, patience: float | None = None) -> Iterator[Connection]:
        """A transaction that is durable once the block ends, and undone if it raises.

        SQLite has one writer at a time. PostgreSQL has many, so select with `with_for_update`
        the rows that a write depends on, and do no long work between two statements.

        `patience` is for a write that may be skipped, such as a cache's: how many seconds to wait
        for a lock before `UnavailableError`. With 0 it does not wait.
        """
        needed = patience is None
        errand = current_errand.get() if needed else None
        if patience is None:
            patience = errand.patience if errand and errand.patience else self.lock_timeout
        with _translating_errors(), self._backend.begin_write(patience, queue=needed) as connection:
            yield connection
            if errand:
                errand.allow_commit()
            connection.commit()

    def sole_writer(self) -> AbstractContextManager[None]:
        return self._backend.sole_writer()

    def ping(self) -> None:
        """Raises unless the database answers and takes writes. It waits behind no other work."""
        with _translating_errors():
            self._backend.ping()

    def close(self) -> None:
        self._backend.close()


def upsert(connection: Connection, table: Table) -> sqlite.Insert | postgresql.Insert:
    """An INSERT that has `on_conflict_do_nothing` and `on_conflict_do_update`."""
    return sqlite.insert(table) if connection.dialect.name == "sqlite" else postgresql.insert(table)


@contextmanager
def _translating_errors() -> Iterator[None]:
    try:
        yield
    except (exc.DBAPIError, exc.TimeoutError, sqlite3.DatabaseError) as error:
        original = getattr(error, "orig", error)
        state = getattr(original, "sqlstate", None)
        # Only the driver's first line: the rest can quote the statement and its values.
        reason = str(original).partition("\n")[0].rstrip(".")
        cause = f"The database cannot be used: {reason}."
        if state in _NOT_ALLOWED:
            raise NotAllowedError(cause, "Grant its user that right.") from None
        # With no statement it was the connecting that failed, as with an unknown option.
        if isinstance(error, _OUR_MISTAKES) and (error.statement or state):
            raise
        if state in _LOCKED:
            raise LockedError(cause, "Try again shortly.") from None
        _log.info("database unavailable", extra={"fields": {"reason": reason}})
        remedy = "Check that it is reachable and has space, then try again."
        raise UnavailableError(cause, remedy) from None
