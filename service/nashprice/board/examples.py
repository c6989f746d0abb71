"""The examples in the OpenAPI document: the first round of a two-seller market."""

from typing import Any

from pydantic import BaseModel

_STANDING = {"open_round": 1, "finished": False}
_BOUNDS = {"price_min": 0.0, "price_max": 3.0}
_ROUND = {"round": 0, "prices": [1.5, 1.1], "posted": [True, True]}

SEALED_PRICE: dict[str, Any] = {"round": 0, "price": 1.5}
SEAT = {
    "seller": "seller-1",
    **_BOUNDS,
    "unit_cost": 0.0,
    "competitors": ["seller-2"],
    "context": [],
    "rounds": 400,
}
ROUNDS = {**_STANDING, "items": [_ROUND]}
RESULTS = {
    **_STANDING,
    "items": [
        {
            **SEALED_PRICE,
            "posted": True,
            "competitor_prices": {"seller-2": 1.1},
            "demand": 0.12,
            "sold_out": False,
            "context": {},
        }
    ],
    "posted": False,
    "context": {},
}
MARKET = {
    **_STANDING,
    "name": "paper-2-0.84",
    "sellers": [
        {"name": "seller-1", **_BOUNDS, "nash_price": 0.712, "posted": False},
        {"name": "seller-2", **_BOUNDS, "nash_price": 1.048, "posted": True},
    ],
    "rounds": 400,
    "closes_in": 4.2,
    "history": [_ROUND],
}


def reply(model: type[BaseModel], example: dict[str, Any]) -> dict[int | str, dict[str, Any]]:
    """A route's `responses`, for its success."""
    return {200: {"model": model, "content": {"application/json": {"example": example}}}}
