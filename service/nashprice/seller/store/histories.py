"""Whole histories as arrays, for many products at a time."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from math import nan
from operator import itemgetter
from typing import Any

import numpy as np
from pydantic_core import from_json
from sqlalchemy import BindParameter, Connection, CursorResult, bindparam, select

from nashprice.demand.sample import Floats
from nashprice.observation import AWAY
from nashprice.pricing import History
from nashprice.seller.state import ProductState
from nashprice.seller.store import promoted, stock
from nashprice.seller.store.tables import observations, offers

_ROWS_AT_ONCE = 5_000
_PRODUCTS_AT_ONCE = 500

_IDS: BindParameter[list[int]] = bindparam("ids", expanding=True)
_COLUMNS = "product_id", "round", "demand", "sold_out", "price", "competitor_prices", "context"
_OBSERVED = select(*observations.c[_COLUMNS]).where(observations.c.product_id.in_(_IDS))
_OBSERVED = _OBSERVED.order_by(observations.c.product_id, observations.c.round)
_OFFERED = (
    select(offers)
    .where(offers.c.product_id.in_(_IDS))
    .order_by(offers.c.product_id, offers.c.round)
)


def read(
    connection: Connection, products: Iterable[ProductState]
) -> Iterator[tuple[ProductState, History, Floats]]:
    """In order, each with its offers: rows of a round's number, the price and its `Draw`."""
    for some in _portions(products):
        ids = {"ids": [each.id for each in some]}
        observed = _by_product(connection.execute(_OBSERVED, ids))
        offered = _by_product(connection.execute(_OFFERED, ids))
        sales = promoted.periods(connection, some)
        counts = stock.counts(connection, ids["ids"]) if any(e.stock for e in some) else {}
        for product in some:
            its_offers = np.array([row[1:] for row in offered[product.id]], float).reshape(-1, 5)
            history = _history(product, observed[product.id], its_offers)
            if product.stray_round is not None:
                history = history.head(int(np.searchsorted(history.rounds, product.stray_round)))
            if sales[product.id]:
                history = history.with_promotions(sales[product.id])
            if product.id in counts:
                history = history.with_counts(counts[product.id])
            yield product, history, its_offers


def _portions(products: Iterable[ProductState]) -> Iterator[list[ProductState]]:
    some, rows = list[ProductState](), 0
    for product in products:
        some.append(product)
        rows += product.observations
        if rows >= _ROWS_AT_ONCE or len(some) >= _PRODUCTS_AT_ONCE:
            yield some
            some, rows = [], 0
    if some:
        yield some


def _by_product(result: CursorResult[Any]) -> defaultdict[int, list[Any]]:
    """The driver's own tuples, since wrapping each row would take as long as reading it."""
    with result:
        rows = result.cursor.fetchall()
    return defaultdict(list, {id: list(its_rows) for id, its_rows in groupby(rows, itemgetter(0))})


def _history(product: ProductState, rows: list[Any], its_offers: Floats) -> History:
    settings = product.settings
    _, *numbers, markets, contexts = zip(*rows, strict=True) if rows else [()] * len(_COLUMNS)
    columns: list[Sequence[Any]] = [*numbers]
    for texts, names in ((markets, settings.competitors), (contexts, settings.context)):
        if names:
            text = f"[{','.join(texts)}]"
            values, may_be_away = from_json(text), "null" in text
            for name in names:
                column = [each.get(name, nan) for each in values]
                if may_be_away:
                    column = [AWAY if each is None else each for each in column]
                columns.append(column)
    table = np.array(columns, dtype=np.float64).T
    return History.from_table(table, len(settings.competitors), its_offers, dated=product.dated)
