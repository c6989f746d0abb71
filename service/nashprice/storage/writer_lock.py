"""One writer at a time on a SQLite file, checkpoints included.

SQLite before 3.51.3 can corrupt a write-ahead log when one connection commits while another
checkpoints (the "WAL-reset bug"). A checkpoint runs at the end of COMMIT, after SQLite has let go
of its own write lock. This lock is held until COMMIT returns, so the two never overlap.
"""

import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from nashprice.errors import UnavailableError
from nashprice.storage.errand import LockedError

_POLL_SECONDS = 0.001
_REMEDY = "Try again shortly."


class WriterLock:
    """Threads queue on a mutex, and processes on an empty database beside the real one.

    That is a file lock which works wherever SQLite does, and which dies with its process.
    """

    def __init__(self, database: Path, timeout: float) -> None:
        self._path = database.with_name(f"{database.name}-lock")
        self._timeout = timeout
        self._mutex = threading.Lock()
        self._last_turn = 0.0
        self._file: sqlite3.Connection | None = None

    @contextmanager
    def held(self, patience: float, *, queue: bool = False) -> Iterator[None]:
        """In a `queue`, `patience` starts afresh whenever another thread gets its turn."""
        started = time.monotonic()

        def seconds_left() -> float:
            deadline = started + patience
            if queue:
                deadline = max(deadline, min(self._last_turn + patience, started + self._timeout))
            return max(deadline - time.monotonic(), 0)

        while not self._mutex.acquire(timeout=seconds_left()):
            if not seconds_left():
                raise LockedError(_cause("another writer holds the lock"), _REMEDY)
        try:
            file = self._lock_file(time.monotonic() + seconds_left())
            self._last_turn = time.monotonic()
            try:
                yield
            finally:
                file.rollback()
        finally:
            self._mutex.release()

    def close(self) -> None:
        # An abandoned write must not keep the process from ending, which frees the lock too.
        if self._mutex.acquire(blocking=False):
            if self._file:
                self._file.close()
                self._file = None
            self._mutex.release()

    def _lock_file(self, deadline: float) -> sqlite3.Connection:
        # SQLite's own waiting backs off to 100 ms, which lets a busy process starve the others.
        while True:
            try:
                self._file = self._file or self._open()
                self._file.execute("BEGIN IMMEDIATE")
                return self._file
            except sqlite3.OperationalError as error:
                if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                    raise UnavailableError(_cause(str(error)), _REMEDY) from None
                if time.monotonic() > deadline:
                    raise LockedError(_cause(str(error)), _REMEDY) from None
            time.sleep(_POLL_SECONDS)

    def _open(self) -> sqlite3.Connection:
        file = sqlite3.connect(self._path, timeout=0, isolation_level=None, check_same_thread=False)
        file.execute("PRAGMA journal_mode = MEMORY")
        return file


def _cause(reason: str) -> str:
    return f"The database cannot be written: {reason}."
