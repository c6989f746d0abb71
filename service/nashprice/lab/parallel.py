"""Spread independent runs over the cores.

Each worker has a pipe of its own, and the parent does everything in one thread, so a worker may die
at any moment. The standard library's pools cannot promise that: their workers share queues and
locks, and `ProcessPoolExecutor` can hang if one dies while tasks are still being submitted.
"""

import os
import pickle
import signal
import traceback
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from multiprocessing import Pipe, Process, parent_process
from multiprocessing.connection import Connection, wait
from threading import Thread
from typing import Any, TypeVar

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
            return _gather(enumerate(task() for task in tasks), len(tasks), progress)
    with ExitStack() as stack:
        # The workers start here, so the progress bar's thread does not yet exist to be forked.
        with _ctrl_c_deferred():
            pool = [stack.enter_context(_Worker()) for _ in range(workers)]
        return _gather(_share_out(tasks, pool), len(tasks), progress)


class _Worker:
    """A process that runs one task at a time, and is killed when its `with` block ends."""

    def __init__(self) -> None:
        self.pipe, far_end = Pipe()
        self.process = Process(target=_work, args=(far_end,))
        # Once the worker alone holds the far end, its death also ends a half-sent message.
        with far_end, _expecting_a_worker():
            self.process.start()

    def __enter__(self) -> "_Worker":
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()

    def give(self, task: Callable[[], object]) -> None:
        message = pickle.dumps(task)
        with _expecting_a_worker():
            self.pipe.send_bytes(message)

    def result(self) -> Any:
        """Return what the task returned, or raise what it raised."""
        with _expecting_a_worker():
            message = self.pipe.recv_bytes()
        result, error = pickle.loads(message)
        if error is not None:
            raise error
        return result


def _share_out(
    tasks: Sequence[Callable[[], Result]], pool: Sequence[_Worker]
) -> Iterator[tuple[int, Result]]:
    """Yield each task's place and result, in the order in which they finish."""
    waiting = enumerate(tasks)
    running: dict[_Worker, int] = {}
    sentinels = [worker.process.sentinel for worker in pool]

    def employ(worker: _Worker) -> None:
        if following := next(waiting, None):
            running[worker], task = following
            worker.give(task)

    for worker in pool:
        employ(worker)
    while running:
        ready = wait([*sentinels, *(worker.pipe for worker in running)])
        if any(sentinel in ready for sentinel in sentinels):
            raise _lost_worker()
        for worker in [worker for worker in running if worker.pipe in ready]:
            finished = running.pop(worker), worker.result()
            employ(worker)
            yield finished


def _gather(finished: Iterable[tuple[int, Result]], total: int, progress: bool) -> list[Result]:
    console = Console(stderr=True)
    if progress and console.is_terminal:
        finished = track(finished, "Simulating", total, console=console, transient=True)
    results = dict(finished)
    return [results[place] for place in range(total)]


def _lost_worker() -> NashpriceError:
    remedy = "It may have run out of memory. Try one worker, or fewer rounds."
    return NashpriceError("A worker process ended unexpectedly.", remedy)


@contextmanager
def _expecting_a_worker() -> Iterator[None]:
    """Report a pipe that breaks as the death of the worker at its far end."""
    try:
        yield
    except (EOFError, OSError) as error:
        # A message that is cut short raises an OSError with no number.
        if isinstance(error, EOFError | ConnectionError) or error.errno is None:
            raise _lost_worker() from None
        raise


@contextmanager
def _ctrl_c_deferred() -> Iterator[None]:
    """Workers inherit the blocked signal, so it cannot reach them before they ignore it."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _work(pipe: Connection) -> None:
    # Ctrl-C reaches the whole process group. The parent answers it by killing the workers.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=_end_with_parent, daemon=True).start()
    # On matrices this small, BLAS threads only get in the other workers' way.
    threadpool_limits(1)
    with suppress(EOFError, OSError):  # The pipe breaks when the parent is killed.
        while True:
            answer = _answer(pipe.recv_bytes())
            pipe.send_bytes(answer)


def _answer(message: bytes) -> bytes:
    """Run a pickled task, and pickle its result and its error, of which one is None."""
    try:
        return pickle.dumps((pickle.loads(message)(), None))
    except Exception as error:
        trace = traceback.format_exc()
        error.add_note(f"It was raised in a worker process:\n{trace}")
        try:
            answer = pickle.dumps((None, error))
            pickle.loads(answer)
        except Exception:  # Not every exception survives pickling.
            return pickle.dumps((None, RuntimeError(trace)))
        return answer


def _end_with_parent() -> None:
    """A worker whose parent was killed would otherwise finish its task, and might wait forever."""
    if parent := parent_process():
        parent.join()
        os._exit(1)
