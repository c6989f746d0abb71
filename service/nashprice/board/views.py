"""Who sees what. Every reply is built here, so this is the one file to audit for leaks.

A sealed price leaves only as the fact that it was posted. Demand leaves only through `results`,
and only for the seller that asks.
"""

import math
from collections.abc import Sequence

from nashprice.board.board import Board
from nashprice.board.rounds import ClosedRound, OpenRound
from nashprice_client import (
    MarketSeller,
    MarketView,
    PublicRound,
    PublicRounds,
    RoundResult,
    RoundResults,
    Seat,
)


class Views:
    def __init__(self, board: Board) -> None:
        self._board = board
        self._market = board.market
        self._equilibria: dict[bytes, list[float]] = {}
        self._nash_prices(0)  # A market with no equilibrium is refused at the start.

    def seat(self, seller: int) -> Seat:
        market = self._market
        return Seat(
            seller=market.sellers[seller],
            price_min=market.price_min[seller],
            price_max=market.price_max[seller],
            unit_cost=market.unit_cost[seller],
            competitors=[name for name in market.sellers if name != market.sellers[seller]],
            context=list(market.context_names),
            rounds=self._board.schedule.rounds,
        )

    def results(self, seller: int, start: int, limit: int) -> RoundResults:
        current, closed = self._board.page(start, limit)
        return RoundResults(
            open_round=current.number,
            finished=self._is_finished(current),
            items=[self._result(seller, round) for round in closed],
            posted=current.posted[seller],
            context=self._market.context(current.number),
        )

    def rounds(self, start: int, limit: int) -> PublicRounds:
        current, closed = self._board.page(start, limit)
        finished = self._is_finished(current)
        return PublicRounds(open_round=current.number, finished=finished, items=_public(closed))

    def market(self, points: int) -> MarketView:
        current, closed = self._board.overview(points)
        seconds = current.closes_at(self._board.schedule) - self._board.now()
        return MarketView(
            open_round=current.number,
            finished=self._is_finished(current),
            name=self._market.name,
            sellers=self._sellers(current),
            rounds=self._board.schedule.rounds,
            closes_in=None if seconds == math.inf else max(seconds, 0.0),
            history=_public(closed),
        )

    def _result(self, seller: int, closed: ClosedRound) -> RoundResult:
        prices = dict(zip(self._market.sellers, closed.prices, strict=True))
        own_price = prices.pop(self._market.sellers[seller])
        return RoundResult(
            round=closed.number,
            price=own_price,
            posted=closed.posted[seller],
            competitor_prices=prices,
            demand=closed.demands[seller],
            sold_out=closed.sold_out[seller],
            context=self._market.context(closed.number),
        )

    def _sellers(self, current: OpenRound) -> list[MarketSeller]:
        market = self._market
        nash_prices = self._nash_prices(max(current.number - 1, 0))
        return [
            MarketSeller(
                name=name,
                price_min=market.price_min[seller],
                price_max=market.price_max[seller],
                nash_price=nash_prices[seller],
                posted=current.posted[seller],
            )
            for seller, name in enumerate(market.sellers)
        ]

    def _nash_prices(self, round: int) -> list[float]:
        """Solved once for each state of demand: weekday or weekend, before or after a shift."""
        market = self._market
        state = market.mean_demand([market.price_min, market.price_max], round).tobytes()
        if state not in self._equilibria:
            self._equilibria[state] = market.nash_prices(round).tolist()
        return self._equilibria[state]

    def _is_finished(self, current: OpenRound) -> bool:
        return self._board.schedule.is_over(current.number)


def _public(closed: Sequence[ClosedRound]) -> list[PublicRound]:
    return [
        PublicRound(round=each.number, prices=each.prices, posted=each.posted) for each in closed
    ]
