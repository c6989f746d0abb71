"""The board's routes: two for anyone, and three for a seller with its token."""

from asyncio import to_thread
from dataclasses import dataclass
from typing import Annotated

from fastapi import APIRouter, Depends, Query, Response
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer
from pydantic import ConfigDict, Field

from nashprice.board import examples
from nashprice.board.board import Board
from nashprice.board.clock import Clock
from nashprice.board.tokens import Tokens
from nashprice.board.views import Views
from nashprice.values import MAX_MAGNITUDE, Price
from nashprice.web.openapi import problems
from nashprice.web.routing import json_reply, new_router
from nashprice.web.validation import Body
from nashprice_client import MarketView, PublicRounds, RoundResults, SealedPrice, Seat

MAX_PAGE = 1000
MAX_WAIT_SECONDS = 60

_LAST_ROUND = int(MAX_MAGNITUDE)
_BEARER = HTTPBearer(scheme_name="token", description="One seller's token.", auto_error=False)


class PriceToSeal(Body):
    model_config = ConfigDict(json_schema_extra={"examples": [examples.SEALED_PRICE]})

    round: int = Field(strict=True, ge=0, le=_LAST_ROUND, description="The open round.")
    price: Price = Field(description="Within the seller's bounds.")


@dataclass(frozen=True)
class _Poll:
    start: int
    limit: int
    wait: float


async def _poll(
    after: Annotated[
        int, Query(ge=-1, le=_LAST_ROUND, description="The last round that you have, if any.")
    ] = -1,
    limit: Annotated[int, Query(ge=1, le=MAX_PAGE, description="The most rounds to send.")] = 100,
    wait: Annotated[
        float,
        Query(ge=0, le=MAX_WAIT_SECONDS, description="Seconds to wait for a round to close."),
    ] = 0,
) -> _Poll:
    return _Poll(after + 1, limit, wait)


def public_routes(views: Views, clock: Clock) -> APIRouter:
    router = new_router("public")

    @router.get(
        "/market",
        summary="See the market at a glance",
        responses=examples.reply(MarketView, examples.MARKET),
    )
    def read_market(
        points: Annotated[
            int, Query(ge=2, le=MAX_PAGE, description="The most rounds in `history`.")
        ] = 200,
    ) -> Response:
        """The open round, who has posted, the Nash prices, and a thinned history of prices."""
        return json_reply(views.market(points))

    @router.get(
        "/rounds",
        summary="Read the prices of closed rounds",
        responses=examples.reply(PublicRounds, examples.ROUNDS),
    )
    async def read_rounds(poll: Annotated[_Poll, Depends(_poll)]) -> Response:
        """A long poll: it answers as soon as it has a round to send, or after `wait` with none."""
        await clock.wait_until_closed(poll.start, poll.wait)
        return json_reply(await to_thread(views.rounds, poll.start, poll.limit))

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

    @router.post(
        "/prices",
        summary="Post a sealed price for the open round",
        responses=examples.reply(SealedPrice, examples.SEALED_PRICE) | problems(409),
    )
    async def post_price(seller: Annotated[int, caller], sealed: PriceToSeal) -> Response:
        """Nobody can read the price until its round closes. Sending it again is safe."""
        clock.notice(await to_thread(board.post, seller, sealed.round, sealed.price))
        return json_reply(SealedPrice(round=sealed.round, price=sealed.price))

    @router.get(
        "/results",
        summary="Read closed rounds with your own demand",
        responses=examples.reply(RoundResults, examples.RESULTS),
    )
    async def read_results(
        seller: Annotated[int, caller], poll: Annotated[_Poll, Depends(_poll)]
    ) -> Response:
        """A long poll, like `/rounds`. It includes the rounds that you were absent from."""
        await clock.wait_until_closed(poll.start, poll.wait)
        return json_reply(await to_thread(views.results, seller, poll.start, poll.limit))

    return router
