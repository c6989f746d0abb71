"""Play the default product on a board: learn from each closed round, and price the open one.

The follower's place is the product's latest round, so it lives in the database. Every step is safe
to repeat, and quotes depend only on what is stored. So it resumes after either side restarts, and
any number of workers and replicas can follow at once: the first to post wins. Each may log a
quote. A price beyond the board's bounds is posted as the nearest one within them.
"""

import logging
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any

import httpx
from pydantic import ValidationError

import nashprice_client
from nashprice.errors import ConflictError, InputError, NashpriceError
from nashprice.observation import Observation
from nashprice.pricing import Settings
from nashprice.seller.schemas import PriceRequest
from nashprice.seller.service import Seller
from nashprice.values import DEFAULT_PRODUCT
from nashprice.web.access import Keys
from nashprice.web.validation import explain
from nashprice_client import BoardClient, RoundResult, RoundResults, Seat

PAGE_SIZE = 1000
POLL_SECONDS = 20.0
RETRY_SECONDS = 0.5

_log = logging.getLogger(__name__)


def check_board(url: str, token: str) -> None:
    """Refuse at the start what no retry could mend."""
    Keys(token)  # A token travels as a key does, so the same rules hold.
    with suppress(httpx.InvalidURL):
        if (parsed := httpx.URL(url)).scheme in ("http", "https") and parsed.host:
            return
    remedy = "Write it as http://HOST:PORT."
    raise InputError("The board's URL cannot be read.", remedy, field="board")


@contextmanager
def following(seller: Seller, url: str, token: str, settings: Mapping[str, Any]) -> Iterator[None]:
    """Follow in the background. A missing product is made from the board's terms and `settings`."""
    follower = _Follower(seller, BoardClient(url, token, retries=0), settings)
    threading.Thread(target=follower.run, name="follower", daemon=True).start()
    try:
        yield
    finally:
        follower.stop()


class _StoppedError(Exception):
    """The server is stopping, so its database must be left alone."""


class _Follower:
    def __init__(self, seller: Seller, board: BoardClient, settings: Mapping[str, Any]) -> None:
        self._seller = seller
        self._board = board
        self._settings = settings
        self._trouble: str | None = None
        self._stopped = threading.Event()
        self._working = threading.Lock()

    def run(self) -> None:
        with self._board:
            while not self._stopped.is_set():
                try:
                    self._follow()
                except Exception as error:
                    # Whatever went wrong, the seller's own routes go on, and the cause may pass.
                    self._report(error)
                    self._stopped.wait(RETRY_SECONDS)

    def stop(self) -> None:
        """Wait for its work in the database, but not for its long poll."""
        self._stopped.set()
        with self._working:
            pass

    def _follow(self) -> None:
        seat = self._board.seat()
        with self._unless_stopped():
            latest = self._join(seat)
        # Reading the latest round again shows whether the history is from this market.
        after = None if latest is None else latest - 1
        page = self._board.results(after=after, limit=PAGE_SIZE)
        if latest is not None and not page.items:
            raise _foreign_history(f"It holds round {latest}, which the board has not played.")
        while True:
            with self._unless_stopped():
                price = self._learn_and_quote(page)
            after = page.items[-1].round if page.items else after
            posted = None if price is None else self._post(seat, page.open_round, price)
            page = posted or self._board.results(after=after, limit=PAGE_SIZE, wait=POLL_SECONDS)
            self._report_recovery()

    @contextmanager
    def _unless_stopped(self) -> Iterator[None]:
        with self._working:
            if self._stopped.is_set():
                raise _StoppedError
            yield

    def _join(self, seat: Seat) -> int | None:
        """Create the product if it is missing, and return its latest round."""
        product = self._seller.products.ensure(DEFAULT_PRODUCT, self._settings_for(seat))
        if not isinstance(product.last_round, int | None):
            raise _foreign_history("Its rounds are dates.")
        if ignored := set(seat.competitors) - set(product.settings["competitors"]):
            _log.info("the default product's settings leave out %s", ", ".join(sorted(ignored)))
        return product.last_round

    def _settings_for(self, seat: Seat) -> Settings:
        terms = seat.model_dump(include={"price_min", "price_max", "unit_cost", "context"})
        given = {**terms, "horizon": seat.rounds, **self._settings, "competitors": seat.competitors}
        try:
            return Settings.model_validate(given)
        except ValidationError as error:
            raise explain(error.errors()[0]) from None

    def _learn_and_quote(self, page: RoundResults) -> float | None:
        """Store the page's rounds, and return a price if the board still needs one."""
        if page.items:
            self._learn(page.items)
        is_behind = page.items and page.items[-1].round + 1 < page.open_round
        if is_behind or page.posted or page.finished:
            return None
        request = PriceRequest(round=page.open_round, context=self._wanted(page.context))
        return self._seller.quotes.quote(request).price

    def _learn(self, results: list[RoundResult]) -> None:
        try:
            with self._seller.ledger() as ledger:
                ledger.history.record((DEFAULT_PRODUCT, _observation(result)) for result in results)
        except ConflictError as error:
            raise _foreign_history(error.cause) from None

    def _wanted(self, context: dict[str, float]) -> dict[str, float]:
        """A seller may choose to ignore the market's context, by leaving it out of its settings."""
        if not context:
            return context
        names = self._seller.products.get(DEFAULT_PRODUCT).settings["context"]
        return {name: value for name, value in context.items() if name in names}

    def _post(self, seat: Seat, round: int, price: float) -> RoundResults | None:
        """The page that follows; None if the round had closed, or a replica had posted."""
        allowed = min(max(price, seat.price_min), seat.price_max)
        try:
            return self._board.post_price(round, allowed, wait=POLL_SECONDS)
        except nashprice_client.ConflictError:
            return None

    def _report(self, error: Exception) -> None:
        """Say each trouble once, however long it lasts."""
        if self._trouble != str(error) and not self._stopped.is_set():
            self._trouble = str(error)
            unexpected = not isinstance(error, NashpriceError | nashprice_client.ClientError)
            _log.warning("cannot follow the board: %s", error, exc_info=unexpected)

    def _report_recovery(self) -> None:
        if self._trouble is not None:
            self._trouble = None
            _log.info("following the board again")


def _observation(result: RoundResult) -> Observation:
    return Observation(**result.model_dump(exclude={"posted"}))


def _foreign_history(evidence: str) -> NashpriceError:
    return NashpriceError(
        f"The default product's history is not from this board's market. {evidence}",
        "Serve a new --database, or delete the product.",
    )
