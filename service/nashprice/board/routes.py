"""The board's routes: two for anyone, and three for a seller with its token."""

from asyncio import to_thread
from typing import Annotated

import fastapi
from fastapi import APIRouter, Depends, Query, Response
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer
from pydantic import Field

from nashprice.board import examples
from nashprice.board.board import Board
from nashprice.board.clock import Clock
from nashprice.board.tokens import Tokens
from nashprice.board.views import Views
from nashprice.values import MAX_MAGNITUDE, Price
from nashprice.web.openapi import problems
from nashprice.web.routing import json_reply, new_router
from nashprice.web.validation import Body
from nashprice_client import MarketView, PublicRounds, RoundResults, Seat

DEFAULT_PAGE, MAX_PAGE = 100, 1000
MAX_WAIT_SECONDS = 60

_LAST_ROUND = int(MAX_MAGNITUDE)
_BEARER = HTTPBearer(scheme_name="token", description="One seller's token.", auto_error=False)


class SealedPrice(Body):
    """A seller's price for one round."""

    round: int = Field(strict=True, ge=0, le=_LAST_ROUND, description="The open round.")
    price: Price = Field(description="Within the seller's bounds.")


Posted = Annotated[
    SealedPrice, fastapi.Body(openapi_examples={"first round": {"value": examples.SEALED_PRICE}})
]
After = Annotated[int, Query(ge=-1, le=_LAST_ROUND, description="The last round that you have.")]
Limit = Annotated[int, Query(ge=1, le=MAX_PAGE, description="The most rounds to send.")]
Points = Annotated[int, Query(ge=2, le=MAX_PAGE, description="The most rounds in `history`.")]
Wait = Annotated[
    float, Query(ge=0, le=MAX_WAIT_SECONDS, description="Seconds to wait for the round to close.")
]


def public_routes(views: Views, clock: Clock) -> APIRouter:
    router = new_router("public")

    @router.get(
        "/market",
        summary="See the market at a glance",
        responses=examples.reply(MarketView, examples.MARKET),
    )
    def read_market(points: Points = 200) -> Response:
        """The open round, who has posted, the Nash prices, and a thinned history of prices."""
        return json_reply(views.market(points))

    @router.get(
        "/rounds",
        summary="Read the prices of closed rounds",
        responses=examples.reply(PublicRounds, examples.ROUNDS),
    )
    async def read_rounds(
        after: After = -1, limit: Limit = DEFAULT_PAGE, wait: Wait = 0
    ) -> Response:
        """A long poll: it answers as soon as it has a round to send, or after `wait` with none."""
        await clock.wait_until_closed(after + 1, wait)
        return json_reply(await to_thread(views.rounds, after + 1, limit))

    return router


def seller_routes(board: Board, views: Views, clock: Clock, tokens: Tokens) -> APIRouter:
    router = new_router("seller")
    router.responses |= problems(401)

    async def identify(
        given: Annotated[HTTPAuthorizationCredentials | None, Depends(_BEARER)],
    ) -> int:
        return tokens.seller_with(given.credentials if given else "")

    caller = Depends(identify)

    @router.get(
        "/seat",
        summary="Read your name, bounds, cost and competitors",
        responses=examples.reply(Seat, examples.SEAT),
    )
    async def read_seat(seller: Annotated[int, caller]) -> Response:
        return json_reply(views.seat(seller))

    async def results_from(seller: int, round: int, limit: int, wait: float) -> Response:
        await clock.wait_until_closed(round, wait)
        return json_reply(await to_thread(views.results, seller, round, limit))

    @router.post(
        "/prices",
        summary="Post a sealed price for the open round",
        responses=examples.reply(RoundResults, examples.RESULTS) | problems(409),
    )
    async def post_price(
        seller: Annotated[int, caller], sealed: Posted, wait: Wait = 0
    ) -> Response:
        """Nobody can read the price until its round closes. Sending it again is safe.

        The reply holds your result for the round, if it closes within `wait` seconds.
        """
        clock.notice(await to_thread(board.post, seller, sealed.round, sealed.price))
        return await results_from(seller, sealed.round, 1, wait)

    @router.get(
        "/results",
        summary="Read closed rounds with your own demand",
        responses=examples.reply(RoundResults, examples.RESULTS),
    )
    async def read_results(
        seller: Annotated[int, caller],
        after: After = -1,
        limit: Limit = DEFAULT_PAGE,
        wait: Wait = 0,
    ) -> Response:
        """A long poll, like `/rounds`. It includes the rounds that you were absent from."""
        return await results_from(seller, after + 1, limit, wait)

    return router
