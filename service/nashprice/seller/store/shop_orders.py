"""The connected shop's sales, by order, so that an order which comes again replaces itself."""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import NamedTuple

from pydantic import TypeAdapter
from sqlalchemy import Connection, select

from nashprice.seller.store.tables import shop_orders
from nashprice.shops.connector import OrderLine


class Sale(NamedTuple):
    day: date
    placed_at: float
    """In seconds since 1970. A day's lines are read in this order."""
    currency: str
    discount: float
    lines: list[OrderLine]


_SALE = TypeAdapter(Sale)
_column = shop_orders.c


def replace(connection: Connection, sales: Mapping[str, Sale | None]) -> dict[str, date]:
    """None removes an order. Returns those that changed, each with the first day that it alters."""
    query = select(_column.id, _column.sale).where(_column.id.in_(sales))
    stored = {id: _SALE.validate_json(text) for id, text in connection.execute(query)}
    changed = {id: sale for id, sale in sales.items() if sale != stored.get(id)}
    if outdated := changed.keys() & stored.keys():
        connection.execute(shop_orders.delete().where(_column.id.in_(outdated)))
    if rows := [_row(id, sale) for id, sale in changed.items() if sale]:
        connection.execute(shop_orders.insert(), rows)
    return {id: min(e.day for e in (sale, stored.get(id)) if e) for id, sale in changed.items()}


def between(connection: Connection, first: date, last: date) -> Iterator[tuple[str, Sale]]:
    """By id, in the order of their days."""
    days = _column.day.between(first.toordinal(), last.toordinal())
    query = select(_column.id, _column.sale).where(days).order_by(_column.day)
    return ((id, _SALE.validate_json(text)) for id, text in connection.execute(query))


def clear(connection: Connection) -> None:
    connection.execute(shop_orders.delete())


def _row(id: str, sale: Sale) -> dict[str, object]:
    return {"id": id, "day": sale.day.toordinal(), "sale": _SALE.dump_json(sale).decode()}
