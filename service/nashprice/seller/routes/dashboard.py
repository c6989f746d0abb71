"""The routes that only the dashboard calls. They may change with it, so OpenAPI omits them."""

from typing import Annotated

from fastapi import APIRouter, Header

from nashprice.seller.dashboard import Overview, WhatIf
from nashprice.seller.routes.common import ProductInQuery, Turns
from nashprice.seller.schemas import Market, SettingsRequest
from nashprice.seller.service import Seller
from nashprice.web.access import Keys, bearer, matches
from nashprice.web.routing import new_router
from nashprice_client.models import Product

WHAT_IF = "/dashboard/what-if"


def router(seller: Seller, turns: Turns, keys: Keys) -> APIRouter:
    routes = new_router("dashboard")
    routes.include_in_schema = False

    @routes.get("/dashboard/access")
    async def access(authorization: Annotated[str, Header()] = "") -> dict[str, bool]:
        return {"read_only": matches(bearer(authorization), keys.read_only)}

    @routes.get("/dashboard/product")
    async def overview(product: ProductInQuery) -> Overview:
        return await turns.run(product, seller.dashboard.overview, product)

    @routes.post("/dashboard/product", status_code=201)
    async def create(product: ProductInQuery, settings: SettingsRequest) -> Product:
        """Unlike `PUT /products`, a name typed twice cannot replace a product's settings."""
        return await turns.run(product, seller.products.create, product, settings)

    @routes.post(WHAT_IF)
    async def what_if(product: ProductInQuery, market: Market) -> WhatIf:
        return await turns.run(product, seller.dashboard.what_if, product, market)

    return routes
