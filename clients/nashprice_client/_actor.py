"""Say who is behind a request, for the seller's trail of changes."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from nashprice_client._errors import ClientError

_actor: ContextVar[bytes] = ContextVar("actor", default=b"")


@contextmanager
def acting_as(actor: str) -> Iterator[None]:
    """Send `X-Actor` with the requests that this thread or task makes in the block."""
    actor = actor.strip()
    if any(character < " " for character in actor):
        # Here, because httpx would take it for a failure of the network.
        raise ClientError("The actor holds a control character. Use printable text, on one line.")
    token = _actor.set(actor.encode())
    try:
        yield
    finally:
        _actor.reset(token)


def actor_headers() -> dict[bytes, bytes]:
    return {b"X-Actor": actor} if (actor := _actor.get()) else {}
