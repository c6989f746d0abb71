"""The sales that a seller runs."""

from pydantic import BaseModel, Field

from nashprice_client.models._seller import Round


class Promotion(BaseModel):
    """With neither `products` nor `group`, it covers the whole shop."""

    name: str
    start: Round
    end: Round = Field(description="Its last round.")
    products: list[str] | None = Field(description="One that is deleted leaves the list.")
    group: str | None


class PromotionPage(BaseModel):
    items: list[Promotion]
    next: str | None = Field(description="Pass it as `after` for the next page. Null on the last.")
