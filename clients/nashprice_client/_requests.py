"""What a seller is sent."""

from collections.abc import Mapping
from typing import Required, TypedDict

from nashprice_client.models import ProductSettings, Round


class NewSettings(ProductSettings, total=False):
    seed: int


class _Market(TypedDict, total=False):
    competitor_prices: Mapping[str, float | None]
    context: Mapping[str, float]
    unavailable: list[str]


class Scenario(_Market):
    """A price to predict demand at."""

    price: float


class Ask(_Market, total=False):
    stock: float | None


class PriceRequest(Ask, total=False):
    product: str
    round: Round | None


class Outcome(_Market, total=False):
    price: Required[float]
    demand: Required[float]
    sold_out: bool
    stock: float | None


class ObserveRequest(Outcome, total=False):
    product: str
    round: Required[Round]
