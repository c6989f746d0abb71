"""What logged quotes leave behind for later fits and for the impact report."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from sqlalchemy import Connection, func, or_, select, text

from nashprice.observation import round_number
from nashprice.pricing import Situation
from nashprice.pricing.impact.account import FIRST_DAY
from nashprice.seller.state import ProductState
from nashprice.seller.store.tables import observations, offers, products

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
    """Rows to write. None for a round that was observed already, or a footing that stands."""

    price: dict[str, Any] | None
    footing: dict[str, Any] | None


def offer(product: ProductState, situation: Situation, price: float, holdout: float) -> Offer:
    number, last, quoted = round_number(situation.round), product.last_round, product.quoted
    offered = footing = None
    if last is None or number > round_number(last):
        offered = {"id": product.id, "round": number, "price": price, "holdout": holdout}
    if quoted is None or (product.settings.group and quoted.revision != product.revision):
        fixed = {"base_price": situation.base_price, "knowledge": product.fit.knowledge}
        footing = {"id": product.id, "revision": product.revision, **fixed}
    return Offer(offered, footing)


def record(connection: Connection, given: Sequence[Offer]) -> None:
    rows = {(row["id"], row["round"]): row for row, _ in given if row}
    footings = {row["id"]: row for _, row in given if row}
    # Always in one order, so that two batches cannot deadlock.
    if rows:
        connection.execute(_OFFER, [rows[key] for key in sorted(rows)])
    if footings:
        connection.execute(_FOOTING, [footings[key] for key in sorted(footings)])


class Span(NamedTuple):
    dated: bool
    products: int
    first_quoted: int | None
    last_observed: int


def names_and_spans(
    connection: Connection, group: str | None, product: str | None
) -> tuple[list[str], list[Span]]:
    """The products chosen, and for each kind of round that they have, how far they reach."""
    chosen = [products.c.group_name == group] if group is not None else []
    chosen += [products.c.name == product] if product is not None else []
    names = connection.scalars(select(products.c.name).where(*chosen).order_by(products.c.name))
    is_of_its_kind = or_(~products.c.dated, offers.c.round >= FIRST_DAY)
    first = select(func.min(offers.c.round)).where(
        offers.c.product_id == products.c.id, is_of_its_kind
    )
    last = select(func.max(observations.c.round)).where(observations.c.product_id == products.c.id)
    each = select(
        products.c.dated,
        first.scalar_subquery().label("first"),
        last.scalar_subquery().label("last"),
    )
    rows = each.where(*chosen, products.c.observations > 0).subquery()
    spans = select(rows.c.dated, func.count(), func.min(rows.c.first), func.max(rows.c.last))
    return list(names), [Span(*row) for row in connection.execute(spans.group_by(rows.c.dated))]
