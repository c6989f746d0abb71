"""Queries to Shopify, within its token's lifetime and its budget of cost points."""

import math
from time import monotonic
from typing import Any

import httpx

from nashprice.shops.channel import ATTEMPTS, Channel, Reply
from nashprice.shops.connector import ShopError
from nashprice.shops.shopify.queries import VERSION

MOST_ITEMS = 250
"""In a page, and in any list that is sent."""
GRANT_SCOPES = "Give the app read_orders, read_inventory and write_products, and install it again."
_TOKEN_MARGIN_SECONDS = 300
_PASSING = {"THROTTLED", "INTERNAL_SERVER_ERROR"}

Json = dict[str, Any]


class _TooCostlyError(ShopError):
    """The query could cost more points than any one may."""


class Api:
    def __init__(self, url: httpx.URL, client_id: str | None, secret: str) -> None:
        """With no `client_id`, the secret is itself a token that lasts."""
        # People paste the address of the shop's admin pages.
        self.channel = Channel(url.copy_with(path="/"), *filter(None, (client_id, secret)))
        self._client_id, self._secret = client_id, secret
        self._token, self._expiry = ("", -math.inf) if client_id else (secret, math.inf)
        self._budget = _Budget()
        self._page_sizes: dict[str, int] = {}

    def ask(self, query: str, **variables: object) -> Reply:
        """The reply's body is its `data`. Errors come with status 200."""
        for attempt in range(ATTEMPTS):
            if seconds := self._budget.seconds_until(query):
                self.channel.wait(seconds)
            reply = self._post({"query": query, "variables": variables})
            self._budget.note(query, reply.body.get("extensions", {}).get("cost"))
            if not (errors := reply.body.get("errors")):
                return reply._replace(body=reply.body["data"])
            codes = {each.get("extensions", {}).get("code") for each in errors}
            if not codes <= _PASSING:
                break
            self.channel.wait(0.5 * 2**attempt)
        cause = f"Shopify refused a request: {self.channel.quote(errors[0]['message'])}."
        kind = _TooCostlyError if "MAX_COST_EXCEEDED" in codes else ShopError
        raise kind(cause, GRANT_SCOPES if "ACCESS_DENIED" in codes else "Try again later.")

    def page(self, query: str, **variables: object) -> Json:
        """As many items as Shopify allows. How it works out a query's cost is not published."""
        while True:
            size = self._page_sizes.get(query, MOST_ITEMS)
            try:
                data: Json = self.ask(query, first=size, **variables).body
            except _TooCostlyError:
                if size == 1:
                    raise
                self._page_sizes[query] = size // 2
                self._budget.forget(query)
            else:
                return data

    def _post(self, body: Json) -> Reply:
        path = f"/admin/api/{VERSION}/graphql.json"
        reply = self.channel.send("POST", path, self._authorization, json=body)
        if reply.status == 401 and self._client_id:  # The token was revoked before its time.
            self._expiry = -math.inf
            reply = self.channel.send("POST", path, self._authorization, json=body)
        return _checked(reply)

    def _authorization(self) -> dict[str, str]:
        if monotonic() >= self._expiry:
            form = {
                "grant_type": "client_credentials",
                "client_id": self._client_id,
                "client_secret": self._secret,
            }
            reply = self.channel.send("POST", "/admin/oauth/access_token", data=form)
            granted = _checked(reply._replace(status=401) if reply.status == 400 else reply).body
            self._token = granted["access_token"]
            self.channel.keep_secret(self._token)
            self._expiry = monotonic() + granted["expires_in"] - _TOKEN_MARGIN_SECONDS
        return {"X-Shopify-Access-Token": self._token}


class _Budget:
    """The shop's bucket of cost points, as its last reply left it."""

    def __init__(self) -> None:
        self._costs: dict[str, float] = {}
        self._points, self._refill, self._seen = math.inf, 1.0, monotonic()

    def note(self, query: str, cost: Json | None) -> None:
        if cost and (status := cost.get("throttleStatus")):
            self._costs[query] = cost["requestedQueryCost"]
            self._points, self._refill = status["currentlyAvailable"], status["restoreRate"] or 1
            self._seen = monotonic()

    def forget(self, query: str) -> None:
        self._costs.pop(query, None)

    def seconds_until(self, query: str) -> float:
        """Until there are as many points as this query needed last time."""
        lacking = self._costs.get(query, 0) - self._points
        return max(lacking / self._refill - (monotonic() - self._seen), 0)


def _checked(reply: Reply) -> Reply:
    if reply.status == 401:
        raise ShopError(
            "Shopify refused the key.",
            "Set NASHPRICE_SHOP_KEY and NASHPRICE_SHOP_SECRET to the client ID and secret of an "
            "app that is installed in this shop.",
        )
    if reply.status == 403:
        raise ShopError("Shopify denied the app access.", GRANT_SCOPES)
    if reply.status >= 400:
        raise ShopError(
            f"Shopify refused a request, with HTTP status {reply.status}.",
            "Check that the shop is open, and that NASHPRICE_SHOP_URL ends in myshopify.com.",
        )
    return reply


def number_in(id: str) -> str:
    """Of an id such as `gid://shopify/Product/1`."""
    return id.rpartition("/")[2]


def address_of(product: Json, variant: Json) -> str:
    """A variant can be written only through its product."""
    return f"{number_in(product['id'])}/{number_in(variant['id'])}"
