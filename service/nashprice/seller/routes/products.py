"""Products and their settings."""

from typing import Annotated

from fastapi import APIRouter, Path, Query, Response
from pydantic import AfterValidator

from nashprice.seller.editing.bulk_products import ProductBatch
from nashprice.seller.editing.bulk_settings import ChangeRequest
from nashprice.seller.routes.common import Limit, Turns, example
from nashprice.seller.schemas import SettingsRequest
from nashprice.seller.service import Seller
from nashprice.values import MAX_NAME_LENGTH, Name, RoundInUrl, check_name
from nashprice.web.openapi import problems
from nashprice.web.routing import json_reply, new_router
from nashprice_client.models import ChangeReceipt, Product, ProductPage, PutReceipt

ProductInPath = Annotated[
    Name,
    Path(
        description="The product's name, percent-encoded.",
        openapi_examples={"example": {"value": "default"}},
    ),
]
Search = Annotated[
    str,
    Query(
        max_length=MAX_NAME_LENGTH, description="Words in the name or title, in any case or accent."
    ),
    AfterValidator(lambda words: words.strip() and check_name(words)),
]
After = Annotated[Name | None, Query(description="The `next` of the page before.")]
Since = Annotated[
    RoundInUrl | None,
    Query(
        description="The `unit_cost` and `base_price` given have held from this earlier round. "
        "By default a new one holds from the first round not yet observed."
    ),
]

_SETTINGS = example(price_min=10, price_max=30, competitors=["rival"], unit_cost=8, tick=0.01)
_MANY = example(
    products=[
        {"product": name, "settings": {"price_min": 5, "price_max": top, "competitors": []}}
        for name, top in (("cup", 15), ("jug", 40))
    ]
)
_CHANGE = example(products=["default"], settings={"fee_rate": 0.03})


def router(seller: Seller, turns: Turns) -> APIRouter:
    routes = new_router("products")

    @routes.put(
        "/products/{product:path}",
        summary="Create a product, or replace its settings",
        response_model=Product,
        responses={201: {"model": Product, "description": "The product is new."}},
    )
    async def put_product(
        product: ProductInPath, settings: Annotated[SettingsRequest, _SETTINGS], since: Since = None
    ) -> Response:
        """The history stays. A setting that is left out takes its default, but the seed stays."""
        stored, created = await turns.run(product, seller.products.put, product, settings, since)
        return json_reply(stored, 201 if created else 200)

    @routes.get("/products/{product:path}", summary="Read a product", responses=problems(404))
    def get_product(product: ProductInPath) -> Product:
        return seller.products.get(product)

    @routes.delete(
        "/products/{product:path}",
        summary="Delete a product, with its history and quote log",
        status_code=204,
        responses=problems(404),
    )
    async def delete_product(product: ProductInPath) -> None:
        await turns.run(product, seller.products.delete, product)

    @routes.get("/products", summary="List products, with their phase, price and warnings")
    async def list_products(
        search: Search = "", after: After = None, limit: Limit = 50
    ) -> ProductPage:
        return await turns.run(None, seller.estimates.catalogue, search, after or "", limit)

    @routes.put("/products", summary="Create or replace many products, all or none")
    async def put_products(body: Annotated[ProductBatch, _MANY], since: Since = None) -> PutReceipt:
        """Each is treated as by `PUT /products/{product}`, and other products stay as they are.

        Families and `dearer_than` are checked on the result, so the order does not matter.
        """
        names = frozenset(item.product for item in body.products)
        return await turns.run(names, seller.products.put_many, body.products, since)

    @routes.patch(
        "/products", summary="Change some settings of many products", responses=problems(404)
    )
    async def change_products(
        request: Annotated[ChangeRequest, _CHANGE], since: Since = None
    ) -> ChangeReceipt:
        """All or none. Histories stay, and so do the settings that are left out."""
        subject = request.group, frozenset(request.products)
        return await turns.run(subject, seller.products.change, request, since)

    return routes
