"""Every failure as an RFC 9457 problem reply."""

import json
from collections.abc import Sequence
from http import HTTPStatus
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, Field
from starlette.exceptions import HTTPException

from nashprice import errors
from nashprice.errors import InputError, NashpriceError
from nashprice.web.logs import request_id
from nashprice.web.validation import explain

MEDIA_TYPE = "application/problem+json"

_STATUS_OF_KIND: Sequence[tuple[type[NashpriceError], int]] = (
    (errors.UnauthorizedError, 401),
    (errors.ForbiddenError, 403),
    (errors.NotFoundError, 404),
    (errors.ConflictError, 409),
    (errors.TooLargeError, 413),
    (errors.UnavailableError, 503),
)
# For errors raised by packages that know nothing of HTTP.
_STATUS_OF_CODE = {"not_fitted": 409, "too_large": 413}
_HEADERS = {401: {"WWW-Authenticate": "Bearer"}, 503: {"Retry-After": "1"}}


class Problem(BaseModel):
    """Why a request failed, and what to do about it (RFC 9457)."""

    type: str
    title: str
    status: int
    detail: str = Field(description="The cause and the remedy together.")
    code: str = Field(description="Stable: branch on this.")
    field: str | None = Field(description="The input at fault, such as `observations[3].price`.")
    cause: str
    remedy: str
    request_id: str | None = Field(description="Finds the request in the server's log.")


def problem_reply(error: NashpriceError, status: int | None = None) -> Response:
    members = problem_members(error, status)
    return Response(
        as_json(members), members["status"], _HEADERS.get(members["status"]), MEDIA_TYPE
    )


def problem_members(error: NashpriceError, status: int | None = None) -> dict[str, Any]:
    """An error that has a mapping named `extensions` adds those members too."""
    status = status or _status_of(error)
    problem = Problem.model_construct(
        type="about:blank",
        title=HTTPStatus(status).phrase,
        status=status,
        detail=str(error),
        code=error.code,
        field=error.field,
        cause=error.cause,
        remedy=error.remedy,
        request_id=request_id.get(),
    )
    return {**getattr(error, "extensions", {}), **dict(problem)}


def as_json(problems: object) -> bytes:
    # A cause may quote text that UTF-8 cannot encode, such as a lone surrogate.
    return json.dumps(problems, ensure_ascii=False).encode(errors="replace")


def answer_with_problems(app: FastAPI) -> None:
    app.exception_handler(NashpriceError)(_on_known_error)
    app.exception_handler(RequestValidationError)(_on_invalid_request)
    app.exception_handler(HTTPException)(_on_framework_error)


def _status_of(error: NashpriceError) -> int:
    for kind, status in _STATUS_OF_KIND:
        if isinstance(error, kind):
            return status
    return _STATUS_OF_CODE.get(error.code, 422)


async def _on_known_error(_: Request, error: NashpriceError) -> Response:
    return problem_reply(error)


async def _on_invalid_request(_: Request, error: RequestValidationError) -> Response:
    if isinstance(error.body, bytes):
        remedy = "Send the header 'Content-Type: application/json'."
        return problem_reply(InputError("The body is not marked as JSON.", remedy, code="not_json"))
    first = error.errors()[0]
    # The location starts with "body", "query" or "path".
    return problem_reply(explain({**first, "loc": first["loc"][1:]}))


async def _on_framework_error(request: Request, error: HTTPException) -> Response:
    if isinstance(error.__cause__, NashpriceError):  # Raised while FastAPI read the body.
        return problem_reply(error.__cause__)
    if error.status_code == HTTPStatus.BAD_REQUEST:
        cause = "The body cannot be read as JSON."
        return problem_reply(InputError(cause, "Send plain JSON in UTF-8.", code="not_json"))
    cause = f"{request.method} {request.scope['path'][:200]}: {error.detail}."
    code = HTTPStatus(error.status_code).name.lower()
    known = NashpriceError(cause, "See /docs for the routes.", code=code)
    reply = problem_reply(known, error.status_code)
    reply.headers.update(error.headers or {})
    return reply
