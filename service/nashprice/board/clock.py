"""Close rounds on time, and wake the requests that wait for them."""

import asyncio
import logging
from contextlib import suppress

from prometheus_client import Gauge

from nashprice.board.board import Board
from nashprice.board.rounds import OpenRound
from nashprice.errors import UnavailableError

# Another board on the same database tells this one nothing, so it also looks for itself.
_LOOK_SECONDS = 1.0

_OPEN_ROUND = Gauge("nashprice_board_open_round", "The round that takes prices.")
_WAITING = Gauge("nashprice_board_long_polls", "Requests that wait for a round to close.")
_log = logging.getLogger(__name__)


class Clock:
    """Lives on the event loop. What it remembers only times its work: replies read the database."""

    def __init__(self, board: Board) -> None:
        self._board = board
        self._open = board.advance()
        self._changed = asyncio.Event()
        self._draining = False

    async def run(self) -> None:
        while True:
            try:
                self.notice(await asyncio.to_thread(self._board.advance))
            except Exception as error:
                # If this loop ended, no deadline would ever pass again.
                unexpected = not isinstance(error, UnavailableError)
                _log.warning("cannot advance the round: %s", error, exc_info=unexpected)
                await asyncio.sleep(_LOOK_SECONDS)
            else:
                await self._sleep_until_due()

    def notice(self, current: OpenRound) -> None:
        # Threads can finish in another order than they committed.
        if _progress(current) >= _progress(self._open):
            self._open = current
            _OPEN_ROUND.set(current.number)
            self._wake()

    def drain(self) -> None:
        """Answer every long poll now, so that the server can stop."""
        self._draining = True
        self._wake()

    async def wait_until_closed(self, round: int, seconds: float) -> None:
        with _WAITING.track_inprogress(), suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                while self._open.number <= round and not self._draining:
                    await self._changed.wait()

    async def _sleep_until_due(self) -> None:
        """Each new price can bring the closing forward."""
        schedule, now = self._board.schedule, self._board.now
        look_at = now() + _LOOK_SECONDS
        while (seconds := min(self._open.closes_at(schedule), look_at) - now()) > 0:
            with suppress(TimeoutError):
                async with asyncio.timeout(seconds):
                    await self._changed.wait()

    def _wake(self) -> None:
        self._changed.set()
        self._changed = asyncio.Event()


def _progress(round: OpenRound) -> tuple[int, int]:
    return round.number, sum(round.posted)
