"""Trim the quote log beside running servers."""

import time
from datetime import datetime

from nashprice.errors import InputError
from nashprice.seller.store import quotes
from nashprice.storage.database import Database
from nashprice.storage.migrate import migrate, schemas_in

ENTRIES_AT_ONCE = 1000


def trim_log(database: Database, before: datetime, *, dry_run: bool = False) -> int:
    """Returns how many entries were first quoted `before`. Stopping it halfway does no harm."""
    if (database.file and not database.file.is_file()) or "seller" not in schemas_in(database):
        raise InputError("There is no seller's database there.", "Name it with --database.")
    if not dry_run:
        migrate(database, "seller")
    count, last = 0, 0
    while True:
        with database.connect() as connection:
            ids = quotes.older(connection, before, last, ENTRIES_AT_ONCE)
        if not ids:
            return count
        last = ids[-1]
        if dry_run:
            count += len(ids)
            continue
        started = time.monotonic()
        with database.write() as connection:
            count += quotes.delete(connection, ids)
        time.sleep(time.monotonic() - started)  # The servers get the lock half of the time.
