"""What a seller accepts. Its replies are in `nashprice_client.models`."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Annotated, Any, Self

from pydantic import (
    BeforeValidator,
    Field,
    SkipValidation,
    StrictBool,
    ValidationError,
    model_validator,
)
from pydantic_core import PydanticCustomError, PydanticKnownError

from nashprice.errors import InputError, NashpriceError
from nashprice.observation import AWAY, Observation, Round
from nashprice.pricing import Settings
from nashprice.values import (
    DEFAULT_PRODUCT,
    MAX_COMPETITORS,
    MAX_CONTEXT_NAMES,
    GivenRound,
    Name,
    Number,
    Price,
)
from nashprice.web.validation import Body, explain

MAX_BATCH = 10_000


def _at_most(limit: int) -> BeforeValidator:
    """Pydantic checks a mapping's length only after it has checked every entry."""

    def check(given: Any) -> Any:
        if isinstance(given, dict) and len(given) > limit:
            context = {"field_type": "Object", "max_length": limit, "actual_length": len(given)}
            raise PydanticKnownError("too_long", context)
        return given

    return BeforeValidator(check)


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
    round: GivenRound | None = Field(None, description="By default, the one after the latest.")
    stock: Price | None = Field(None, description="Units on hand before the round.")


class PriceBatch(Body):
    # They are checked one by one, since a bad one need not spoil the rest.
    requests: Annotated[list[SkipValidation[PriceRequest]], _BATCH]

    def all_or_none(self) -> list[PriceRequest]:
        return [self._checked(position) for position in range(len(self.requests))]

    def good_and_bad(self) -> tuple[dict[int, PriceRequest], dict[int, InputError]]:
        """Both by position."""
        good, bad = {}, {}
        for position in range(len(self.requests)):
            try:
                good[position] = self._checked(position)
            except InputError as error:
                bad[position] = error
        return good, bad

    def _checked(self, position: int) -> PriceRequest:
        try:
            # With `from_attributes`, as FastAPI has it, an error names none of our classes.
            return PriceRequest.model_validate(self.requests[position], from_attributes=True)
        except ValidationError as invalid:
            first = invalid.errors()[0]
        raise explain({**first, "loc": ("requests", position, *first["loc"])})


class Outcome(Market):
    """What happened in a round."""

    price: Price = Field(description="The price really charged, whatever was quoted.")
    demand: Number = Field(description="What sold. May be fractional, zero or negative.")
    sold_out: StrictBool = Field(False, description="Stock ran out, so demand was at least this.")
    stock: Price | None = Field(
        None, description="Units on hand after the round. With 0, the round is `sold_out`."
    )

    def in_round(self, round: Round) -> Observation:
        away = tuple(sorted(set(self.unavailable)))
        sold_out = self.sold_out or self.stock == 0
        return Observation(
            round, self.price, self.demand, self.stated_prices, self.context, sold_out, away
        )


class ObserveRequest(Outcome, ProductRequest):
    round: GivenRound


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
