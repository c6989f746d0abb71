"""Counts of stock, each from just before a round or just after it."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

import numpy as np
from sqlalchemy import BindParameter, ColumnElement, Connection, bindparam, exists, select, text

from nashprice.demand.sample import Floats
from nashprice.pricing.stock.counts import Count, Stock
from nashprice.seller.state import ProductState
from nashprice.seller.store.tables import stock_counts
from nashprice.storage.blocks import in_blocks
from nashprice.storage.upserts import Upsert, write_in_order

ANY_COUNT = exists().select_from(stock_counts)

_column = stock_counts.c
_IDS: BindParameter[list[int]] = bindparam("ids", expanding=True)
_WRITE = Upsert(
    "stock_counts",
    ("product_id", *Count._fields),
    "(product_id, round, is_after) DO UPDATE SET units = excluded.units",
)
_DROP_LATER = stock_counts.delete().where(
    _column.product_id == bindparam("id"), _column.round > bindparam("number"), ~_column.is_after
)
_ALL = select(stock_counts).where(_column.product_id.in_(_IDS)).order_by(*stock_counts.c[:3])
# Each product's last count is one look-up in the key, however many it has. Stray rounds neither
# sell nor count, but a count that was stated for a quote after them stands.
_LATEST = text(
    "SELECT c.product_id, c.round, c.is_after, c.units, (SELECT coalesce(sum(o.demand), 0)"
    " FROM observations AS o WHERE o.product_id = c.product_id"
    " AND o.round >= c.round + CASE WHEN c.is_after THEN 1 ELSE 0 END"
    " AND (p.stray_round IS NULL OR o.round < p.stray_round))"
    " FROM products AS p JOIN stock_counts AS c ON c.product_id = p.id"
    " AND c.round = (SELECT max(round) FROM stock_counts WHERE product_id = p.id"
    " AND (p.stray_round IS NULL OR round < p.stray_round"
    " OR (round > p.stray_round AND NOT is_after)))"
    " WHERE p.id IN :ids ORDER BY c.is_after"
).bindparams(_IDS)


class Report(NamedTuple):
    product_id: int
    counted: Count
    is_news: bool
    """Whether it is about the present. It then replaces counts that were dated ahead of it."""


def attach(connection: Connection, products: Collection[ProductState]) -> None:
    """Give each product its latest count, less what has sold since."""
    by_id = {each.id: each for each in products}
    for ids in in_blocks(list(by_id)):
        for id, number, is_after, units, sold in connection.execute(_LATEST, {"ids": ids}).all():
            by_id[id].stock = Stock.of(Count(number, bool(is_after), units), sold)


def record(connection: Connection, reports: Iterable[Report]) -> None:
    """Of two reports for one moment, the later holds."""
    latest = {(each.product_id, *each.counted[:2]): each for each in reports}
    if not latest:
        return
    ordered = [latest[key] for key in sorted(latest)]  # So that two batches cannot deadlock.
    news = {each.product_id: each.counted.round for each in ordered if each.is_news}
    write_in_order(connection, {_WRITE: [(each.product_id, *each.counted) for each in ordered]})
    if news:
        connection.execute(_DROP_LATER, [{"id": id, "number": n} for id, n in news.items()])


def forget(connection: Connection, product_id: int, rounds: Sequence[int] | None = None) -> None:
    """The counts after those rounds, or with None all the product's counts."""
    its = stock_counts.delete().where(_column.product_id == product_id)
    if rounds is None:
        connection.execute(its)
    for some in in_blocks(rounds or ()):
        connection.execute(its.where(_column.round.in_(some), _column.is_after))


def units_at(connection: Connection, product_id: int, count: Count) -> float | None:
    """What is stored for the same moment as a count."""
    units: float | None = connection.scalar(select(_column.units).where(*_at(product_id, count)))
    return units


def drop(connection: Connection, product_id: int, count: Count) -> None:
    connection.execute(stock_counts.delete().where(*_at(product_id, count)))


def _at(product_id: int, count: Count) -> list[ColumnElement[bool]]:
    return [a == b for a, b in zip(stock_counts.c[:3], (product_id, *count[:2]), strict=True)]


def counts(connection: Connection, ids: list[int]) -> dict[int, Floats]:
    """For those that have any: a row for each `Count`, in order."""
    found = defaultdict[int, list[tuple[float, ...]]](list)
    with connection.execute(_ALL, {"ids": ids}) as result:
        for row in result.cursor.fetchall():
            found[row[0]].append(row[1:])
    return {id: np.array(rows, float) for id, rows in found.items()}


def after_rounds(
    connection: Connection, product_id: int, first: int, last: int
) -> dict[int, float]:
    """By round number, the stock that was reported with each of those observations."""
    query = select(_column.round, _column.units).where(
        _column.product_id == product_id, _column.is_after, _column.round.between(first, last)
    )
    return {row.round: row.units for row in connection.execute(query)}
