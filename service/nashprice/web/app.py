"""A FastAPI application with everything that both servers share."""

from collections.abc import Collection, Sequence
from typing import Any, Literal

from fastapi import APIRouter, FastAPI, Response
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
from nashprice.web.gate import Gate
from nashprice.web.metrics import exposition
from nashprice.web.openapi import complete
from nashprice.web.problems import answer_with_problems
from nashprice.web.routing import new_router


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
) -> FastAPI:
    """`file_paths` take a file as their body, and so have the higher size limit."""
    app: FastAPI = FastAPIOffline(
        title=title,
        description=description,
        version=__version__,
        lifespan=lifespan,
        redoc_url=None,
        static_url=DOCS_ASSETS,
        swagger_ui_parameters={"validatorUrl": None},
        redirect_slashes=False,
        middleware=[Middleware(Gate, access=access, file_paths=file_paths)],
    )
    for router in (*routers, _operations(database)):
        # One flat list: `include_router` would match each request twice.
        app.router.routes.extend(router.routes)
    answer_with_problems(app)
    generate = app.openapi

    def openapi() -> dict[str, Any]:
        return complete(generate(), access)

    app.openapi = openapi  # type: ignore[method-assign]
    return app


def _operations(database: Database) -> APIRouter:
    router = new_router("operations")
    healthy = Health(status="ok", version=__version__)

    @router.get("/health", summary="Check that the process is alive")
    async def health() -> Health:
        return healthy

    @router.get("/ready", summary="Check that the database answers")
    def ready() -> Health:
        try:
            database.ping()
        except UnavailableError as error:
            # Anyone may call this route, and the driver's words can name hosts and users.
            raise UnavailableError("The database does not answer.", error.remedy) from None
        return healthy

    @router.get("/metrics", summary="Read Prometheus metrics", response_class=PlainTextResponse)
    def metrics() -> Response:
        return Response(exposition(), media_type=CONTENT_TYPE_LATEST)

    return router
