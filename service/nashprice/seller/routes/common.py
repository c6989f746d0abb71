"""Parameters that many routes take, and the way from a route to a use case."""

import asyncio
from collections.abc import Callable, Hashable
from functools import partial
from typing import Annotated, Any, ParamSpec, TypeVar
from weakref import WeakValueDictionary

from anyio import CapacityLimiter, to_thread
from fastapi import Body, Query

from nashprice.storage.errand import BRIEF_SECONDS, Errand, current_errand
from nashprice.values import Name

P = ParamSpec("P")
T = TypeVar("T")

MAX_PAGE = 1000
THREADS_PER_PRODUCT = 3
WRITING_THREADS = 32

ProductInQuery = Annotated[Name, Query(description="The product's name.")]
Limit = Annotated[int, Query(ge=1, le=MAX_PAGE, description="The most items on a page.")]


def example(**body: Any) -> Any:
    """In the order of the docs page, deletions last, the examples work on an empty service."""
    return Body(openapi_examples={"example": {"value": body}})


class Turns:
    """Runs use cases in threads, a few at a time for each product.

    Requests wait while their product refits. They wait here, in the event loop: in threads, they
    could use up the whole pool and so stop every other product. Writes have their own turns and
    threads, so that reads never queue behind them.
    """

    def __init__(self) -> None:
        self._queues: WeakValueDictionary[Hashable, asyncio.Semaphore] = WeakValueDictionary()
        self._writers = CapacityLimiter(WRITING_THREADS)

    async def run(
        self, subject: Hashable, use_case: Callable[P, T], *args: P.args, **kwargs: P.kwargs
    ) -> T:
        """`subject` is a product's name, the set of names in a batch, or None for all."""
        errand = current_errand.get() or Errand()
        queue = (subject, errand.writes, errand.patience == BRIEF_SECONDS)
        async with self._queues.setdefault(queue, asyncio.Semaphore(THREADS_PER_PRODUCT)):
            threads = self._writers if errand.writes else None
            return await to_thread.run_sync(partial(use_case, *args, **kwargs), limiter=threads)
