"""How far the quoted and observed rounds reach, for the impact report."""

from typing import NamedTuple

from sqlalchemy import Connection, func, or_, select

from nashprice.pricing.impact.account import FIRST_DAY
from nashprice.seller.store.archive import IS_SETTLED
from nashprice.seller.store.tables import observations, offers, products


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
    last = select(func.max(observations.c.round)).where(IS_SETTLED)
    each = select(
        products.c.dated,
        first.scalar_subquery().label("first"),
        last.scalar_subquery().label("last"),
    )
    rows = each.where(*chosen, products.c.observations > 0).subquery()
    spans = select(rows.c.dated, func.count(), func.min(rows.c.first), func.max(rows.c.last))
    return list(names), [Span(*row) for row in connection.execute(spans.group_by(rows.c.dated))]
