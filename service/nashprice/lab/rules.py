"""Sellers who follow a rule and learn nothing."""

from collections.abc import Mapping
from typing import Annotated

import numpy as np
from pydantic import Field, validate_call

from nashprice.lab.player import Player, Seat
from nashprice.values import Price

Share = Annotated[float, Field(strict=True, ge=0, le=1)]


def profitable_range(seat: Seat) -> tuple[float, float]:
    return max(seat.price_min, seat.unit_cost), seat.price_max


def middle(seat: Seat) -> float:
    return sum(profitable_range(seat)) / 2


class Fixed(Player):
    """Never moves from `price`, by default the middle of its range."""

    @validate_call
    def __init__(self, seat: Seat, *, price: Price | None = None) -> None:
        super().__init__(seat)
        self._price = middle(seat) if price is None else price

    def price(self, round: int, context: Mapping[str, float]) -> float:
        return self._price


class Random(Player):
    """Draws each price uniformly from its range."""

    @validate_call
    def __init__(self, seat: Seat) -> None:
        super().__init__(seat)
        self._random = np.random.default_rng(seat.seed)

    def price(self, round: int, context: Mapping[str, float]) -> float:
        return self._random.uniform(*profitable_range(self.seat))


class Undercut(Player):
    """Goes the share `by` below last round's cheapest competitor, but not below cost."""

    @validate_call
    def __init__(self, seat: Seat, *, by: Share = 0.02) -> None:
        super().__init__(seat)
        self._by = by

    def price(self, round: int, context: Mapping[str, float]) -> float:
        if not (self.history and self.seat.competitors):
            return middle(self.seat)
        cheapest = min(self.history[-1].competitor_prices.values())
        return max(cheapest * (1 - self._by), self.seat.unit_cost)


class Match(Undercut):
    """Posts the price of last round's cheapest competitor, but not below cost."""

    @validate_call
    def __init__(self, seat: Seat) -> None:
        super().__init__(seat, by=0.0)
