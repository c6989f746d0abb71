"""A price list that is stored until someone approves it."""

from datetime import date, datetime
from typing import Literal

from pydantic import BaseModel, Field

from nashprice_client.models._price_list import ListedPrice, ListTotals, ReviewLine

ProposalState = Literal["draft", "approved", "pushed", "partly_pushed", "undone", "superseded"]
PriceStatus = Literal[
    "skipped",
    "kept",
    "proposed",
    "left_out",
    "approved",
    "pushing",
    "pushed",
    "changed_in_shop",
    "held",
    "failed",
    "undoing",
    "undone",
]


class ProposedPrice(ListedPrice):
    """One product's line in a proposal, and what became of it."""

    status: PriceStatus = Field(
        description="`skipped` and `kept` have no new price. `held` was stopped by a rule, or by a "
        "product that it is tied to. `pushing` and `undoing` may or may not have been written."
    )
    problem: str | None = Field(description="Why it was not written, or not put back.")


class ProposalSummary(BaseModel):
    id: int
    state: ProposalState
    round: date | None = Field(description="The first day of the prices, where rounds are dates.")
    changes: int = Field(description="How many prices it changes, or was approved to change.")
    created_at: datetime
    approved_at: datetime | None
    unfinished: Literal["push", "undo"] | None = Field(
        description="Set while it is being written to the shop, and after that was interrupted."
    )
    error: str | None = Field(description="What went wrong in its latest push or undo.")


class Proposal(ProposalSummary):
    """New prices, with the largest expected gain first."""

    items: list[ProposedPrice]
    lines: list[ReviewLine] = Field(description="The same items, by family.")
    totals: list[ListTotals]


class ProposalPage(BaseModel):
    items: list[ProposalSummary] = Field(description="Newest first.")
    next: str | None = Field(description="Pass it as `after` for the next page. Null on the last.")
