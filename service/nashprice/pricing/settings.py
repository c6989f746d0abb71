"""A product's settings, and the rules that they must meet together."""

from functools import cached_property
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, field_validator, model_validator
from pydantic_core import PydanticCustomError

from nashprice.pricing.guardrails.legal import Ladder, build_ladder, exact
from nashprice.values import (
    MAX_COMPETITORS,
    MAX_CONTEXT_NAMES,
    Count,
    Name,
    Number,
    Positive,
    Price,
)

MAX_CONCAVITY = 10.0

Concavity = Annotated[float, Field(strict=True, allow_inf_nan=False, gt=-1, le=MAX_CONCAVITY)]
Share = Annotated[float, Field(strict=True, allow_inf_nan=False, gt=0, lt=1)]
Seed = Annotated[int, Field(strict=True, ge=0, lt=2**63)]


class Settings(BaseModel):
    """How one product is priced."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    price_min: Price = Field(description="No quote is ever lower.")
    price_max: Price = Field(description="No quote is ever higher.")
    competitors: list[Name] = Field(
        max_length=MAX_COMPETITORS, description="Their names. May be empty, and may change."
    )
    unit_cost: Price = Field(0.0, description="Profit is `(price - unit_cost) * demand`.")
    policy: Literal["adaptive", "spe-br"] = Field(
        "adaptive", description="`spe-br` is the paper's algorithm; `adaptive` keeps learning."
    )
    horizon: Count | None = Field(
        None, description="Rounds in all. `spe-br` needs it or `exploration_rounds`."
    )
    s: Concavity | Literal["auto"] = Field(
        "auto", description="Concavity of the link, above -1. `auto` means 0 under `spe-br`."
    )
    demand_min: Number | None = Field(None, description="A known lower bound on mean demand.")
    demand_max: Positive | None = Field(None, description="A known upper bound on mean demand.")
    exploration_rounds: Count | None = Field(
        None, description="Observations to gather before the first best response."
    )
    exploration_mean: Price | None = Field(None, description="The centre of exploration prices.")
    exploration_sd: Positive | None = Field(None, description="The spread of exploration prices.")
    kappa: Share | None = Field(
        None, description="The share of `spe-br`'s exploration that estimates theta."
    )
    solver: Literal["active-set", "cvxpy"] = Field(
        "active-set", description="How `spe-br` fits the link."
    )
    seed: Seed | None = Field(
        None, repr=False, description="Fixes the random draws. Stored, and never returned."
    )
    tick: Positive | None = Field(None, description="Prices are multiples of it, e.g. 0.01.")
    price_ending: Price | None = Field(None, description="Prices end so, e.g. 0.99.")
    max_change: Positive | None = Field(
        None, description="The largest move from the last price charged, as a share of it."
    )
    context: list[Name] = Field(
        [], max_length=MAX_CONTEXT_NAMES, description="Names of other numbers that move demand."
    )
    half_life: Positive | None = Field(
        None, description="Rounds after which an observation counts half."
    )

    @property
    def price_floor(self) -> float:
        """The lowest price that is both allowed and not a loss."""
        return max(self.price_min, self.unit_cost)

    @cached_property
    def ladder(self) -> Ladder | None:
        return build_ladder(self.tick, self.price_ending)

    @model_validator(mode="before")
    @classmethod
    def _default_concavity(cls, given: Any) -> Any:
        is_paper = isinstance(given, dict) and given.get("policy") == "spe-br"
        return {**given, "s": 0.0} if is_paper and given.get("s", "auto") == "auto" else given

    @field_validator("s", mode="before")
    @classmethod
    def _one_error_for_both_forms(cls, s: object) -> object:
        is_number = isinstance(s, int | float) and not isinstance(s, bool)
        if s == "auto" or (is_number and -1 < s <= MAX_CONCAVITY):  # type: ignore[operator]
            return s
        raise ValueError(f'must be "auto", or a number above -1 and at most {MAX_CONCAVITY:g}')

    @field_validator("competitors", "context")
    @classmethod
    def _distinct(cls, names: list[str]) -> list[str]:
        for position, name in enumerate(names):
            if name in names[:position]:
                raise ValueError(f"{name!r} is listed twice")
        return names

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.price_min >= self.price_max:
            raise _conflict("price_max", "price_max must be above price_min")
        if self.unit_cost >= self.price_max:
            raise _conflict("unit_cost", "unit_cost must be below price_max, or every sale loses")
        if self.demand_max is not None and (self.demand_min or 0.0) >= self.demand_max:
            raise _conflict("demand_max", "demand_max must be above demand_min")
        mean = self.exploration_mean
        if mean is not None and not self.price_min <= mean <= self.price_max:
            raise _conflict("exploration_mean", "exploration_mean must lie within the price bounds")
        if self.policy == "spe-br" and self.horizon is None and self.exploration_rounds is None:
            raise _conflict("horizon", "the spe-br policy needs horizon or exploration_rounds")
        self._require_a_legal_price()
        return self

    def _require_a_legal_price(self) -> None:
        field = "tick" if self.price_ending is None else "price_ending"
        try:
            ladder = build_ladder(self.tick, self.price_ending)
        except ValueError as error:
            raise _conflict(field, str(error)) from None
        low, high = exact(self.price_min), exact(self.price_max)
        if ladder and ladder.rung_above(low) > ladder.rung_below(high):
            raise _conflict(field, f"{field} allows no price between price_min and price_max")


def _conflict(field: str, cause: str) -> PydanticCustomError:
    """An error about several fields has no location, so its context names the one to change."""
    return PydanticCustomError("conflicting_settings", "{cause}", {"field": field, "cause": cause})
