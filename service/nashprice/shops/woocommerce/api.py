"""Signed requests to WooCommerce, and its pages."""

import hmac
import secrets
import time
from base64 import b64encode
from collections.abc import Iterator, Mapping
from datetime import UTC, datetime, timedelta
from functools import partial
from typing import Any, NamedTuple
from urllib.parse import quote

import httpx

from nashprice.shops.channel import Channel, Reply
from nashprice.shops.connector import ShopError

PAGE_SIZE = 100
_OVERLAP = timedelta(minutes=2)
"""A change is stamped a little before it can be read."""
_encoded = partial(quote, safe="")

Json = dict[str, Any]


class Place(NamedTuple):
    """How far a collection has been read."""

    offset: int = 0
    last_id: int = 0


START = Place()


class Api:
    def __init__(self, url: httpx.URL, key: str, secret: str) -> None:
        self._key, self._secret = key, secret
        self._basic = b64encode(f"{key}:{secret}".encode()).decode()
        self.channel = Channel(url, key, secret, self._basic)

    def site(self) -> Reply:
        """WordPress's own index, which needs no key."""
        fields = {"_fields": "timezone_string,gmt_offset"}
        return self._checked(self.channel.send("GET", "/wp-json/", params=fields))

    def get(self, route: str, **query: object) -> Reply:
        return self._send("GET", route, {name: str(value) for name, value in query.items()})

    def post(self, route: str, body: Json) -> Reply:
        return self._send("POST", route, {}, body)

    def items(self, route: str, **query: object) -> Iterator[Json]:
        return (item for items, _, _ in self.pages(route, START, **query) for item in items)

    def pages(
        self, route: str, place: Place, **query: object
    ) -> Iterator[tuple[list[Json], Place, float]]:
        """In the order of ids: some items, the place after them, and the share that is read.

        There is no cursor, and a deletion moves every later item forward. So each page begins
        with an item that was read already, and if it does not, we step back until one does.
        """
        while True:
            offset = max(place.offset - 1, 0)
            reply = self.get(
                route, **query, orderby="id", order="asc", per_page=PAGE_SIZE, offset=offset
            )
            items: list[Json] = reply.body
            if offset and not (items and items[0]["id"] <= place.last_id):
                place = place._replace(offset=place.offset - PAGE_SIZE // 2)
                continue
            new = [item for item in items if item["id"] > place.last_id]
            place = Place(offset + len(items), new[-1]["id"] if new else place.last_id)
            total = int(reply.headers["x-wp-total"])
            yield new, place, min(place.offset / max(total, 1), 1)
            if not items or place.offset >= total:
                return
            if len(items) == 1:
                raise ValueError("the pages do not advance")

    def _send(
        self, method: str, route: str, query: Mapping[str, str], body: Json | None = None
    ) -> Reply:
        path = f"/wp-json/wc/v3/{route}"
        headers = partial(self._authorization, method, path, query)
        return self._checked(self.channel.send(method, path, headers, params=query, json=body))

    def _authorization(self, method: str, path: str, query: Mapping[str, str]) -> dict[str, str]:
        """Without TLS, WooCommerce accepts only OAuth 1.0a."""
        if self.channel.url.startswith("https:"):
            return {"Authorization": f"Basic {self._basic}"}
        oauth = {
            "oauth_consumer_key": self._key,
            "oauth_nonce": secrets.token_hex(16),
            "oauth_signature_method": "HMAC-SHA256",
            "oauth_timestamp": str(int(time.time())),
        }
        pairs = sorted({**query, **oauth}.items())
        parameters = "&".join(f"{_encoded(name)}={_encoded(value)}" for name, value in pairs)
        text = "&".join(map(_encoded, (method, self.channel.url + path, parameters)))
        digest = hmac.digest(f"{self._secret}&".encode(), text.encode(), "sha256")
        oauth["oauth_signature"] = b64encode(digest).decode()
        fields = ", ".join(f'{name}="{_encoded(value)}"' for name, value in oauth.items())
        return {"Authorization": f"OAuth {fields}"}

    def _checked(self, reply: Reply) -> Reply:
        if reply.status < 400:
            return reply
        message = reply.body.get("message") if isinstance(reply.body, dict) else None
        said = self.channel.quote(message or f"HTTP status {reply.status}")
        if reply.status in (401, 403):
            raise ShopError(
                f"WooCommerce refused the key: {said}.",
                "Set NASHPRICE_SHOP_KEY and NASHPRICE_SHOP_SECRET to a Read/Write key of a shop "
                "manager, from WooCommerce, Settings, Advanced, REST API.",
            )
        raise ShopError(
            f"WooCommerce refused a request: {said}.",
            "Check NASHPRICE_SHOP_URL, that WooCommerce is active, and that permalinks are not "
            "set to Plain.",
        )


def changed_since(moment: datetime | None) -> dict[str, str]:
    """A filter. With `dates_are_gmt`, WooCommerce misreads a time that names its zone."""
    if moment is None:
        return {}
    after = (moment - _OVERLAP).astimezone(UTC)
    return {"modified_after": f"{after:%Y-%m-%dT%H:%M:%S}", "dates_are_gmt": "true"}


def address_of(product_id: int, variation_id: int = 0) -> str:
    return f"{product_id}/{variation_id}" if variation_id else str(product_id)
