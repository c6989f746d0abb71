"""One database, SQLite or PostgreSQL: its transactions, and its failures in plain words."""

import logging
import sqlite3
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, Engine, Table, create_engine, event, exc, make_url
from sqlalchemy.dialects import postgresql, sqlite

from nashprice.errors import InputError, UnavailableError
from nashprice.storage.writer_lock import WriterLock

LOCK_TIMEOUT_SECONDS = 5.0
POOL_SIZE = 10

_OUR_MISTAKES = (exc.IntegrityError, exc.ProgrammingError, exc.DataError)
_log = logging.getLogger(__name__)


class Database:
    """`location` is a SQLite file's path, a `sqlite:///` URL or a `postgresql://` URL."""

    def __init__(self, location: str, *, lock_timeout: float = LOCK_TIMEOUT_SECONDS) -> None:
        url = _parse(location)
        self.file = Path(url.database or "") if url.get_backend_name() == "sqlite" else None
        """The SQLite file; None on PostgreSQL."""
        self._engine = _create_engine(url, lock_timeout)
        self._writer_lock = WriterLock(self.file, lock_timeout) if self.file else None

    @contextmanager
    def connect(self) -> Iterator[Connection]:
        """No transaction: each statement stands alone."""
        with self._translating_errors(), self._engine.connect() as connection:
            yield connection

    @contextmanager
    def read(self) -> Iterator[Connection]:
        """A transaction that sees one moment of the database, and blocks no writer."""
        begin = "BEGIN" if self.file else "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"
        with self.connect() as connection:
            connection.exec_driver_sql(begin)
            yield connection
            connection.commit()

    @contextmanager
    def write(self, *, patience: float | None = None) -> Iterator[Connection]:
        """A transaction that is durable once the block ends, and undone if it raises.

        SQLite has one writer at a time. PostgreSQL has many, so select with `with_for_update`
        the rows that a write depends on. `patience` is how many seconds to wait for a lock before
        `UnavailableError`, in place of the usual timeout. With 0 it does not wait.
        """
        begin = "BEGIN IMMEDIATE" if self.file else "BEGIN ISOLATION LEVEL READ COMMITTED"
        with self.sole_writer(patience), self.connect() as connection:
            connection.exec_driver_sql(begin)
            if patience is not None and not self.file:
                milliseconds = max(1, round(patience * 1000))  # 0 would mean for ever.
                connection.exec_driver_sql(f"SET LOCAL lock_timeout = {milliseconds}")
            yield connection
            connection.commit()

    def sole_writer(self, patience: float | None = None) -> AbstractContextManager[None]:
        return self._writer_lock.held(patience) if self._writer_lock else nullcontext()

    def ping(self) -> None:
        with self.connect() as connection:
            connection.exec_driver_sql("PRAGMA schema_version" if self.file else "SELECT 1").all()

    def close(self) -> None:
        self._engine.dispose()
        if self._writer_lock:
            self._writer_lock.close()

    @contextmanager
    def _translating_errors(self) -> Iterator[None]:
        try:
            yield
        except _OUR_MISTAKES:
            raise
        except (exc.DBAPIError, exc.TimeoutError, sqlite3.OperationalError) as error:
            # Only the driver's first line: the rest can quote the statement and its values.
            reason = str(getattr(error, "orig", error)).partition("\n")[0].rstrip(".")
            _log.info("database unavailable", extra={"fields": {"reason": reason}})
            raise UnavailableError(
                f"The database cannot be used: {reason}.",
                "Check that it is reachable and has space, then try again.",
            ) from None


def upsert(connection: Connection, table: Table) -> sqlite.Insert | postgresql.Insert:
    """An INSERT that has `on_conflict_do_nothing` and `on_conflict_do_update`."""
    return sqlite.insert(table) if connection.dialect.name == "sqlite" else postgresql.insert(table)


def _parse(location: str) -> URL:
    # No message repeats the location, which may hold a password.
    remedy = "Give a file's path, sqlite:///PATH or postgresql://USER:PASSWORD@HOST/NAME."
    try:
        url = make_url(location) if "://" in location else URL.create("sqlite", database=location)
    except (exc.ArgumentError, ValueError):
        raise InputError("The database URL cannot be read.", remedy, field="database") from None
    if url.get_backend_name() in ("postgres", "postgresql"):
        if "@" in (url.host or ""):
            raise InputError("The database password holds an @.", "Write it as %40.")
        return url.set(drivername="postgresql+psycopg")
    if url.get_backend_name() != "sqlite" or url.database in (None, "", ":memory:"):
        cause = "The database must be a SQLite file or PostgreSQL."
        raise InputError(cause, remedy, field="database")
    file = Path(url.database or "").expanduser().resolve()
    if not file.parent.is_dir():
        cause = f"The database's folder {file.parent} does not exist."
        raise InputError(cause, "Create it first.", field="database")
    return URL.create("sqlite", database=str(file))


def _create_engine(url: URL, lock_timeout: float) -> Engine:
    is_sqlite = url.get_backend_name() == "sqlite"
    if is_sqlite:
        arguments: dict[str, Any] = {"timeout": lock_timeout}
        on_connect = [
            "PRAGMA foreign_keys = ON",
            "PRAGMA synchronous = FULL",
            "PRAGMA journal_size_limit = 64000000",  # Or one import leaves a huge log for ever.
        ]
    else:
        # Without these, a server that vanishes holds requests for many minutes.
        patience = {"connect_timeout": 5, "keepalives_idle": 10, "tcp_user_timeout": 20_000}
        arguments = {name: value for name, value in patience.items() if name not in url.query}
        arguments["client_encoding"] = "utf8"
        on_connect = [f"SET lock_timeout = {round(lock_timeout * 1000)}"]
    engine = create_engine(
        url,
        connect_args=arguments,
        # We send BEGIN ourselves. SQLite's driver would send it only at the first write, after
        # the reads that the write depends on.
        isolation_level="AUTOCOMMIT",
        hide_parameters=True,
        pool_size=POOL_SIZE,
        max_overflow=-1 if is_sqlite else 0,
        pool_timeout=2 * lock_timeout,
        pool_pre_ping=not is_sqlite,
        pool_use_lifo=True,
    )

    @event.listens_for(engine, "connect")
    def configure(connection: Any, _: object) -> None:
        for statement in on_connect:
            connection.execute(statement)

    return engine
