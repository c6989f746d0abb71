"""Where writes wait for a lock, so that they use up neither threads nor connections."""

import asyncio
import time
from collections.abc import Awaitable, Callable
from typing import TypeVar

from nashprice.storage.errand import BRIEF_SECONDS, Errand, LockedError

T = TypeVar("T")

MOST_WAITING = 200
PATIENT_PLACES = 3


class WaitingRoom:
    """Only a few writes at a time may wait in the database, which wakes them at once.

    Any other tries briefly. If it meets a lock it is undone, and waits here to start again. Those
    take turns at trying, so that one whose lock is soon free is not stuck behind the rest.
    """

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self._waiting = 0
        self._patient = asyncio.Semaphore(PATIENT_PLACES)
        self._trying = asyncio.Semaphore(1)

    async def run(self, errand: Errand, attempt: Callable[[], Awaitable[T]]) -> T:
        if self._patient.locked() or self._waiting >= MOST_WAITING:
            errand.patience = BRIEF_SECONDS
            try:
                return await attempt()
            except LockedError:
                if errand.committed or self._waiting >= MOST_WAITING:
                    raise
        self._waiting += 1
        try:
            return await self._keep_trying(errand, attempt)
        finally:
            self._waiting -= 1

    async def _keep_trying(self, errand: Errand, attempt: Callable[[], Awaitable[T]]) -> T:
        deadline = time.monotonic() + self._seconds
        while (left := deadline - time.monotonic()) > 0:
            place = self._trying if self._patient.locked() else self._patient
            try:
                async with asyncio.timeout(left):
                    await place.acquire()
            except TimeoutError:
                break
            errand.patience = left if place is self._patient else BRIEF_SECONDS
            try:
                return await attempt()
            except LockedError:
                if errand.committed:
                    raise
            finally:
                place.release()
        raise LockedError("Another write holds the database's lock.", "Try again shortly.")
