"""Pins, each of which holds a product to one version of the plan for one period."""

from collections.abc import Collection, Iterator
from datetime import date
from typing import Any, NamedTuple

from sqlalchemy import Connection, Row, Select, and_, bindparam, func, or_, select, tuple_

from nashprice.observation import Round
from nashprice.seller.store.archive import IS_SETTLED
from nashprice.seller.store.plans import PlanRow
from nashprice.seller.store.tables import observations, pins, plan_rows, products
from nashprice.storage.blocks import in_blocks
from nashprice.storage.upserts import Upsert, write_in_order

Key = tuple[int, int]
"""A product's id and a period."""

ALONE = 0
"""The version in the pin of a product that had no usable row, and was priced alone."""

_VERSIONS_HELD = 8
"""A product that is quoted and never observed keeps its earlier pins for so many renewals."""

_PINS = select(pins).where(
    pins.c.product_id.in_(bindparam("ids", expanding=True)),
    pins.c.period.in_(bindparam("periods", expanding=True)),
)
_WITH_ROWS = _PINS.add_columns(plan_rows).outerjoin_from(
    pins,
    plan_rows,
    and_(plan_rows.c.product_id == pins.c.product_id, plan_rows.c.version == pins.c.version),
)
_WRITE = Upsert(
    "pins",
    ("product_id", "period", "edition", "version"),
    "(product_id, period) DO UPDATE SET edition = excluded.edition, version = excluded.version"
    " WHERE pins.edition < excluded.edition",
)
_REMOVE = pins.delete().where(*(column == bindparam(column.name) for column in pins.c))


class Pin(NamedTuple):
    product_id: int
    period: int
    edition: int
    version: int


class Claim(NamedTuple):
    """A pin that a quote must write if it is logged."""

    pin: Pin
    replaces: Pin | None = None
    """One of the same edition whose row is gone, or was written by another release."""


def period_of(round: Round) -> int:
    """The number of the period's last round: a date's Sunday, or a numbered round itself."""
    return round.toordinal() + 6 - round.weekday() if isinstance(round, date) else round


def find(connection: Connection, keys: Collection[Key]) -> dict[Key, tuple[Pin, PlanRow | None]]:
    """Each with the row that it names, if that is there."""
    return {
        (row[0], row[1]): (Pin._make(row[:4]), None if row[4] is None else PlanRow._make(row[4:]))
        for row in _select(connection, _WITH_ROWS, keys)
    }


def claim(connection: Connection, claims: Collection[Claim]) -> bool:
    """The first writer wins. False if any of them lost to a different pin."""
    if broken := sorted({each.replaces for each in claims if each.replaces}):
        connection.execute(_REMOVE, [each._asdict() for each in broken])
    wanted = {each.pin for each in claims}
    # Always in one order, so that two batches cannot deadlock.
    write_in_order(connection, {_WRITE: sorted(map(tuple, wanted))})
    stored = _select(connection, _PINS, [pin[:2] for pin in wanted])
    return wanted <= set(map(Pin._make, stored))


def release(connection: Connection, ids: Collection[int]) -> None:
    for some in in_blocks(sorted(ids)):
        connection.execute(pins.delete().where(pins.c.product_id.in_(some)))


def drop_spent(connection: Connection, latest: int) -> None:
    """Those that an edit has released, and those of past periods but for each product's latest."""
    own, other = pins.alias("own"), pins.alias("other")
    edition = select(products.c.revision - products.c.observations)
    edition = edition.where(products.c.id == own.c.product_id)
    last_pinned = select(func.max(other.c.period)).where(other.c.product_id == own.c.product_id)
    last_observed = select(func.max(observations.c.round))
    last_observed = last_observed.where(IS_SETTLED, products.c.id == own.c.product_id)
    is_past = or_(
        own.c.period <= last_observed.scalar_subquery(),
        own.c.version.between(1, latest - _VERSIONS_HELD),
    )
    is_spent = or_(
        own.c.edition < edition.scalar_subquery(),
        and_(own.c.period < last_pinned.scalar_subquery(), is_past),
    )
    # Waiting for a pin that a batch is writing could deadlock.
    spent = select(own.c.product_id, own.c.period).where(is_spent).with_for_update(skip_locked=True)
    connection.execute(pins.delete().where(tuple_(pins.c.product_id, pins.c.period).in_(spent)))


def _select(
    connection: Connection, query: Select[*tuple[Any, ...]], keys: Collection[Key]
) -> Iterator[Row[*tuple[Any, ...]]]:
    """It may give further pins of the same products."""
    for some in in_blocks(sorted(keys), 500):
        ids, periods = ({*column} for column in zip(*some, strict=True))
        yield from connection.execute(query, {"ids": list(ids), "periods": list(periods)}).all()
