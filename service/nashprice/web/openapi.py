"""Make the OpenAPI document say what the gate and the error handlers do."""

from typing import Any

from nashprice.web.access import Access
from nashprice.web.problems import MEDIA_TYPE, Problem

_MEANINGS = {
    401: "The key or token is missing or wrong.",
    403: "The key may only read, or a server with no key was called from elsewhere.",
    404: "What the request names does not exist.",
    409: "The request conflicts with what is stored.",
    413: "The body is over the size limit.",
    422: "A field is invalid. Nothing was stored.",
    502: "The connected shop failed. What was begun is stored, and the same request finishes it.",
    503: "The database is down, locked or full. Try again after `Retry-After` seconds.",
}


def problems(*statuses: int) -> dict[int | str, dict[str, Any]]:
    """A route's `responses`. Those that any route can give are added for it."""
    content = {MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/Problem"}}}
    return {status: {"description": _MEANINGS[status], "content": content} for status in statuses}


def complete(document: dict[str, Any], access: Access) -> dict[str, Any]:
    components = document.setdefault("components", {})
    schemas = components.setdefault("schemas", {})
    for replaced in ("HTTPValidationError", "ValidationError"):
        schemas.pop(replaced, None)
    schemas["Problem"] = Problem.model_json_schema()
    components.setdefault("securitySchemes", {})["key"] = {
        "type": "http",
        "scheme": "bearer",
        "description": "Needed when the server has `NASHPRICE_API_KEY` set.",
    }
    for path, operations in document["paths"].items():
        for operation in operations.values():
            statuses = [403, 422, 503]
            if "requestBody" in operation:
                statuses.append(413)
            if access.needs_key(path):
                statuses.append(401)
                operation["security"] = [{"key": []}] if access.keys.full else [{"key": []}, {}]
            added = {str(status): reply for status, reply in problems(*statuses).items()}
            operation["responses"] = dict(sorted({**operation["responses"], **added}.items()))
    return document
