"""Request bodies that refuse what they do not know, and validation errors in plain words."""

from collections.abc import Collection, Iterable, Mapping
from difflib import get_close_matches
from typing import Any

from pydantic import BaseModel, ConfigDict, model_validator
from pydantic_core import PydanticCustomError

from nashprice.errors import InputError

_LONGEST_ECHO = 200


class Body(BaseModel):
    """A JSON object in a request."""

    model_config = ConfigDict(extra="forbid")

    @model_validator(mode="before")
    @classmethod
    def _stop_at_the_first_unknown_field(cls, given: Any) -> Any:
        # Pydantic would build an error for each, and a 10 MB body can hold a million.
        known = cls.__pydantic_fields__
        if isinstance(given, dict) and not given.keys() <= known.keys():
            name = next(name for name in given if name not in known)
            # Pydantic cannot render an error that holds a lone surrogate.
            context = {"field": str(name).encode(errors="replace").decode(), "known": list(known)}
            raise PydanticCustomError("extra_forbidden", "unknown field", context)
        return given


def unknown_field(field: str, known: Collection[str]) -> InputError:
    field = field[:_LONGEST_ECHO]
    close = get_close_matches(field.rpartition(".")[2], known, n=1)
    if close:
        remedy = f"Did you mean {close[0]!r}?"
    else:
        remedy = f"Use only: {', '.join(known)}." if known else "Remove it."
    return InputError(f"{field!r} is not a known field.", remedy, field=field, code="unknown_field")


def explain(error: Mapping[str, Any]) -> InputError:
    """One of pydantic's error details, as a sentence that never echoes the value."""
    kind, context = error["type"], error.get("ctx", {})
    if kind == "json_invalid":
        cause = f"The body is not valid JSON: {context['error']}."
        return InputError(cause, "Check its quotes, commas and brackets.", code="not_json")
    field = _path([*error["loc"], context.get("field", "")]) or "body"
    if kind == "extra_forbidden":
        return unknown_field(field, context.get("known", ()))
    if kind == "missing":
        return InputError(f"{field} is required.", "Add it.", field=field, code="missing_field")
    message = error["msg"].removeprefix("Value error, ").replace(" after validation", "")
    cause = f"{field}: {message[0].lower()}{message[1:]}."
    if kind == "too_long":
        return InputError(cause, "Send fewer at a time.", field=field, code="too_many")
    return InputError(cause, f"Correct {field} and try again.", field=field)


def _path(location: Iterable[str | int]) -> str:
    steps = (
        f"[{step}]" if isinstance(step, int) else f".{step[:_LONGEST_ECHO]}"
        for step in location
        if step not in ("", "[key]")
    )
    return "".join(steps).removeprefix(".")
