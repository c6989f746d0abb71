"""The items of proposals: each product's prices, its unlogged quote, and what became of it."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel, ConfigDict, TypeAdapter
from sqlalchemy import ColumnElement, Connection, and_, bindparam, or_, select

from nashprice.listing import PriceTag
from nashprice.seller.store.agreements import Agreement
from nashprice.seller.store.offers import Offer
from nashprice.seller.store.pins import Claim
from nashprice.seller.store.tables import products, proposal_items, proposals
from nashprice.storage.blocks import in_blocks
from nashprice_client.models import ListedPrice, PriceStatus


class UnloggedQuote(BaseModel):
    """The rows that logging a quote writes, as they were when it was proposed."""

    model_config = ConfigDict(ser_json_bytes="base64", val_json_bytes="base64")

    logged: tuple[int, int, int, bool, int, bytes]
    offer: Offer | None
    first: tuple[int, float | None, int] | None
    claims: list[Claim]
    agreement: Agreement | None
    """Only one member of a tie set carries it, together with the pins of all."""


@dataclass(slots=True, kw_only=True)
class Item:
    product_id: int
    listed: ListedPrice
    status: PriceStatus
    problem: str | None = None
    tie: str
    """The first product of its tie set, whose members reach the shop together or not at all."""
    address: str = ""
    before: PriceTag | None = None
    """What the shop showed when it was proposed."""
    after: PriceTag | None = None
    """What was approved to be written."""
    displaced: Offer | None = None
    """An earlier offer for the same round, which an undo brings back."""
    quote: UnloggedQuote | None = None

    @property
    def name(self) -> str:
        return self.listed.product

    @property
    def is_change(self) -> bool:
        return self.listed.new_price != self.listed.current_price


_ITEM = TypeAdapter(Item)
_UPDATE = proposal_items.update().where(
    proposal_items.c.proposal_id == bindparam("proposal"),
    proposal_items.c.product_id == bindparam("product"),
)


def load(
    connection: Connection, proposal_id: int, statuses: Collection[PriceStatus] | None = None
) -> list[Item]:
    query = select(*proposal_items.c["item", "quote"]).order_by(proposal_items.c.place)
    query = query.where(proposal_items.c.proposal_id == proposal_id)
    if statuses is not None:
        query = query.where(proposal_items.c.status.in_(statuses))
    return [_item(*row) for row in connection.execute(query).all()]


def replace(connection: Connection, proposal_id: int, items: Sequence[Item]) -> None:
    connection.execute(proposal_items.delete().where(proposal_items.c.proposal_id == proposal_id))
    for some in in_blocks(list(enumerate(items))):
        rows = [
            {"proposal_id": proposal_id, "product_id": each.product_id, "place": place} | _row(each)
            for place, each in some
        ]
        connection.execute(proposal_items.insert(), rows)


def update(connection: Connection, proposal_id: int, items: Collection[Item]) -> None:
    if items:
        rows = [{"proposal": proposal_id, "product": e.product_id} | _row(e) for e in items]
        connection.execute(_UPDATE, rows)


def drop_quotes(connection: Connection, proposal_id: int) -> None:
    its = proposal_items.c.proposal_id == proposal_id, proposal_items.c.quote.is_not(None)
    connection.execute(proposal_items.update().where(*its).values(quote=None))


def covered(connection: Connection, proposal_id: int) -> set[int]:
    """The ids of the products that it did not skip."""
    query = select(proposal_items.c.product_id).where(
        proposal_items.c.proposal_id == proposal_id, proposal_items.c.status != "skipped"
    )
    return set(connection.scalars(query))


def overruled(connection: Connection, since: float) -> set[str]:
    """The products whose proposed price a person has lately left out, replaced or undone."""
    status = proposal_items.c.status
    is_typed = and_(status == "pushed", proposal_items.c.quoted_price.is_(None))
    is_refused = status.in_(["left_out", "changed_in_shop", "undone"])
    return _products(connection, since, or_(is_typed, is_refused))


def unwritten(connection: Connection, since: float) -> set[str]:
    """The products whose approved price has lately not reached the shop."""
    return _products(connection, since, proposal_items.c.status.in_(["failed", "held"]))


def _products(connection: Connection, since: float, condition: ColumnElement[bool]) -> set[str]:
    query = (
        select(products.c.name)
        .join_from(proposals, proposal_items, proposal_items.c.proposal_id == proposals.c.id)
        .join(products, products.c.id == proposal_items.c.product_id)
        .where(proposals.c.updated_at >= since, condition)
    )
    return set(connection.scalars(query))


def _item(text: str, quote: str | None) -> Item:
    item = _ITEM.validate_json(text)
    item.quote = None if quote is None else UnloggedQuote.model_validate_json(quote)
    return item


def _row(item: Item) -> dict[str, Any]:
    return {
        "status": item.status,
        "round": item.quote and item.quote.logged[1],
        "quoted_price": item.listed.new_price if item.listed.quoted else None,
        "item": _ITEM.dump_json(item, exclude={"quote"}, exclude_defaults=True).decode(),
        "quote": item.quote and item.quote.model_dump_json(),
    }
