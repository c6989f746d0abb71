"""Prices and the quote log."""

from typing import Annotated

from anyio import to_thread
from fastapi import APIRouter, Query, Response

from nashprice.seller.routes.common import Limit, ProductInQuery, Turns, example
from nashprice.seller.schemas import PriceBatch, PriceRequest
from nashprice.seller.service import Seller
from nashprice.values import DEFAULT_PRODUCT, RoundInUrl
from nashprice.web.openapi import problems
from nashprice.web.problems import as_json, problem_members
from nashprice.web.routing import json_reply, new_router
from nashprice_client.models import PartialQuotes, Quote, QuotePage, Quotes

OnlyRound = Annotated[RoundInUrl | None, Query(description="Only the quotes for this round.")]
After = Annotated[int | None, Query(ge=0, lt=2**53, description="The `next` of the page before.")]
AllProducts = Annotated[bool, Query(description="The quotes of every product, instead of one.")]
Partial = Annotated[
    bool, Query(description="Answer the good requests, and list the others under `errors`.")
]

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
        response_model=Quotes | PartialQuotes,
        responses=problems(404),
    )
    async def price_batch(body: Annotated[PriceBatch, _MANY], partial: Partial = False) -> Response:
        """The quotes are logged. Without `partial`, one bad request refuses them all."""
        reply = await (answer_partly(body) if partial else answer_all(body))
        return Response(reply, media_type="application/json")

    async def answer_all(batch: PriceBatch) -> bytes:
        requests = batch.all_or_none()
        names = frozenset(request.product for request in requests)
        texts = await turns.run(names, quotes.quote_batch_as_json, requests)
        return b'{"quotes":[%b]}' % ",".join(texts).encode()

    async def answer_partly(batch: PriceBatch) -> bytes:
        good, invalid = await to_thread.run_sync(batch.good_and_bad)  # Errors are slow to explain.
        names = frozenset(request.product for request in good.values())
        texts, refused = await turns.run(names, quotes.quote_partly, good)
        errors = [
            {"position": position, **problem_members(error)}
            for position, error in sorted({**invalid, **refused}.items())
        ]
        return b'{"quotes":[%b],"errors":%b}' % (",".join(texts).encode(), as_json(errors))

    @routes.get(
        "/quotes", summary="Page through the quote log, newest first", responses=problems(404)
    )
    def list_quotes(
        product: ProductInQuery = DEFAULT_PRODUCT,
        all_products: AllProducts = False,
        round: OnlyRound = None,
        after: After = None,
        limit: Limit = 100,
    ) -> QuotePage:
        """With `all_products` and `round`, it gives one day's quotes for the whole shop."""
        return quotes.page(None if all_products else product, round, after, limit)

    return routes
