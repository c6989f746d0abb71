"""The quote log."""

from collections.abc import Sequence
from datetime import UTC, date, datetime
from hashlib import blake2b
from typing import Any, NamedTuple

from pydantic_core import from_json, to_json
from sqlalchemy import ColumnElement, Connection, and_, literal, select

from nashprice.observation import AWAY, Round, round_number
from nashprice.pricing import Situation
from nashprice.pricing.results import Draw
from nashprice.seller.state import ProductState, round_at
from nashprice.seller.store.packing import pack, unpack
from nashprice.seller.store.tables import observations, products, quotes, settings_versions
from nashprice.storage.upserts import Row, Upsert, write_in_order
from nashprice_client.models import LoggedQuote, Quote

_IDENTITY = ("product_id", "round", "fingerprint")
_ENTRY = Upsert(
    "quotes",
    (
        *_IDENTITY,
        "dated",
        "settings_version",
        "packed",
        "quoted_at",
        "times_asked",
        "inputs",
        "quote",
    ),
    f"({', '.join(_IDENTITY)}) DO UPDATE SET times_asked = quotes.times_asked + 1",
)
_OFFER = Upsert(
    "offers",
    ("product_id", "round", "price", *Draw._fields),
    "(product_id, round) DO UPDATE SET price = excluded.price, holdout = excluded.holdout,"
    " own_test = excluded.own_test, shelf_test = excluded.shelf_test",
)
_FIRST = Upsert("first_quotes", ("product_id", "base_price", "base_round"), "DO NOTHING")


class Entry(NamedTuple):
    """A quote's rows: in the log, and for later fits and the impact report."""

    logged: Row
    offer: Row | None
    """None for a round that was observed before it was quoted, or that lies in a promotion."""
    first: Row | None
    """None if the product has been quoted before, or the round lies in a promotion."""


class Outcome(NamedTuple):
    round: int
    times_asked: int
    reported: bool


def entry(
    product: ProductState,
    situation: Situation,
    quote: Quote,
    quote_json: str,
    draw: Draw,
    stock: float | None,
) -> Entry:
    stated = sorted(situation.competitor_prices.items())
    inputs: dict[str, Any] = {
        "competitor_prices": {name: price for name, price in stated if price != AWAY},
        "context": dict(sorted(situation.context.items())),
        "observations": situation.observations,
        "unavailable": [name for name, price in stated if price == AWAY],
    }
    if stock is not None:
        inputs["stock"] = stock
    whole = f"{product.settings_version}{to_json(inputs).decode()}{quote_json}".encode()
    fingerprint = int.from_bytes(blake2b(whole, digest_size=8).digest(), signed=True)
    number, last = round_number(quote.round), product.last_round
    details = isinstance(quote.round, date), product.settings_version, pack(inputs, quote)
    offer = first = None
    if situation.sale:
        return Entry((product.id, number, fingerprint, *details), offer, first)
    if last is None or number > round_number(last):
        offer = product.id, number, quote.price, *draw
    if product.first_quote is None:
        first = product.id, situation.base_price, product.base_round
    return Entry((product.id, number, fingerprint, *details), offer, first)


def log(connection: Connection, entries: Sequence[Entry]) -> None:
    """A quote that is in the log already is counted, not written again."""
    rest = _stamp(datetime.now(UTC)), 1, "", ""
    # Always in one order, so that two batches cannot deadlock.
    rows = {
        _ENTRY: sorted(each.logged + rest for each in entries),
        _OFFER: sorted({each.offer[:2]: each.offer for each in entries if each.offer}.values()),
        _FIRST: sorted({each.first[0]: each.first for each in entries if each.first}.values()),
    }
    write_in_order(connection, rows)


def page(
    connection: Connection,
    product: ProductState | None,
    round: Round | None,
    before: int | None,
    limit: int,
) -> list[tuple[int, LoggedQuote]]:
    """Entries with their ids, newest first: of one product, or with None of all."""
    its_settings = and_(
        settings_versions.c.product_id == quotes.c.product_id,
        settings_versions.c.version == quotes.c.settings_version,
    )
    query = (
        select(quotes, settings_versions.c.settings, observations.c.price, observations.c.demand)
        .add_columns(products.c.name)
        .join_from(quotes, settings_versions, its_settings)
        .join(products, products.c.id == quotes.c.product_id)
        .outerjoin(observations, _its_observation(products.c.dated))
        .order_by(quotes.c.id.desc())
        .limit(limit)
    )
    if product is not None:
        query = query.where(quotes.c.product_id == product.id)
    elif round is not None:  # One product's day may be another's numbered round.
        query = query.where(quotes.c.dated == isinstance(round, date))
    if round is not None:
        query = query.where(quotes.c.round == round_number(round))
    if before is not None:
        query = query.where(quotes.c.id < before)
    return [(row.id, _logged(row)) for row in connection.execute(query).all()]


def latest_outcomes(connection: Connection, product: ProductState, limit: int) -> list[Outcome]:
    query = (
        select(quotes.c.round, quotes.c.times_asked, observations.c.round.is_not(None))
        .outerjoin_from(quotes, observations, _its_observation(literal(product.dated)))
        .where(quotes.c.product_id == product.id)
        .order_by(quotes.c.id.desc())
        .limit(limit)
    )
    return [Outcome(*row) for row in connection.execute(query).all()]


def older(connection: Connection, before: datetime, after_id: int, limit: int) -> list[int]:
    """The ids, in order, of entries that were first quoted before a time."""
    query = select(quotes.c.id).where(quotes.c.id > after_id, quotes.c.quoted_at < _stamp(before))
    return list(connection.scalars(query.order_by(quotes.c.id).limit(limit)))


def delete(connection: Connection, ids: Sequence[int]) -> int:
    """Passes over an entry that is being asked again, since waiting for it could deadlock."""
    free = select(quotes.c.id).where(quotes.c.id.in_(ids)).with_for_update(skip_locked=True)
    return connection.execute(quotes.delete().where(quotes.c.id.in_(free))).rowcount


def _stamp(moment: datetime) -> str:
    return moment.astimezone(UTC).isoformat(timespec="microseconds").replace("+00:00", "Z")


def _its_observation(dated: ColumnElement[bool]) -> ColumnElement[bool]:
    """`dated` is the kind of round that the product has now."""
    return and_(
        observations.c.product_id == quotes.c.product_id,
        observations.c.round == quotes.c.round,
        quotes.c.dated == dated,
    )


def _logged(row: Any) -> LoggedQuote:
    if row.packed is None:
        inputs, quote = from_json(row.inputs), from_json(row.quote)
    else:
        inputs, quote = unpack(row.packed)
        quote.update(product=row.name, round=round_at(row.round, row.dated))
    return LoggedQuote(
        **quote,
        quoted_at=row.quoted_at,
        times_asked=row.times_asked,
        inputs=inputs,
        settings=from_json(row.settings),
        price_charged=row.price,
        demand=row.demand,
    )
