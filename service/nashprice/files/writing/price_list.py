"""A price list of our own, as a CSV file that no spreadsheet will run."""

from collections.abc import Iterable
from decimal import Decimal

from nashprice.files.writing.export import encode, escape
from nashprice_client.models import ListedPrice

_HEADERS = (
    "product,group,current_price,new_price,change_percent,expected_gain,gain_low,gain_high,reason,"
    "warnings"
)


def write_price_list(items: Iterable[ListedPrice]) -> bytes:
    return encode([_HEADERS.split(","), *map(_cells, items)], "utf-8-sig")


def price_cell(price: float | None) -> str:
    """With cents, every further digit that it has, and no exponent."""
    if price is None:
        return ""
    return f"{price:.2f}" if round(price, 2) == price else f"{Decimal(f'{price:.10g}'):f}"


def _cells(item: ListedPrice) -> list[str]:
    old, new, gain = item.current_price, item.new_price, item.expected_gain
    gains = (gain.value, gain.low, gain.high) if gain else (None,) * 3
    return [
        escape(item.product),
        escape(item.group or ""),
        price_cell(old),
        price_cell(new),
        f"{100 * (new / old - 1):.1f}" if old and new is not None else "",
        *("" if each is None else f"{round(each, 2) + 0.0:.2f}" for each in gains),
        escape(item.reason.message),
        escape(" ".join(warning.message for warning in item.warnings)),
    ]
