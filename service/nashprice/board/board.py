"""The board's use cases. Each owns one transaction, and all the state is in the database."""

import secrets
import time
from collections.abc import Callable

from prometheus_client import Counter

from nashprice.board.rounds import ClosedRound, OpenRound, Schedule, thin
from nashprice.board.store import Store
from nashprice.errors import ConflictError, InputError
from nashprice.market import Market
from nashprice.storage.database import Database

_ABSENCES = Counter("nashprice_board_absences", "Times that a round closed without a seller.")


class Board:
    def __init__(
        self,
        database: Database,
        market: Market,
        schedule: Schedule,
        *,
        seed: int | None = None,
        now: Callable[[], float] = time.time,
    ) -> None:
        """Start the market, or resume it if the database already holds it."""
        self.market = market
        self.schedule = schedule
        self.now = now
        self.database = database
        # A seller that is absent from the start has no last price to keep.
        midpoints = ((market.price_min + market.price_max) / 2).tolist()
        new_seed = secrets.randbits(63) if seed is None else seed
        with database.write() as connection:
            store = Store(connection)
            store.start_market(
                market.description, new_seed, OpenRound.starting(0, midpoints, now())
            )
            description, self._seed = store.market()
            _require_same_market(Market(description), market, seed in (None, self._seed))
            store.save_open_round(store.open_round(lock=True).resume(now()))

    def post(self, seller: int, round: int, price: float) -> OpenRound:
        """Seal a price, close the round if that completes it, and return the round now open."""
        self._require_within_bounds(seller, price)
        with self.database.write() as connection:
            store = Store(connection)
            current = store.open_round(lock=True)
            if round < current.number:
                _require_repeat(store.closed_rounds(round, round + 1)[0], seller, price)
                return current
            self._require_open(current, round)
            if current.sealed[seller] not in (None, price):
                raise ConflictError(
                    f"You have already posted another price for round {round}.",
                    "A sealed price cannot change: wait for the next round.",
                    field="price",
                    code="already_posted",
                )
            return self._settle(store, current.seal(seller, price, self.now()))

    def advance(self) -> OpenRound:
        """Close the open round if its time has come, and return the round now open."""
        with self.database.connect() as connection:
            current = Store(connection).open_round()
        if not self._is_due(current):
            return current
        with self.database.write() as connection:
            store = Store(connection)
            return self._settle(store, store.open_round(lock=True))

    def page(self, start: int, limit: int) -> tuple[OpenRound, list[ClosedRound]]:
        """The open round, and up to `limit` closed ones from `start` on."""
        with self.database.connect() as connection:
            store = Store(connection)
            current = store.open_round()
            # Closed rounds never change, so stopping at `current` makes the two reads agree.
            return current, store.closed_rounds(start, min(start + limit, current.number))

    def overview(self, points: int) -> tuple[OpenRound, list[ClosedRound]]:
        """The open round, and up to `points` closed ones that span the whole history."""
        with self.database.connect() as connection:
            store = Store(connection)
            current = store.open_round()
            return current, store.closed_rounds_among(thin(current.number, points))

    def _settle(self, store: Store, current: OpenRound) -> OpenRound:
        if self._is_due(current):
            current = self._close(store, current)
        store.save_open_round(current)
        return current

    def _is_due(self, current: OpenRound) -> bool:
        return current.closes_at(self.schedule) <= self.now()

    def _close(self, store: Store, current: OpenRound) -> OpenRound:
        """The demand is committed with the next round's opening, so it is drawn only once."""
        prices = current.closing_prices()
        sales = self.market.sell(prices, current.number, self._seed)
        store.add_closed_round(ClosedRound(current.number, prices, current.posted, *sales))
        _ABSENCES.inc(current.posted.count(False))
        return OpenRound.starting(current.number + 1, prices, self.now())

    def _require_within_bounds(self, seller: int, price: float) -> None:
        low, high = self.market.price_min[seller], self.market.price_max[seller]
        if not low <= price <= high:
            raise InputError(
                "The price is outside this seller's bounds.",
                f"Post one from {low:g} to {high:g}.",
                field="price",
                code="price_out_of_bounds",
            )

    def _require_open(self, current: OpenRound, round: int) -> None:
        if self.schedule.is_over(current.number):
            cause = f"The market has finished, after {current.number} rounds."
            remedy = "Restart the board with more --rounds to play on."
            raise ConflictError(cause, remedy, field="round", code="market_finished")
        if round > current.number:
            cause = f"Round {round} is not open yet."
            remedy = f"Post for round {current.number}."
            raise ConflictError(cause, remedy, field="round", code="round_not_open")


def _require_repeat(closed: ClosedRound, seller: int, price: float) -> None:
    """The last price of a round closes it, so a retry of that price finds it closed."""
    if not (closed.posted[seller] and closed.prices[seller] == price):
        raise ConflictError(
            f"Round {closed.number} has closed.",
            "Read your results, then post for the open round.",
            field="round",
            code="round_closed",
        )


def _require_same_market(stored: Market, asked: Market, same_seed: bool) -> None:
    if stored.description != asked.description:
        cause = f"The database holds another market, named {stored.name!r}."
        remedy = "Give the --market that it was started with, or a new --database."
        raise InputError(cause, remedy, field="market")
    if not same_seed:
        cause = "The database holds this market with another seed."
        raise InputError(cause, "Leave out --seed, or give a new --database.", field="seed")
