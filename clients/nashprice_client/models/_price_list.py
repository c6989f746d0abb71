"""What a seller replies to a request for a price list."""

from pydantic import BaseModel, Field

from nashprice_client.models._seller import Interval, Reason, Round


class ListedPrice(BaseModel):
    """One product's line in a price list."""

    product: str
    group: str | None
    current_price: float | None = Field(description="Null if no price is known yet.")
    new_price: float | None = Field(description="The current price, unless it is `quoted`.")
    quoted: bool = Field(description="False if the price is left alone, for the `reason` given.")
    expected_gain: Interval | None = Field(
        description="Profit a round, against the current price. Null where no model can say."
    )
    reason: Reason = Field(description="What set the price. The quote log has every reason.")
    warnings: list[Reason]


class PriceList(BaseModel):
    """New prices, with the largest expected gain first."""

    dry_run: bool = Field(description="If so, no quote was logged.")
    round: Round | None = Field(description="The first day of the prices, where rounds are dates.")
    items: list[ListedPrice]
