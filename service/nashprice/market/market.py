"""A market whose truth is known, so that sellers can be scored against it."""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from nashprice.market import equilibrium
from nashprice.market.description import MarketError, key_error, validate
from nashprice.market.families import Array, Curve
from nashprice.market.marketplaces import Marketplace
from nashprice.market.noise import luck
from nashprice.values import MAX_MAGNITUDE

_WEEK, _FIRST_WEEKEND_DAY = 7, 5


class Sales(NamedTuple):
    """What each seller sold in one round, and whether its stock ran out."""

    demand: list[float]
    sold_out: list[bool]


@dataclass(frozen=True)
class Regret:
    """Profit against true best responses to the prices posted, by round and seller."""

    lost: Array
    attainable: Array

    @property
    def percent(self) -> float:
        """All the profit lost, as a percentage of all that best responses would have earned."""
        return float(_percent(self.lost.sum(), self.attainable.sum()))

    @property
    def percent_by_seller(self) -> list[float]:
        return list(map(float, _percent(self.lost.sum(axis=0), self.attainable.sum(axis=0))))


def _percent(part: ArrayLike, whole: ArrayLike) -> Array:
    return 100 * np.divide(part, np.where(np.greater(whole, 0), whole, np.inf))


class Market:
    """Sellers with price bounds, costs and a true demand, built from a plain description.

    Prices are arrays with sellers along the last axis. Rounds count from 0; where `rounds` is
    left out, row `t` of the prices is round `t`.
    """

    def __init__(self, description: Mapping[str, Any]) -> None:
        self._described = validate(description)
        self._family = self._described.demand.build()
        count = self._described.demand.count_sellers()
        self.name = self._described.name
        self.sellers = tuple(f"seller-{number}" for number in range(1, count + 1))
        self.price_min = np.broadcast_to(self._described.price_min, count)
        self.price_max = np.broadcast_to(self._described.price_max, count)
        self.unit_cost = np.broadcast_to(self._described.unit_cost, count)
        self.context_names = ("weekend",) if self._described.weekend else ()
        self._stock: list[float] = np.broadcast_to(self._described.stock or np.inf, count).tolist()
        self._require_drawable_demand()

    @classmethod
    def from_toml(cls, text: str) -> Self:
        try:
            return cls(tomllib.loads(text))
        except (tomllib.TOMLDecodeError, RecursionError) as error:
            raise MarketError(f"The market is not valid TOML: {error}.") from None

    @property
    def description(self) -> dict[str, Any]:
        """Plain data, fit for JSON, from which `Market(description)` builds the same market."""
        return self._described.model_dump(exclude_none=True)

    @property
    def is_marketplace(self) -> bool:
        """Whether demand depends on where an offer ranks, so that profit is not smooth."""
        return isinstance(self._family, Marketplace)

    def __repr__(self) -> str:
        return f"<Market {self.name!r}, {len(self.sellers)} sellers>"

    def context(self, round: int) -> dict[str, float]:
        """What every seller knows about a round in advance."""
        return {"weekend": float(_is_weekend(round))} if self.context_names else {}

    def mean_demand(self, prices: ArrayLike, rounds: ArrayLike | None = None) -> Array:
        """What customers want on average. Stock limits what is sold, and not this."""
        posted = np.asarray(prices, dtype=float)
        return self._own_demand(posted, rounds)(posted)

    def sell(self, prices: Sequence[float], round: int, seed: int) -> Sales:
        """Draw one round's sales. The same arguments always give the same sales."""
        means = self.mean_demand(prices, round).tolist()
        wanted = list(map(self._described.noise.draw, luck(seed, round, len(means)), means))
        if self._described.stock is None:
            return Sales(wanted, [False] * len(wanted))
        sold = list(map(min, wanted, self._stock))
        return Sales(sold, [units == stock for units, stock in zip(sold, self._stock, strict=True)])

    def best_responses(self, prices: ArrayLike, rounds: ArrayLike | None = None) -> Array:
        """Each seller's most profitable price, were the others to keep theirs."""
        posted = np.asarray(prices, dtype=float)
        profit = self._own_profit(posted, rounds)
        lowest = np.maximum(self.price_min, self.unit_cost)
        if isinstance(self._family, Marketplace):
            edge = self._family.edge(posted)
            return equilibrium.highest_peak(profit, lowest, self.price_max, edge)
        return equilibrium.maximise(profit, lowest, self.price_max)

    def regret(self, prices: ArrayLike, rounds: ArrayLike | None = None) -> Regret:
        """Score a table of posted prices, with one row for each round."""
        posted = np.asarray(prices, dtype=float).reshape(-1, len(self.sellers))
        profit = self._own_profit(posted, rounds)
        attainable = profit(self.best_responses(posted, rounds))
        return Regret(np.maximum(attainable - profit(posted), 0.0), attainable)

    def nash_prices(self, round: int = 0) -> Array:
        """The prices from which no seller gains by moving alone.

        A marketplace may have none. There, it is the mean price of the mixed equilibrium.
        """
        if isinstance(self._family, Marketplace):
            return np.full(len(self.sellers), self._competitive_price(self._family, round))
        respond = partial(self.best_responses, rounds=round)
        return equilibrium.fixed_point(respond, self.price_min, self.price_max)

    def joint_profit_prices(self, round: int = 0) -> Array:
        """The prices that one owner of all the sellers would set: the yardstick for collusion.

        In a marketplace it is the best price for all of them to share.
        """
        if self.is_marketplace:
            return np.full(len(self.sellers), self._common_price(round))
        return equilibrium.joint_maximum(
            lambda prices: self._own_profit(prices, round)(prices), self.price_min, self.price_max
        )

    def contraction(self, round: int = 0) -> float:
        """The Lipschitz constant of best responses. Below 1, the equilibrium is unique."""
        respond = partial(self.best_responses, rounds=round)
        return equilibrium.lipschitz_constant(respond, self.price_min, self.price_max)

    def theta(self, prices: ArrayLike, round: int = 0) -> Array:
        """Row `i` is the unit direction in which prices raise seller `i`'s demand fastest.

        In a single-index market it is the same at all prices.
        """
        step = 1e-6 * (self.price_max - self.price_min)
        above, below = (np.add(prices, sign * np.diag(step)) for sign in (1, -1))
        gradients = (self.mean_demand(above, round) - self.mean_demand(below, round)).T / step
        lengths = np.linalg.norm(gradients, axis=1, keepdims=True)
        directions: Array = gradients / np.where(lengths > 0, lengths, np.inf)
        return directions

    def _competitive_price(self, family: Marketplace, round: int) -> float:
        def profit(own: Array, others: float) -> Array:
            facing = self._own_profit(np.full(len(self.sellers), others), round)
            return facing(own[:, None])[:, 0]

        cost, low, high = self.unit_cost[0], self.price_min[0], self.price_max[0]
        return family.competitive_price(profit, cost, max(low, cost), high)

    def _common_price(self, round: int) -> float:
        def profit(price: Array) -> Array:
            prices = np.repeat(price, len(self.sellers))
            return self._own_profit(prices, round)(prices)[:1]

        low, high = np.maximum(self.price_min, self.unit_cost)[:1], self.price_max[:1]
        return float(equilibrium.highest_peak(profit, low, high, high)[0])

    def _own_demand(self, prices: Array, rounds: ArrayLike | None) -> Curve:
        """Each seller's mean demand as a function of its own price, with the others' held."""
        if not (self._described.weekend or self._described.shift):
            return partial(self._family.demand, pull=self._family.pull(prices))
        if rounds is None:
            rounds = np.arange(len(prices)) if prices.ndim > 1 else 0
        premium, factor = self._effects(np.asarray(rounds)[..., None])
        pull = self._family.pull(prices - premium)
        return lambda own: factor * self._family.demand(own - premium, pull)

    def _own_profit(self, prices: Array, rounds: ArrayLike | None) -> Curve:
        demand = self._own_demand(prices, rounds)
        return lambda own: (own - self.unit_cost) * demand(own)

    def _effects(self, rounds: Any) -> tuple[Any, Any]:
        weekend, shift = self._described.weekend, self._described.shift
        premium, factor = 0.0, 1.0
        if weekend:
            applies = _is_weekend(rounds)
            premium, factor = weekend.premium * applies, weekend.factor**applies
        if shift:
            applies = rounds >= shift.round
            premium, factor = premium + shift.premium * applies, factor * shift.factor**applies
        return premium, factor

    def _require_drawable_demand(self) -> None:
        shift = self._described.shift
        rounds = np.append(np.arange(_WEEK), np.arange(_WEEK) + (shift.round if shift else 0))
        # Demand is monotone in every price, so each seller sells most at one corner of the box.
        with np.errstate(all="ignore"):
            corners = np.where(self._gains(), self.price_max, self.price_min)
            peak = np.max([self.mean_demand(corners, round).diagonal() for round in rounds])
        if not peak <= MAX_MAGNITUDE:
            cause = f"mean demand exceeds {MAX_MAGNITUDE:g} within the price bounds"
            raise key_error("demand", cause)
        if peak > 1 and self._described.noise.kind == "bernoulli":
            cause = f"bernoulli needs mean demand of at most 1, and it reaches {peak:.3g}"
            raise key_error("noise.kind", cause)

    def _gains(self) -> Any:
        """Column `j` says for every seller whether it gains when seller `j`'s price goes up."""
        if self.is_marketplace:
            return ~np.eye(len(self.sellers), dtype=bool)
        one_raised = self.price_min + np.diag(self.price_max - self.price_min)
        return (self._family.pull(one_raised) > self._family.pull(self.price_min)).T


def _is_weekend(rounds: Any) -> Any:
    return rounds % _WEEK >= _FIRST_WEEKEND_DAY
