"""One run: the sellers post prices round by round, and are scored against the truth."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from nashprice import pricing
from nashprice.errors import InputError
from nashprice.lab.player import Player, seats
from nashprice.lab.policies import Policy
from nashprice.lab.product import ServicePlayer
from nashprice.lab.rivals import Informed
from nashprice.market import Market
from nashprice.market.families import Array
from nashprice.observation import Observation

MEASURES = (
    "regret_percent",
    "regret",
    "nash_distance_percent",
    "theta_error",
    "link_error_percent",
    "collusion_index",
)
_CURVE_POINTS = 21


@dataclass(frozen=True)
class Run:
    """What happened under one seed. Tables have a row for each round and a column for each seller.

    A measure is None where it does not apply: estimation errors need a service policy with a fitted
    model and smooth demand, and the collusion index needs joint-profit prices that differ from Nash
    prices.
    """

    seed: int
    prices: Array
    demand: Array
    lost_profit: Array
    """Against the true best response to the other prices of the same round."""
    final_prices: list[float]
    """Those of the last round, before any nudge."""
    exploration_rounds: list[int | None]
    regret: float
    regret_percent: float
    regret_percent_by_seller: list[float]
    nash_distance_percent: float | None
    theta_error: float | None
    link_error_percent: float | None
    collusion_index: float | None


@dataclass(frozen=True)
class Game:
    """A market and a horizon, with the equilibria of the last round, which are slow to find."""

    market: Market
    rounds: int
    nash_prices: Array
    joint_profit_prices: Array

    @classmethod
    def of(cls, market: Market, rounds: int) -> Self:
        last = rounds - 1
        return cls(market, rounds, market.nash_prices(last), market.joint_profit_prices(last))

    def seat(self, policies: Sequence[Policy], seed: int) -> list[Player]:
        pairs = zip(policies, seats(self.market, self.rounds, seed), strict=True)
        players = [policy.start(seat) for policy, seat in pairs]
        for player in players:
            if isinstance(player, Informed):
                player.market = self.market
        return players

    def play(self, policies: Sequence[Policy], seed: int) -> Run:
        players = self.seat(policies, seed)
        prices, demand = np.empty((2, self.rounds, len(players)))
        for round in range(self.rounds):
            prices[round], demand[round] = self._play_round(players, round, seed)
        return self._score(players, seed, prices, demand)

    def _play_round(
        self, players: list[Player], round: int, seed: int
    ) -> tuple[list[float], list[float]]:
        context = self.market.context(round)
        prices = [_posted(player, player.price(round, context)) for player in players]
        sales = self.market.sell(prices, round, seed)
        public = dict(zip(self.market.sellers, prices, strict=True))
        for player, demand, sold_out in zip(players, *sales, strict=True):
            others = public.copy()
            own = others.pop(player.seat.name)
            player.observe(Observation(round, own, demand, others, context, sold_out))
        return prices, sales.demand

    def _score(self, players: list[Player], seed: int, prices: Array, demand: Array) -> Run:
        regret = self.market.regret(prices)
        final = [
            posted if player.intended is None else player.intended
            for player, posted in zip(players, prices[-1].tolist(), strict=True)
        ]
        miss = final - self.nash_prices
        errors = [
            self._estimation_errors(player, place, prices[:, place])
            for place, player in enumerate(players)
            if isinstance(player, ServicePlayer) and not self.market.is_marketplace
        ]
        known = [pair for pair in errors if pair is not None]
        theta_error, link_error = np.mean(known, axis=0).tolist() if known else (None, None)
        size = np.linalg.norm(self.nash_prices)
        return Run(
            seed=seed,
            prices=prices,
            demand=demand,
            lost_profit=regret.lost,
            final_prices=final,
            exploration_rounds=[getattr(player, "exploration_rounds", None) for player in players],
            regret=float(regret.lost.sum()),
            regret_percent=regret.percent,
            regret_percent_by_seller=regret.percent_by_seller,
            nash_distance_percent=float(100 * np.linalg.norm(miss) / size) if size else None,
            theta_error=theta_error,
            link_error_percent=link_error,
            collusion_index=self._collusion_index(miss),
        )

    def _collusion_index(self, miss: Array) -> float | None:
        """How far the prices are along the line from Nash, 0, to joint profit, 1."""
        line = self.joint_profit_prices - self.nash_prices
        if np.linalg.norm(line / (self.market.price_max - self.market.price_min)) < 1e-4:
            return None
        return float(miss @ line / (line @ line))

    def _estimation_errors(
        self, player: ServicePlayer, place: int, posted: Array
    ) -> tuple[float, float] | None:
        """The errors of theta, and of demand over the prices posted, with competitors at Nash."""
        market, last = self.market, self.rounds - 1
        weights = player.theta()
        if weights is None:
            return None
        theta = [weights.get(name, 0.0) for name in market.sellers]
        theta_error = np.linalg.norm(theta - market.theta(self.nash_prices, last)[place])

        tried = np.tile(self.nash_prices, (_CURVE_POINTS, 1))
        tried[:, place] = np.linspace(posted.min(), posted.max(), _CURVE_POINTS)
        others = dict(zip(market.sellers, self.nash_prices.tolist(), strict=True))
        del others[player.seat.name]
        scenarios = [pricing.Scenario(own, others, market.context(last)) for own in tried[:, place]]
        true = market.mean_demand(tried, last)[:, place]
        gap = np.linalg.norm(player.expected_demand(scenarios) - true)
        return float(theta_error), float(100 * gap / (np.linalg.norm(true) or np.inf))


def _posted(player: Player, price: float) -> float:
    seat = player.seat
    if seat.price_min <= price <= seat.price_max:
        return price
    if np.isnan(price):
        raise InputError(f"{type(player).__name__} posted a price that is not a number.")
    return min(max(price, seat.price_min), seat.price_max)
