"""The middleware that every request passes: id, access, size limit, then metrics and a log line."""

import asyncio
import logging
import re
import secrets
import time
from collections.abc import Collection, Mapping
from contextlib import nullcontext

from starlette.requests import ClientDisconnect
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from nashprice.actor import acting_as
from nashprice.errors import InputError, NashpriceError, TooLargeError, UnavailableError
from nashprice.storage.errand import Errand, current_errand
from nashprice.values import MAX_FILE_BYTES
from nashprice.web.access import Access
from nashprice.web.actors import actor_in
from nashprice.web.logs import request_id
from nashprice.web.metrics import count_request
from nashprice.web.problems import problem_reply
from nashprice.web.uploads import UploadQueue

MEGABYTE = 1_000_000
MAX_JSON_BYTES = 10 * MEGABYTE

_CLIENT_LEFT = 499
_PLAIN_ID = re.compile(rb"[\w.-]{1,64}")
_log = logging.getLogger("nashprice.request")


class Gate:
    def __init__(self, app: ASGIApp, access: Access, file_paths: Collection[str]) -> None:
        self._app = app
        self._access = access
        self._uploads = {path: UploadQueue() for path in file_paths}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        started = time.perf_counter()
        headers = dict(scope["headers"])
        reply = _Reply(send, _identify(headers))
        token = request_id.set(reply.request_id)
        writes = not self._access.only_reads(scope["method"], scope["path"], scope["query_string"])
        uploads = self._uploads.get(scope["path"]) if scope["method"] == "POST" else None
        errand = Errand(writes=writes, repeatable=writes and not uploads)
        errand_token = current_errand.set(errand)
        try:
            admitted = self._admit(scope, headers, receive)
            with acting_as(actor_in(headers) if writes else None):
                async with uploads.turn(admitted) if uploads else nullcontext(admitted) as body:
                    await self._app(scope, body, reply.send)
        except asyncio.CancelledError:  # The drain is over, but the request's thread runs on.
            stopped = _stopped(nothing_stored=errand.abandon())
            if reply.status is not None:
                raise
            await problem_reply(stopped)(scope, receive, reply.send)
        except ClientDisconnect:
            pass
        except Exception as error:
            if reply.status is not None:
                raise  # Too late for a problem reply: the server breaks the connection.
            await _reply_to(error)(scope, receive, reply.send)
        finally:
            _record(scope, reply.status or _CLIENT_LEFT, time.perf_counter() - started)
            request_id.reset(token)
            current_errand.reset(errand_token)
        return None

    def _admit(self, scope: Scope, headers: Mapping[bytes, bytes], receive: Receive) -> Receive:
        """Refuse what can be refused before any of the body is read."""
        path = scope["path"]
        self._access.check(scope["method"], path, scope["query_string"], headers)
        if "\n" in path:  # The router would drop a last one, and so find another product.
            raise InputError("The path holds a line break.", "Remove it.", field="path")
        limit = MAX_FILE_BYTES if path in self._uploads else MAX_JSON_BYTES
        _require_within(limit, int(headers.get(b"content-length", 0)))
        received = 0

        async def receive_within_limit() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            _require_within(limit, received)
            return message

        return receive_within_limit


class _Reply:
    """Stamps the reply with the request's id, and remembers its status."""

    def __init__(self, send: Send, request_id: str) -> None:
        self._send = send
        self.request_id = request_id
        self.status: int | None = None

    async def send(self, message: Message) -> None:
        if message["type"] == "http.response.start":
            self.status = message["status"]
            message["headers"] = [
                *message.get("headers", ()),
                (b"x-request-id", self.request_id.encode()),
                (b"x-content-type-options", b"nosniff"),
            ]
        await self._send(message)


def _identify(headers: Mapping[bytes, bytes]) -> str:
    given = headers.get(b"x-request-id")
    return given.decode() if given and _PLAIN_ID.fullmatch(given) else secrets.token_hex(8)


def _require_within(limit: int, size: int) -> None:
    if size > limit:
        cause = f"The body is over the limit of {limit // MEGABYTE} MB."
        raise TooLargeError(cause, "Send it in smaller parts.", field="body")


def _stopped(*, nothing_stored: bool) -> UnavailableError:
    outcome = "Nothing was stored." if nothing_stored else "It may have been stored."
    cause = f"The server stopped before the request had ended. {outcome}"
    return UnavailableError(cause, "Send it again.", code="shutting_down")


def _reply_to(error: Exception) -> ASGIApp:
    if isinstance(error, NashpriceError):
        return problem_reply(error)
    _log.error("unexpected failure", exc_info=error)
    remedy = "Look up the request id in the server's log."
    return problem_reply(NashpriceError("The server failed.", remedy, code="internal"), 500)


def _record(scope: Scope, status: int, seconds: float) -> None:
    route = getattr(scope.get("route"), "path_format", "other")
    count_request(scope["method"], route, status, seconds)
    fields = {
        "method": scope["method"],
        "route": route,
        "status": status,
        "milliseconds": round(seconds * 1000, 2),
    }
    _log.log(logging.INFO if status < 500 else logging.WARNING, "request", extra={"fields": fields})
