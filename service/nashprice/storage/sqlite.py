"""SQLite: durable connections, and one writer at a time."""

import sqlite3
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, create_engine, event

from nashprice.errors import NashpriceError
from nashprice.storage.writer_lock import WriterLock

_OLDEST = (3, 35)  # The first with RETURNING.

DURABLY = (
    "PRAGMA synchronous = FULL",
    # On macOS a plain fsync leaves the data in the drive's cache. Elsewhere these do nothing.
    "PRAGMA fullfsync = ON",
    "PRAGMA checkpoint_fullfsync = ON",
)
_ON_CONNECT = (
    *DURABLY,
    "PRAGMA foreign_keys = ON",
    "PRAGMA journal_size_limit = 64000000",  # Or one import leaves a huge log for ever.
)


class Sqlite:
    def __init__(self, url: URL, lock_timeout: float) -> None:
        if sqlite3.sqlite_version_info < _OLDEST:
            raise NashpriceError(
                f"This Python has SQLite {sqlite3.sqlite_version}, and nashprice needs 3.35.",
                "Use a newer Python or system, or PostgreSQL.",
            )
        self._lock_timeout = lock_timeout
        self._writer_lock = WriterLock(Path(url.database or ""), lock_timeout)
        self._engine = create_engine(
            url,
            connect_args={"timeout": lock_timeout},
            # We send BEGIN ourselves. The driver would send it only at the first write, after the
            # reads that the write depends on.
            isolation_level="AUTOCOMMIT",
            hide_parameters=True,
            pool_size=10,
            max_overflow=-1,
            pool_use_lifo=True,
        )
        event.listen(self._engine, "connect", _configure)

    def connect(self) -> AbstractContextManager[Connection]:
        return self._engine.connect()

    @contextmanager
    def begin_read(self) -> Iterator[Connection]:
        with self._engine.connect() as connection:
            connection.exec_driver_sql("BEGIN")
            yield connection

    @contextmanager
    def begin_write(self, patience: float, *, queue: bool) -> Iterator[Connection]:
        with self._writer_lock.held(patience, queue=queue), self._engine.connect() as connection:
            # Only another program can hold SQLite's own lock now, and only one thread waits for it.
            if queue:
                connection.exec_driver_sql("BEGIN IMMEDIATE")
            else:
                self._begin_within(connection, patience)
            yield connection

    def sole_writer(self) -> AbstractContextManager[None]:
        return self._writer_lock.held(self._lock_timeout)

    def ping(self) -> None:
        with self._engine.connect() as connection:
            connection.exec_driver_sql("PRAGMA schema_version").all()

    def close(self) -> None:
        self._engine.dispose()
        self._writer_lock.close()

    def _begin_within(self, connection: Connection, seconds: float) -> None:
        connection.exec_driver_sql(f"PRAGMA busy_timeout = {round(seconds * 1000)}").all()
        try:
            connection.exec_driver_sql("BEGIN IMMEDIATE")
        finally:
            usual = round(self._lock_timeout * 1000)
            connection.exec_driver_sql(f"PRAGMA busy_timeout = {usual}").all()


def _configure(connection: Any, _: object) -> None:
    for statement in _ON_CONNECT:
        connection.execute(statement)
