"""Questions about all the products at once."""

from collections.abc import Collection
from typing import NamedTuple

from sqlalchemy import Connection, func, select

from nashprice.seller.store.tables import knowledge, observations, products


class Stamp(NamedTuple):
    """A product's id and revision change with all that it knows of itself."""

    name: str
    id: int
    revision: int
    group: str | None


_STAMPS = select(products.c.name, products.c.id, products.c.revision, products.c.group_name)


def stamps(connection: Connection) -> list[Stamp]:
    """In the order of their names, whatever the case."""
    rows = connection.execute(_STAMPS.order_by(products.c.search_name, products.c.name))
    return list(map(Stamp._make, rows.all()))


def revisions(connection: Connection, names: Collection[str]) -> dict[str, int]:
    rows = connection.execute(_STAMPS.where(products.c.name.in_(names)))
    return {row.name: row.revision for row in rows}


def knowledge_version(connection: Connection) -> int:
    return connection.execute(select(func.max(knowledge.c.version))).scalar() or 0


def members(connection: Connection, group: str) -> list[str]:
    return list(connection.scalars(select(products.c.name).where(products.c.group_name == group)))


def mean_demand(connection: Connection, product_id: int) -> float:
    """Over the whole history."""
    query = select(func.avg(observations.c.demand)).where(observations.c.product_id == product_id)
    return connection.execute(query).scalar() or 0.0
