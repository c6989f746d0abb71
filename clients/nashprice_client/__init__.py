"""Typed clients for a nashprice seller and board, blocking and async."""

from nashprice_client._board import AsyncBoardClient, BoardClient
from nashprice_client._board_models import (
    MarketSeller,
    MarketView,
    PublicRound,
    PublicRounds,
    RoundResult,
    RoundResults,
    SealedPrice,
    Seat,
)
from nashprice_client._errors import (
    ApiError,
    AuthError,
    ClientError,
    ConflictError,
    InvalidRequestError,
    NotFoundError,
    TransportError,
    UnavailableError,
)

__all__ = [
    "ApiError",
    "AsyncBoardClient",
    "AuthError",
    "BoardClient",
    "ClientError",
    "ConflictError",
    "InvalidRequestError",
    "MarketSeller",
    "MarketView",
    "NotFoundError",
    "PublicRound",
    "PublicRounds",
    "RoundResult",
    "RoundResults",
    "SealedPrice",
    "Seat",
    "TransportError",
    "UnavailableError",
]
