"""What happened in each round."""

from typing import Annotated

from fastapi import APIRouter, Path, Query, Response

from nashprice.seller.routes.common import Limit, ProductInQuery, Turns, example
from nashprice.seller.schemas import (
    ObserveBatch,
    ObserveRequest,
    Outcome,
)
from nashprice.seller.service import Seller
from nashprice.values import DEFAULT_PRODUCT, RoundInUrl
from nashprice.web.openapi import problems
from nashprice.web.routing import json_reply, new_router
from nashprice_client.models import BatchReceipt, ObservationPage, Receipt, Sample

MAX_SAMPLE = 2000

RoundInPath = Annotated[RoundInUrl, Path(openapi_examples={"example": {"value": 0}})]
After = Annotated[RoundInUrl | None, Query(description="The `next` of the page before.")]
Size = Annotated[int, Query(ge=2, le=MAX_SAMPLE, description="The most observations to return.")]

_ONE = example(round=0, price=19.5, competitor_prices={"rival": 21}, demand=42)
_CORRECTION = example(price=19.5, competitor_prices={"rival": 21}, demand=40)
_MANY = example(
    observations=[
        {"round": round, "price": price, "competitor_prices": {"rival": rival}, "demand": demand}
        for round, (price, rival, demand) in enumerate(
            zip(
                (14, 25, 18, 22, 16, 27, 20, 13, 24, 17, 21, 26),
                (20, 22, 18, 24, 23, 19, 21, 17, 20, 25, 18, 23),
                (58, 25, 41, 37, 55, 16, 39, 59, 26, 53, 32, 24),
                strict=True,
            ),
            start=1,
        )
    ]
)


def router(seller: Seller, turns: Turns) -> APIRouter:
    routes, history = new_router("observations"), seller.observations

    @routes.post(
        "/observe",
        summary="Report the price charged in a round, and what sold",
        status_code=201,
        response_model=Receipt,
        responses={200: {"model": Receipt, "description": "A repeat."}, **problems(404, 409)},
    )
    async def observe(body: Annotated[ObserveRequest, _ONE]) -> Response:
        observation = body.in_round(body.round)
        receipt = await turns.run(
            body.product, history.observe, body.product, observation, body.unpriced, body.stock
        )
        return json_reply(receipt, 201 if receipt.created else 200)

    @routes.post(
        "/observe/batch", summary="Report many rounds, all or none", responses=problems(404, 409)
    )
    async def observe_batch(body: Annotated[ObserveBatch, _MANY]) -> BatchReceipt:
        pairs = ((item.product, item.in_round(item.round)) for item in body.observations)
        unpriced = [item.unpriced for item in body.observations]
        stock = ((item.product, item.round, item.stock) for item in body.observations)
        names = frozenset(item.product for item in body.observations)
        return await turns.run(names, history.observe_batch, pairs, unpriced, stock)

    @routes.get("/observations", summary="Page through the history", responses=problems(404))
    def list_observations(
        product: ProductInQuery = DEFAULT_PRODUCT, after: After = None, limit: Limit = 100
    ) -> ObservationPage:
        return history.page(product, after, limit)

    @routes.get("/sample", summary="Read an evenly thinned history", responses=problems(404))
    def sample(product: ProductInQuery = DEFAULT_PRODUCT, size: Size = 500) -> Sample:
        return history.sample(product, size)

    @routes.put("/observations/{round}", summary="Correct an observation", responses=problems(404))
    async def correct_observation(
        round: RoundInPath,
        body: Annotated[Outcome, _CORRECTION],
        product: ProductInQuery = DEFAULT_PRODUCT,
    ) -> Receipt:
        return await turns.run(
            product, history.correct, product, body.in_round(round), body.unpriced, body.stock
        )

    @routes.delete(
        "/observations/{round}",
        summary="Delete an observation",
        status_code=204,
        responses=problems(404),
    )
    async def delete_observation(
        round: RoundInPath, product: ProductInQuery = DEFAULT_PRODUCT
    ) -> None:
        await turns.run(product, history.delete, product, round)

    return routes
