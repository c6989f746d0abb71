"""The prices that were on offer, and how far they and the observed rounds reach."""

from typing import NamedTuple

from sqlalchemy import Connection, func, or_, select

from nashprice.pricing.impact.account import FIRST_DAY
from nashprice.seller.store.archive import IS_SETTLED
from nashprice.seller.store.tables import observations, offers, products
from nashprice.storage.database import upsert


class Offer(NamedTuple):
    product_id: int
    round: int
    price: float
    holdout: float = 0.0
    own_test: float = 0.0
    shelf_test: float = 0.0


class Span(NamedTuple):
    dated: bool
    products: int
    first_quoted: int | None
    last_observed: int


def find(connection: Connection, product_id: int, round: int) -> Offer | None:
    query = select(offers).where(offers.c.product_id == product_id, offers.c.round == round)
    row = connection.execute(query).first()
    return Offer._make(row) if row else None


def standing(connection: Connection, product_id: int, round: int) -> float | None:
    """The price of the latest offer up to a round."""
    query = select(offers.c.price).where(offers.c.product_id == product_id, offers.c.round <= round)
    price: float | None = connection.scalar(query.order_by(offers.c.round.desc()).limit(1))
    return price


def names_offered(connection: Connection, round: int) -> set[str]:
    query = select(products.c.name).join(offers, offers.c.product_id == products.c.id)
    return set(connection.scalars(query.where(offers.c.round == round)))


def add(connection: Connection, offer: Offer) -> None:
    """Unless its round has one."""
    connection.execute(upsert(connection, offers).values(offer._asdict()).on_conflict_do_nothing())


def withdraw(connection: Connection, product_id: int, price: float, *, since: int) -> None:
    its = offers.c.product_id == product_id, offers.c.price == price, offers.c.round >= since
    connection.execute(offers.delete().where(*its))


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
