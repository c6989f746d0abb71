"""A quote and its inputs in few bytes, which read back word for word.

Most of a quote is sentences that every quote repeats, so it is deflated against a phrase book. An
entry's first byte names its book. A released book never changes. Wording that it lacks only takes
more room, until `python -m tests.seller.phrases` writes the next one.
"""

import math
import struct
import zlib
from functools import cache
from pathlib import Path
from typing import Any

from pydantic_core import from_json, to_json

from nashprice_client.models import Quote

BOOKS = Path(__file__).with_name("phrases")
LATEST_BOOK = 2

# In binary these take half the room of their digits. NaN stands for null.
_FIGURES = ("price", "best_response", "expected_demand", "expected_profit")
_HEAD = struct.Struct("<B4d")
_KEPT_ELSEWHERE = {"product", "round", *_FIGURES}
_WINDOW = -14  # 16 kB, with no header or checksum.


def pack(inputs: dict[str, Any], quote: Quote) -> bytes:
    """Without the product and the round, which the entry's row holds."""
    figures = [getattr(quote, name) for name in _FIGURES]
    head = _HEAD.pack(LATEST_BOOK, *(math.nan if each is None else each for each in figures))
    deflater = _primed().copy()
    return head + deflater.compress(wording(inputs, quote)) + deflater.flush()


def wording(inputs: dict[str, Any], quote: Quote) -> bytes:
    rest = quote.model_dump_json(exclude=_KEPT_ELSEWHERE, exclude_defaults=True).encode()
    return b"[%b,%b]" % (to_json(inputs), rest)


def unpack(packed: bytes) -> tuple[dict[str, Any], dict[str, Any]]:
    """The inputs, and the quote's fields."""
    book, *figures = _HEAD.unpack_from(packed)
    text = zlib.decompressobj(_WINDOW, _book(book)).decompress(packed[_HEAD.size :])
    inputs, quote = from_json(text)
    for name, figure in zip(_FIGURES, figures, strict=True):
        quote[name] = figure if math.isfinite(figure) else None
    return inputs, quote


@cache
def _book(number: int) -> bytes:
    return (BOOKS / f"{number}.txt").read_bytes()


@cache
def _primed() -> "zlib._Compress":
    """Copying one is quicker than reading the book again."""
    return zlib.compressobj(wbits=_WINDOW, memLevel=5, zdict=_book(LATEST_BOOK))
