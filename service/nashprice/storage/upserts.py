"""Rows for several tables, in few round trips and with no work for each row but the driver's."""

from collections.abc import Mapping
from functools import cache
from itertools import chain
from typing import Any, NamedTuple

from sqlalchemy import Connection

Row = tuple[Any, ...]


class Upsert(NamedTuple):
    table: str
    columns: tuple[str, ...]
    on_conflict: str


def write_in_order(connection: Connection, rows: Mapping[Upsert, list[Row]]) -> None:
    """Only the last of the upserts may have a conflict that writes nothing."""
    rows = {upsert: some for upsert, some in rows.items() if some}
    is_sqlite = connection.dialect.name == "sqlite"
    if is_sqlite or any(len(some) > 1 for some in rows.values()):
        for upsert, some in rows.items():
            connection.exec_driver_sql(
                _sql(upsert, "?" if is_sqlite else "%s", "VALUES ({})"), some
            )
    elif rows:
        values = tuple(chain.from_iterable(row for (row,) in rows.values()))
        connection.exec_driver_sql(_as_one(*rows), values)


@cache
def _sql(upsert: Upsert, mark: str, source: str) -> str:
    values = source.format(", ".join([mark] * len(upsert.columns)))
    into = f"{upsert.table} ({', '.join(upsert.columns)})"
    return f"INSERT INTO {into} {values} ON CONFLICT {upsert.on_conflict}"


@cache
def _as_one(*upserts: Upsert) -> str:
    """For PostgreSQL. Each selects from the one before, so they take their locks in order."""
    *earlier, last = (
        _sql(each, "%s", f"SELECT {{}} FROM step_{place - 1}" if place else "VALUES ({})")
        for place, each in enumerate(upserts)
    )
    steps = ", ".join(f"step_{place} AS ({sql} RETURNING 1)" for place, sql in enumerate(earlier))
    return f"WITH {steps} {last}" if steps else last
