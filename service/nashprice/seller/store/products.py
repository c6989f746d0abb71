"""Products, with their settings and models."""

import secrets
import unicodedata
from collections.abc import Collection, Iterable
from typing import Any

from pydantic import TypeAdapter
from pydantic_core import from_json, to_json
from sqlalchemy import ColumnElement, Connection, Row, bindparam, exists, func, select

from nashprice.errors import NotFoundError
from nashprice.observation import round_number
from nashprice.pricing import Settings, watch
from nashprice.pricing.situation import Shown
from nashprice.seller.cache import cached_parser
from nashprice.seller.cost_history import CostHistory
from nashprice.seller.state import FirstQuote, Fit, NewFit, ProductState
from nashprice.seller.store import promoted, recent, stock
from nashprice.seller.store.observations import price_since
from nashprice.seller.store.tables import first_quotes, models, products, settings_versions
from nashprice.storage.blocks import in_blocks
from nashprice.storage.database import upsert

_DEARER = products.alias("dearer")
_IS_NAMED_BY_ANOTHER = exists().where(_DEARER.c.dearer_than == products.c.name)
_STATE = products.c[
    "id",
    "name",
    "revision",
    "observations",
    "dated",
    "settings_version",
    "fit",
    "settings",
    "last_known",
    "recent",
    "token",
    "cost_history",
    "shown",
    "currency",
    "stray_round",
    "refused_cost",
]
_WITH_MODEL = (
    select(
        *_STATE, models.c.model, _IS_NAMED_BY_ANOTHER, *first_quotes.c["base_price", "base_round"]
    )
    .add_columns(stock.ANY_COUNT, promoted.ANY_PROMOTION)
    .outerjoin(models, models.c.product_id == products.c.id)
    .outerjoin(first_quotes, first_quotes.c.product_id == products.c.id)
)
# Always in one order, so that two batches cannot deadlock. The weaker lock lets quotes be logged.
_LOCKED = select(*_STATE).order_by(products.c.name).with_for_update(key_share=True)
_IS_NAMED = products.c.name == bindparam("name")
_IS_AMONG = products.c.name.in_(bindparam("names", expanding=True))
_LOAD_ONE, _LOAD_MANY = _WITH_MODEL.where(_IS_NAMED), _WITH_MODEL.where(_IS_AMONG)
_LOCK_ONE, _LOCK_MANY = _LOCKED.where(_IS_NAMED), _LOCKED.where(_IS_AMONG)
_LOCK_TOKENS = _LOCK_MANY.with_only_columns(products.c.name, products.c.token)
_SAVE = products.update().where(products.c.id == bindparam("product_id"))
_COST_HISTORY, _SHOWN = TypeAdapter(CostHistory), TypeAdapter(Shown)


def unknown_product(name: str) -> NotFoundError:
    return NotFoundError(
        f"There is no product named {name!r}.",
        "Create it with PUT /products/{product}, or list the products with GET /products.",
        field="product",
        code="unknown_product",
    )


def load(connection: Connection, name: str) -> ProductState:
    if found := load_many(connection, [name]):
        return found[name]
    raise unknown_product(name)


def load_many(connection: Connection, names: Collection[str]) -> dict[str, ProductState]:
    if len(names) == 1:
        rows = connection.execute(_LOAD_ONE, {"name": next(iter(names))}).all()
    else:
        blocks = in_blocks(list(names))
        rows = [row for some in blocks for row in connection.execute(_LOAD_MANY, {"names": some})]
    found = {each.name: each for each in map(_state, rows)}
    if rows and rows[0][-1]:  # A shop without promotions needs no further statement.
        promoted.attach(connection, found.values())
    if rows and rows[0][-2]:  # Nor does one that never counts its stock.
        stock.attach(connection, found.values())
    return found


def load_for_pricing(connection: Connection, names: Collection[str]) -> dict[str, ProductState]:
    """Like `load_many`, with the start of each price that is held for longer than `recent`."""
    found = load_many(connection, names)
    for product in found.values():
        hold = product.settings.hold_rounds
        if hold and product.observations > len(product.recent):
            believable = watch.trusted(product.settings, product.everyday)
            if len({each.price for each in believable}) == 1:
                price, first = believable[-1].price, round_number(believable[-1].round) - hold
                sales = promoted.periods(connection, [product], first)[product.id]
                product.price_since = price_since(connection, product, price, first, sales)
    return found


def first_quote(connection: Connection, product_id: int) -> FirstQuote | None:
    """For a product that came from `lock`, which leaves it out."""
    query = select(*first_quotes.c["base_price", "base_round"])
    row = connection.execute(query.where(first_quotes.c.product_id == product_id)).first()
    return FirstQuote(*row) if row else None


def save_base_price(connection: Connection, product_id: int, price: float | None) -> None:
    """Correct the implied base price that the product's first quote fixed."""
    its_row = first_quotes.update().where(first_quotes.c.product_id == product_id)
    connection.execute(its_row, {"base_price": price})


def lock(connection: Connection, names: Iterable[str]) -> dict[str, ProductState]:
    """Those that exist, without their models, held until the transaction ends."""
    wanted, rows = sorted(names), list[Row[Any]]()
    if len(wanted) == 1:
        rows += connection.execute(_LOCK_ONE, {"name": wanted.pop()}).all()
    for some in in_blocks(wanted):
        rows += connection.execute(_LOCK_MANY, {"names": some}).all()
    return {row.name: _state(row) for row in rows}


def lock_tokens(connection: Connection, names: Collection[str]) -> dict[str, int | None]:
    """Like `lock`, for a caller who knows their states unless those have changed."""
    rows = connection.execute(_LOCK_TOKENS, {"names": list(names)})
    return {row.name: row.token for row in rows.all()}


def all_settings(connection: Connection) -> dict[str, Settings]:
    rows = connection.execute(select(products.c.name, products.c.settings))
    return {name: _parse_settings(text) for name, text in rows}


def page(connection: Connection, search: str, after: str, limit: int) -> list[str]:
    """Names in order."""
    query = select(products.c.name).where(products.c.name > after, *_matching(search))
    return list(connection.scalars(query.order_by(products.c.name).limit(limit)))


def count(connection: Connection, search: str) -> int:
    query = select(func.count()).select_from(products).where(*_matching(search))
    return connection.execute(query).scalar_one()


def create(connection: Connection, name: str, settings: Settings) -> bool:
    """False if it exists, as when another replica was quicker."""
    blank = ProductState(0, name, settings, 1, 0, 0, False, [], {}, Fit())
    values = {"name": name, "search_name": fold(name), **_history(blank), **_settings(blank)}
    statement = upsert(connection, products).on_conflict_do_nothing().returning(products.c.id)
    created = connection.execute(statement, values).scalar()
    if created is None:
        return False
    blank.id = created
    _archive_settings(connection, blank)
    return True


def save(connection: Connection, states: Collection[ProductState]) -> None:
    """All but the settings and the model."""
    if states:
        connection.execute(_SAVE, [{"product_id": each.id, **_history(each)} for each in states])


def save_settings(connection: Connection, product: ProductState) -> None:
    connection.execute(_SAVE, {"product_id": product.id, **_settings(product)})
    _archive_settings(connection, product)


def save_shown(connection: Connection, states: Collection[ProductState]) -> None:
    """What the shop shows of them: its prices, their currency, and a cost that was refused."""
    rows = [
        {
            "product_id": each.id,
            "shown": each.shown and to_json(each.shown).decode(),
            "currency": each.currency,
            "refused_cost": each.refused_cost,
            **_new_token(),
        }
        for each in states
    ]
    if rows:
        connection.execute(_SAVE, rows)


def amend_settings(connection: Connection, product: ProductState) -> None:
    """Save a change that makes no new version of the settings, such as a new title."""
    connection.execute(_SAVE, {"product_id": product.id, **_settings(product)})
    current = settings_versions.update().where(
        settings_versions.c.product_id == product.id,
        settings_versions.c.version == product.settings_version,
    )
    connection.execute(current, {"settings": product.settings.model_dump_json(exclude={"seed"})})


def save_fits(connection: Connection, fits: Collection[NewFit]) -> None:
    """Their models, and what those were fitted on."""
    if not fits:
        return
    connection.execute(
        _SAVE,
        [{"product_id": s.id, "fit": to_json(s.fit).decode(), **_new_token()} for s in fits],
    )
    connection.execute(models.delete().where(models.c.product_id.in_([s.id for s in fits])))
    if rows := [{"product_id": s.id, "model": s.model_json} for s in fits if s.model_json]:
        connection.execute(models.insert(), rows)


def delete(connection: Connection, product: ProductState) -> None:
    """With its history, models and quotes."""
    connection.execute(products.delete().where(products.c.id == product.id))


def _archive_settings(connection: Connection, product: ProductState) -> None:
    values = {
        "product_id": product.id,
        "version": product.settings_version,
        "settings": product.settings.model_dump_json(exclude={"seed"}),
    }
    connection.execute(settings_versions.insert(), values)


def _matching(search: str) -> list[ColumnElement[bool]]:
    words = fold(search).split()
    text = products.c.search_name + " " + func.coalesce(products.c.search_title, "")
    return [text.contains(word, autoescape=True) for word in words]


def fold(text: str) -> str:
    """Without case or accents, which the two databases would not treat alike."""
    letters = unicodedata.normalize("NFKD", text).casefold()
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _settings(product: ProductState) -> dict[str, Any]:
    settings, past = product.settings, product.cost_history
    return {
        "settings": settings.model_dump_json(),
        "settings_version": product.settings_version,
        "group_name": settings.group,
        "shelf": settings.shelf and " ".join(settings.shelf),
        "family": settings.family,
        "dearer_than": settings.dearer_than,
        "search_title": settings.title and fold(settings.title),
        "cost_history": past and _COST_HISTORY.dump_json(past).decode(),
        **_new_token(),
    }


def _history(product: ProductState) -> dict[str, Any]:
    return {
        "revision": product.revision,
        "observations": product.observations,
        "dated": product.dated,
        "stray_round": product.stray_round,
        "fit": to_json(product.fit).decode(),
        "last_known": to_json(product.last_known).decode(),
        "recent": recent.encode(product.recent, product.dated),
        **_new_token(),
    }


def _new_token() -> dict[str, int]:
    return {"token": secrets.randbits(63)}


def _state(row: Row[*tuple[Any, ...]]) -> ProductState:
    id, name, revision, size, dated, settings_version, fit, settings, known, latest = row[:10]
    token, past, shown, currency, stray, refused_cost = row[10:16]
    model, is_named, base_price, base_round = row[16:20] or (None, False, None, None)
    product = ProductState(
        id=id,
        name=name,
        settings=_parse_settings(settings),
        settings_version=settings_version,
        revision=revision,
        observations=size,
        dated=dated,
        recent=recent.decode(latest, dated),
        last_known={name: tuple(last) for name, last in from_json(known).items()},
        fit=_parse_fit(fit),
        token=token,
        model_json=model,
        first_quote=None if base_round is None else FirstQuote(base_price, base_round),
        cost_history=past and _COST_HISTORY.validate_json(past),
        is_named=bool(is_named),
        shown=shown and _SHOWN.validate_json(shown),
        currency=currency,
        stray_round=stray,
        refused_cost=refused_cost,
    )
    product.find_strays()  # Earlier releases did not look for them.
    return product


@cached_parser(most_bytes=5_000_000)
def _parse_settings(text: str) -> Settings:
    return Settings.model_validate_json(text)


@cached_parser(most_bytes=500_000)
def _parse_fit(text: str) -> Fit:
    values = from_json(text)
    values.pop("knowledge", None)  # Release 1.1 wrote it.
    return Fit(**values)
