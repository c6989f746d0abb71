"""Copy every table of a SQLite database to PostgreSQL."""

import tempfile
from contextlib import closing
from pathlib import Path
from typing import Any

import psycopg
from sqlalchemy import Connection, MetaData, Table, exc, func, select, text

from nashprice.errors import InputError
from nashprice.storage.database import Database
from nashprice.storage.migrate import Schema, migrate, schemas_in
from nashprice.storage.postgresql import unhurried


def move(source: Database, destination: Database) -> dict[str, int]:
    """All of it or none. Returns each table's number of rows. The source keeps its data."""
    schemas = _require_movable(source, destination)
    for database in (destination, source):
        for schema in schemas:
            migrate(database, schema)
    tables = _new_tables(schemas)
    with source.sole_writer(), source.read() as old, destination.write() as new:
        unhurried(new)
        for table, rows_when_new in tables.items():
            new.exec_driver_sql(f'LOCK TABLE "{table.name}" IN EXCLUSIVE MODE')
            if _count(new, table) > rows_when_new:
                cause = f"The PostgreSQL database already holds data, in {table.name}."
                raise InputError(cause, "Name an empty one.")
        for table in reversed(tables):
            new.execute(table.delete())
        for table in tables:
            _copy_rows(old, new, table)
            _continue_ids(old, new, table)
            new.exec_driver_sql(f'ANALYZE "{table.name}"')
        return {table.name: _count(new, table) for table in tables}


def _require_movable(source: Database, destination: Database) -> list[Schema]:
    if source.file is None or destination.file is not None:
        raise InputError(
            "move copies a SQLite file to PostgreSQL.",
            "Name the file with --database, and give --to a postgresql:// URL.",
        )
    if not source.file.is_file() or not (schemas := schemas_in(source)):
        raise InputError(f"There is no database at {source.file}.", "Name it with --database.")
    source.close()  # The last connection to close removes the log.
    if Path(f"{source.file}-wal").exists():
        raise InputError(
            f"{source.file} is in use, and what is written after the move would stay behind.",
            "Stop its servers first. To rehearse, move a backup.",
        )
    return schemas


def _new_tables(schemas: list[Schema]) -> dict[Table, int]:
    """What the migrations make, owners first, each with the number of rows that it starts with."""
    with tempfile.TemporaryDirectory() as folder, closing(Database(f"{folder}/new.db")) as blank:
        for schema in schemas:
            migrate(blank, schema)
        with blank.connect() as connection:
            found = MetaData()
            found.reflect(connection, only=lambda name, _: not name.startswith("alembic_"))
            return {table: _count(connection, table) for table in found.sorted_tables}


def _count(connection: Connection, table: Table) -> int:
    return connection.execute(select(func.count()).select_from(table)).scalar_one()


def _copy_rows(old: Connection, new: Connection, table: Table) -> None:
    """As the drivers give them, so that no value is parsed and written again."""
    columns = ", ".join(f'"{column.name}"' for column in table.columns)
    statement = f'COPY "{table.name}" ({columns}) FROM STDIN'
    driver: Any = new.connection.driver_connection
    try:
        with driver.cursor() as cursor, cursor.copy(statement) as copy:
            for row in old.exec_driver_sql(f'SELECT {columns} FROM "{table.name}"'):
                copy.write_row(row)
    except psycopg.Error as error:
        raise exc.OperationalError(statement, None, error) from None


def _continue_ids(old: Connection, new: Connection, table: Table) -> None:
    """New rows get ids beyond all that were ever used, those of deleted rows included."""
    for column in table.primary_key:
        sequence = new.scalar(select(func.pg_get_serial_sequence(table.name, column.name)))
        if sequence is None:
            continue
        last = old.scalar(select(func.max(column))) or 0
        if old.scalar(text("SELECT 1 FROM sqlite_master WHERE name = 'sqlite_sequence'")):
            used = text("SELECT seq FROM sqlite_sequence WHERE name = :name")
            last = max(last, old.scalar(used, {"name": table.name}) or 0)
        restart = text("SELECT setval(CAST(:sequence AS regclass), :next, false)")
        new.execute(restart, {"sequence": sequence, "next": last + 1})
