"""A FastAPI application with everything that both servers share."""

import asyncio
from collections.abc import Collection, Sequence
from typing import Any, Literal

from anyio import CapacityLimiter, to_thread
from fastapi import APIRouter, FastAPI, Request, Response
from fastapi.openapi.docs import get_swagger_ui_html
from fastapi.responses import PlainTextResponse
from fastapi_offline import FastAPIOffline
from prometheus_client import CONTENT_TYPE_LATEST
from pydantic import BaseModel
from starlette.middleware import Middleware
from starlette.types import Lifespan

from nashprice import __version__
from nashprice.errors import UnavailableError
from nashprice.storage.database import Database
from nashprice.web.access import DOCS_ASSETS, Access
from nashprice.web.actors import with_actors
from nashprice.web.gate import Gate
from nashprice.web.metrics import exposition
from nashprice.web.openapi import complete
from nashprice.web.problems import answer_with_problems
from nashprice.web.routing import new_router
from nashprice.web.waiting import WaitingRoom


class Health(BaseModel):
    status: Literal["ok"]
    version: str


def create_app(
    *,
    title: str,
    description: str,
    routers: Sequence[APIRouter],
    database: Database,
    access: Access,
    file_paths: Collection[str] = (),
    lifespan: Lifespan[FastAPI] | None = None,
    waiting_room: WaitingRoom | None = None,
    keeps_trail: bool = False,
) -> FastAPI:
    """`file_paths` take a file as their body, and so have the higher size limit.

    With a `waiting_room`, a request that meets a lock may be run again from its start. With
    `keeps_trail`, the document offers the header `X-Actor`.
    """
    app: FastAPI = FastAPIOffline(
        title=title,
        description=description,
        version=__version__,
        lifespan=lifespan,
        docs_url=None,
        redoc_url=None,
        static_url=DOCS_ASSETS,
        servers=[{"url": "."}],  # Wherever the document is, which may be under a proxy's prefix.
        redirect_slashes=False,
        middleware=[Middleware(Gate, access=access, file_paths=file_paths)],
    )
    app.state.waiting_room = waiting_room
    app.add_route("/docs", _docs, include_in_schema=False)
    for router in (*routers, _operations(database)):
        # One flat list: `include_router` would match each request twice.
        app.router.routes.extend(router.routes)
    answer_with_problems(app)
    generate = app.openapi

    def openapi() -> dict[str, Any]:
        document = complete(generate(), access)
        return with_actors(document, access) if keeps_trail else document

    app.openapi = openapi  # type: ignore[method-assign]
    return app


async def _docs(request: Request) -> Response:
    """With relative links, so that it works under a prefix."""
    return get_swagger_ui_html(
        openapi_url="openapi.json",
        title=request.app.title,
        swagger_js_url=f".{DOCS_ASSETS}/swagger-ui-bundle.js",
        swagger_css_url=f".{DOCS_ASSETS}/swagger-ui.css",
        swagger_favicon_url=f".{DOCS_ASSETS}/favicon.png",
        swagger_ui_parameters={"validatorUrl": None},
    )


def _operations(database: Database) -> APIRouter:
    router = new_router("operations")
    healthy = Health(status="ok", version=__version__)
    # Threads of their own, so that an operator can see a server whose other threads are all busy.
    for_probe, for_metrics = CapacityLimiter(1), CapacityLimiter(1)
    probe: asyncio.Future[None] | None = None

    @router.head("/health", include_in_schema=False)
    @router.get("/health", summary="Check that the process is alive")
    async def health() -> Health:
        return healthy

    @router.head("/ready", include_in_schema=False)
    @router.get("/ready", summary="Check that the database answers, and takes writes")
    async def ready() -> Health:
        nonlocal probe
        if probe is None or probe.done():  # Callers share one, or a silent database piles them up.
            probe = asyncio.ensure_future(to_thread.run_sync(database.ping, limiter=for_probe))
        try:
            await asyncio.shield(probe)
        except UnavailableError as error:
            # Anyone may call this route, and the driver's words can name hosts and users.
            cause = "The database does not answer, or is read-only."
            raise UnavailableError(cause, error.remedy) from None
        return healthy

    @router.get("/metrics", summary="Read Prometheus metrics", response_class=PlainTextResponse)
    async def metrics() -> Response:
        text = await to_thread.run_sync(exposition, limiter=for_metrics)
        return Response(text, media_type=CONTENT_TYPE_LATEST)

    return router
