"""Change some settings of many products, in one transaction."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Self

from pydantic import Field, SkipValidation, ValidationError, create_model, model_validator
from pydantic_core import PydanticCustomError

from nashprice.errors import InputError, NotFoundError
from nashprice.observation import Round, round_number
from nashprice.pricing import Settings
from nashprice.seller.editing.dating import DATED_SETTINGS, Correction
from nashprice.seller.editing.ledger import open_ledger
from nashprice.seller.schemas import about_item
from nashprice.seller.store import catalogue, products
from nashprice.storage.database import Database
from nashprice.values import Name
from nashprice.web.validation import Body, explain
from nashprice_client.models import ChangeReceipt

MAX_NAMES = 100_000
_PRODUCTS_AT_ONCE = 1000

if TYPE_CHECKING:
    SomeSettings = Body
else:
    # Values are checked for each product, beside the settings that it keeps.
    SomeSettings = create_model(
        "SomeSettings",
        __base__=Body,
        __doc__="A setting that is left out stays as it is. One that is null takes its default.",
        **{
            name: (
                SkipValidation[field.rebuild_annotation() | None],
                Field(None, description=field.description),
            )
            for name, field in Settings.model_fields.items()
        },
    )


class ChangeRequest(Body):
    """Give either `products` or `group`."""

    products: list[Name] = Field(default_factory=list, max_length=MAX_NAMES, fail_fast=True)
    group: Name | None = None
    settings: SomeSettings

    @model_validator(mode="after")
    def _says_which_and_what(self) -> Self:
        if bool(self.products) == (self.group is not None):
            context = {"field": "products"}
            raise PydanticCustomError("choice", "give either products or group", context)
        if not self.settings.model_fields_set:
            context = {"field": "settings"}
            raise PydanticCustomError("empty", "give at least one setting", context)
        return self


def change_settings(
    database: Database, request: ChangeRequest, since: Round | None = None
) -> ChangeReceipt:
    """If any product's settings would be refused, none changes."""
    changes = {key: getattr(request.settings, key) for key in request.settings.model_fields_set}
    if request.group is None:
        return change_each(database, request.products, lambda *_: changes, since)
    with database.connect() as connection:
        members = catalogue.members(connection, request.group)

    def unless_it_left(_: str, old: Settings) -> Mapping[str, Any] | None:
        return changes if old.group == request.group else None

    receipt = change_each(database, members, unless_it_left, since, must_exist=False)
    if not receipt.changed + receipt.unchanged:
        cause = f"No product is in a group named {request.group!r}."
        remedy = "Check its spelling, or choose products by name."
        raise NotFoundError(cause, remedy, field="group", code="unknown_group")
    return receipt


def change_each(
    database: Database,
    asked: Collection[str],
    changes_of: Callable[[str, Settings], Mapping[str, Any] | None],
    since: Round | None,
    *,
    must_exist: bool = True,
    dry_run: bool = False,
) -> ChangeReceipt:
    """All or none. `changes_of` is given each product as it is now, and None passes it by."""
    # Locked in one order, as every batch does.
    names, changed, unchanged = sorted(set(asked)), 0, 0
    dated, too_early = 0, list[Round]()
    with open_ledger(database, dry_run=dry_run) as ledger:
        for start in range(0, len(names), _PRODUCTS_AT_ONCE):
            block = names[start : start + _PRODUCTS_AT_ONCE]
            found = ledger.settings(block)
            if must_exist:
                _require_all(block, found, asked)
            for name, old in found.items():
                if (changes := changes_of(name, old)) is None:
                    continue
                if correction := _correction(since, changes):
                    dated += 1
                    if not correction.reaches(ledger.product(name)):
                        too_early.append(ledger.product(name).next_round)
                if ledger.catalogue.change(name, _changed(name, old, changes), correction):
                    changed += 1
                else:
                    unchanged += 1
        if since is not None and changed + unchanged:
            _require_effect(since, dated, too_early)
    return ChangeReceipt(changed=changed, unchanged=unchanged)


def _correction(since: Round | None, changes: Mapping[str, Any]) -> Correction | None:
    named = [name for name in DATED_SETTINGS if name in changes]
    return Correction(since, named) if named and since is not None else None


def _require_effect(since: Round, dated: int, too_early: Sequence[Round]) -> None:
    """A product whose reports have stopped does not hold up the correction of the others."""
    if not dated:
        cause = "since dates a unit_cost or a base_price, and the request gives neither."
        raise InputError(cause, "Leave it out.", field="since")
    if len(too_early) == dated:
        raise Correction(since).too_late(max(too_early, key=round_number))


def _require_all(
    names: Sequence[str], found: Mapping[str, Settings], asked: Collection[str]
) -> None:
    for name in names:
        if name not in found:
            with about_item("products", list(asked).index(name)):
                error = products.unknown_product(name)
                error.field = None
                raise error


def _changed(name: str, old: Settings, changes: Mapping[str, Any]) -> Settings:
    kept = old.model_dump()
    if old.policy == "spe-br" and old.s == 0:
        # That is its default, stored as a number, which would pin the other policy's too.
        del kept["s"]
    merged = {key: value for key, value in {**kept, **changes}.items() if value is not None}
    try:
        return Settings.model_validate({"seed": old.seed} | merged)
    except ValidationError as invalid:
        first = invalid.errors()[0]
        error = explain({**first, "loc": ("settings", *first["loc"])})
        error.cause = f"For {name!r}, {error.cause} No product was changed."
        raise error from None
