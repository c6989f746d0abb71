"""The worker processes: results in order, errors passed on, and a death at any moment."""

import multiprocessing
import os
import signal
import struct
import time
from functools import partial
from multiprocessing.connection import Connection
from threading import Timer

import pytest

from nashprice import InputError, NashpriceError
from nashprice.lab import parallel

pytestmark = pytest.mark.skipif(
    multiprocessing.get_start_method() != "fork", reason="the workers must inherit this module"
)
FOREVER = partial(time.sleep, 3600)


def run_all(tasks):
    before = set(multiprocessing.active_children())
    try:
        return parallel.run_all(tasks, workers=2, progress=False)
    finally:
        assert set(multiprocessing.active_children()) <= before


def after(seconds, result):
    time.sleep(seconds)
    return result


def die(*_):
    os.kill(os.getpid(), signal.SIGKILL)


def die_when_idle():
    Timer(0.1, die).start()


def die_while_answering():
    def send_half(pipe, message):
        os.write(pipe.fileno(), struct.pack("!i", len(message)) + message[: len(message) // 2])
        die()

    Connection.send_bytes = send_half


def refuse():
    raise InputError("No.", "Try again.", field="rounds")


class AwkwardError(Exception):
    def __init__(self, first, second):
        super().__init__(f"{first} and {second}")


def fail_awkwardly():
    raise AwkwardError("this", "that")


def test_results_come_in_the_order_of_the_tasks():
    large = bytes(3_000_000)
    tasks = [partial(after, 0.2, "slow"), partial(after, 0, large), partial(after, 0, None)]
    assert run_all(tasks) == ["slow", large, None]


@pytest.mark.parametrize(
    "tasks",
    [
        [die, *[FOREVER] * 30_000],
        [FOREVER, die],
        [FOREVER, die_when_idle],
        [FOREVER, die_while_answering],
    ],
    ids=["with many tasks to come", "in the last task", "when idle", "while answering"],
)
def test_a_killed_worker_ends_the_work_at_once(tasks, capfd):
    with pytest.raises(NashpriceError, match="ended unexpectedly"):
        run_all(tasks)
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize("size", [1, 3_000_000], ids=["small", "larger than the pipe"])
def test_a_worker_may_die_before_it_reads_its_first_task(monkeypatch, capfd, size):
    monkeypatch.setattr(parallel, "_work", die)
    with pytest.raises(NashpriceError, match="ended unexpectedly"):
        run_all([partial(len, bytes(size))] * 4)
    assert capfd.readouterr().err == ""


def test_a_tasks_error_is_raised_without_waiting_for_the_others():
    with pytest.raises(InputError, match="Try again") as raised:
        run_all([FOREVER, refuse])
    assert raised.value.field == "rounds"
    assert "in refuse" in raised.value.__notes__[0]


def test_an_error_that_cannot_be_pickled_keeps_its_words():
    with pytest.raises(RuntimeError, match="AwkwardError: this and that"):
        run_all([FOREVER, fail_awkwardly])
