"""What logged quotes leave behind for later fits and for the impact report."""

from collections.abc import Iterable
from typing import NamedTuple

from sqlalchemy import Connection, text

from nashprice.seller.state import ProductState

_OFFER = text(
    "INSERT INTO offers VALUES (:id, :round, :price, :holdout) ON CONFLICT (product_id, round)"
    " DO UPDATE SET price = excluded.price, holdout = excluded.holdout"
)
# The first quote fixes the base price, and the first at each revision the shared knowledge.
_FOOTING = text(
    "INSERT INTO footings VALUES (:id, :base_price, :revision, :knowledge) ON CONFLICT (product_id)"
    " DO UPDATE SET revision = excluded.revision, knowledge = excluded.knowledge"
    " WHERE footings.revision < excluded.revision"
)


class Offer(NamedTuple):
    product: ProductState
    round: int | None
    """None for a round that was observed before it was quoted."""
    price: float
    holdout: float


def record(connection: Connection, given: Iterable[Offer]) -> None:
    offers, footings = {}, {}
    for product, round, price, holdout in given:
        id, quoted = product.id, product.quoted
        if round is not None:
            offers[id, round] = {"id": id, "round": round, "price": price, "holdout": holdout}
        if quoted is None or (product.settings.group and quoted.revision != product.revision):
            fixed = {"base_price": product.base_price, "knowledge": product.fit.knowledge}
            footings[id] = {"id": id, "revision": product.revision, **fixed}
    # Always in one order, so that two batches cannot deadlock.
    if offers:
        connection.execute(_OFFER, [offers[key] for key in sorted(offers)])
    if footings:
        connection.execute(_FOOTING, [footings[key] for key in sorted(footings)])
