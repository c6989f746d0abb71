"""What an import or a price list asks about many products, without loading all of them."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import islice
from typing import NamedTuple

from sqlalchemy import BigInteger, Connection, func, literal, select

from nashprice.seller.store.products import fold
from nashprice.seller.store.tables import observations, offers, products, proposal_items
from nashprice.storage.blocks import in_blocks

_NAMES_AT_ONCE = 1000
_BEING_PUSHED = select(*proposal_items.c["product_id", "quoted_price", "round"]).where(
    proposal_items.c.status == "pushing", proposal_items.c.round.is_not(None)
)

IS_SETTLED = (observations.c.product_id == products.c.id) & (
    observations.c.round < func.coalesce(products.c.stray_round, literal(2**62, BigInteger))
)
"""Joins a product to its observations, but for the strays."""


def spelled_like(connection: Connection, texts: Collection[str]) -> Iterator[tuple[str, str]]:
    """The name and settings of each product that a text names, but for case and accents."""
    # PostgreSQL refuses a NUL, and no name holds one.
    usable = (text for text in texts if "\0" not in text)
    folded = iter({fold(form) for text in usable for form in (text, " ".join(text.split()))})
    query = select(products.c.name, products.c.settings)
    while some := list(islice(folded, _NAMES_AT_ONCE)):
        yield from connection.execute(query.where(products.c.search_name.in_(some))).all()


def names(connection: Connection, group: str | None = None, *, grouped: bool = False) -> list[str]:
    query = select(products.c.name)
    if group is not None:
        query = query.where(products.c.group_name == group)
    if grouped:
        query = query.where(products.c.group_name.is_not(None))
    return sorted(connection.scalars(query))


def quoted_prices(connection: Connection, product_id: int) -> list[tuple[int, float]]:
    """By round number, in order."""
    query = select(offers.c.round, offers.c.price).where(offers.c.product_id == product_id)
    return [(number, price) for number, price in connection.execute(query.order_by(offers.c.round))]


def offered(connection: Connection, product_ids: Collection[int]) -> dict[int, dict[float, int]]:
    """By product, each price that was quoted, with the number of the last round that it was for.

    A quote that is on its way to the shop counts too, or a sync would take it for the owner's.
    """
    found = defaultdict[int, dict[float, int]](dict)
    pairs = offers.c.product_id, offers.c.price
    query = select(*pairs, func.max(offers.c.round)).group_by(*pairs)
    for some in in_blocks(list(product_ids)):
        for id, price, number in connection.execute(query.where(offers.c.product_id.in_(some))):
            found[id][price] = number
    wanted = set(product_ids)
    for id, price, number in connection.execute(_BEING_PUSHED):
        if id in wanted:
            found[id][price] = max(number, found[id].get(price, number))
    return dict(found)


class Ends(NamedTuple):
    """The numbers of a product's last round and of its last with a sale, if it has them.

    Its stray rounds do not count.
    """

    name: str
    family: str | None
    dated: bool
    observed: int | None
    sold: int | None
    observations: int


def ends(connection: Connection) -> list[Ends]:
    rounds = select(observations.c.round).where(IS_SETTLED)
    last = rounds.order_by(observations.c.round.desc()).limit(1)
    query = select(
        *products.c["name", "family", "dated"],
        last.scalar_subquery(),
        last.where(observations.c.demand > 0).scalar_subquery(),
        products.c.observations,
    )
    return list(map(Ends._make, connection.execute(query)))
