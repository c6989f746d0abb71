"""Hold a lease for as long as some work lasts. That of a dead process soon expires."""

import secrets
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from sqlalchemy import Connection

from nashprice.errors import UnavailableError
from nashprice.seller.store import leases
from nashprice.storage.database import Database

SECONDS = 20.0
_RENEWALS = 4
_ASK_EVERY_SECONDS = 0.1


class BusyError(UnavailableError):
    """Another process has the lease."""

    code = "busy"

    def __init__(self) -> None:
        super().__init__("Another process is working on the shop.", "Try again shortly.")


class Lease:
    def __init__(self, database: Database, name: str) -> None:
        self._database, self._key = database, (name, secrets.token_hex(8))

    @contextmanager
    def held(self, *, wait: bool) -> Iterator[None]:
        """With `wait`, it waits long enough to outlast a holder that has died."""
        deadline = time.monotonic() + 1.5 * SECONDS * wait
        while not self._take():
            if time.monotonic() >= deadline:
                raise BusyError
            time.sleep(_ASK_EVERY_SECONDS)
        done = threading.Event()
        threading.Thread(target=self._keep, args=[done], name="lease", daemon=True).start()
        try:
            yield
        finally:
            done.set()
            with suppress(UnavailableError), self._database.write() as connection:
                leases.release(connection, *self._key)

    def confirm(self, connection: Connection) -> None:
        """Call it first in a transaction, which then commits only for the lease's holder."""
        if not leases.renew(connection, *self._key, SECONDS):
            raise BusyError

    def _take(self) -> bool:
        with self._database.write() as connection:
            return leases.take(connection, *self._key, SECONDS)

    def _keep(self, done: threading.Event) -> None:
        while not done.wait(SECONDS / _RENEWALS):
            with suppress(UnavailableError), self._database.write() as connection:
                self.confirm(connection)
