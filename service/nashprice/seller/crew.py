"""Processes that do a server's long calculations, on other cores and outside its interpreter lock.

They may read the database and never write to it, so the work of one that dies is simply done here.
"""

import gc
import logging
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import BrokenExecutor, CancelledError, ProcessPoolExecutor
from functools import partial
from importlib import import_module
from typing import TypeVar

from nashprice.errors import UnavailableError

A = TypeVar("A")
T = TypeVar("T")

MANY_PRODUCTS = 200
"""Even with nothing to fit, so many are worth sending."""

_MOST_BY_DEFAULT = 4
"""Each takes memory and a connection, and a container may not own the cores that it sees."""
_PRODUCTS_AT_ONCE = 100
_WORTH_SENDING = 20_000
_ROUNDS_OF_OVERHEAD = 100
_NICENESS = 10
"""With every core fitting, a request should still get one at once."""

_log = logging.getLogger(__name__)


def usual_size(workers: int) -> int:
    """Each worker's share of the cores."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(max((cores or 1) // workers, 1), _MOST_BY_DEFAULT)


def is_heavy(products: int, observations: int) -> bool:
    """Whether fitting them takes more than about a third of a second."""
    return products * _ROUNDS_OF_OVERHEAD + observations >= _WORTH_SENDING


def in_blocks(lengths: Mapping[str, int]) -> list[list[str]]:
    """Products by the lengths of their histories, since like ones are fitted together."""
    names = sorted(lengths, key=lambda name: (-lengths[name], name))
    return [names[at : at + _PRODUCTS_AT_ONCE] for at in range(0, len(names), _PRODUCTS_AT_ONCE)]


class Crew:
    """Its processes start with the first work. With a `size` of 0, the caller does the work."""

    def __init__(self, size: int = 0) -> None:
        # A daemon, such as a demo's server, may have no children.
        self.size = 0 if multiprocessing.current_process().daemon else size
        self._pool: ProcessPoolExecutor | None = None
        self._lock = threading.Lock()

    def start(self, work: Callable[[A], T], argument: A) -> Callable[[], T]:
        """Returns a function that waits for the result, or raises what `work` raised."""
        here, pool = partial(work, argument), None
        try:
            with self._lock:
                if not self.size:
                    return here
                pool = self._pool = self._pool or _new_pool(self.size)
                future = pool.submit(here)
        except (OSError, RuntimeError) as error:  # Such as a limit on processes.
            self._give_up(pool, error)
            return here

        def result() -> T:
            try:
                return future.result()
            except (BrokenExecutor, CancelledError) as error:
                self._give_up(pool, error)
            except UnavailableError:  # The database may allow no more connections than we have.
                pass
            return here()

        return result

    def map(self, work: Callable[[A], T], arguments: Iterable[A]) -> Iterator[T]:
        """In order. Only a few are queued at a time, so that other callers get their turn."""
        begun = deque[Callable[[], T]]()
        for argument in arguments:
            begun.append(self.start(work, argument))
            if len(begun) > 2 * self.size:
                yield begun.popleft()()
        while begun:
            yield begun.popleft()()

    @property
    def is_asleep(self) -> bool:
        return self.size > 0 and self._pool is None

    def wake(self) -> None:
        for _ in range(self.size):
            self.start(abs, 0)

    def close(self) -> None:
        """Waits for them: SQLite folds its log into the file only as the last connection closes."""
        with self._lock:
            pool, self._pool, self.size = self._pool, None, 0
        if pool:
            pool.shutdown(cancel_futures=True)

    def _give_up(self, pool: ProcessPoolExecutor | None, error: Exception) -> None:
        """The next work gets new processes."""
        with self._lock:
            if self._pool is not pool:
                return
            self._pool = None
        _log.warning("fitting processes failed", extra={"fields": {"reason": str(error)}})
        if pool:
            pool.shutdown(wait=False, cancel_futures=True)


def _new_pool(size: int) -> ProcessPoolExecutor:
    # A fork would inherit the server's sockets, and the locks that its other threads hold.
    return ProcessPoolExecutor(size, multiprocessing.get_context("spawn"), _prepare)


def _prepare() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches us too, and the server drains.
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    threading.Thread(target=_end_with_server, daemon=True).start()
    import_module("nashprice.seller.quotes")
    gc.freeze()
    gc.set_threshold(20_000)


def _end_with_server() -> None:
    if server := multiprocessing.parent_process():
        server.join()
        os._exit(1)
