"""The kinds of value that users give, with the limits that hold wherever they arrive."""

import re
import unicodedata
from contextlib import suppress
from datetime import date
from typing import Annotated, Any

from pydantic import AfterValidator, Field, PlainSerializer, PlainValidator, WithJsonSchema

from nashprice.observation import Round

MAX_MAGNITUDE = 1e12
MAX_NAME_LENGTH = 200
MAX_COMPETITORS = 100
MAX_CONTEXT_NAMES = 50
MAX_FILE_BYTES = 100_000_000
DEFAULT_PRODUCT = "default"

# Control characters, lone surrogates, and line and paragraph separators.
_UNPRINTABLE = frozenset({"Cc", "Cs", "Zl", "Zp"})


def check_name(name: str) -> str:
    """Return a product's, competitor's or context's name, or raise `ValueError` with the cause."""
    if not name.strip():
        raise ValueError("a name cannot be blank")
    if len(name) > MAX_NAME_LENGTH:
        raise ValueError(f"a name can have at most {MAX_NAME_LENGTH} characters")
    if not name.isprintable() and any(unicodedata.category(c) in _UNPRINTABLE for c in name):
        raise ValueError("a name must be printable text, with no control characters")
    return name


Name = Annotated[
    str, Field(strict=True, min_length=1, max_length=MAX_NAME_LENGTH), AfterValidator(check_name)
]
# Strict, or `true` and "3" would pass for numbers.
Number = Annotated[
    float, Field(strict=True, allow_inf_nan=False, ge=-MAX_MAGNITUDE, le=MAX_MAGNITUDE)
]
Price = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=0, le=MAX_MAGNITUDE)]
Positive = Annotated[float, Field(strict=True, allow_inf_nan=False, gt=0, le=MAX_MAGNITUDE)]
Count = Annotated[int, Field(strict=True, ge=1, le=int(MAX_MAGNITUDE))]

_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
_DIGITS = re.compile(r"[0-9]{1,13}")


def written_date(given: Any) -> date:
    """Pydantic alone would take a number for seconds since 1970."""
    if type(given) is date:
        return given
    if isinstance(given, str) and _DATE.fullmatch(given):
        with suppress(ValueError):
            return date.fromisoformat(given)
    raise ValueError("must be a real date written YYYY-MM-DD")


def _round(given: Any) -> Round:
    if type(given) in (int, float) and 0 <= given <= MAX_MAGNITUDE and given == int(given):
        return int(given)
    with suppress(ValueError):
        return written_date(given)
    raise ValueError("must be a whole number from 0 to 1e12, or a real date written YYYY-MM-DD")


def round_in_text(given: str) -> Round:
    return _round(int(given) if _DIGITS.fullmatch(given) else given)


_ROUND_SCHEMA = WithJsonSchema(
    {
        "anyOf": [
            {"type": "integer", "minimum": 0, "maximum": int(MAX_MAGNITUDE)},
            {"type": "string", "format": "date"},
        ]
    }
)
_AS_JSON = PlainSerializer(lambda each: each if type(each) is int else str(each), when_used="json")
GivenRound = Annotated[Round, PlainValidator(_round), _AS_JSON, _ROUND_SCHEMA]
RoundInUrl = Annotated[Round, PlainValidator(round_in_text), _ROUND_SCHEMA]
