"""Observations, keyed by product and round number."""

import sys
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

from pydantic_core import from_json, to_json
from sqlalchemy import Connection, Select, bindparam, func, select, text

from nashprice.demand.feeds import ABSURD_RATIO
from nashprice.observation import Observation, Round, round_number
from nashprice.pricing.promotions import Period
from nashprice.seller.state import NewFit, ProductState, round_at
from nashprice.seller.store.tables import observations
from nashprice.storage.blocks import in_blocks

PAGE_SIZE = 2000

Entry = tuple[ProductState, Observation]
Key = tuple[int, int]
"""A product's id and a round's number."""

_column = observations.c
_VALUES = select(
    _column.round,
    _column.price,
    _column.demand,
    _column.competitor_prices,
    _column.context,
    _column.sold_out,
)
_INSERT = observations.insert()
_UPDATE = observations.update().where(
    _column.product_id == bindparam("old_product_id"), _column.round == bindparam("old_round")
)
_LATEST = (
    _VALUES.where(_column.product_id == bindparam("id"), _column.round <= bindparam("through"))
    .order_by(_column.round.desc())
    .limit(bindparam("limit"))
)
_FIRST_BETWEEN = select(func.min(_column.round)).where(
    _column.product_id == bindparam("id"),
    _column.round.between(bindparam("first"), bindparam("last")),
)
# Both forms force one index look-up a key. With a plain IN over pairs, either planner may scan the
# whole table for each block, and an import turns quadratic.
_NAMES = "o.product_id, o.round, o.price, o.demand, o.competitor_prices, o.context, o.sold_out"
_FIND = {
    "sqlite": text(
        f"SELECT {_NAMES} FROM json_each(:keys) AS k CROSS JOIN observations AS o"
        " ON o.product_id = json_extract(k.value, '$[0]')"
        " AND o.round = json_extract(k.value, '$[1]')"
    ),
    "postgresql": text(
        f"SELECT {_NAMES} FROM jsonb_array_elements(CAST(:keys AS jsonb)) AS k, LATERAL"
        " (SELECT * FROM observations WHERE product_id = CAST(k.value ->> 0 AS bigint)"
        " AND round = CAST(k.value ->> 1 AS bigint) LIMIT 1) AS o"
    ),
}


def find(connection: Connection, wanted: Mapping[Key, ProductState]) -> dict[Key, Observation]:
    if not wanted:
        return {}
    keys = to_json(list(wanted)).decode()
    rows = connection.execute(_FIND[connection.dialect.name], {"keys": keys}).all()
    return {(id, row[0]): _observation(row, wanted[id, row[0]].dated) for id, *row in rows}


def page(
    connection: Connection, product: ProductState, after: int, limit: int
) -> list[Observation]:
    query = _of(product).where(_column.round > after).order_by(_column.round).limit(limit)
    return _fetch(connection, product, query)


def oldest_first(
    connection: Connection, product: ProductState, first: int = 0, last: int = sys.maxsize
) -> Iterator[Observation]:
    query = _of(product).where(_column.round <= last).order_by(_column.round).limit(PAGE_SIZE)
    while found := _fetch(connection, product, query.where(_column.round >= first)):
        yield from found
        if len(found) < PAGE_SIZE:
            return
        first = round_number(found[-1].round) + 1


def newest_first(connection: Connection, product: ProductState) -> Iterator[Observation]:
    # Callers mostly stop within the first few, so the first page is short.
    query = _of(product).order_by(_column.round.desc())
    found = _fetch(connection, product, query.limit(32))
    while found:
        yield from found
        earlier = query.where(_column.round < round_number(found[-1].round))
        found = _fetch(connection, product, earlier.limit(PAGE_SIZE))


def latest(
    connection: Connection, product: ProductState, through: int, limit: int
) -> list[Observation]:
    """The last ones up to the round numbered `through`, in round order."""
    rows = connection.execute(_LATEST, {"id": product.id, "through": through, "limit": limit})
    return [_observation(row, product.dated) for row in reversed(rows.all())]


def revise(connection: Connection, product: ProductState, period: Period) -> int | None:
    """Give the period's first observed round the product's next revision, and return its number.

    A fit that is under way then sees that its rows have changed. None if no round was observed.
    """
    values = {"id": product.id, "first": period.first, "last": period.last}
    number: int | None = connection.scalar(_FIRST_BETWEEN, values)
    if number is not None:
        row = {"old_product_id": product.id, "old_round": number}
        connection.execute(_UPDATE, {**row, "revision": product.revision + 1})
    return number


def at_positions(
    connection: Connection, product: ProductState, positions: Collection[int]
) -> list[Observation]:
    """Positions count from 1, in round order."""
    position = func.row_number().over(order_by=_column.round).label("position")
    ranked = select(_column.round, position).where(_column.product_id == product.id).subquery()
    rounds = connection.scalars(select(ranked.c.round).where(ranked.c.position.in_(positions)))
    found = find(connection, {(product.id, number): product for number in rounds})
    return [found[key] for key in sorted(found)]


def price_since(
    connection: Connection, product: ProductState, price: float, first: int, sales: Sequence[Period]
) -> int:
    """The number of the round from which the price has been this, looking back as far as `first`.

    Neither a sale nor a price far outside the bounds, which is a slip of the feed, is a change.
    """
    settings = product.settings
    believable = _column.price.between(
        settings.price_min / ABSURD_RATIO, settings.price_max * ABSURD_RATIO
    )
    lately = [_column.product_id == product.id, _column.round >= first, believable]
    lately += [] if product.stray_round is None else [_column.round < product.stray_round]
    lately += [~_column.round.between(*each) for each in sales]
    other = select(func.coalesce(func.max(_column.round), first - 1)).where(
        *lately, _column.price != price
    )
    since = select(func.min(_column.round)).where(*lately, _column.round > other.scalar_subquery())
    return connection.scalar(since) or 0


def first_round(connection: Connection, product: ProductState) -> int | None:
    query = select(func.min(_column.round)).where(_column.product_id == product.id)
    first: int | None = connection.scalar(query)
    return first


def unchanged_since(connection: Connection, new: NewFit) -> bool:
    """Whether the rows that a fit used are still as they were."""
    query = select(func.count(), func.coalesce(func.max(_column.revision), 0)).where(
        _column.product_id == new.id, _column.round <= new.fit.through
    )
    size, revision = connection.execute(query).one()
    return bool(size == new.fit.size and revision <= new.revision)


def insert(connection: Connection, entries: Collection[Entry]) -> None:
    if entries:
        connection.execute(_INSERT, [_values(*entry) for entry in entries])


def update(connection: Connection, entries: Collection[Entry]) -> None:
    if rows := [_values(*entry) for entry in entries]:
        for row in rows:
            row.update(old_product_id=row.pop("product_id"), old_round=row.pop("round"))
        connection.execute(_UPDATE, rows)


def delete(connection: Connection, product_id: int, numbers: Sequence[int]) -> None:
    its = observations.delete().where(_column.product_id == product_id)
    for some in in_blocks(numbers):
        connection.execute(its.where(_column.round.in_(some)))


def written(
    connection: Connection, product: ProductState, after: int, through: int
) -> list[Observation]:
    """Those that were last written between two of the product's revisions."""
    query = _of(product).where(_column.revision > after, _column.revision <= through)
    return _fetch(connection, product, query)


def _of(product: ProductState) -> Select[*tuple[Any, ...]]:
    return _VALUES.where(_column.product_id == product.id)


def _fetch(
    connection: Connection, product: ProductState, query: Select[*tuple[Any, ...]]
) -> list[Observation]:
    return [_observation(row, product.dated) for row in connection.execute(query).all()]


def _values(product: ProductState, observation: Observation) -> dict[str, Any]:
    return {
        "product_id": product.id,
        "round": round_number(observation.round),
        "price": observation.price,
        "demand": observation.demand,
        "sold_out": observation.sold_out,
        "revision": product.revision,
        "competitor_prices": to_json(pack_market(observation), fallback=dict).decode(),
        "context": to_json(observation.context, fallback=dict).decode(),
    }


def _observation(row: Sequence[Any], dated: bool) -> Observation:
    number, price, demand, competitor_prices, context, sold_out = row
    market, values = from_json(competitor_prices), from_json(context)
    return unpack(round_at(number, dated), price, demand, market, values, bool(sold_out))


def pack_market(observation: Observation) -> Mapping[str, float | None]:
    """A competitor with nothing to sell is stored as null. One that was not known is absent."""
    if not observation.unavailable:
        return observation.competitor_prices
    return {**observation.competitor_prices, **dict.fromkeys(observation.unavailable)}


def unpack(
    round: Round,
    price: float,
    demand: float,
    market: dict[str, Any],
    context: dict[str, float],
    sold_out: bool,
) -> Observation:
    if None not in market.values():
        return Observation(round, price, demand, market, context, sold_out)
    prices = {name: value for name, value in market.items() if value is not None}
    away = tuple(sorted(market.keys() - prices.keys()))
    return Observation(round, price, demand, prices, context, sold_out, away)
