"""Replies to requests about many products."""

from pydantic import BaseModel, Field

from nashprice_client.models._seller import Quotes


class PutReceipt(BaseModel):
    """Every product given has those settings."""

    created: int
    changed: int
    unchanged: int = Field(description="They had them already.")


class Refusal(BaseModel):
    """Why one request of a batch got no quote, with the members of any error reply."""

    position: int = Field(description="Its place in `requests`, from 0.")
    type: str
    title: str
    status: int = Field(description="What it would have got alone.")
    detail: str
    code: str
    field: str | None
    cause: str
    remedy: str
    request_id: str | None


class PartialQuotes(Quotes):
    """With `partial=true`. Each request is in one of the two lists, and both keep their order."""

    errors: list[Refusal]
