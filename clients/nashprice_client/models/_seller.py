"""What a seller replies."""

from datetime import date, datetime
from typing import Literal, Required

from pydantic import BaseModel, Field
from typing_extensions import TypedDict  # Pydantic needs this one before Python 3.12.

Round = int | date
Phase = Literal["exploration", "best_response"]

_NEXT = "Pass it as `after` for the next page. Null on the last."


def is_unknown(value: object) -> bool:
    return value is None


class ProductSettings(TypedDict, total=False):
    """How a product is priced. The seed is stored, and never returned."""

    price_min: Required[float]
    price_max: Required[float]
    competitors: Required[list[str]]
    unit_cost: float
    policy: Literal["adaptive", "spe-br"]
    horizon: int | None
    s: float | Literal["auto"]
    demand_min: float | None
    demand_max: float | None
    exploration_rounds: int | None
    exploration_mean: float | None
    exploration_sd: float | None
    kappa: float | None
    solver: Literal["active-set", "cvxpy"]
    tick: float | None
    price_ending: float | None
    max_change: float | None
    context: list[str]
    half_life: float | None
    group: str | None
    family: str | None
    dearer_than: str | None
    revenue_weight: float
    paused: bool
    sell_by: Round | None
    salvage_value: float
    markdown_only: bool
    title: str | None
    base_price: float | None
    tax_rate: float
    fee_rate: float
    min_margin: float | None
    hold_rounds: int | None
    holdout: float
    holdout_by: Literal["product", "group"]


class Reason(BaseModel):
    """A statement in plain words, with a stable code for programs."""

    code: str
    message: str


class Product(BaseModel):
    product: str
    settings: ProductSettings
    observations: int
    last_round: Round | None = Field(description="The latest round observed.")


class ListedProduct(Product):
    phase: Phase
    price: float = Field(description="What `GET /price` answers.")
    warnings: list[Reason]


class ProductPage(BaseModel):
    items: list[ListedProduct]
    total: int = Field(description="How many products match, on all pages.")
    next: str | None = Field(description=_NEXT)


class ChangeReceipt(BaseModel):
    """Every product chosen has the new settings."""

    changed: int
    unchanged: int = Field(description="They had them already.")


class Observation(BaseModel):
    """One round as it was reported. A price that was not known is absent."""

    round: Round
    price: float
    demand: float
    competitor_prices: dict[str, float]
    context: dict[str, float]
    sold_out: bool
    unavailable: list[str] = Field([], description="Competitors that had nothing to sell.")
    stock: float | None = Field(
        default=None, exclude_if=is_unknown, description="After the round. Absent if not reported."
    )


class ObservationPage(BaseModel):
    items: list[Observation]
    next: str | None = Field(description=_NEXT)


class Sample(BaseModel):
    """Observations evenly spaced through the history, with the first and the last."""

    items: list[Observation]
    observations: int = Field(description="How many there are in all.")


class Receipt(BaseModel):
    """The observation is committed."""

    product: str
    round: Round
    created: bool = Field(description="False for a repeat or a correction.")
    observations: int
    phase: Phase = Field(description="As of the latest fit.")
    reasons: list[Reason] = Field(description="What was assumed for values left out.")
    warnings: list[Reason] = Field([], description="What is stored, but doubted.")


class BatchReceipt(BaseModel):
    """Every observation in the batch is committed."""

    created: int
    unchanged: int = Field(description="Identical to one already stored.")
    warnings: list[Reason] = Field([], description="What is stored but doubted: at most 100.")


class Quote(BaseModel):
    """A price to charge, and what set it."""

    product: str
    round: Round
    price: float
    phase: Phase
    best_response: float | None = Field(
        description="Before any test nudge or guardrail. Null while exploring."
    )
    expected_demand: float | None
    expected_profit: float | None
    competitor_prices: dict[str, float] = Field(description="The prices that it responds to.")
    reasons: list[Reason]
    model_version: str | None = Field(description="Null until there is a model.")
    stock: float | None = Field(default=None, description="The units that it took to be on hand.")
    expected_leftover: float | None = Field(
        default=None, description="The units left after `sell_by`, were this price to stay."
    )


class Quotes(BaseModel):
    quotes: list[Quote]


class QuoteInputs(BaseModel):
    """What the request stated, and how long the history was."""

    competitor_prices: dict[str, float]
    context: dict[str, float]
    observations: int
    unavailable: list[str] = []
    stock: float | None = Field(default=None, exclude_if=is_unknown)


class LoggedQuote(Quote):
    """A quote with all that it came from, beside what then happened."""

    quoted_at: datetime
    times_asked: int = Field(description="Identical requests with one answer share an entry.")
    inputs: QuoteInputs
    settings: ProductSettings
    price_charged: float | None = Field(description="Null until the round is observed.")
    demand: float | None


class QuotePage(BaseModel):
    items: list[LoggedQuote]
    next: str | None = Field(description=_NEXT)


class Prediction(BaseModel):
    """Mean demand in one scenario, with a 90% interval for that mean."""

    expected_demand: float
    expected_profit: float
    demand_low: float
    demand_high: float
    warnings: list[Reason]


class Predictions(BaseModel):
    product: str
    predictions: list[Prediction]
    model_version: str | None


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
    """Where the own-price elasticity comes from. The three shares add up to 1."""

    own_share: float = Field(description="From this product's sales.")
    borrowed_share: float = Field(description="From other grouped products.")
    assumed_share: float = Field(description="From taking the base price to be about right.")
    own: Interval | None = Field(description="By this product's sales alone, if they say anything.")
    borrowed: Interval | None = Field(description="Before this product's sales are counted.")
    group: str | None
    lenders: int = Field(description="How many grouped products it learns from.")


class Step(BaseModel):
    """The jump in sales at the cheapest competitor's price."""

    factor: Interval = Field(description="Sales just below that price, over sales just above.")


class Estimate(BaseModel):
    """What the history says about a product's demand."""

    product: str
    phase: Phase
    observations: int
    fitted_observations: int = Field(description="How many of them the model was fitted on.")
    ready: bool = Field(description="Whether the model is good enough to price with.")
    model_version: str | None
    theta: Theta | None
    s: float | None
    link: list[LinkPoint]
    elasticities: Elasticities | None
    fit_quality: FitQuality | None
    evidence: Evidence | None = None
    step: Step | None = Field(None, description="Null unless the history shows one.")
    switching: Interval | None = Field(
        None,
        description="The share of the buyers lost to a rise who buy something else in the group. "
        "Null without a group.",
    )
    doubted_rounds: list[Round] = Field([], description="The latest 100 with a doubted price.")
    warnings: list[Reason]
