"""What a seller accepts. Its replies are in `nashprice_client.models`."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from datetime import date
from typing import Annotated, Any, Self

from pydantic import (
    BeforeValidator,
    Field,
    PlainValidator,
    StrictBool,
    WithJsonSchema,
    model_validator,
)
from pydantic_core import PydanticCustomError, PydanticKnownError

from nashprice.errors import NashpriceError
from nashprice.observation import AWAY, Observation, Round
from nashprice.pricing import Settings
from nashprice.values import (
    DEFAULT_PRODUCT,
    MAX_COMPETITORS,
    MAX_CONTEXT_NAMES,
    MAX_MAGNITUDE,
    Name,
    Number,
    Price,
)
from nashprice.web.validation import Body

MAX_BATCH = 10_000

_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
_DIGITS = re.compile(r"[0-9]{1,13}")


def written_date(given: Any) -> date:
    """Pydantic alone would take a number for seconds since 1970."""
    if type(given) is date:
        return given
    if isinstance(given, str) and _DATE.fullmatch(given):
        with suppress(ValueError):
            return date.fromisoformat(given)
    raise ValueError("must be a real date written YYYY-MM-DD")


def _round(given: Any) -> Round:
    if type(given) in (int, float) and 0 <= given <= MAX_MAGNITUDE and given == int(given):
        return int(given)
    with suppress(ValueError):
        return written_date(given)
    raise ValueError("must be a whole number from 0 to 1e12, or a real date written YYYY-MM-DD")


def round_in_text(given: str) -> Round:
    return _round(int(given) if _DIGITS.fullmatch(given) else given)


def _at_most(limit: int) -> BeforeValidator:
    """Pydantic checks a mapping's length only after it has checked every entry."""

    def check(given: Any) -> Any:
        if isinstance(given, dict) and len(given) > limit:
            context = {"field_type": "Object", "max_length": limit, "actual_length": len(given)}
            raise PydanticKnownError("too_long", context)
        return given

    return BeforeValidator(check)


_ROUND_SCHEMA = WithJsonSchema(
    {
        "anyOf": [
            {"type": "integer", "minimum": 0, "maximum": int(MAX_MAGNITUDE)},
            {"type": "string", "format": "date"},
        ]
    }
)
RoundInBody = Annotated[Round, PlainValidator(_round), _ROUND_SCHEMA]
RoundInUrl = Annotated[Round, PlainValidator(round_in_text), _ROUND_SCHEMA]
CompetitorPrices = Annotated[
    dict[Name, Price | None],
    Field(max_length=MAX_COMPETITORS, description="One that is absent or null keeps its last."),
    _at_most(MAX_COMPETITORS),
]
Context = Annotated[
    dict[Name, Number],
    Field(max_length=MAX_CONTEXT_NAMES, description="Values for the product's `context` names."),
    _at_most(MAX_CONTEXT_NAMES),
]
_BATCH = Field(max_length=MAX_BATCH, fail_fast=True)


class SettingsRequest(Body, Settings):
    """How one product is priced."""


class ProductRequest(Body):
    product: Name = DEFAULT_PRODUCT


class Market(Body):
    competitor_prices: CompetitorPrices = Field(default_factory=dict)
    context: Context = Field(default_factory=dict)
    unavailable: list[Name] = Field(
        default_factory=list,
        max_length=MAX_COMPETITORS,
        fail_fast=True,
        description="Competitors with nothing to sell. They have no price.",
    )

    @model_validator(mode="after")
    def _priced_or_unavailable(self) -> Self:
        for name in self.unavailable:
            if self.competitor_prices.get(name) is not None:
                context = {"field": "unavailable", "name": repr(name)}
                raise PydanticCustomError("priced", "{name} also has a price", context)
        return self

    @property
    def stated_market(self) -> Mapping[str, float]:
        return {**self.stated_prices, **dict.fromkeys(self.unavailable, AWAY)}

    @property
    def stated_prices(self) -> Mapping[str, float]:
        return {name: price for name, price in self.competitor_prices.items() if price is not None}

    @property
    def unpriced(self) -> list[str]:
        return [name for name, price in self.competitor_prices.items() if price is None]


class PriceRequest(Market, ProductRequest):
    round: RoundInBody | None = Field(None, description="By default, the one after the latest.")


class PriceBatch(Body):
    requests: Annotated[list[PriceRequest], _BATCH]


class Outcome(Market):
    """What happened in a round."""

    price: Price = Field(description="The price really charged, whatever was quoted.")
    demand: Number = Field(description="What sold. May be fractional, zero or negative.")
    sold_out: StrictBool = Field(False, description="Stock ran out, so demand was at least this.")

    def in_round(self, round: Round) -> Observation:
        away = tuple(sorted(set(self.unavailable)))
        return Observation(
            round, self.price, self.demand, self.stated_prices, self.context, self.sold_out, away
        )


class ObserveRequest(Outcome, ProductRequest):
    round: RoundInBody


class ObserveBatch(Body):
    observations: Annotated[list[ObserveRequest], _BATCH]


class Scenario(Market):
    price: Price


class PredictRequest(ProductRequest):
    scenarios: Annotated[list[Scenario], _BATCH]


def name_item(error: NashpriceError, items: str, position: int) -> None:
    """Make an error say which item of a request's list it is about."""
    item = f"{items}[{position}]"
    error.field = f"{item}.{error.field}" if error.field else item
    error.cause = f"{item}: {error.cause}"


@contextmanager
def about_item(items: str, position: int) -> Iterator[None]:
    try:
        yield
    except NashpriceError as error:
        name_item(error, items, position)
        raise
