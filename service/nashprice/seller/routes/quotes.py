"""Prices and the quote log."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from nashprice.seller.routes.common import Limit, ProductInQuery, Turns, example
from nashprice.seller.schemas import PriceBatch, PriceRequest
from nashprice.seller.service import Seller
from nashprice.values import DEFAULT_PRODUCT, RoundInUrl
from nashprice.web.openapi import problems
from nashprice.web.routing import json_reply, new_router
from nashprice_client.models import Quote, QuotePage, Quotes

OnlyRound = Annotated[RoundInUrl | None, Query(description="Only the quotes for this round.")]
After = Annotated[int | None, Query(ge=0, lt=2**53, description="The `next` of the page before.")]

_ONE = example(competitor_prices={"rival": 21})
_MANY = example(requests=[{"product": "default"}, {"competitor_prices": {"rival": 18}}])


def router(seller: Seller, turns: Turns) -> APIRouter:
    routes, quotes = new_router("prices"), seller.quotes

    @routes.get(
        "/price",
        summary="See the next round's price, without logging it",
        responses=problems(404),
    )
    async def get_price(product: ProductInQuery = DEFAULT_PRODUCT) -> Quote:
        return await turns.run(product, quotes.preview, product)

    @routes.post(
        "/price", summary="Get the price to charge", response_model=Quote, responses=problems(404)
    )
    async def price(body: Annotated[PriceRequest | None, _ONE] = None) -> Response:
        """The quote is logged. Report what then sold to `POST /observe`."""
        request = body or PriceRequest()
        return json_reply(await turns.run(request.product, quotes.quote, request))

    @routes.post(
        "/price/batch",
        summary="Get many prices, in order",
        response_model=Quotes,
        responses=problems(404),
    )
    async def price_batch(body: Annotated[PriceBatch, _MANY]) -> Response:
        names = frozenset(request.product for request in body.requests)
        texts = await turns.run(names, quotes.quote_batch_as_json, body.requests)
        return Response(f'{{"quotes":[{",".join(texts)}]}}', media_type="application/json")

    @routes.get(
        "/quotes", summary="Page through the quote log, newest first", responses=problems(404)
    )
    def list_quotes(
        product: ProductInQuery = DEFAULT_PRODUCT,
        round: OnlyRound = None,
        after: After = None,
        limit: Limit = 100,
    ) -> QuotePage:
        return quotes.page(product, round, after, limit)

    return routes
