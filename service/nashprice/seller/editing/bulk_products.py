"""Create or replace many products, in one transaction."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Annotated

from pydantic import Field

from nashprice.errors import InputError
from nashprice.observation import Round, round_number
from nashprice.seller.editing.dating import Correction
from nashprice.seller.editing.ledger import Ledger, open_ledger
from nashprice.seller.schemas import MAX_BATCH, SettingsRequest, about_item, name_item
from nashprice.storage.database import Database
from nashprice.values import Name
from nashprice.web.validation import Body
from nashprice_client.models import PutReceipt


class NamedSettings(Body):
    product: Name
    settings: SettingsRequest


class ProductBatch(Body):
    products: Annotated[list[NamedSettings], Field(max_length=MAX_BATCH, fail_fast=True)]


def put_products(
    database: Database, items: Sequence[NamedSettings], since: Round | None = None
) -> PutReceipt:
    """All or none. Ties are checked on the result, so the order of the items does not matter."""
    positions, outcomes = _positions(items), Counter[str]()
    correction = None if since is None else Correction(since)
    names = sorted(positions)  # Locked in one order, as every batch does.
    with open_ledger(database) as ledger:
        existing = ledger.settings(names)
        if correction:
            _require_reach(ledger, correction, existing)
        for name in names:
            settings = items[positions[name]].settings
            with _about_settings(positions[name]):
                if name not in existing and ledger.catalogue.create(name, settings):
                    outcomes["created"] += 1
                elif ledger.catalogue.change(name, settings, correction):
                    outcomes["changed"] += 1
        _require_ties(ledger, positions)
    unchanged = len(items) - outcomes.total()
    return PutReceipt(created=outcomes["created"], changed=outcomes["changed"], unchanged=unchanged)


def _positions(items: Sequence[NamedSettings]) -> dict[str, int]:
    positions: dict[str, int] = {}
    for position, item in enumerate(items):
        if (first := positions.setdefault(item.product, position)) != position:
            cause = f"{item.product!r} is also products[{first}]."
            with about_item("products", position):
                raise InputError(cause, "Give it once.", field="product", code="repeated_product")
    return positions


def _require_reach(ledger: Ledger, correction: Correction, names: Collection[str]) -> None:
    """A product whose reports have stopped does not hold up the correction of the others."""
    products = map(ledger.product, names)
    too_early = [each.next_round for each in products if not correction.reaches(each)]
    if too_early and len(too_early) == len(names):
        raise correction.too_late(max(too_early, key=round_number))


def _require_ties(ledger: Ledger, positions: Mapping[str, int]) -> None:
    """Of the items in a broken tie set, blame the one that the cause names first."""
    for members, error in ledger.catalogue.broken_ties(positions):
        given = sorted(filter(positions.__contains__, members), key=positions.__getitem__)
        named = {error.cause.index(repr(n)): n for n in given if repr(n) in error.cause}
        with _about_settings(positions[named[min(named)] if named else given[0]]):
            raise error


@contextmanager
def _about_settings(position: int) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        error.field = f"settings.{error.field}"
        name_item(error, "products", position)
        raise
