"""Who changed what."""

from typing import Annotated

from fastapi import APIRouter, Query

from nashprice.seller.routes.common import Limit
from nashprice.seller.routes.quotes import After
from nashprice.seller.service import Seller
from nashprice.values import Name
from nashprice.web.routing import new_router
from nashprice_client.models import ChangeKind, ChangePage

OnlyProduct = Annotated[
    Name | None,
    Query(
        description="Only this product's settings and observations. It may have been deleted.",
        openapi_examples={"example": {"value": "default"}},
    ),
]
OnlyKind = Annotated[ChangeKind | None, Query(description="Only changes of this kind.")]


def router(seller: Seller) -> APIRouter:
    routes = new_router("changes")

    @routes.get("/changes", summary="Page through the trail of changes, newest first")
    def list_changes(
        product: OnlyProduct = None, kind: OnlyKind = None, after: After = None, limit: Limit = 100
    ) -> ChangePage:
        """Changes to settings, promotions, past observations and proposals.

        A request names its author in the header `X-Actor`. A new observation is not a change.
        """
        return seller.changes.page(product, kind, after, limit)

    return routes
