"""The sales that the seller runs."""

from typing import Annotated

from fastapi import APIRouter, Path, Response

from nashprice.seller.editing.promotions import PromotionRequest
from nashprice.seller.routes.common import Limit, Turns, example
from nashprice.seller.routes.products import After
from nashprice.seller.service import Seller
from nashprice.values import Name
from nashprice.web.openapi import problems
from nashprice.web.routing import json_reply, new_router
from nashprice_client.models import Promotion, PromotionPage

NameInPath = Annotated[
    Name,
    Path(
        description="The promotion's name, percent-encoded.",
        openapi_examples={"example": {"value": "spring-sale"}},
    ),
]

_PROMOTION = example(start=500, end=506, products=["default"])


def router(seller: Seller, turns: Turns) -> APIRouter:
    routes = new_router("promotions")

    @routes.put(
        "/promotions/{name:path}",
        summary="Declare a promotion, or replace it",
        response_model=Promotion,
        responses={201: {"model": Promotion, "description": "The promotion is new."}},
    )
    async def put_promotion(
        name: NameInPath, promotion: Annotated[PromotionRequest, _PROMOTION]
    ) -> Response:
        """In its rounds no price is tested or listed, and everyday prices learn nothing."""
        stored, created = await turns.run(None, seller.promotions.put, name, promotion)
        return json_reply(stored, 201 if created else 200)

    @routes.get("/promotions/{name:path}", summary="Read a promotion", responses=problems(404))
    def get_promotion(name: NameInPath) -> Promotion:
        return seller.promotions.get(name)

    @routes.delete(
        "/promotions/{name:path}",
        summary="Delete a promotion, so that its rounds count as everyday ones",
        status_code=204,
        responses=problems(404),
    )
    async def delete_promotion(name: NameInPath) -> None:
        await turns.run(None, seller.promotions.delete, name)

    @routes.get("/promotions", summary="List promotions, in the order of their names")
    def list_promotions(after: After = None, limit: Limit = 50) -> PromotionPage:
        return seller.promotions.page(after or "", limit)

    return routes
