"""What an import or a price list asks about many products, without loading all of them."""

from collections.abc import Collection, Iterator
from itertools import islice

from sqlalchemy import Connection, select

from nashprice.seller.store.products import fold
from nashprice.seller.store.tables import offers, products

_NAMES_AT_ONCE = 1000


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


def ever_quoted(connection: Connection, product_ids: Collection[int]) -> set[int]:
    query = select(offers.c.product_id).where(offers.c.product_id.in_(product_ids)).distinct()
    return set(connection.scalars(query))
