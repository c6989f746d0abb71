"""Who is making the present changes, for the trail. It is their own word, and proves nothing."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

current_actor: ContextVar[str | None] = ContextVar("actor", default=None)


@contextmanager
def acting_as(actor: str | None) -> Iterator[None]:
    """Name the author of the changes made in the block. A new thread must name its own."""
    token = current_actor.set(actor)
    try:
        yield
    finally:
        current_actor.reset(token)
