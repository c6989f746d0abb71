"""The trail of changes."""

from datetime import datetime
from typing import Any, Literal

from pydantic import BaseModel, Field

from nashprice_client.models._seller import Round

ChangeKind = Literal["settings", "promotion", "observation", "proposal"]


class LoggedChange(BaseModel):
    """If the thing was `changed`, `before` and `after` hold only the fields that differ."""

    id: int
    changed_at: datetime
    actor: str | None = Field(description="The `X-Actor` header, or the command that made it.")
    kind: ChangeKind
    action: Literal["created", "changed", "deleted"]
    product: str | None = Field(description="Whose settings or observation it was.")
    name: str | None = Field(description="The promotion's name, or the proposal's id.")
    round: Round | None = Field(
        description="The observation's round. For settings, the `since` that backdated them."
    )
    before: dict[str, Any] | None = Field(description="Null if it was created.")
    after: dict[str, Any] | None = Field(description="Null if it was deleted.")


class ChangePage(BaseModel):
    items: list[LoggedChange]
    next: str | None = Field(description="Pass it as `after` for the next page. Null on the last.")
