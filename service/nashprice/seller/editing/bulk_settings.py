"""Change some settings of many products, in one transaction."""

from collections.abc import Mapping, Sequence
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
    correction, too_early = _correction(since, changes), list[Round]()
    with database.connect() as connection:
        members = [] if request.group is None else catalogue.members(connection, request.group)
    # Locked in one order, as every batch does.
    names, changed, unchanged = sorted({*request.products, *members}), 0, 0
    with open_ledger(database) as ledger:
        for start in range(0, len(names), _PRODUCTS_AT_ONCE):
            block = names[start : start + _PRODUCTS_AT_ONCE]
            found = ledger.settings(block)
            if request.products:
                _require_all(block, found, request.products)
            for name, old in found.items():
                if request.group not in (None, old.group):  # It left just now.
                    continue
                if correction and not correction.reaches(ledger.product(name)):
                    too_early.append(ledger.product(name).next_round)
                if ledger.change(name, _changed(name, old, changes), correction):
                    changed += 1
                else:
                    unchanged += 1
        # A product whose reports have stopped does not hold up the correction of the others.
        if correction and too_early and len(too_early) == changed + unchanged:
            raise correction.too_late(max(too_early, key=round_number))
    if not changed + unchanged:
        cause = f"No product is in a group named {request.group!r}."
        remedy = "Check its spelling, or choose products by name."
        raise NotFoundError(cause, remedy, field="group", code="unknown_group")
    return ChangeReceipt(changed=changed, unchanged=unchanged)


def _correction(since: Round | None, changes: Mapping[str, Any]) -> Correction | None:
    if since is None:
        return None
    if named := [name for name in DATED_SETTINGS if name in changes]:
        return Correction(since, named)
    cause = "since dates a unit_cost or a base_price, and the request gives neither."
    raise InputError(cause, "Leave it out.", field="since")


def _require_all(names: Sequence[str], found: Mapping[str, Settings], asked: list[str]) -> None:
    for name in names:
        if name not in found:
            with about_item("products", asked.index(name)):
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
