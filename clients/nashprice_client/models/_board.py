"""What a board replies."""

from pydantic import BaseModel, Field


class _Standing(BaseModel):
    open_round: int = Field(description="The round that takes prices. All before it are closed.")
    finished: bool = Field(description="Whether the market's last round has closed.")


class Seat(BaseModel):
    """One seller's place in the market."""

    seller: str = Field(description="The name that the token belongs to.")
    price_min: float
    price_max: float
    unit_cost: float
    competitors: list[str]
    context: list[str] = Field(description="Names of the other numbers that move demand.")
    rounds: int | None = Field(description="How many rounds the market lasts; null for no end.")


class RoundResult(BaseModel):
    """One closed round, as one seller sees it."""

    round: int
    price: float
    posted: bool = Field(description="False if the seller was absent and kept its last price.")
    competitor_prices: dict[str, float]
    demand: float
    sold_out: bool
    context: dict[str, float]


class RoundResults(_Standing):
    """A page of one seller's closed rounds, and where the market stands."""

    items: list[RoundResult]
    posted: bool = Field(description="Whether this seller's price for the open round is in.")
    context: dict[str, float] = Field(description="The open round's context.")


class PublicRound(BaseModel):
    """One closed round, as anyone sees it. The lists are in seller order."""

    round: int
    prices: list[float]
    posted: list[bool] = Field(description="False for a seller that kept its last price.")


class PublicRounds(_Standing):
    """A page of closed rounds, and where the market stands."""

    items: list[PublicRound]


class MarketSeller(BaseModel):
    """What anyone may know about a seller."""

    name: str
    price_min: float
    price_max: float
    nash_price: float = Field(description="Its equilibrium price in the latest round.")
    posted: bool = Field(description="Whether its price for the open round is in.")


class MarketView(_Standing):
    """The market at a glance."""

    name: str
    sellers: list[MarketSeller]
    rounds: int | None = Field(description="How many rounds the market lasts; null for no end.")
    closes_in: float | None = Field(
        description="Seconds until the open round closes without another price; null if never."
    )
    history: list[PublicRound] = Field(
        description="Evenly spaced closed rounds, from the first to the latest."
    )
