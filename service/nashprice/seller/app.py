"""The seller's application, and what happens before it serves."""

import logging
from collections.abc import AsyncIterator, Mapping
from contextlib import ExitStack, asynccontextmanager, closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from fastapi import FastAPI

from nashprice.pricing import Settings
from nashprice.seller.follower import check_board, following
from nashprice.seller.routes import (
    changes,
    dashboard,
    estimates,
    files,
    impact,
    observations,
    products,
    promotions,
    quotes,
)
from nashprice.seller.routes.common import Turns
from nashprice.seller.service import Seller
from nashprice.storage.database import Database
from nashprice.storage.migrate import migrate
from nashprice.values import DEFAULT_PRODUCT
from nashprice.web.access import Access, Keys
from nashprice.web.app import create_app
from nashprice.web.pages import add_page, is_page
from nashprice.web.waiting import WaitingRoom

_DESCRIPTION = """
Create a product once. Then, each round, ask `POST /price` what to charge, and tell `POST /observe`
what you charged and what sold. Every request is safe to send twice.
"""
_log = logging.getLogger(__name__)


@dataclass(frozen=True, repr=False)
class Options:
    database: str
    keys: Keys = field(default_factory=Keys)
    product: Mapping[str, Any] = field(default_factory=dict)
    """The default product's settings, as far as the command line gives them."""
    board: str | None = None
    board_token: str | None = None


def prepare(options: Options, default_product: Settings | None = None) -> None:
    """Upgrade the schema and create the default product, once for all the workers."""
    if options.board and options.board_token:
        check_board(options.board, options.board_token)
    with closing(Database(options.database)) as database:
        migrate(database, "seller")
        if default_product is None:
            return
        stored = Seller(database).products.ensure(DEFAULT_PRODUCT, default_product).settings
    # A restart must not undo what was changed over HTTP, so the stored settings win.
    ignored = [k for k, v in stored.items() if k in options.product and options.product[k] != v]
    if ignored:
        _log.warning(
            "The default product exists, and keeps its stored %s. "
            "Change it with PUT /products/default.",
            ", ".join(ignored),
        )


def build_app(options: Options) -> FastAPI:
    seller, turns = Seller(Database(options.database), is_server=True), Turns()

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        with ExitStack() as stack:
            stack.callback(seller.database.close)
            if options.board and options.board_token:
                follower = following(seller, options.board, options.board_token, options.product)
                stack.enter_context(follower)
            yield

    routers = [
        module.router(seller, turns)
        for module in (products, observations, promotions, quotes, estimates, impact, files)
    ]
    app = create_app(
        title="nashprice seller",
        description=_DESCRIPTION,
        routers=[*routers, changes.router(seller), dashboard.router(seller, turns, options.keys)],
        database=seller.database,
        access=Access(
            options.keys,
            is_page,
            reading_posts={"/predict", dashboard.WHAT_IF},
            previews={"/price-list"},
        ),
        file_paths={"/import", "/price-list", dashboard.RULES},
        lifespan=lifespan,
        waiting_room=WaitingRoom(seller.database.lock_timeout),
        keeps_trail=True,
    )
    add_page(app, Path(__file__).with_name("page"))
    return app
