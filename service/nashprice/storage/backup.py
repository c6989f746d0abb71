"""An online copy of a SQLite database."""

import os
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

from nashprice.errors import InputError, NashpriceError
from nashprice.storage.database import Database
from nashprice.storage.sqlite import DURABLY


def back_up(database: Database, destination: Path, *, overwrite: bool = False) -> None:
    """The copy shows one moment, is checked, and appears whole or not at all."""
    source = database.file
    if source is None:
        raise InputError("backup copies SQLite files only.", "For PostgreSQL, use pg_dump.")
    _require_usable(source, destination, overwrite)
    # Only its owner can read a temporary file, which suits one that holds sales and seeds.
    handle, name = tempfile.mkstemp(dir=destination.parent, prefix=f".{destination.name}.")
    os.close(handle)
    try:
        _copy(source, name)
        Path(name).replace(destination)
    except sqlite3.Error as error:
        raise NashpriceError(f"Cannot copy {source}: {error}.", "No backup was made.") from None
    finally:
        Path(name).unlink(missing_ok=True)


def _require_usable(source: Path, destination: Path, overwrite: bool) -> None:
    if not source.is_file():
        raise InputError(f"There is no database at {source}.", "Name it with --database.")
    if not destination.parent.is_dir():
        raise InputError(f"The folder {destination.parent} does not exist.", "Create it first.")
    if destination.is_dir():
        raise InputError(f"{destination} is a folder.", "Name a file in it.")
    # SQLite would apply a log that lies beside the copy to it.
    if destination.resolve() == source or Path(f"{destination}-wal").exists():
        raise InputError(f"{destination} is a database in use.", "Choose another file.")
    if destination.exists() and not overwrite:
        raise InputError(f"{destination} exists.", "Choose another file, or add --overwrite.")


def _copy(source: Path, destination: str) -> None:
    with closing(sqlite3.connect(source)) as live, closing(sqlite3.connect(destination)) as copy:
        for statement in DURABLY:
            copy.execute(statement)
        live.backup(copy)
        copy.execute("PRAGMA journal_mode = DELETE")  # One file, with nothing beside it.
        (verdict,) = copy.execute("PRAGMA quick_check").fetchone()
        if verdict != "ok":
            raise sqlite3.DatabaseError(f"it is damaged ({verdict})")
