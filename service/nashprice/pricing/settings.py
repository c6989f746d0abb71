"""A product's settings, and the rules that they must meet together."""

from functools import cached_property
from typing import Annotated, Any, Literal, Self, TypeVar

from pydantic import BaseModel, ConfigDict, Field, StrictBool, field_validator, model_validator
from pydantic_core import PydanticCustomError

from nashprice.demand.sample import Floats
from nashprice.pricing.guardrails.legal import Ladder, build_ladder, exact
from nashprice.values import (
    MAX_COMPETITORS,
    MAX_CONTEXT_NAMES,
    Count,
    GivenRound,
    Name,
    Number,
    Positive,
    Price,
)

MAX_CONCAVITY = 10.0

Amount = TypeVar("Amount", float, Floats)
Concavity = Annotated[float, Field(strict=True, allow_inf_nan=False, gt=-1, le=MAX_CONCAVITY)]
Share = Annotated[float, Field(strict=True, allow_inf_nan=False, gt=0, lt=1)]
Rate = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=0, lt=1)]
Tax = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=0, le=3)]
Holdout = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=0, le=0.5)]
Weight = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=0, le=1)]
Seed = Annotated[int, Field(strict=True, ge=0, lt=2**63)]


class Settings(BaseModel):
    """How one product is priced."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    price_min: Price = Field(description="No quote is ever lower.")
    price_max: Price = Field(description="No quote is ever higher.")
    competitors: list[Name] = Field(
        max_length=MAX_COMPETITORS, description="Their names. May be empty, and may change."
    )
    unit_cost: Price = Field(0.0, description="What a unit costs the seller. 0 means not known.")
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
    group: Name | None = Field(
        None,
        description="A shelf, such as a category. Its products learn from each other, and may "
        "take each other's sales.",
    )
    family: Name | None = Field(
        None,
        description="A name for variants of one thing. They are learnt, tested and priced as "
        "one, and keep the ratios of their base prices.",
    )
    dearer_than: Name | None = Field(
        None, description="Another product of its group, whose price it stays above."
    )
    revenue_weight: Weight = Field(
        0.0, description="What is maximised is profit plus this share of revenue."
    )
    paused: StrictBool = Field(
        False, description="Quote the last price charged. Its sales still teach the others."
    )
    sell_by: GivenRound | None = Field(
        None,
        description="The last round in which its stock can be sold. There will be no more stock.",
    )
    salvage_value: Price = Field(0.0, description="What a unit left after `sell_by` fetches.")
    markdown_only: StrictBool = Field(False, description="The price never rises.")
    title: Name | None = Field(None, description="What people call it. It changes no price.")
    base_price: Positive | None = Field(
        None,
        description="What the seller would charge without the service. By default, the price "
        "charged before the first quote.",
    )
    tax_rate: Tax = Field(0.0, description="Tax included in the price: 0.2 for 20% VAT.")
    fee_rate: Rate = Field(0.0, description="The share of the price that a marketplace keeps.")
    min_margin: Rate | None = Field(
        None, description="The least unit profit, as a share of the price without tax."
    )
    hold_rounds: Count | None = Field(
        None, description="The fewest rounds, or days, between changes of price."
    )
    holdout: Holdout = Field(
        0.0, description="The share of weeks, drawn at random, to be charged at the base price."
    )
    holdout_by: Literal["product", "group"] = Field(
        "product", description="`group` draws a group's weeks together, as substitutes need."
    )

    @property
    def kept(self) -> float:
        """The share of a price that is left after tax and fees."""
        return 1 / (1 + self.tax_rate) - self.fee_rate

    @property
    def break_even(self) -> float:
        """The price that earns nothing. Unit profit is `kept * (price - break_even)`."""
        return self.unit_cost / self.kept

    def unit_profit(self, price: Amount) -> Amount:
        return self.kept * price - self.unit_cost

    @property
    def valued(self) -> float:
        """The share of a price that counts toward the objective: profit plus weighted revenue."""
        return self.kept + self.revenue_weight / (1 + self.tax_rate)

    @property
    def is_clearing(self) -> bool:
        """Whether a cut in its price is a markdown, which a shop shows as a reduction."""
        return self.markdown_only or self.sell_by is not None

    @property
    def shelf(self) -> tuple[str, str] | None:
        """What it is planned with: its group, or else its family. None if it is priced alone."""
        if self.policy != "adaptive":
            return None
        if self.group is not None:
            return "group", self.group
        return None if self.family is None else ("family", self.family)

    @cached_property
    def lowest_price(self) -> float:
        """The lowest that `price_min` and `min_margin` allow."""
        if self.min_margin is None:
            return self.price_min
        least = self.unit_cost / (self.kept - self.min_margin / (1 + self.tax_rate))
        # Without the division's residue, which would rule out a price that is just enough.
        return max(self.price_min, float(f"{least:.13g}"))

    @property
    def price_floor(self) -> float:
        """The lowest price that is both allowed and not a loss."""
        return max(self.lowest_price, self.break_even)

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
        self._require_a_profit()
        if self.demand_max is not None and (self.demand_min or 0.0) >= self.demand_max:
            raise _conflict("demand_max", "demand_max must be above demand_min")
        mean = self.exploration_mean
        if mean is not None and not self.price_min <= mean <= self.price_max:
            raise _conflict("exploration_mean", "exploration_mean must lie within the price bounds")
        if self.policy == "spe-br" and self.horizon is None and self.exploration_rounds is None:
            raise _conflict("horizon", "the spe-br policy needs horizon or exploration_rounds")
        if self.family is not None and self.policy != "adaptive":
            raise _conflict("family", "a family is priced as one, which needs the adaptive policy")
        if self.sell_by is not None and self.policy != "adaptive":
            raise _conflict("sell_by", "selling a stock by a date needs the adaptive policy")
        if self.salvage_value >= self.price_max:
            raise _conflict("salvage_value", "salvage_value must be below price_max")
        self._require_a_legal_price()
        return self

    def _require_a_profit(self) -> None:
        if self.unit_cost >= self.price_max:
            raise _conflict("unit_cost", "unit_cost must be below price_max, or every sale loses")
        if self.unit_profit(self.price_max) <= 0:
            field = "fee_rate" if self.fee_rate else "tax_rate"
            raise _conflict(field, f"after {field}, even a sale at price_max makes no profit")
        needed = (self.min_margin or 0.0) / (1 + self.tax_rate)
        if self.kept <= needed or self.lowest_price >= self.price_max:
            raise _conflict("min_margin", "no price below price_max earns min_margin")

    def _require_a_legal_price(self) -> None:
        field = "tick" if self.price_ending is None else "price_ending"
        try:
            ladder = build_ladder(self.tick, self.price_ending)
        except ValueError as error:
            raise _conflict(field, str(error)) from None
        low, high = exact(self.price_min), exact(self.price_max)
        if ladder and ladder.rung_above(low) > ladder.rung_below(high):
            raise _conflict(field, f"{field} allows no price between price_min and price_max")
        if ladder and ladder.rung_above(exact(self.lowest_price)) > ladder.rung_below(high):
            raise _conflict("min_margin", f"no price that {field} allows earns min_margin")


def _conflict(field: str, cause: str) -> PydanticCustomError:
    """An error about several fields has no location, so its context names the one to change."""
    return PydanticCustomError("conflicting_settings", "{cause}", {"field": field, "cause": cause})
