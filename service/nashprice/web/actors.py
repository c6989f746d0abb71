"""The header in which a request that writes says who is behind it."""

from collections.abc import Mapping

from nashprice.errors import InputError
from nashprice.values import MAX_NAME_LENGTH, check_name

HEADER = "X-Actor"


def actor_in(headers: Mapping[bytes, bytes]) -> str | None:
    given = headers.get(HEADER.lower().encode(), b"")
    try:
        actor = given.decode()
    except UnicodeDecodeError:  # Browsers and many libraries send Latin-1.
        actor = given.decode("latin-1")
    try:
        return check_name(actor) if actor.strip() else None
    except ValueError as fault:
        remedy = f"Send at most {MAX_NAME_LENGTH} printable characters, or leave the header out."
        raise InputError(f"{HEADER}: {fault}.", remedy, field=HEADER) from None
