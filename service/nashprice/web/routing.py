"""Routers that refuse unknown query parameters, and replies that skip a second validation."""

from collections.abc import Callable, Coroutine
from typing import Any

from fastapi import APIRouter, Request, Response
from fastapi.dependencies.utils import get_flat_params
from fastapi.params import Cookie, Header, Path
from fastapi.routing import APIRoute
from pydantic import BaseModel

from nashprice.storage.errand import current_errand
from nashprice.web.validation import unknown_field


class StrictRoute(APIRoute):
    """`?prodcut=mug` must not quietly mean the default product. Writes use the waiting room."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()
        parameters = get_flat_params(self.dependant)
        # The fields of a model of query parameters carry no mark of their own.
        elsewhere = (Path, Header, Cookie)
        known = [each.alias for each in parameters if not isinstance(each.field_info, elsewhere)]

        async def handle_strictly(request: Request) -> Response:
            for name in request.query_params:
                if name not in known:
                    raise unknown_field(name, known)
            errand, room = current_errand.get(), request.app.state.waiting_room
            if room and errand and errand.repeatable:
                reply: Response = await room.run(errand, lambda: handle(request))
                return reply
            return await handle(request)

        return handle_strictly


def new_router(tag: str) -> APIRouter:
    return APIRouter(
        tags=[tag], route_class=StrictRoute, generate_unique_id_function=lambda route: route.name
    )


def json_reply(model: BaseModel, status: int = 200) -> Response:
    return Response(model.model_dump_json(), status, media_type="application/json")
