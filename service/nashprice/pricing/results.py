"""What pricing answers: quotes, predictions and estimates."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from pydantic import BaseModel, Field

from nashprice.observation import Round

Phase = Literal["exploration", "best_response"]


@dataclass(frozen=True, slots=True)
class Reason:
    """A statement in plain words, with a stable code for programs."""

    code: str
    message: str


class Draw(NamedTuple):
    """What chance decided in a quote. The impact report rests on this record."""

    holdout: float = 0.0
    """The chance that the round's week is held out, made negative if it is."""
    own_test: float = 0.0
    shelf_test: float = 0.0
    """The random tests, up or down, as shares of the price and before any guardrail."""


NO_DRAW = Draw()


@dataclass(frozen=True, slots=True)
class Quote:
    """A price to charge, and what set it."""

    price: float
    phase: Phase
    best_response: float | None
    expected_demand: float | None
    expected_profit: float | None
    reasons: list[Reason]
    competitor_prices: dict[str, float]
    """The competitors' prices that the quote responds to."""
    draw: Draw = NO_DRAW
    stock: float | None = None
    expected_leftover: float | None = None


class Prediction(BaseModel):
    """Mean demand in one scenario, with a 90% interval for that mean."""

    expected_demand: float
    expected_profit: float
    demand_low: float
    demand_high: float
    warnings: list[Reason]


class Interval(BaseModel):
    """An estimate with its 90% interval."""

    value: float
    low: float
    high: float


class Theta(BaseModel):
    """The direction in which prices raise demand, at unit length."""

    own: float
    competitors: dict[str, float]


class LinkPoint(BaseModel):
    """Mean demand at one value of the index `theta . prices`."""

    index: float
    demand: float


class Elasticities(BaseModel):
    """The percentage change in demand for a 1% rise in each price."""

    price: float = Field(description="The own price at which they are measured.")
    own: Interval
    competitors: dict[str, Interval | None] = Field(
        description="Null for a competitor whose effect the history cannot show."
    )


class FitQuality(BaseModel):
    """Error on the latest observations, of a fit that saw only the earlier ones."""

    held_out: int = Field(description="How many observations were held out.")
    rmse: float = Field(description="The model's root mean squared error on them.")
    mean_rmse: float = Field(description="The same for the plain mean of earlier demand.")


class Evidence(BaseModel):
    """Where the own-price elasticity comes from."""

    own_share: float
    borrowed_share: float
    assumed_share: float
    own: Interval | None
    borrowed: Interval | None
    group: str | None
    lenders: int


class Step(BaseModel):
    factor: Interval


class Estimate(BaseModel):
    """What the history says about a product's demand."""

    phase: Phase
    observations: int
    fitted_observations: int = Field(description="How many of them the model was fitted on.")
    ready: bool = Field(description="Whether the model is good enough to price with.")
    theta: Theta | None
    s: float | None
    link: list[LinkPoint]
    elasticities: Elasticities | None
    fit_quality: FitQuality | None
    evidence: Evidence | None
    step: Step | None
    switching: Interval | None
    doubted_rounds: list[Round]
    warnings: list[Reason]
