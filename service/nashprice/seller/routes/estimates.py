"""Estimates and predictions."""

from typing import Annotated

from fastapi import APIRouter

from nashprice.seller.routes.common import ProductInQuery, Turns, example
from nashprice.seller.schemas import PredictRequest, ProductRequest
from nashprice.seller.service import Seller
from nashprice.values import DEFAULT_PRODUCT
from nashprice.web.openapi import problems
from nashprice.web.routing import new_router
from nashprice_client.models import Estimate, Predictions

_PRODUCT = example(product="default")
_SCENARIOS = example(scenarios=[{"price": 18}, {"price": 18, "competitor_prices": {"rival": 17}}])


def router(seller: Seller, turns: Turns) -> APIRouter:
    routes, estimates = new_router("model"), seller.estimates

    @routes.get("/estimate", summary="See what the model has learnt", responses=problems(404))
    async def get_estimate(product: ProductInQuery = DEFAULT_PRODUCT) -> Estimate:
        return await turns.run(product, estimates.estimate, product)

    @routes.post("/estimate", summary="Refit on every observation now", responses=problems(404))
    async def refit(body: Annotated[ProductRequest | None, _PRODUCT] = None) -> Estimate:
        product = body.product if body else DEFAULT_PRODUCT
        return await turns.run(product, estimates.refit, product)

    @routes.post(
        "/predict", summary="Predict demand and profit at any prices", responses=problems(404, 409)
    )
    async def predict(body: Annotated[PredictRequest, _SCENARIOS]) -> Predictions:
        """409 while there are too few observations to fit."""
        return await turns.run(body.product, estimates.predict, body)

    return routes
