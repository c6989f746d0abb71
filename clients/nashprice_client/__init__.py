"""Typed clients for a nashprice seller and board, blocking and async."""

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
    "AuthError",
    "ClientError",
    "ConflictError",
    "InvalidRequestError",
    "NotFoundError",
    "TransportError",
    "UnavailableError",
]
