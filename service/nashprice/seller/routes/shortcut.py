"""Answer a repeated `GET /price` ahead of the router.

A shop's pages ask it far more often than anything else, and routing and validating the request
cost several times what the answer does. Whatever this cannot answer goes on to the route.
"""

from urllib.parse import unquote_plus

from fastapi import Response
from starlette.types import ASGIApp, Receive, Scope, Send

from nashprice.seller.quotes import Quotes
from nashprice.values import DEFAULT_PRODUCT
from nashprice.web.gate import ROUTE_LABEL

_PATH = "/price"


class PriceShortcut:
    def __init__(self, app: ASGIApp, quotes: Quotes) -> None:
        self._app = app
        self._quotes = quotes

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        answer = self._app
        if (name := _product(scope)) and (known := self._quotes.preview_json_at_a_glance(name)):
            scope[ROUTE_LABEL] = _PATH
            answer = Response(known, media_type="application/json")
        await answer(scope, receive, send)


def _product(scope: Scope) -> str | None:
    """The product whose price is asked, if that is all that the request says."""
    if scope["type"] != "http" or (scope["method"], scope["path"]) != ("GET", _PATH):
        return None
    query = scope["query_string"].decode("latin-1")
    if not query:
        return DEFAULT_PRODUCT
    key, _, value = query.partition("=")
    return unquote_plus(value) if key == "product" and "&" not in value else None
