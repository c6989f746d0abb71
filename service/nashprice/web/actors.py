"""The header in which a request that writes says who is behind it."""

from collections.abc import Mapping
from typing import Any

from nashprice.errors import InputError
from nashprice.values import MAX_NAME_LENGTH, check_name
from nashprice.web.access import Access

HEADER = "X-Actor"

_PARAMETER = {
    "name": HEADER,
    "in": "header",
    "required": False,
    "description": f"Who is behind it, for `GET /changes`: up to {MAX_NAME_LENGTH} characters.",
    "schema": {"type": "string"},
}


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


def with_actors(document: dict[str, Any], access: Access) -> dict[str, Any]:
    """An OpenAPI document, with the header on each operation that writes."""
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            parameters = operation.get("parameters", [])
            if not access.only_reads(method.upper(), path) and _PARAMETER not in parameters:
                operation["parameters"] = [*parameters, _PARAMETER]
    return document
