"""The board's SQL. The caller owns the transaction."""

from collections.abc import Collection
from dataclasses import fields
from typing import Any

import sqlalchemy as sa

from nashprice.board.rounds import ClosedRound, OpenRound
from nashprice.storage.database import upsert

metadata = sa.MetaData()

# A board has one market and one open round, so these two tables have one row each.
_THE_ROW = {"id": 1}
_market = sa.Table(
    "board_market",
    metadata,
    sa.Column("id", sa.Integer, primary_key=True, autoincrement=False),
    sa.Column("description", sa.JSON, nullable=False),
    sa.Column("seed", sa.BigInteger, nullable=False),
)
_open = sa.Table(
    "board_open_round",
    metadata,
    sa.Column("id", sa.Integer, primary_key=True, autoincrement=False),
    sa.Column("number", sa.BigInteger, nullable=False),
    sa.Column("opened_at", sa.Double, nullable=False),
    sa.Column("last_prices", sa.JSON, nullable=False),
    sa.Column("sealed", sa.JSON, nullable=False),
    sa.Column("first_posted_at", sa.Double),
)
_closed = sa.Table(
    "board_closed_rounds",
    metadata,
    sa.Column("number", sa.BigInteger, primary_key=True, autoincrement=False),
    sa.Column("prices", sa.JSON, nullable=False),
    sa.Column("posted", sa.JSON, nullable=False),
    sa.Column("demands", sa.JSON, nullable=False),
    sa.Column("sold_out", sa.JSON, nullable=False),
)

# Built once: building a statement costs more than running it, and these run for every price.
_READ_OPEN = sa.select(*(_open.c[field.name] for field in fields(OpenRound)))
_LOCK_OPEN = _READ_OPEN.with_for_update()
_SAVE_OPEN = sa.update(_open)
_ADD_CLOSED = sa.insert(_closed)
_READ_CLOSED = sa.select(_closed).order_by(_closed.c.number)
_READ_SPAN = _READ_CLOSED.where(
    _closed.c.number >= sa.bindparam("start"), _closed.c.number < sa.bindparam("stop")
)


class Store:
    def __init__(self, connection: sa.Connection) -> None:
        self._connection = connection

    def start_market(self, description: dict[str, Any], seed: int, first: OpenRound) -> None:
        """Does nothing if the database already has a market."""
        rows = {_market: {"description": description, "seed": seed}, _open: _as_row(first)}
        for table, row in rows.items():
            insert = upsert(self._connection, table).on_conflict_do_nothing()
            self._connection.execute(insert, _THE_ROW | row)

    def market(self) -> tuple[dict[str, Any], int]:
        """The market's description, and the seed of its demand."""
        row = self._connection.execute(sa.select(_market)).one()
        return row.description, row.seed

    def open_round(self, *, lock: bool = False) -> OpenRound:
        """Every writer takes the lock, so prices and closings happen one at a time."""
        return OpenRound(*self._connection.execute(_LOCK_OPEN if lock else _READ_OPEN).one())

    def save_open_round(self, round: OpenRound) -> None:
        self._connection.execute(_SAVE_OPEN, _as_row(round))

    def add_closed_round(self, round: ClosedRound) -> None:
        self._connection.execute(_ADD_CLOSED, _as_row(round))

    def closed_rounds(self, start: int, stop: int) -> list[ClosedRound]:
        rows = self._connection.execute(_READ_SPAN, {"start": start, "stop": stop})
        return [ClosedRound(*row) for row in rows]

    def closed_rounds_among(self, numbers: Collection[int]) -> list[ClosedRound]:
        rows = self._connection.execute(_READ_CLOSED.where(_closed.c.number.in_(numbers)))
        return [ClosedRound(*row) for row in rows]


def _as_row(round: OpenRound | ClosedRound) -> dict[str, Any]:
    return {field.name: getattr(round, field.name) for field in fields(round)}
