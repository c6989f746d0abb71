"""What a seller replies to a request for a price list."""

from pydantic import BaseModel, Field

from nashprice_client.models._seller import Interval, Reason, Round, is_unknown

_MARGIN = "The unit profit at the new price, as a share of it without tax. Null with no cost."
_LEFTOVER = "The units left after `sell_by`, were the new price to stay."
_WAS = "For a markdown, the regular price that the shop keeps and shows crossed out."


class ListedPrice(BaseModel):
    """One product's line in a price list."""

    product: str
    group: str | None
    current_price: float | None = Field(description="Null if no price is known yet.")
    new_price: float | None = Field(description="The current price, unless `quoted` or typed.")
    quoted: bool = Field(description="False if the price is typed, or left alone for the `reason`.")
    expected_gain: Interval | None = Field(
        description="Profit a round, against the current price. Null where no model can say. With "
        "a `sell_by`, it is the gain in the season's takings, spread over the rounds left."
    )
    reason: Reason = Field(description="What set the price. The quote log has every reason.")
    warnings: list[Reason]
    title: str | None = None
    family: str | None = None
    margin: float | None = Field(default=None, description=_MARGIN)
    stock: float | None = Field(default=None, description="Null if not known.")
    expected_leftover: float | None = Field(default=None, description=_LEFTOVER)
    was_price: float | None = Field(default=None, description=_WAS)


class ReviewLine(BaseModel):
    """A family, or a product that has none, as one line for a person to approve."""

    title: str
    family: str | None
    group: str | None
    products: list[str] = Field(description="The first is the one whose prices the line shows.")
    current_price: float | None = Field(description="The lowest, among those that change if any.")
    new_price: float | None
    highest_current_price: float | None
    highest_new_price: float | None
    margin: float | None = Field(description="The lowest of its products'.")
    stock: float | None = Field(description="The sum over the products whose stock is known.")
    expected_leftover: float | None = Field(default=None, description=_LEFTOVER)
    was_price: float | None = Field(default=None, description=_WAS)
    expected_gain: Interval | None = Field(description="The sum over its products.")
    reason: Reason
    warnings: list[Reason]


class Takings(BaseModel):
    """What is expected in one round."""

    units: float
    revenue: float
    profit: float = Field(description="Of the products that have a cost.")
    leftover: float | None = Field(
        default=None,
        exclude_if=is_unknown,
        description="The units left in the end, if any of the products has a `sell_by`.",
    )


class ListTotals(BaseModel):
    """Over the products in one currency that have a demand curve, changed or not.

    Until the first tests have sold, the difference comes mostly from the model's prior.
    """

    currency: str | None = Field(description="As their imported orders name it, if they do.")
    products: int
    current: Takings
    new: Takings = Field(description="Net of buyers who only switch within a group.")


class PriceList(BaseModel):
    """New prices, with the largest expected gain first."""

    dry_run: bool = Field(description="If so, no quote was logged.")
    round: Round | None = Field(description="The first day of the prices, where rounds are dates.")
    items: list[ListedPrice]
    lines: list[ReviewLine] = Field(default=[], description="The same items, by family.")
    totals: list[ListTotals] = []
    notes: list[Reason] = Field(default=[], description="About the export, and how to upload it.")
