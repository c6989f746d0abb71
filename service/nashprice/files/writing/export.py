"""Write histories as a CSV file that reads back exactly, and that no spreadsheet will run."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from nashprice.observation import AWAY, Observation

EXPORT_HEADERS = ("product", "round", "price", "demand", "sold_out")

# A spreadsheet runs a cell that starts with one of =+-@. One that splits on semicolons where we
# write commas ignores our quoting too, so a cell may also start after a semicolon.
_CELL_START = r"(?:^|(?<=;))"
# Spaces and quotation marks may be stripped first, and an apostrophe is the escape itself.
_RISKY = r"""(?=[\s'"=+\-@\uff1d\uff0b\uff0d\uff20])"""
_ESCAPE = re.compile(_CELL_START + _RISKY)
_UNESCAPE = re.compile(_CELL_START + "'" + _RISKY)
_BLOCK_ROWS = 2_000


def escape(name: str) -> str:
    """Put an apostrophe before whatever could run as a formula."""
    return _ESCAPE.sub("'", name)


def unescape(text: str) -> str:
    return _UNESCAPE.sub("", text)


def write_csv(
    rows: Iterable[tuple[str, Observation]], competitors: Sequence[str], context: Sequence[str]
) -> Iterator[bytes]:
    """A file's content in blocks, from pairs of a product's name and one of its observations."""
    headers = [
        *EXPORT_HEADERS,
        *(f"competitor:{escape(name)}" for name in competitors),
        *(f"context:{escape(name)}" for name in context),
    ]
    # Without the byte-order mark, Excel garbles accents.
    yield encode([headers], "utf-8-sig")
    cells = (_cells(product, observation, competitors, context) for product, observation in rows)
    while block := list(islice(cells, _BLOCK_ROWS)):
        yield encode(block, "utf-8")


def _cells(
    product: str, observation: Observation, competitors: Sequence[str], context: Sequence[str]
) -> list[str]:
    market = observation.market
    return [
        escape(product),
        str(observation.round),
        _number(observation.price),
        _number(observation.demand),
        "true" if observation.sold_out else "false",
        *(_number(market.get(name)) for name in competitors),
        *(_number(observation.context.get(name)) for name in context),
    ]


def _number(value: float | None) -> str:
    if value == AWAY:
        return "unavailable"
    return "" if value is None else repr(value).removesuffix(".0")


def encode(rows: list[list[str]], encoding: str) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode(encoding)
