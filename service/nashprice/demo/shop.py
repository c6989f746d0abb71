"""A whole shop, played day by day against a real seller service."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from nashprice.demo.processes import Servers
from nashprice.demo.wares import open_demo_shop
from nashprice.lab.shop import ShopRun
from nashprice.lab.shop_seller import RIVAL
from nashprice.market.families import Array
from nashprice.market.shop import Shop
from nashprice.pricing import Settings
from nashprice_client import ClientError, Impact, ObserveRequest, PriceRequest, SellerClient

DAYS = 90


@dataclass(frozen=True)
class ShopOutcome:
    run: ShopRun
    impact: Impact
    """What the service itself reports, which does not know the truth."""


class Game:
    """One seller, who brings in its past and then follows each day's quotes."""

    def __init__(self, servers: Servers, shop: Shop, products: dict[str, Settings]) -> None:
        self._server = servers.start("seller", "serve")
        self.url = self._server.wait_for_url()
        self._shop, self._products = shop, products
        self._client = SellerClient(self.url, timeout=300, retries=0)

    def days(self) -> Iterator[list[float]]:
        """Bring in the past, then yield the prices of each day as it is played."""
        try:
            yield from self._play()
        except ClientError as error:
            raise self._server.failure(f"failed a request ({error})") from None

    def _play(self) -> Iterator[list[float]]:
        shop = self._shop
        for name, settings in self._products.items():
            self._client.put_product(name, **settings.model_dump())
        past = enumerate(shop.past_prices)
        self._client.observe_batch(row for day, prices in past for row in self._sell(day, prices))
        for day in range(shop.kind.past_days, len(shop.dates)):
            prices = [quote.price for quote in self._client.price_batch(self._requests(day))]
            self._client.observe_batch(self._sell(day, np.array(prices)))
            yield prices

    def _requests(self, day: int) -> Iterator[PriceRequest]:
        today = self._shop.dates[day]
        for name, rival in zip(self._products, self._shop.rival[day].tolist(), strict=True):
            yield PriceRequest(product=name, round=today, competitor_prices={RIVAL: rival})

    def _sales(self, day: int, prices: Array) -> Array:
        return self._shop.sell(day, prices)

    def _sell(self, day: int, prices: Array) -> Iterator[ObserveRequest]:
        today, sales = self._shop.dates[day], self._sales(day, prices).tolist()
        for ask, price, sold in zip(self._requests(day), prices.tolist(), sales, strict=True):
            yield ObserveRequest(
                product=ask["product"],
                round=today,
                price=price,
                demand=sold,
                competitor_prices=ask["competitor_prices"],
            )


class ShopGame(Game):
    def __init__(self, servers: Servers, seed: int, days: int) -> None:
        super().__init__(servers, *open_demo_shop(seed, days))

    def outcome(self, prices: list[list[float]]) -> ShopOutcome:
        with self._client:
            return ShopOutcome(ShopRun.of(self._shop, np.array(prices)), self._client.impact())
