"""Post events to the operator's webhook, signed, and again until it takes them."""

import hmac
import logging
import time
from dataclasses import dataclass, field

import httpx

from nashprice.errors import InputError
from nashprice.hosts import is_loopback
from nashprice.seller.store import unattended
from nashprice.storage.database import Database

SECRET_VARIABLE = "NASHPRICE_WEBHOOK_SECRET"
FIRST_PAUSE_SECONDS = 10.0
_LONGEST_PAUSE_SECONDS = 3600.0
_ATTEMPTS = 32
"""With the pauses above, they span about a day."""
_TIMEOUT_SECONDS = 10.0
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Webhook:
    """Many services put a token in the URL, so it is kept as secret as the secret."""

    url: str = field(repr=False)
    secret: str = field(repr=False)

    def __post_init__(self) -> None:
        try:
            url = httpx.URL(self.url)
            is_local = url.scheme == "http" and is_loopback(url.host)
            is_usable = url.host and (url.scheme == "https" or is_local) and (url.port or 0) < 2**16
        except (httpx.InvalidURL, ValueError):
            is_usable = False
        if not is_usable:
            cause = "The webhook is not an HTTPS address."
            raise InputError(cause, "Begin it with https://, unless it is on loopback.")
        if not (self.secret and self.secret.isprintable()):
            cause = "A webhook needs a secret to sign its events with."
            raise InputError(cause, f"Set {SECRET_VARIABLE} to a long random text.")

    def post(self, body: str) -> str | None:
        """Why it was not taken, if it was not. A redirect is never followed."""
        now = int(time.time())
        digest = hmac.new(self.secret.encode(), f"{now}.{body}".encode(), "sha256").hexdigest()
        headers = {
            "Content-Type": "application/json",
            "X-Nashprice-Signature": f"t={now},v1={digest}",
        }
        is_remote = not is_loopback(httpx.URL(self.url).host)  # Only that may go through a proxy.
        try:
            with (
                httpx.Client(timeout=_TIMEOUT_SECONDS, trust_env=is_remote) as http,
                http.stream("POST", self.url, content=body, headers=headers) as reply,
            ):
                return None if reply.is_success else f"status {reply.status_code}"
        except httpx.HTTPError as error:
            return type(error).__name__  # Its text may quote the URL.


def deliver(database: Database, webhook: Webhook) -> None:
    """Try the events that are due, until one fails. A crash may have one delivered twice."""
    with database.connect() as connection:
        events = unattended.due_events(connection)
    for event in events:
        trouble = webhook.post(event.body)
        is_last = event.attempts + 1 >= _ATTEMPTS
        with database.write() as connection:
            if trouble is None or is_last:
                unattended.delete_event(connection, event)
            else:
                pause = min(FIRST_PAUSE_SECONDS * 2**event.attempts, _LONGEST_PAUSE_SECONDS)
                unattended.postpone_event(connection, event, pause)
        if trouble:
            outcome = "dropped" if is_last else "to be sent again"
            _log.warning("the webhook did not take an event (%s), which is %s", trouble, outcome)
            return
