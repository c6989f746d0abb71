"""What to send, when to send it again, and what the reply means. No I/O happens here."""

import json
import random
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any, Generic, TypeVar
from urllib.parse import quote

import httpx
from pydantic import BaseModel

from nashprice_client._actor import actor_headers
from nashprice_client._errors import PASSING_STATUSES, TransportError, error_for

T = TypeVar("T")
Outcome = httpx.Response | httpx.RequestError

_FIRST_PAUSE = 0.1
_LONGEST_PAUSE = 10.0
_NEVER_SENT = (httpx.ConnectError, httpx.ConnectTimeout, httpx.PoolTimeout, httpx.ProxyError)


@dataclass(frozen=True)
class Call(Generic[T]):
    """One request. Every route of both services is safe to send twice."""

    method: str
    path: str
    parse: Callable[[bytes], T]
    query: Mapping[str, Any] = field(default_factory=dict)
    """Entries that are None are left out."""
    body: Any = None
    """Bytes go as they are, and anything else as JSON."""
    wait: float = 0.0
    """Seconds for which the server may hold the request on purpose, on top of the timeout."""

    def request(self, http: httpx.Client | httpx.AsyncClient) -> httpx.Request:
        content, headers = self.body, httpx.Headers(actor_headers())
        if isinstance(content, bytes):
            headers["Content-Type"] = "application/octet-stream"
        elif content is not None:
            headers["Content-Type"] = "application/json"
            content = json.dumps(content, default=_plain)
        limit = http.timeout.read
        return http.build_request(
            self.method,
            self.path,
            params={name: value for name, value in self.query.items() if value is not None},
            content=content,
            headers=headers,
            timeout=httpx.Timeout(limit, read=limit and limit + self.wait),
        )

    def result(self, outcome: Outcome, earlier: Iterable[Outcome]) -> T:
        if isinstance(outcome, httpx.RequestError):
            reason = str(outcome) or type(outcome).__name__
            raise TransportError(f"{self.method} {self.path} got no reply: {reason}") from outcome
        # The attempt whose reply was lost may be the one that deleted it.
        gone = self.method == "DELETE" and outcome.status_code == 404
        if not (outcome.is_success or (gone and any(map(_may_have_acted, earlier)))):
            raise error_for(outcome)
        try:
            return self.parse(outcome.content)
        except ValueError as error:
            raise TransportError(
                f"{self.method} {self.path} got a reply that is not nashprice's. Check the URL."
            ) from error


def pause_after(outcome: Outcome, attempt: int, retries: int) -> float | None:
    """Seconds to wait before the next attempt; None if this outcome is final."""
    asked = ""
    if isinstance(outcome, httpx.Response):
        if outcome.status_code not in PASSING_STATUSES:
            return None
        asked = outcome.headers.get("retry-after", "")
    if attempt >= retries or isinstance(outcome, httpx.UnsupportedProtocol):
        return None
    backoff = _FIRST_PAUSE * 2.0 ** min(attempt, 10) * random.uniform(1, 1.5)
    return min(max(backoff, float(asked) if asked.isdecimal() else 0), _LONGEST_PAUSE)


def segment(name: str) -> str:
    """A name as one step of a path. Dots are escaped too, or ".." would climb."""
    return quote(name, safe="").replace(".", "%2E")


def ignore(_: bytes) -> None:
    """The `parse` of a reply with no body."""


def _may_have_acted(outcome: Outcome) -> bool:
    """False if the request was refused or never sent. A proxy's 502 or 504 does not tell."""
    if isinstance(outcome, httpx.Response):
        return outcome.status_code in (502, 504)
    return not isinstance(outcome, _NEVER_SENT)


def _plain(value: Any) -> Any:
    if isinstance(value, BaseModel):
        return value.model_dump(exclude_unset=True)
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "item"):  # NumPy's scalars.
        return value.item()
    return float(value)  # Decimal and Fraction.
