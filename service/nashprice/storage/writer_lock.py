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

_POLL_SECONDS = 0.001


class WriterLock:
    """Threads queue on a mutex, and processes on an empty database beside the real one.

    That is a file lock which works wherever SQLite does, and which dies with its process.
    """

    def __init__(self, database: Path, timeout: float) -> None:
        self._path = database.with_name(f"{database.name}-lock")
        self._timeout = timeout
        self._mutex = threading.Lock()
        self._file: sqlite3.Connection | None = None

    @contextmanager
    def held(self, patience: float | None = None) -> Iterator[None]:
        patience = self._timeout if patience is None else patience
        deadline = time.monotonic() + patience
        if not self._mutex.acquire(timeout=patience):
            raise _unavailable("another writer holds it")
        try:
            file = self._lock_file(deadline)
            try:
                yield
            finally:
                file.rollback()
        finally:
            self._mutex.release()

    def close(self) -> None:
        with self._mutex:
            if self._file:
                self._file.close()
                self._file = None

    def _lock_file(self, deadline: float) -> sqlite3.Connection:
        # SQLite's own waiting backs off to 100 ms, which lets a busy process starve the others.
        while True:
            try:
                self._file = self._file or self._open()
                self._file.execute("BEGIN IMMEDIATE")
                return self._file
            except sqlite3.OperationalError as error:
                if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                    raise _unavailable(str(error)) from None
            time.sleep(_POLL_SECONDS)

    def _open(self) -> sqlite3.Connection:
        file = sqlite3.connect(self._path, timeout=0, isolation_level=None, check_same_thread=False)
        file.execute("PRAGMA journal_mode = MEMORY")
        return file


def _unavailable(reason: str) -> UnavailableError:
    return UnavailableError(f"The database cannot be written: {reason}.", "Try again shortly.")
