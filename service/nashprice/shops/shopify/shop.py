"""The connector."""

from collections.abc import Collection, Iterator, Mapping

import httpx

from nashprice.listing import PriceTag
from nashprice.shops.connector import Catalogue, OrderPage, ShopError, ShopFacts
from nashprice.shops.fields import in_zone
from nashprice.shops.shopify import catalogue, orders, prices, queries
from nashprice.shops.shopify.api import GRANT_SCOPES, Api

_NEEDED = "read_orders", "read_products", "read_inventory"
_RECENT_DAYS = 60


class Shopify:
    def __init__(self, url: httpx.URL, client_id: str | None, secret: str) -> None:
        self._api = Api(url, client_id, secret)
        self._parsing = self._api.channel.parsing
        self.url = self._api.channel.url

    def read_facts(self) -> ShopFacts:
        with self._parsing():
            reply = self._api.ask(queries.FACTS)
            shop, app = reply.body["shop"], reply.body["currentAppInstallation"]
            # A right to write includes the right to read.
            scopes = {each["handle"].replace("write_", "read_") for each in app["accessScopes"]}
            if lacking := [scope for scope in _NEEDED if scope not in scopes]:
                raise ShopError(f"The Shopify app lacks {' and '.join(lacking)}.", GRANT_SCOPES)
            return ShopFacts(
                in_zone(reply.time, shop["ianaTimezone"]),
                shop["currencyCode"],
                shop["taxesIncluded"],
                None if "read_all_orders" in scopes else _RECENT_DAYS,
            )

    def read_catalogue(self, facts: ShopFacts, known: Catalogue | None = None) -> Catalogue:
        """Stock and cost belong to other records than the variant, so its date cannot be used."""
        with self._parsing():
            return Catalogue(facts.now, facts.now, catalogue.read(self._api))

    def read_orders(self, facts: ShopFacts, cursor: str | None = None) -> Iterator[OrderPage]:
        with self._parsing():
            yield from orders.read(self._api, facts.now, cursor)

    def read_prices(self, addresses: Collection[str]) -> dict[str, PriceTag]:
        with self._parsing():
            return prices.read(self._api, addresses)

    def write_prices(self, tags: Mapping[str, PriceTag]) -> dict[str, str]:
        with self._parsing():
            return prices.write(self._api, tags)

    def close(self) -> None:
        self._api.channel.close()
