"""The usual ways to learn a price, for the service's policies to be measured against.

Sizes are shares of the price range, so no default depends on units. With `recency = k`, round `t`
has weight `t^k`: a line fitted mostly to recent prices is right where it is used, even when demand
is not a line.
"""

import math
from abc import abstractmethod
from array import array
from collections.abc import Mapping
from functools import partial
from operator import mul
from typing import Annotated

import numpy as np
from pydantic import Field, validate_call

from nashprice.lab.player import Player, Seat
from nashprice.lab.rules import Share, middle, profitable_range
from nashprice.market.families import Array
from nashprice.observation import Observation
from nashprice.values import Count, Positive

Power = Annotated[float, Field(strict=True, ge=0, le=10)]

_GROWTH_BETWEEN_REFITS = 1.04
_SMOOTHING = 0.2
_LEAST_RIDGE = 1e-6


class _Learner(Player):
    def __init__(self, seat: Seat) -> None:
        super().__init__(seat)
        self._low, self._high = profitable_range(seat)
        self._range = self._high - self._low
        self._random = np.random.default_rng(seat.seed)
        self._cells = array("d")

    def observe(self, observation: Observation) -> None:
        super().observe(observation)
        prices = observation.competitor_prices.values()
        self._cells.extend((observation.demand, observation.price, *prices))

    def _table(self) -> Array:
        """A row for each round: demand, the own price, the competitors' prices."""
        return np.array(self._cells).reshape(len(self.history), -1)

    def _sign(self) -> int:
        return 1 if self._random.random() < 0.5 else -1

    def _trial(self, spread: float) -> float:
        size = spread * self._range * (0.5 + self._random.random())
        return middle(self.seat) + self._sign() * size

    def _within_range(self, price: float) -> float:
        return min(max(price, self._low), self._high)


def _regress(
    inputs: Array, outputs: Array, recency: float = 0, shrinkage: float = 0
) -> list[float]:
    """The intercept, then the slopes, of which the own price's is first.

    The others have a ridge of `shrinkage` times the own price's variance.
    """
    weights = (np.arange(1, len(inputs) + 1) / len(inputs)) ** recency
    weights /= weights.sum()
    centre = weights @ inputs
    weighted = (inputs - centre).T * weights
    moments = weighted @ (inputs - centre)
    shares = _LEAST_RIDGE + shrinkage * (np.arange(len(centre)) > 0)
    ridge = np.diag(shares * moments[0, 0] + 1e-300)
    slopes = np.linalg.solve(moments + ridge, weighted @ outputs)
    return [float(weights @ outputs - centre @ slopes), *slopes.tolist()]


class _Regression(_Learner):
    """Explore, then refit as the history grows, best-respond, and nudge by `nudge * t^(-1/4)`.

    Exploration lasts `opening` rounds more than the fit needs, about `spread` from the middle.
    Between refits the price stays within `stride` of its recent average. `shrinkage` draws the
    competitors' slopes toward zero.
    """

    @validate_call
    def __init__(
        self,
        seat: Seat,
        *,
        opening: Count = 4,
        spread: Share = 0.15,
        nudge: Share = 0.08,
        stride: Share = 0.1,
        recency: Power = 1.0,
        shrinkage: Share = 0.01,
    ) -> None:
        super().__init__(seat)
        self._spread, self._nudge, self._stride = spread, nudge, stride
        self._regress = partial(_regress, recency=recency, shrinkage=shrinkage)
        self._refit_at: float = len(seat.competitors) + 2 + opening
        self._coefficients: list[float] = []
        self._recent: list[float] = []
        self._anchor = middle(seat)

    @abstractmethod
    def _fit(self, prices: Array, demand: Array) -> list[float]: ...

    @abstractmethod
    def _best_price(self, competitors: list[float]) -> float: ...

    def observe(self, observation: Observation) -> None:
        super().observe(observation)
        # Responding to an average keeps it from chasing the competitors' nudges.
        latest = [observation.price, *observation.competitor_prices.values()]
        pairs = zip(self._recent or latest, latest, strict=True)
        self._recent = [old + _SMOOTHING * (new - old) for old, new in pairs]

    def price(self, round: int, context: Mapping[str, float]) -> float:
        if round >= self._refit_at:
            table = self._table()
            coefficients = self._fit(table[:, 1:], table[:, 0])
            # A fit in which demand rises with the price is not used; the previous one stands.
            if coefficients[1] < 0:
                self._coefficients = coefficients
            self._anchor = self._recent[0]
            self._refit_at = round * _GROWTH_BETWEEN_REFITS
        if not self._coefficients:
            return self._trial(self._spread)
        reach = self._stride * self._range
        best = self._best_price(self._recent[1:])
        self.intended = self._within_range(
            min(max(best, self._anchor - reach), self._anchor + reach)
        )
        return self.intended + self._sign() * self._nudge * self._range / math.pow(round, 0.25)


def _best_on_a_line(coefficients: list[float], competitors: list[float], cost: float) -> float:
    intercept, own, *cross = coefficients
    return (cost - (intercept + sum(map(mul, cross, competitors))) / own) / 2


class LinearRegression(_Regression):
    """Demand is linear in all prices."""

    def _fit(self, prices: Array, demand: Array) -> list[float]:
        return self._regress(prices, demand)

    def _best_price(self, competitors: list[float]) -> float:
        return _best_on_a_line(self._coefficients, competitors, self.seat.unit_cost)


class LogLogRegression(_Regression):
    """Log demand is linear in log prices. Values near or below zero are raised to a floor."""

    def _fit(self, prices: Array, demand: Array) -> list[float]:
        least_demand = 0.1 * float(np.abs(demand).mean()) or 1.0
        log_prices = np.log(np.maximum(prices, 0.01 * self._high))
        return self._regress(log_prices, np.log(np.maximum(demand, least_demand)))

    def _best_price(self, competitors: list[float]) -> float:
        elasticity = self._coefficients[1]
        if elasticity >= -1:
            return self._high
        return self.seat.unit_cost * elasticity / (1 + elasticity)


class Gradient(_Learner):
    """Our reading of LEGO (Li, Shi and Mehrotra): least squares, then gradient optimisation.

    It explores for `exploration * sqrt(horizon)` rounds, about `spread` from the middle, and
    estimates its own slope once. Then it climbs the profit gradient
    `demand + slope * (price - cost)` in steps that shrink as `step / t`.
    """

    @validate_call
    def __init__(
        self,
        seat: Seat,
        *,
        exploration: Positive = 0.7,
        spread: Share = 0.15,
        step: Positive = 2.0,
    ) -> None:
        super().__init__(seat)
        self._opening = len(seat.competitors) + 2 + exploration * math.sqrt(seat.horizon)
        self._spread, self._step = spread, step
        self._slope = 0.0
        self._steps = 0

    def price(self, round: int, context: Mapping[str, float]) -> float:
        if self._slope < 0:
            demand, price = self.history[-1].demand, self.history[-1].price
            gradient = demand + self._slope * (price - self.seat.unit_cost)
            self._steps += 1
            # A share of 1 would jump straight to the best response, were demand linear.
            share = self._step / (self._step + self._steps)
            return self._within_range(price - share * gradient / (2 * self._slope))
        if round >= self._opening:
            table = self._table()
            coefficients = _regress(table[:, 1:], table[:, 0])
            self._slope = coefficients[1]
            if self._slope < 0:
                competitors = table[:, 2:].mean(axis=0).tolist()
                best = _best_on_a_line(coefficients, competitors, self.seat.unit_cost)
                return self._within_range(best)
            self._opening = round * _GROWTH_BETWEEN_REFITS
        return self._trial(self._spread)


class UpperConfidenceBound(_Learner):
    """UCB on a grid of `arms` prices. It ignores competitors.

    The bonus for an arm tried `n` times is `confidence * sqrt(log t / n)` times average profit.
    """

    @validate_call
    def __init__(
        self,
        seat: Seat,
        *,
        arms: Annotated[int, Field(strict=True, ge=2, le=1000)] = 12,
        confidence: Positive = 0.15,
        recency: Power = 1.0,
    ) -> None:
        super().__init__(seat)
        # Each seller has its own order, or they would all try the same prices together.
        self._grid = self._low + self._range * (self._random.permutation(arms) + 0.5) / arms
        self._confidence, self._recency = confidence, recency
        self._tries, self._profits = np.zeros(arms), np.zeros(arms)
        self._arm = 0
        self._typical_profit = 0.0

    def observe(self, observation: Observation) -> None:
        super().observe(observation)
        profit = (observation.price - self.seat.unit_cost) * observation.demand
        rounds = len(self.history)
        fading = ((rounds - 1) / rounds) ** self._recency
        self._tries *= fading
        self._tries[self._arm] += 1
        self._profits[self._arm] += (profit - self._profits[self._arm]) / self._tries[self._arm]
        self._typical_profit += (abs(profit) - self._typical_profit) / rounds

    def price(self, round: int, context: Mapping[str, float]) -> float:
        if round < len(self._grid) or self._typical_profit == 0:
            self._arm = round % len(self._grid)
        else:
            bonus = self._confidence * self._typical_profit * math.sqrt(math.log(round))
            self._arm = int((self._profits + bonus / np.sqrt(self._tries)).argmax())
        return float(self._grid[self._arm])
