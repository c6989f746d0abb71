"""HTTP to one shop, with timeouts and retries, and every failure put as a sentence.

Secrets travel only in headers and bodies, since httpx logs URLs. No redirect or link is followed.
"""

import ssl
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from time import sleep
from typing import Any, NamedTuple
from urllib.parse import urlsplit

import httpx

from nashprice.shops.connector import ShopError

ATTEMPTS = 6
_FIRST_WAIT_SECONDS = 0.5
_LONGEST_WAIT_SECONDS = 120.0
_TIMEOUT = httpx.Timeout(90, connect=10)
_LONGEST_QUOTE = 200
_CHECK_URL = "Check NASHPRICE_SHOP_URL, and that no firewall or maintenance page is in the way."


class Reply(NamedTuple):
    status: int
    headers: httpx.Headers
    body: Any
    """Parsed JSON. None only in a refusal that had none."""

    @property
    def time(self) -> datetime:
        """By the shop's clock, which stamps its changes, or failing that by ours."""
        return _http_date(self.headers.get("date", "")) or datetime.now(UTC)


class Channel:
    def __init__(self, url: httpx.URL, *secrets: str) -> None:
        self.url = str(url).rstrip("/")
        self._secrets = set(secrets)
        # Plain HTTP is only for loopback, and must not leave the machine through a proxy.
        is_secure = url.scheme == "https"
        self._client = httpx.Client(
            headers={"Accept": "application/json", "User-Agent": "nashprice"},
            timeout=_TIMEOUT,
            trust_env=is_secure,
            verify=True if is_secure else ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT),
        )

    def send(
        self,
        method: str,
        path: str,
        headers: Callable[[], Mapping[str, str]] = dict,
        **content: Any,
    ) -> Reply:
        """The request must be safe to repeat. `headers` are made anew for each attempt."""
        for attempt in range(ATTEMPTS):
            seconds = _FIRST_WAIT_SECONDS * 2**attempt
            try:
                response = self._client.request(
                    method, self.url + path, headers=headers(), **content
                )
            except httpx.HTTPError as error:
                reason = self.quote(str(error) or type(error).__name__)
                failure = ShopError(f"{self.url} cannot be reached: {reason}.", _CHECK_URL)
            else:
                if response.status_code != 429 and not response.is_server_error:
                    return self._read(response)
                cause = f"{self.url} is busy or failing, with HTTP status {response.status_code}."
                failure = ShopError(cause, "Try again later.")
                seconds = max(seconds, _asked_wait(response.headers))
            if attempt + 1 < ATTEMPTS:
                self.wait(seconds)
        raise failure

    def wait(self, seconds: float) -> None:
        if seconds > _LONGEST_WAIT_SECONDS:
            cause = f"{self.url} asks for a pause of {seconds:,.0f} seconds."
            raise ShopError(cause, "Try again after that.")
        sleep(seconds)

    def keep_secret(self, secret: str) -> None:
        self._secrets.add(secret)

    def quote(self, said: object) -> str:
        """The shop's own words, made fit for an error: one short line, with no secret."""
        text = str(said)
        for secret in sorted(self._secrets, key=len, reverse=True):
            text = text.replace(secret, "[hidden]")
        words = "".join(letter if letter.isprintable() else " " for letter in text).split()
        return " ".join(words)[:_LONGEST_QUOTE].rstrip(".")

    @contextmanager
    def parsing(self) -> Iterator[None]:
        """For code that takes replies apart, and assumes the shape that the platform documents."""
        try:
            yield
        except (LookupError, TypeError, ValueError, AttributeError):
            raise ShopError(
                f"{self.url} answered with data that its platform does not send.",
                "Check NASHPRICE_SHOP, and any plugin or proxy that changes the shop's API.",
            ) from None

    def close(self) -> None:
        self._client.close()

    def _read(self, response: httpx.Response) -> Reply:
        status = response.status_code
        if response.is_redirect:
            target = "another address"
            with suppress(ValueError):
                parts = urlsplit(response.headers.get("location", ""))
                target = f"{parts.scheme}://{parts.hostname}" if parts.hostname else target
            raise ShopError(
                f"{self.url} redirects to {self.quote(target)}, and the key is not sent on.",
                "Set NASHPRICE_SHOP_URL to the shop's final address.",
            )
        try:
            return Reply(status, response.headers, response.json())
        except ValueError:
            if status in (400, 401):
                return Reply(status, response.headers, None)
            cause = f"{self.url} answered with a page instead of data, with HTTP status {status}."
            raise ShopError(cause, _CHECK_URL) from None


def _asked_wait(headers: httpx.Headers) -> float:
    """`Retry-After` is a number of seconds, or a time."""
    asked = headers.get("retry-after", "0")
    with suppress(ValueError):
        return float(asked)
    until, now = _http_date(asked), _http_date(headers.get("date", "")) or datetime.now(UTC)
    return (until - now).total_seconds() if until else 0.0


def _http_date(text: str) -> datetime | None:
    try:
        moment = parsedate_to_datetime(text)
    except ValueError:
        return None
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)
