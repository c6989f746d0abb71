"""Who may call what: keys, or with no key, only this machine's own pages and programs."""

import hmac
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from urllib.parse import urlsplit

from starlette.datastructures import QueryParams

from nashprice.errors import ForbiddenError, InputError, UnauthorizedError
from nashprice.hosts import is_loopback

_ALWAYS_PUBLIC = frozenset({"/health", "/ready", "/docs", "/openapi.json"})
_TRUE = frozenset({"true", "t", "yes", "y", "on", "1"})
DOCS_ASSETS = "/docs/assets"


@dataclass(frozen=True)
class Keys:
    """The key that may do everything, and the one that may only read."""

    full: str | None = field(default=None, repr=False)
    read_only: str | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        for key in (self.full, self.read_only):
            if key and not (key.isascii() and key.isprintable() and " " not in key):
                raise InputError(
                    "A key must fit in an HTTP header.", "Use ASCII characters and no spaces."
                )
        if self.read_only and self.full in (None, "", self.read_only):
            raise InputError(
                "A read-only key needs a different full key beside it.", "Set NASHPRICE_API_KEY."
            )


@dataclass(frozen=True)
class Access:
    """With a key set, every path needs it unless it is declared public."""

    keys: Keys = field(default_factory=Keys)
    is_public: Callable[[str], bool] = lambda path: False
    reading_posts: Collection[str] = ()
    """Paths that take a POST and change nothing, so that the read-only key may call them."""
    previews: Collection[str] = ()
    """Paths whose POST is like that only with `dry_run=true`."""

    def needs_key(self, path: str) -> bool:
        is_shared = path in _ALWAYS_PUBLIC or path.startswith(f"{DOCS_ASSETS}/")
        return not (is_shared or self.is_public(path))

    def only_reads(self, method: str, path: str, query: bytes = b"") -> bool:
        if method == "POST" and path in self.previews:
            return _is_dry_run(query)
        return method in ("GET", "HEAD") or path in self.reading_posts

    def check(self, method: str, path: str, query: bytes, headers: Mapping[bytes, bytes]) -> None:
        if not self.keys.full:
            _require_local(headers)
        elif self.needs_key(path):
            authorization = headers.get(b"authorization", b"").decode("latin-1")
            self._require_key(authorization, path, reads=self.only_reads(method, path, query))

    def _require_key(self, authorization: str, path: str, *, reads: bool) -> None:
        given = bearer(authorization)
        if matches(given, self.keys.full):
            return
        if not matches(given, self.keys.read_only):
            raise UnauthorizedError(
                "The key is missing or wrong.", "Send the header 'Authorization: Bearer KEY'."
            )
        if not reads:
            preview = ", or add dry_run=true for a preview" if path in self.previews else ""
            raise ForbiddenError(
                "This key may only read.", f"Use the full key{preview}.", code="read_only_key"
            )


def bearer(authorization: str) -> str:
    """The secret in an Authorization header, or an empty string."""
    scheme, _, secret = authorization.partition(" ")
    return secret.strip() if scheme.lower() == "bearer" else ""


def matches(given: str, secret: str | None) -> bool:
    """Compare in constant time. Nothing matches a secret that is not set."""
    return hmac.compare_digest(given.encode(), secret.encode()) if secret else False


def _is_dry_run(query: bytes) -> bool:
    """Parsed as the route will parse it. If it is repeated, every value must say so."""
    values = {value.lower() for value in QueryParams(query).getlist("dry_run")}
    return bool(values) and values <= _TRUE


def _require_local(headers: Mapping[bytes, bytes]) -> None:
    """A web page can reach loopback, by a cross-site request or by rebinding its own name."""
    remedy = "Call it as localhost, or set NASHPRICE_API_KEY to serve others."
    host = headers.get(b"host", b"")
    if not _names_this_machine(host):
        cause = "A server with no key answers only to a loopback Host."
        raise ForbiddenError(cause, remedy, code="foreign_host")
    if headers.get(b"origin") not in (None, b"http://" + host):
        cause = "A server with no key answers only its own pages."
        raise ForbiddenError(cause, remedy, code="foreign_origin")


@lru_cache(maxsize=16)
def _names_this_machine(host: bytes) -> bool:
    try:
        return b"@" not in host and is_loopback(urlsplit(f"//{host.decode()}").hostname or "")
    except ValueError:
        return False
