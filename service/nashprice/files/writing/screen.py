"""A price list as plain text that fits a screen, however many products it has."""

import textwrap
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from nashprice.files.errors import counted
from nashprice.files.writing.review import review_lines
from nashprice_client.models import ListedPrice, ListTotals, ReviewLine

_WIDTH = 100
_ROWS_SHOWN = 12
_NAMES_SHOWN = 3
_LONGEST_NAME = 32


def price_text(price: float) -> str:
    """With cents, and with every further digit that it has."""
    return f"{price:,.2f}" if round(price, 2) == price else f"{price:,.10g}"


def money_text(amount: float, sign: str = "") -> str:
    return f"{round(amount, 2) + 0.0:{sign},.2f}"


def describe_price_list(items: Sequence[ListedPrice], period: str) -> Iterator[str]:
    """`items` are in order of gain. The largest families get a row each, and the rest a count."""
    moves = [each for each in items if each.new_price != each.current_price]
    ups = sum((each.new_price or 0) > (each.current_price or 0) for each in moves)
    yield (
        f"{counted(len(items), 'product')}: {ups:,} up, {len(moves) - ups:,} down, "
        f"{len(items) - len(moves):,} unchanged."
    )
    lines = [each for each in review_lines(items) if each.new_price != each.current_price]
    if lines:
        yield ""
        header = "Product", "Current", "New", "Change", "Margin", "Stock", "Left over"
        rows = [(*header, f"Gain a {period}", "90% interval"), *map(_row, lines[:_ROWS_SHOWN])]
        filled = [column for column in zip(*rows, strict=True) if any(column[1:])]
        yield from columns(zip(*filled, strict=True), right=range(1, len(filled)))
    if len(lines) > _ROWS_SHOWN:
        yield f"... and {counted(len(lines) - _ROWS_SHOWN, 'more change')}."
    left = (
        (each.product, each.reason.code, each.reason.message)
        for each in items
        if not each.quoted and each.new_price == each.current_price
    )
    yield from section("Left alone", list(_gathered(left)))
    warned = ((each.product, w.code, w.message) for each in items for w in each.warnings)
    yield from section("Warnings", list(_gathered(warned)))


def describe_totals(totals: Iterable[ListTotals], period: str) -> Iterator[str]:
    for each in totals:
        now, new = each.current, each.new
        currency = f" in {each.currency}" if each.currency else ""
        products = counted(each.products, "product")
        yield f"Expected a {period}{currency}, of {products} with a forecast:"
        yield (
            f"  units {now.units:,.1f} -> {new.units:,.1f}, "
            f"revenue {money_text(now.revenue)} -> {money_text(new.revenue)}, "
            f"profit {money_text(now.profit)} -> {money_text(new.profit)}."
        )
        if now.leftover is not None and new.leftover is not None:
            yield f"  Units left after sell_by: {now.leftover:,.0f} -> {new.leftover:,.0f}."


def columns(
    rows: Iterable[Sequence[str]], *, indent: str = "", right: Sequence[int] = ()
) -> Iterator[str]:
    rows = list(rows)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.rjust(width) if number in right else cell.ljust(width)
            for number, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        yield (indent + "  ".join(cells)).rstrip()


def section(title: str, messages: Sequence[str]) -> Iterator[str]:
    if messages:
        yield ""
        yield title
    for message in messages:
        yield textwrap.fill(
            message,
            _WIDTH,
            initial_indent="  - ",
            subsequent_indent="    ",
            break_long_words=False,
            break_on_hyphens=False,
        )


def _row(item: ReviewLine) -> tuple[str, ...]:
    old, new, gain = item.current_price, item.new_price or 0, item.expected_gain
    size, name = len(item.products), item.products[0]
    label = name if item.title == name else f"{name}  {item.title}"
    return (
        f"{_short(item.title)} (x{size})" if size > 1 else _short(label),
        "" if old is None else price_text(old),
        price_text(new),
        f"{new / old - 1:+.1%}" if old else "",
        "" if item.margin is None else f"{item.margin:.0%}",
        "" if item.stock is None else f"{item.stock:,.10g}",
        "" if item.expected_leftover is None else f"{item.expected_leftover:,.0f}",
        money_text(gain.value, "+") if gain else "a trial",
        f"{money_text(gain.low, '+')} to {money_text(gain.high, '+')}" if gain else "",
    )


def _gathered(statements: Iterable[tuple[str, str, str]]) -> Iterator[str]:
    """One entry for each code, in the words that the first of its products got."""
    by_code = defaultdict[str, list[tuple[str, str]]](list)
    for product, code, message in statements:
        by_code[code].append((product, message))
    for found in sorted(by_code.values(), key=len, reverse=True):
        is_alike = len({message for _, message in found}) == 1
        shown = [_short(name) for name, _ in found[: _NAMES_SHOWN if is_alike else 1]]
        more = f" and {len(found) - len(shown):,} more" if len(found) > len(shown) else ""
        yield f"{', '.join(shown)}{more}{'' if is_alike else ' like it'}: {found[0][1]}"


def _short(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 3]}..."
