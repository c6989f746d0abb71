"""Questions about all the products at once."""

from collections.abc import Collection
from typing import NamedTuple

from sqlalchemy import Connection, func, select

from nashprice.seller.store.tables import observations, pins, products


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


_PINS = select(func.sum(pins.c.period + pins.c.edition + pins.c.version))
_STAMPS = select(
    *products.c["name", "id", "revision", "fit", "group_name", "token"],
    *products.c["shelf", "family", "dearer_than"],
    _PINS.where(pins.c.product_id == products.c.id).scalar_subquery(),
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
