"""The sellers of the 2017 Dynamic Pricing Challenge and of Price Wars, and one who knows demand."""

from collections.abc import Mapping
from typing import Annotated

import numpy as np
from pydantic import Field, validate_call

from nashprice.lab.player import Player, Seat
from nashprice.lab.rules import Share, middle, profitable_range
from nashprice.market import Market
from nashprice.observation import Observation
from nashprice.values import Price

Rounds = Annotated[int, Field(strict=True, ge=1, le=10_000)]


class Greedy(Player):
    """Matches last round's lowest price, its own included.

    A price in the lowest tenth of the last `window` rounds' is a rare low, which it does not
    follow: it posts the top of that tenth, and at least `floor`.
    """

    @validate_call
    def __init__(self, seat: Seat, *, window: Rounds = 30, floor: Price = 5.0) -> None:
        super().__init__(seat)
        self._window, self._floor = window, floor

    def price(self, round: int, context: Mapping[str, float]) -> float:
        if not self.history:
            return np.random.default_rng(self.seat.seed).uniform(*profitable_range(self.seat))
        seen = [
            [each.price, *each.competitor_prices.values()] for each in self.history[-self._window :]
        ]
        lowest, usual = min(seen[-1]), float(np.quantile(seen, 0.1))
        return max(usual, self._floor) if lowest < usual else lowest


class LeastSquares(Player):
    """Fits a line to its own prices and sales, and takes the best of a hundred prices on it.

    It draws its price for the `opening` rounds, and afterwards with the chance `explore`. With the
    chance `dump` it posts its lowest price, to upset the others.
    """

    @validate_call
    def __init__(
        self, seat: Seat, *, opening: Rounds = 40, explore: Share = 0.04, dump: Share = 0.01
    ) -> None:
        super().__init__(seat)
        self._opening, self._explore, self._dump = max(opening, 2), explore, dump
        self._random = np.random.default_rng(seat.seed)
        self._choices = np.linspace(*profitable_range(seat), 100, endpoint=False)
        self._moments = np.zeros((2, 3))

    def observe(self, observation: Observation) -> None:
        super().observe(observation)
        price = observation.price - middle(self.seat)
        self._moments += np.outer([1, price], [1, price, observation.demand])

    def price(self, round: int, context: Mapping[str, float]) -> float:
        luck = self._random.random()
        if len(self.history) <= self._opening or luck < self._explore:
            return self._random.uniform(*profitable_range(self.seat))
        if luck >= 1 - self._dump:
            return self.seat.price_min
        level, slope = np.linalg.solve(self._moments[:, :2], self._moments[:, 2])
        sales = level + slope * (self._choices - middle(self.seat))
        return float(self._choices[np.argmax((self._choices - self.seat.unit_cost) * sales)])


class Cheapest(Player):
    """Posts the amount `by` below last round's cheapest competitor, but not below cost."""

    @validate_call
    def __init__(self, seat: Seat, *, by: Price = 0.05) -> None:
        super().__init__(seat)
        self._by = by

    def price(self, round: int, context: Mapping[str, float]) -> float:
        lowest = _lowest_competitor(self)
        return middle(self.seat) if lowest is None else max(lowest - self._by, self.seat.unit_cost)


class TwoBound(Player):
    """Undercuts by the amount `by` a price above `lower` and up to `upper`. Else posts `upper`."""

    @validate_call
    def __init__(
        self, seat: Seat, *, by: Price = 0.1, lower: Price = 20.0, upper: Price = 30.0
    ) -> None:
        super().__init__(seat)
        self._by, self._lower, self._upper = by, lower, upper

    def price(self, round: int, context: Mapping[str, float]) -> float:
        lowest = _lowest_competitor(self)
        if lowest is not None and self._lower < lowest <= self._upper:
            return lowest - self._by
        return self._upper


class Informed(Player):
    """Knows true demand, but not what its competitors will post.

    It expects each to repeat one of its last `window` prices or, if those drift, one of its last
    moves. It takes the best of a grid, and of the amount `by` below each price that it expects.
    """

    market: Market
    """The lab tells it to this player alone."""

    @validate_call
    def __init__(self, seat: Seat, *, window: Rounds = 16, by: Price = 0.01) -> None:
        super().__init__(seat)
        self._window, self._by = window, by
        self._grid = np.linspace(*profitable_range(seat), 201)

    def price(self, round: int, context: Mapping[str, float]) -> float:
        if not self.history:
            return middle(self.seat)
        place = self.market.sellers.index(self.seat.name)
        others = np.array(
            [list(each.competitor_prices.values()) for each in self.history[-self._window :]]
        )
        if len(others) > 2:
            moves, levels = np.diff(others, axis=0), others[1:]
            drifts = np.abs(moves).mean(axis=0) < np.abs(levels - levels.mean(axis=0)).mean(axis=0)
            others = np.where(drifts, np.maximum(others[-1] + moves, 0.0), levels)
        under = np.clip(others.min(axis=1, initial=np.inf) - self._by, *self._grid[[0, -1]])
        tried = np.append(self._grid, under)
        prices = np.tile(np.insert(others, place, 0.0, axis=1), (len(tried), 1, 1))
        prices[..., place] = tried[:, None]
        sales = self.market.mean_demand(prices, round)[..., place].mean(axis=1)
        return float(tried[np.argmax((tried - self.seat.unit_cost) * sales)])


def _lowest_competitor(player: Player) -> float | None:
    if not player.history:
        return None
    return min(player.history[-1].competitor_prices.values(), default=None)
