"""Questions about all the products at once."""

import math
from collections.abc import Collection
from typing import NamedTuple

from sqlalchemy import Connection, Double, cast, func, select

from nashprice.seller.store.tables import observations, pins, products, stock_counts


class Stamp(NamedTuple):
    """It changes with all that a product knows of itself."""

    name: str
    id: int
    revision: int
    fit: str
    group: str | None
    token: int | None
    shelf: str | None
    family: str | None
    dearer_than: str | None
    pins: int | None
    """A sum that changes with the product's pins."""
    stock: float | None
    """A number that changes with its latest count of stock."""


_PINS = select(func.sum(pins.c.period + pins.c.edition + pins.c.version))
_COUNT = (
    select(cast(stock_counts.c.round, Double) * math.pi + stock_counts.c.units)
    .order_by(stock_counts.c.round.desc(), stock_counts.c.is_after.desc())
    .limit(1)
)
_STAMPS = select(
    *products.c["name", "id", "revision", "fit", "group_name", "token"],
    *products.c["shelf", "family", "dearer_than"],
    _PINS.where(pins.c.product_id == products.c.id).scalar_subquery(),
    _COUNT.where(stock_counts.c.product_id == products.c.id).scalar_subquery(),
)


def stamps(connection: Connection, names: Collection[str] | None = None) -> list[Stamp]:
    """In the order of their names, whatever the case."""
    query = _STAMPS if names is None else _STAMPS.where(products.c.name.in_(list(names)))
    rows = connection.execute(query.order_by(products.c.search_name, products.c.name))
    return list(map(Stamp._make, rows.all()))


def members(connection: Connection, group: str) -> list[str]:
    return list(connection.scalars(select(products.c.name).where(products.c.group_name == group)))


def mean_demand(connection: Connection, product_id: int) -> float:
    """Over the whole history."""
    query = select(func.avg(observations.c.demand)).where(observations.c.product_id == product_id)
    return connection.execute(query).scalar() or 0.0
