"""A season's stock, sold day by day against a real seller service."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from nashprice.demo.processes import Servers
from nashprice.demo.shop import Game
from nashprice.demo.wares import open_demo_season
from nashprice.lab.season import SeasonRun
from nashprice.market.families import Array
from nashprice_client import Impact, PriceRequest


@dataclass(frozen=True)
class SeasonOutcome:
    run: SeasonRun
    impact: Impact
    """What the service itself reports, which does not know the truth."""
    bought: float
    left: float


class SeasonGame(Game):
    def __init__(self, servers: Servers, seed: int) -> None:
        self._season, products = open_demo_season(seed)
        super().__init__(servers, self._season, products)
        self._stock = self._season.stock
        self.length = self._season.season.days

    def outcome(self, prices: list[list[float]]) -> SeasonOutcome:
        run, bought = SeasonRun.of(self._season, np.array(prices)), float(self._season.stock.sum())
        with self._client:
            return SeasonOutcome(run, self._client.impact(), bought, float(self._stock.sum()))

    def _requests(self, day: int) -> Iterator[PriceRequest]:
        for ask, units in zip(super()._requests(day), self._stock.tolist(), strict=True):
            yield ask | {"stock": units}

    def _sales(self, day: int, prices: Array) -> Array:
        if day < self._season.kind.past_days:
            return self._season.sell_from(day, prices, np.full(len(prices), np.inf))
        sold = self._season.sell_from(day, prices, self._stock)
        self._stock = self._stock - sold
        return sold
