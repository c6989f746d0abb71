"""Promotions as the seller declared them."""

from collections import defaultdict
from collections.abc import Collection
from datetime import date
from typing import Any

from sqlalchemy import ColumnElement, Connection, func, select

from nashprice.observation import round_number
from nashprice.seller.state import ProductState, round_at
from nashprice.seller.store.promoted import SHOP, group_target, product_target
from nashprice.seller.store.tables import products, promotion_targets, promotions
from nashprice_client.models import Promotion

_ADVISORY_LOCK = int.from_bytes(b"nashsale")


def lock(connection: Connection) -> None:
    """Wait until no other transaction is changing promotions. SQLite has only one writer anyway."""
    if connection.dialect.name == "postgresql":
        connection.execute(select(func.pg_advisory_xact_lock(_ADVISORY_LOCK)))


def find(connection: Connection, name: str) -> Promotion | None:
    found = _read(connection, promotions.c.name == name, 1)
    return found[0] if found else None


def page(connection: Connection, after: str, limit: int) -> list[Promotion]:
    """In the order of their names."""
    return _read(connection, promotions.c.name > after, limit)


def add(connection: Connection, promotion: Promotion, named: Collection[ProductState]) -> None:
    """`named` are the products that it lists, if it lists any."""
    name, group = promotion.name, promotion.group
    rounds = {
        "dated": isinstance(promotion.start, date),
        "first_round": round_number(promotion.start),
        "last_round": round_number(promotion.end),
    }
    values = {"name": name, "group_name": group, "names_products": bool(named), **rounds}
    connection.execute(promotions.insert(), values)
    targets: dict[str, int | None] = {product_target(each): each.id for each in named}
    targets = targets or {SHOP if group is None else group_target(group): None}
    rows = [{"promotion": name, "target": t, "product_id": id} for t, id in targets.items()]
    connection.execute(promotion_targets.insert(), [each | rounds for each in rows])


def delete(connection: Connection, name: str) -> None:
    connection.execute(promotions.delete().where(promotions.c.name == name))


def _read(connection: Connection, which: ColumnElement[bool], limit: int) -> list[Promotion]:
    query = select(promotions).where(which).order_by(promotions.c.name).limit(limit)
    rows: list[Any] = list(connection.execute(query))
    named = (
        select(promotion_targets.c.promotion, products.c.name)
        .join_from(promotion_targets, products, products.c.id == promotion_targets.c.product_id)
        .where(promotion_targets.c.promotion.in_([row.name for row in rows]))
    )
    listed = defaultdict[str, list[str]](list)
    for promotion, product in connection.execute(named):
        listed[promotion].append(product)
    return [
        Promotion(
            name=row.name,
            start=round_at(row.first_round, row.dated),
            end=round_at(row.last_round, row.dated),
            products=sorted(listed[row.name]) if row.names_products else None,
            group=row.group_name,
        )
        for row in rows
    ]
