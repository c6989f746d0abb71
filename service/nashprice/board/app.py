"""Put the board's parts together as one application."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

from fastapi import FastAPI, Request, Response

from nashprice.board.board import Board
from nashprice.board.clock import Clock
from nashprice.board.routes import public_routes, seller_routes
from nashprice.board.tokens import Tokens
from nashprice.board.views import Views
from nashprice.errors import UnavailableError
from nashprice.web.access import Access, Keys
from nashprice.web.app import create_app
from nashprice.web.pages import add_page
from nashprice.web.problems import problem_reply

_DESCRIPTION = """\
The clock and notice board of a simulated market. Each seller posts a sealed price for the open
round. When the round closes, its prices become public and each seller can read its own demand.
"""


def create_board_app(board: Board, clock: Clock, tokens: Tokens, keys: Keys) -> FastAPI:
    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        async with asyncio.TaskGroup() as tasks:
            ticking = tasks.create_task(clock.run())
            yield
            ticking.cancel()

    views = Views(board)
    app = create_app(
        title="nashprice board",
        description=_DESCRIPTION,
        routers=[public_routes(views, clock), seller_routes(board, views, clock, tokens)],
        database=board.database,
        # The operator's key guards only the metrics. The sellers' routes check their own tokens.
        access=Access(keys, is_public=lambda path: path != "/metrics"),
        lifespan=lifespan,
    )
    add_page(app, Path(__file__).with_name("page"))
    app.exception_handler(UnavailableError)(_on_database_failure)
    return app


async def _on_database_failure(_: Request, error: UnavailableError) -> Response:
    """The board's callers are outsiders, and the driver's words can name hosts and users."""
    return problem_reply(UnavailableError("The board's database is not available.", error.remedy))
