"""Declare, change, read and delete the seller's own sales."""

from collections.abc import Collection, Sequence
from datetime import date
from typing import Self

from pydantic import Field, model_validator
from pydantic_core import PydanticCustomError
from sqlalchemy import Connection

from nashprice.errors import InputError, NotFoundError
from nashprice.files.errors import listed
from nashprice.observation import round_number
from nashprice.pricing import RECENT_ROUNDS, watch
from nashprice.pricing.promotions import Period
from nashprice.seller.editing.bulk_settings import MAX_NAMES
from nashprice.seller.editing.ledger import Ledger
from nashprice.seller.state import ProductState
from nashprice.seller.store import archive, products, promoted, promotions
from nashprice.storage.database import Database
from nashprice.values import GivenRound, Name
from nashprice.web.validation import Body
from nashprice_client.models import Promotion, PromotionPage


class PromotionRequest(Body):
    """A sale that the seller runs. Give `products` or `group`, or neither for the whole shop."""

    start: GivenRound = Field(description="Its first round, which may be past or planned.")
    end: GivenRound = Field(description="Its last round.")
    products: list[Name] | None = Field(None, max_length=MAX_NAMES, fail_fast=True)
    group: Name | None = Field(None, description="It also covers products that join it later.")

    @model_validator(mode="after")
    def _says_when_and_what(self) -> Self:
        if isinstance(self.start, date) != isinstance(self.end, date):
            raise _fault("end", "start and end must both be dates, or both be whole numbers")
        if round_number(self.end) < round_number(self.start):
            raise _fault("end", f"it ends on {self.end}, before it starts on {self.start}")
        if self.products is not None and self.group is not None:
            raise _fault("products", "give products or group, but not both")
        if self.products == []:
            raise _fault("products", "name a product, or leave products out for the whole shop")
        return self


class Promotions:
    def __init__(self, database: Database) -> None:
        self._database = database

    def get(self, name: str) -> Promotion:
        with self._database.read() as connection:
            return _require(connection, name)

    def page(self, after: str, limit: int) -> PromotionPage:
        with self._database.read() as connection:
            found = promotions.page(connection, after, limit + 1)
        cursor = found[limit - 1].name if len(found) > limit else None
        return PromotionPage(items=found[:limit], next=cursor)

    def put(self, name: str, request: PromotionRequest) -> tuple[Promotion, bool]:
        """The promotion, and whether it is new."""
        named = request.products and sorted(set(request.products))
        new = Promotion(**{**dict(request), "name": name, "products": named})
        with self._database.write() as connection:
            promotions.lock(connection)
            old = promotions.find(connection, name)
            if new != old:
                _replace(connection, name, old, new)
        return new, old is None

    def delete(self, name: str) -> None:
        with self._database.write() as connection:
            promotions.lock(connection)
            _replace(connection, name, _require(connection, name), None)


def _require(connection: Connection, name: str) -> Promotion:
    if found := promotions.find(connection, name):
        return found
    raise NotFoundError(
        f"There is no promotion named {name!r}.",
        "List the promotions with GET /promotions.",
        field="name",
        code="unknown_promotion",
    )


def _replace(
    connection: Connection, name: str, old: Promotion | None, new: Promotion | None
) -> None:
    """Store the change, and put out of date all that was worked out without it."""
    ledger = Ledger(connection)
    before, after = _names(connection, old), _names(connection, new)
    states = {each: ledger.product(each) for each in ledger.settings(sorted(before | after))}
    promotions.delete(connection, name)
    if new:
        _check(new, [states[each] for each in sorted(after) if each in states])
        promotions.add(connection, new, [states[each] for each in new.products or ()])
    for each in states:
        product = ledger.product(each)
        changed = _difference(
            _period(old, product) if each in before else None,
            _period(new, product) if each in after else None,
        )
        if changed:
            ledger.history.reopen(each, changed[0].first)
            if ledger.history.reinterpret(each, changed):
                _mend_base_price(connection, product, changed)
    ledger.trail.promotion(name, old, new)
    ledger.finish()


def _names(connection: Connection, promotion: Promotion | None) -> set[str]:
    if promotion is None:
        return set()
    if promotion.products is not None:
        return set(promotion.products)
    return set(archive.names(connection, promotion.group))


def _check(promotion: Promotion, found: Collection[ProductState]) -> None:
    if unknown := sorted(set(promotion.products or ()).difference(each.name for each in found)):
        cause = f"There is no product named {listed(unknown)}."
        remedy = "Check its spelling, or create the product first."
        raise InputError(cause, remedy, field="products", code="unknown_product")
    if promotion.group is not None and not found:
        cause = f"No product is in the group {promotion.group!r}."
        remedy = "Check its spelling, or give its products the group first."
        raise InputError(cause, remedy, field="group", code="unknown_group")
    # A group or a shop may have both kinds of round. Its promotion then covers one kind.
    if promotion.products or not any(each.takes(promotion.start) for each in found):
        for each in found:
            each.require_kind(promotion.start, "start")


def _period(promotion: Promotion | None, product: ProductState) -> Period | None:
    if promotion is None or not product.takes(promotion.start):
        return None
    return Period(round_number(promotion.start), round_number(promotion.end))


def _difference(one: Period | None, other: Period | None) -> list[Period]:
    """The rounds that only one of them covers, in order."""
    if not (one and other) or one.last < other.first or other.last < one.first:
        return sorted(each for each in (one, other) if each)
    starts, ends = sorted([one.first, other.first]), sorted([one.last, other.last])
    edges = Period(starts[0], starts[1] - 1), Period(ends[0] + 1, ends[1])
    return [each for each in edges if each.first <= each.last]


def _mend_base_price(
    connection: Connection, product: ProductState, changed: Sequence[Period]
) -> None:
    """The first quote fixed an implied base price, which must be an everyday one."""
    first = products.first_quote(connection, product.id)
    if first and (earlier := [each for each in changed if each.first <= first.base_round]):
        usual = promoted.latest_everyday(connection, product, first.base_round, RECENT_ROUNDS)
        if not usual or earlier[-1].last >= round_number(usual[-1].round):
            price = watch.last_price(product.settings, usual) or None
            products.save_base_price(connection, product.id, price)


def _fault(field: str, cause: str) -> PydanticCustomError:
    return PydanticCustomError("promotion", "{cause}", {"field": field, "cause": cause})
