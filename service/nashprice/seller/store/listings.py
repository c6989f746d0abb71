"""Each product's row in the shop's catalogue, as it was last seen."""

from collections.abc import Collection, Mapping

from pydantic import TypeAdapter
from sqlalchemy import Connection, select

from nashprice.listing import Listing
from nashprice.seller.store.products import fold
from nashprice.seller.store.tables import listings, products
from nashprice.storage.blocks import in_blocks

_LISTING = TypeAdapter(Listing)
_NAMED = select(products.c.name, listings.c.listing).join_from(
    listings, products, listings.c.product_id == products.c.id
)


def load(
    connection: Connection,
    *,
    names: Collection[str] | None = None,
    ordered_as: Collection[str] | None = None,
) -> dict[str, Listing]:
    """By product: all, those named, or those that lines with these SKUs or titles may mean."""
    queries = [_NAMED]
    if names is not None:
        queries = [_NAMED.where(products.c.name.in_(some)) for some in in_blocks([*names])]
    if ordered_as is not None:
        # PostgreSQL refuses a NUL, and no name holds one.
        folded = {fold(" ".join(text.split())) for text in ordered_as if "\0" not in text}
        queries = [_NAMED.where(listings.c.order_name.in_(some)) for some in in_blocks([*folded])]
    rows = (row for query in queries for row in connection.execute(query))
    return {name: _LISTING.validate_json(text) for name, text in rows}


def save(connection: Connection, by_product: Mapping[int, Listing]) -> None:
    for some in in_blocks(list(by_product)):
        connection.execute(listings.delete().where(listings.c.product_id.in_(some)))
        connection.execute(listings.insert(), [_row(id, by_product[id]) for id in some])


def forget(connection: Connection, product_id: int) -> None:
    connection.execute(listings.delete().where(listings.c.product_id == product_id))


def _row(product_id: int, listing: Listing) -> dict[str, object]:
    return {
        "product_id": product_id,
        "order_name": fold(listing.order_name),
        "listing": _LISTING.dump_json(listing, exclude_defaults=True).decode(),
    }
