"""The routes that only the dashboard calls. They may change with it, so OpenAPI omits them."""

from typing import Annotated

from fastapi import APIRouter, Header, Query, Request

from nashprice.files.sheets.sheet import Source
from nashprice.seller.dashboard.catalogue import Filter, Listing, Order
from nashprice.seller.dashboard.catalogue_rows import Concern
from nashprice.seller.dashboard.product_page import Overview, WhatIf
from nashprice.seller.dashboard.undeclared import Offers
from nashprice.seller.importing.rules import RulesOptions, RulesReport, import_rules
from nashprice.seller.routes.common import ProductInQuery, Turns
from nashprice.seller.routes.products import Search
from nashprice.seller.schemas import Market, SettingsRequest
from nashprice.seller.service import Seller
from nashprice.seller.unattended.status import ShopStatus, shop_status
from nashprice.values import Name
from nashprice.web.access import Keys, bearer, matches
from nashprice.web.routing import new_router
from nashprice_client.models import Product

WHAT_IF = "/dashboard/what-if"
RULES = "/dashboard/rules"


def router(seller: Seller, turns: Turns, keys: Keys) -> APIRouter:
    routes = new_router("dashboard")
    routes.include_in_schema = False

    @routes.get("/dashboard/access")
    async def access(authorization: Annotated[str, Header()] = "") -> dict[str, bool]:
        return {"read_only": matches(bearer(authorization), keys.read_only)}

    @routes.get("/dashboard/catalogue")
    async def listing(
        search: Search = "",
        group: Name | None = None,
        concern: Concern | None = None,
        order: Order = "product",
        descending: bool = False,
        offset: Annotated[int, Query(ge=0)] = 0,
        catch_up: bool = False,
    ) -> Listing:
        asked = Filter(search, group, concern), order, descending, offset
        return await turns.run(None, seller.catalogue.listing, *asked, catch_up=catch_up)

    @routes.get("/dashboard/names")
    async def names(
        search: Search = "", group: Name | None = None, concern: Concern | None = None
    ) -> list[str]:
        return await turns.run(None, seller.catalogue.names, Filter(search, group, concern))

    @routes.get("/dashboard/undeclared-sales")
    async def undeclared_sales() -> Offers:
        return await turns.run(None, seller.undeclared_sales.offers)

    @routes.get("/dashboard/shop")
    def shop() -> ShopStatus:
        return shop_status(seller)

    @routes.post("/dashboard/finish-pushes", status_code=204)
    async def finish_pushes() -> None:
        await turns.run("/proposals", seller.proposals.finish)

    @routes.get("/dashboard/product")
    async def overview(product: ProductInQuery) -> Overview:
        return await turns.run(product, seller.dashboard.overview, product)

    @routes.post("/dashboard/product", status_code=201)
    async def create(product: ProductInQuery, settings: SettingsRequest) -> Product:
        """Unlike `PUT /products`, a name typed twice cannot replace a product's settings."""
        return await turns.run(product, seller.products.create, product, settings)

    @routes.post(RULES)
    async def rules(
        request: Request, skip_unknown: bool = False, dry_run: bool = False
    ) -> RulesReport:
        options = RulesOptions(skip_unknown=skip_unknown, dry_run=dry_run)
        source = Source("", await request.body())
        return await turns.run(RULES, import_rules, seller, source, options)

    @routes.post(WHAT_IF)
    async def what_if(product: ProductInQuery, market: Market) -> WhatIf:
        return await turns.run(product, seller.dashboard.what_if, product, market)

    return routes
