"""The kinds of value that users give, with the limits that hold wherever they arrive."""

import unicodedata
from typing import Annotated

from pydantic import AfterValidator, Field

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
