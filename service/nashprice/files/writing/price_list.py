"""A price list of our own: its lines, their order, and a CSV file that no spreadsheet will run."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from typing import Protocol, TypeVar

from nashprice.files.writing.export import encode, escape
from nashprice.observation import Round
from nashprice_client.models import ListedPrice, Reason

NO_COST = Reason(
    code="no_unit_cost",
    message="The price stays, as no cost is known. Add a product export with costs, or a margin.",
)
_NOT_SELLING = Reason(
    code="not_selling",
    message="The price stays, as its sales ended over two weeks before the shop's. It may be out "
    "of stock or delisted.",
)
_STALE_DAYS = 14
_HEADERS = (
    "product,group,current_price,new_price,change_percent,expected_gain,gain_low,gain_high,reason,"
    "warnings,title,family,margin_percent,stock,expected_leftover,was_price"
)


class _Statement(Protocol):
    @property
    def code(self) -> str: ...
    @property
    def message(self) -> str: ...


_Said = TypeVar("_Said", bound=_Statement)


def not_selling(last: Round | None, shops_last: date | None) -> Reason | None:
    is_stale = isinstance(last, date) and shops_last and (shops_last - last).days > _STALE_DAYS
    return _NOT_SELLING if is_stale else None


def kept(product: str, group: str | None, price: float | None, why: _Statement) -> ListedPrice:
    """The line of a product whose price is left alone."""
    return ListedPrice(
        product=product,
        group=group,
        current_price=price,
        new_price=price,
        quoted=False,
        expected_gain=None,
        reason=as_one([why]),
        warnings=[],
    )


def telling(reasons: Sequence[_Said]) -> list[_Said]:
    """Less what every line of a list would say, and what a cautious step says again."""
    is_cautious = any(each.code == "cautious_step" for each in reasons)
    routine = {"tick", "price_ending", "no_unit_cost", *["price_outside_data"] * is_cautious}
    return [each for each in reasons if each.code not in routine]


def as_one(reasons: Sequence[_Statement]) -> Reason:
    """Under the first one's code."""
    return Reason(code=reasons[0].code, message=" ".join(each.message for each in reasons))


def ranked(items: Iterable[ListedPrice]) -> list[ListedPrice]:
    """The changes first, by their gains. One that no model can value counts as 0."""

    def place(item: ListedPrice) -> tuple[bool, float]:
        gain = item.expected_gain
        return item.new_price == item.current_price, -gain.value if gain else 0.0

    return sorted(items, key=place)


def write_price_list(items: Iterable[ListedPrice]) -> bytes:
    return encode([_HEADERS.split(","), *map(_cells, items)], "utf-8-sig")


def price_cell(price: float | None) -> str:
    """With cents, every further digit that it has, and no exponent."""
    if price is None:
        return ""
    return f"{price:.2f}" if round(price, 2) == price else f"{Decimal(repr(price)):f}"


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
        escape(item.title or ""),
        escape(item.family or ""),
        "" if item.margin is None else f"{100 * item.margin:.1f}",
        "" if item.stock is None else f"{item.stock:.12g}",
        "" if item.expected_leftover is None else f"{item.expected_leftover:.1f}",
        price_cell(item.was_price),
    ]
