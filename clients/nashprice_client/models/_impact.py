"""What the service has earned."""

from typing import Literal

from pydantic import BaseModel, Field

from nashprice_client.models._seller import Interval, Reason, Round


class ImpactPoint(BaseModel):
    """The gain from the start of the period to the end of a round."""

    round: Round
    gain: Interval


class GroupImpact(BaseModel):
    group: str | None = Field(description="Null for the products that have none.")
    verdict: Literal["gain", "loss", "cannot_tell"] = "cannot_tell"
    products: int
    profit: float
    gain: Interval | None
    gain_percent: Interval | None


class HoldoutPlan(BaseModel):
    """What holding weeks out would cost, and when it could show a gain."""

    share: float
    cost: float | None = Field(description="The gain given up in a week.")
    weeks_to_detect: float | None = Field(description="Null if there is no gain in sight.")
    message: str


class ClearanceImpact(BaseModel):
    """The part of the gain that comes from stock with a `sell_by`. It is the model's estimate."""

    products: int
    takings: float = Field(
        description="After tax and fees, with what the stock that is left should fetch at its "
        "base price or as salvage."
    )
    gain: Interval = Field(description="Against the same stock at the base price.")
    gain_percent: Interval | None = Field(description="Of the takings at the base price.")


class Impact(BaseModel):
    """Profit since the service began to price, against what base prices would have earned."""

    verdict: Literal["gain", "loss", "cannot_tell", "no_data"] = Field(
        description="A gain or a loss is stated only if random tests or held-out weeks show it."
    )
    summary: str = Field(description="The verdict, in plain words.")
    basis: Literal["model", "holdout"] = Field(
        description="The model as corrected by tests and base weeks, or the seller's own holdout."
    )
    tested_share: float | None = Field(
        default=None,
        description="How much of the gain random evidence has checked. Under a half, the gain is "
        "only the model's estimate.",
    )
    products: int = Field(description="How many count: those with a quote and a base price.")
    since: Round | None
    until: Round | None
    profit: float | None = Field(description="At the prices really charged. Null with no data.")
    gain: Interval | None = Field(description="With the cost of the tests. Null with no data.")
    gain_percent: Interval | None = Field(description="Of the profit at base prices.")
    followed_share: float | None = Field(description="Of the rounds, those charged as quoted.")
    gain_if_followed: Interval | None = Field(description="By the model, had every quote been.")
    over_time: list[ImpactPoint] = Field(description="At most 60 points.")
    groups: list[GroupImpact]
    clearance: ClearanceImpact | None = None
    holdout: HoldoutPlan | None
    warnings: list[Reason]
