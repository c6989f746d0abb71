"""Send calls, blocking or not. Each route is written once, and serves both kinds of client."""

from __future__ import annotations

import asyncio
import itertools
import time
from collections.abc import Callable, Coroutine
from functools import wraps
from typing import Any, Concatenate, Generic, ParamSpec, Self, TypeVar, overload

import httpx

from nashprice_client._calls import Call, Outcome, ignore, pause_after
from nashprice_client._errors import ClientError

P = ParamSpec("P")
T = TypeVar("T")
Http = TypeVar("Http", httpx.Client, httpx.AsyncClient)


class route(Generic[P, T]):
    """Turns a method that describes a `Call` into one that sends it.

    It returns the result on a `SyncClient`, and a coroutine on an `AsyncClient`.
    """

    def __init__(self, describe: Callable[Concatenate[Any, P], Call[T]]) -> None:
        self._describe = describe

    @overload
    def __get__(self, client: SyncClient, owner: type) -> Callable[P, T]: ...
    @overload
    def __get__(self, client: AsyncClient, owner: type) -> Callable[P, Coroutine[Any, Any, T]]: ...
    @overload
    def __get__(self, client: None, owner: type) -> Callable[..., Any]: ...
    def __get__(self, client: SyncClient | AsyncClient | None, owner: type) -> Any:
        if client is None:
            return self._describe
        describe = self._describe.__get__(client)

        @wraps(describe)
        def send(*args: P.args, **kwargs: P.kwargs) -> Any:
            return client._send(describe(*args, **kwargs))

        return send


class _Client(Generic[Http]):
    _kind: type[Http]

    def __init__(
        self,
        url: str,
        key: str | None = None,
        *,
        timeout: float = 30.0,
        retries: int = 3,
        **httpx_options: Any,
    ) -> None:
        """`key` is a seller's API key, or a token for the board.

        `timeout` is in seconds, for each attempt. Other options go to httpx: `verify`, `proxy`,
        `transport`. Proxy variables are ignored unless `trust_env=True`, so that prices and keys
        go only where they are sent.
        """
        key = (key or "").strip()  # One that is read from a file ends with a newline.
        if not (key.isascii() and key.isprintable()):
            # Here, because httpx would quote the key in its own error.
            raise ClientError("The key must fit in an HTTP header. Use ASCII, on one line.")
        self._retries = retries
        self._http: Http = self._kind(
            base_url=url, timeout=timeout, **{"trust_env": False, **httpx_options}
        )
        if key:
            self._http.headers["Authorization"] = f"Bearer {key}"


class _SharedRoutes:
    @route
    def health(self) -> Call[None]:
        """Raises unless the process is alive."""
        return Call("GET", "/health", ignore)

    @route
    def ready(self) -> Call[None]:
        """Raises unless its database answers too."""
        return Call("GET", "/ready", ignore)


class SyncClient(_Client[httpx.Client], _SharedRoutes):
    _kind = httpx.Client

    def _send(self, call: Call[T]) -> T:
        outcome: Outcome
        earlier: list[Outcome] = []
        for attempt in itertools.count():
            try:
                outcome = self._http.send(call.request(self._http))
            except httpx.RequestError as error:
                outcome = error
            if (pause := pause_after(outcome, attempt, self._retries)) is None:
                break
            earlier.append(outcome)
            time.sleep(pause)
        return call.result(outcome, earlier)

    def close(self) -> None:
        self._http.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class AsyncClient(_Client[httpx.AsyncClient], _SharedRoutes):
    _kind = httpx.AsyncClient

    async def _send(self, call: Call[T]) -> T:
        outcome: Outcome
        earlier: list[Outcome] = []
        for attempt in itertools.count():
            try:
                outcome = await self._http.send(call.request(self._http))
            except httpx.RequestError as error:
                outcome = error
            if (pause := pause_after(outcome, attempt, self._retries)) is None:
                break
            earlier.append(outcome)
            await asyncio.sleep(pause)
        return call.result(outcome, earlier)

    async def aclose(self) -> None:
        await self._http.aclose()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.aclose()
