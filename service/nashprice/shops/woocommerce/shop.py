"""The connector."""

from collections.abc import Collection, Iterator, Mapping
from datetime import timedelta, timezone
from typing import Any

import httpx

from nashprice.listing import PriceTag
from nashprice.shops.connector import Catalogue, OrderPage, ShopFacts
from nashprice.shops.fields import in_zone
from nashprice.shops.woocommerce import catalogue, orders, prices
from nashprice.shops.woocommerce.api import Api


class WooCommerce:
    def __init__(self, url: httpx.URL, key: str, secret: str) -> None:
        self._api = Api(url, key, secret)
        self._parsing = self._api.channel.parsing
        self.url = self._api.channel.url

    def read_facts(self) -> ShopFacts:
        with self._parsing():
            currency = self._setting("general/woocommerce_currency")
            includes_tax = self._setting("tax/woocommerce_prices_include_tax") == "yes"
            site = self._api.site()
            if zone := site.body["timezone_string"]:
                now = in_zone(site.time, zone)
            else:
                offset = timedelta(hours=float(site.body["gmt_offset"] or 0))
                now = site.time.astimezone(timezone(offset))
            return ShopFacts(now, currency, includes_tax)

    def read_catalogue(self, facts: ShopFacts, known: Catalogue | None = None) -> Catalogue:
        with self._parsing():
            return catalogue.read(self._api, facts.now, known)

    def read_orders(self, facts: ShopFacts, cursor: str | None = None) -> Iterator[OrderPage]:
        with self._parsing():
            decimals = int(self._setting("general/woocommerce_price_num_decimals"))
            yield from orders.read(self._api, facts.now, cursor, decimals)

    def read_prices(self, addresses: Collection[str]) -> dict[str, PriceTag]:
        with self._parsing():
            return prices.read(self._api, addresses)

    def write_prices(self, tags: Mapping[str, PriceTag]) -> dict[str, str]:
        with self._parsing():
            return prices.write(self._api, tags)

    def close(self) -> None:
        self._api.channel.close()

    def _setting(self, name: str) -> Any:
        return self._api.get(f"settings/{name}", _fields="id,value").body["value"]
