"""Spread independent runs over the cores."""

import os
import signal
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from multiprocessing import parent_process
from threading import Thread
from typing import TypeVar

from rich.console import Console
from rich.progress import track
from threadpoolctl import threadpool_limits

from nashprice.errors import NashpriceError

Result = TypeVar("Result")


def run_all(
    tasks: Sequence[Callable[[], Result]], *, workers: int | None, progress: bool
) -> list[Result]:
    """The tasks' results in order. `workers` defaults to every core; 1 stays in this process."""
    workers = min(workers or _usable_cores(), len(tasks))
    if workers <= 1:
        with threadpool_limits(1):
            return _gather((task() for task in tasks), len(tasks), progress)
    pool = ProcessPoolExecutor(workers, initializer=_prepare_worker)
    try:
        # The workers start here, so the progress bar's thread does not yet exist to be forked.
        futures = [pool.submit(task) for task in tasks]
        return _gather((future.result() for future in futures), len(tasks), progress)
    except BrokenProcessPool:
        remedy = "It may have run out of memory. Try one worker, or fewer rounds."
        raise NashpriceError("A worker process ended unexpectedly.", remedy) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _gather(results: Iterable[Result], total: int, progress: bool) -> list[Result]:
    console = Console(stderr=True)
    if progress and console.is_terminal:
        results = track(results, "Simulating", total, console=console, transient=True)
    return list(results)


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _prepare_worker() -> None:
    # On matrices this small, BLAS threads only get in the other workers' way.
    threadpool_limits(1)
    # Ctrl-C reaches the whole process group. The parent cancels the tasks that have not begun.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """A worker whose parent was killed would otherwise wait for its next task forever."""
    if parent := parent_process():
        parent.join()
        os._exit(1)
