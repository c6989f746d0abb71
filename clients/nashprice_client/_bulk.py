"""The seller's routes for a platform with many products and many users."""

from collections.abc import Iterable, Mapping

from nashprice_client._calls import Call
from nashprice_client._core import route
from nashprice_client._requests import NewSettings, PriceRequest
from nashprice_client.models import ChangeKind, ChangePage, PartialQuotes, PutReceipt, Round


class BulkRoutes:
    @route
    def put_products(
        self, products: Mapping[str, NewSettings], *, since: Round | None = None
    ) -> Call[PutReceipt]:
        """Create or replace up to 10,000 products, given by name: all, or none.

        `since` names an earlier round from which these costs and base prices have held.
        """
        body = {"products": [{"product": n, "settings": each} for n, each in products.items()]}
        return Call("PUT", "/products", PutReceipt.model_validate_json, {"since": since}, body)

    @route
    def partial_price_batch(self, requests: Iterable[PriceRequest]) -> Call[PartialQuotes]:
        """Like `price_batch`, but a bad request is listed in `errors`, and the rest are quoted."""
        query, body = {"partial": True}, {"requests": list(requests)}
        return Call("POST", "/price/batch", PartialQuotes.model_validate_json, query, body)

    @route
    def changes(
        self,
        *,
        product: str | None = None,
        kind: ChangeKind | None = None,
        after: str | None = None,
        limit: int | None = None,
    ) -> Call[ChangePage]:
        """A page of the trail of changes, newest first."""
        query = {"product": product, "kind": kind, "after": after, "limit": limit}
        return Call("GET", "/changes", ChangePage.model_validate_json, query)
