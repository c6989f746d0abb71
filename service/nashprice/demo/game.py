"""Start a board and its sellers, watch them play, and score the prices that they posted."""

import secrets
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Self

from nashprice.demo.processes import Server, Servers, temporary_servers
from nashprice.errors import InputError
from nashprice.lab import load_market
from nashprice.lab.player import seats
from nashprice.market import Market
from nashprice_client import BoardClient, ClientError

DEFAULT_SELLERS = 3
MAX_SELLERS = 20

_GLANCE_SECONDS = 0.2
_PAGE_SIZE = 1000
_STALL_SECONDS = 120


@dataclass(frozen=True)
class Plan:
    market: Market
    market_source: str
    """The name or file from which the board loads the same market."""
    rounds: int
    policy: str
    seed: int
    pace: float

    @classmethod
    def of(cls, market: str | None, sellers: int | None, **rest: Any) -> Self:
        source = market or f"paper-{sellers or DEFAULT_SELLERS}"
        loaded = load_market(source) if (sellers or 0) <= MAX_SELLERS else None
        if loaded is None or len(loaded.sellers) > MAX_SELLERS:
            cause = f"The demo runs at most {MAX_SELLERS} sellers, since each is a process."
            raise InputError(cause, "Use nashprice simulate for more.", field="sellers")
        if sellers not in (None, len(loaded.sellers)):
            cause = f"The market {loaded.name!r} has {len(loaded.sellers)} sellers, not {sellers}."
            raise InputError(cause, "Leave out --sellers.", field="sellers")
        return cls(loaded, source, **rest)


@dataclass(frozen=True)
class Outcome:
    """Lists are in seller order."""

    plan: Plan
    prices: list[list[float]]
    """A row for each round."""
    nash_prices: list[float]
    regret_percent: list[float]

    @classmethod
    def of(cls, plan: Plan, prices: list[list[float]]) -> Self:
        nash_prices = plan.market.nash_prices(len(prices) - 1).tolist()
        return cls(plan, prices, nash_prices, plan.market.regret(prices).percent_by_seller)

    def summary(self) -> dict[str, Any]:
        return {
            "market": self.plan.market.name,
            "policy": self.plan.policy,
            "seed": self.plan.seed,
            "rounds": len(self.prices),
            "sellers": list(self.plan.market.sellers),
            "final_prices": self.prices[-1],
            "nash_prices": self.nash_prices,
            "regret_percent": self.regret_percent,
        }


class Game:
    """A market in play. `links` holds the address of the board and of each seller."""

    def __init__(self, plan: Plan, servers: Servers) -> None:
        self._plan = plan
        self.servers = servers
        tokens = [secrets.token_hex(16) for _ in plan.market.sellers]
        self._board = self._start_board(tokens)
        self.links = {"board": self._board.wait_for_url()}
        self._sellers = self._start_sellers(tokens)
        self.links |= {seller.name: seller.wait_for_url() for seller in self._sellers}

    def closed_rounds(self) -> Iterator[list[float]]:
        """Each round's prices, soon after it closes."""
        seen, progress_at = 0, time.monotonic()
        with BoardClient(self.links["board"], retries=0) as board:
            while seen < self._plan.rounds:
                # A long poll would wake for every round, and take CPU from the sellers.
                time.sleep(_GLANCE_SECONDS)
                self.servers.require_alive()
                if closed := self._prices_from(board, seen):
                    yield from closed
                    seen, progress_at = seen + len(closed), time.monotonic()
                elif time.monotonic() - progress_at > _STALL_SECONDS + self._plan.pace:
                    self._blame_the_absent(board)

    def _start_board(self, tokens: list[str]) -> Server:
        plan = self._plan
        return self.servers.start(
            "board",
            "board",
            market=plan.market_source,
            tokens=",".join(tokens),
            rounds=plan.rounds,
            seed=plan.seed,
            pace=plan.pace,
            # With a deadline, the result would depend on how busy the machine is.
            deadline=0,
        )

    def _start_sellers(self, tokens: list[str]) -> list[Server]:
        """They take the lab's seeds, so that they post the prices that `simulate` would."""
        plan = self._plan
        return [
            self.servers.start(
                seat.name,
                "serve",
                board=self.links["board"],
                board_token=token,
                policy=plan.policy,
                seed=seat.seed,
            )
            for seat, token in zip(seats(plan.market, plan.rounds, plan.seed), tokens, strict=True)
        ]

    def _prices_from(self, board: BoardClient, start: int) -> list[list[float]]:
        try:
            return [round.prices for round in board.rounds(after=start - 1, limit=_PAGE_SIZE).items]
        except ClientError as error:
            raise self._board.failure(f"does not answer ({error})") from None

    def _blame_the_absent(self, board: BoardClient) -> None:
        for server, seller in zip(self._sellers, board.market().sellers, strict=True):
            if not seller.posted:
                raise server.failure(f"has posted no price for {_STALL_SECONDS} seconds")


@contextmanager
def start_game(plan: Plan) -> Iterator[Game]:
    with temporary_servers() as servers:
        yield Game(plan, servers)
