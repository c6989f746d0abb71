"""PostgreSQL as it is hosted: behind a pooler, with a standby, and with others' defaults."""

import threading
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any, cast

import psycopg
from sqlalchemy import URL, Connection, Engine, create_engine, event, exc

from nashprice.errors import UnavailableError
from nashprice.storage.location import unreadable
from nashprice.storage.silence import STATEMENT_SECONDS, UNHURRIED_SECONDS, ImpatientConnection

POOL_SIZE = 10
KEPT_FOR_READS = 2
IDLE_SECONDS = 20.0
"""After this long a silence in a write, PostgreSQL takes us for dead and frees our locks."""

# Without these, a server that vanishes holds requests for many minutes.
_CLIENT_DEFAULTS = {"connect_timeout": 5, "keepalives_idle": 10, "tcp_user_timeout": 20_000}
# And without these, a client that vanishes in the middle of a statement holds its locks for hours.
_KEEPALIVES = (
    "tcp_keepalives_idle = 10",
    "tcp_keepalives_interval = 3",
    "tcp_keepalives_count = 3",
    "tcp_user_timeout = 20000",
)
_EXACT_FLOATS = "extra_float_digits = 3"
# Tables that have no statistics yet make the planner overrate a small query. It would then compile
# the query on every execution, which takes a thousand times as long as running it.
_NO_COMPILING = "jit = off"
_IS_READ_ONLY = "SHOW transaction_read_only"
_CHECK_LASTS_SECONDS = 0.005
"""A request takes a connection several times in a row, and each check is a round trip."""


class Postgresql:
    def __init__(self, url: URL, lock_timeout: float) -> None:
        self._wait = 2 * lock_timeout
        self._settings = (_EXACT_FLOATS, _NO_COMPILING, _lock_timeout(lock_timeout))
        self._writers = threading.Semaphore(POOL_SIZE - KEPT_FOR_READS)
        self._engine = self._create_engine(url, POOL_SIZE)
        self._probe = self._create_engine(url, 1)

    @contextmanager
    def connect(self) -> Iterator[Connection]:
        with self._engine.connect() as connection:
            if connection.info["direct"]:
                yield connection
            else:
                self._begin(connection, "READ COMMITTED")
                yield connection
                connection.commit()

    @contextmanager
    def begin_read(self) -> Iterator[Connection]:
        with self._engine.connect() as connection:
            self._begin(connection, "REPEATABLE READ READ ONLY")
            yield connection

    @contextmanager
    def begin_write(self, patience: float, *, queue: bool) -> Iterator[Connection]:
        if not self._writers.acquire(timeout=self._wait if queue else patience):
            raise UnavailableError("The database has too many writers.", "Try again shortly.")
        try:
            with self._engine.connect() as connection:
                idle = f"idle_in_transaction_session_timeout = {round(IDLE_SECONDS * 1000)}"
                self._begin(connection, "READ COMMITTED", _lock_timeout(patience), idle)
                yield connection
        finally:
            self._writers.release()

    def sole_writer(self) -> AbstractContextManager[None]:
        return nullcontext()

    def ping(self) -> None:
        with self._probe.connect() as connection:
            with _driver(connection).checking():
                is_read_only = connection.exec_driver_sql(_IS_READ_ONLY).scalar() == "on"
            if is_read_only:
                raise UnavailableError("The database is read-only.", "Connect to the primary.")

    def close(self) -> None:
        self._engine.dispose()
        self._probe.dispose()

    def _begin(self, connection: Connection, isolation: str, *settings: str) -> None:
        """In one round trip. Behind a pooler, no setting outlasts its transaction."""
        if not connection.info["direct"]:
            settings = (*self._settings, *settings)
        statements = [f"BEGIN ISOLATION LEVEL {isolation}", *(f"SET LOCAL {s}" for s in settings)]
        connection.exec_driver_sql("; ".join(statements))

    def _create_engine(self, url: URL, size: int) -> Engine:
        defaults: dict[str, Any] = dict(_CLIENT_DEFAULTS)
        if "," in ",".join(url.normalized_query.get("host", ())):
            defaults["target_session_attrs"] = "read-write"
        arguments = {name: value for name, value in defaults.items() if name not in url.query}
        try:
            engine = create_engine(
                url,
                connect_args={**arguments, "client_encoding": "utf8", "prepare_threshold": None},
                isolation_level="AUTOCOMMIT",  # We send BEGIN ourselves.
                hide_parameters=True,
                pool_size=size,
                max_overflow=0,
                pool_timeout=self._wait,
                pool_use_lifo=True,
            )
        except (exc.ArgumentError, ValueError):
            raise unreadable() from None
        event.listen(engine, "do_connect", _open)
        event.listen(engine, "connect", self._configure)
        event.listen(engine, "checkout", _require_primary)
        return engine

    def _configure(self, connection: Any, record: Any) -> None:
        # A pooler greets us with a process id of its own making. It may run each transaction in
        # another session, so only a direct connection can keep statements and settings.
        with connection.checking():
            (process,) = connection.execute("SELECT pg_backend_pid()").fetchone()
        record.info.update(direct=process == connection.info.backend_pid, checked=None)
        if record.info["direct"]:
            connection.execute("; ".join(f"SET {s}" for s in (*self._settings, *_KEEPALIVES)))
            connection.prepare_threshold = 5


def unhurried(connection: Connection) -> None:
    """Until the transaction ends. The usual limits suit requests, and not work on a whole table."""
    _driver(connection).silence = UNHURRIED_SECONDS
    connection.exec_driver_sql("SET LOCAL lock_timeout = 0; SET LOCAL statement_timeout = 0")


def _open(_: object, __: object, arguments: list[Any], options: dict[str, Any]) -> Any:
    return ImpatientConnection.connect(*arguments, **options)


def _driver(connection: Connection) -> ImpatientConnection:
    return cast(ImpatientConnection, connection.connection.driver_connection)


def _require_primary(connection: Any, record: Any, _: object) -> None:
    """Replace a kept connection that has died or frozen, or whose server has been demoted."""
    connection.silence = STATEMENT_SECONDS
    checked, now = record.info["checked"], time.monotonic()
    if checked is not None and now - checked < _CHECK_LASTS_SECONDS:
        return
    record.info["checked"] = now
    if checked is None:  # It is new.
        return
    try:
        with connection.checking():
            (read_only,) = connection.execute(_IS_READ_ONLY).fetchone()
    except psycopg.Error:
        raise exc.InvalidatePoolError from None
    if read_only == "on":
        raise exc.DisconnectionError


def _lock_timeout(seconds: float) -> str:
    return f"lock_timeout = {max(1, round(seconds * 1000))}"  # 0 would mean for ever.
