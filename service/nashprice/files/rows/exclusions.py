"""The rows that are no sales of a product, or not in its currency."""

from collections.abc import Callable

import numpy as np

from nashprice.files.errors import counted, listed, quoted
from nashprice.files.roles.layout import Layout
from nashprice.files.rows.series import Keys, Mask
from nashprice.files.sheets.sheet import Cell, is_blank, text_of
from nashprice.files.vocabulary import (
    AWAITING_PAYMENT,
    CANCELLED_HEADERS,
    KIND_HEADERS,
    NO,
    NO_SALE_WORDS,
    ON_DELIVERY,
    PAYMENT_HEADERS,
    SALE_KINDS,
)
from nashprice.files.wording import header_words, words


def read_orders(layout: Layout) -> Keys | None:
    """A number for each row's order, alike in every table of one import; 0 where it is blank."""
    if (column := layout.find("order")) is None:
        return None

    def number(cell: Cell) -> int:
        return 0 if is_blank(cell) else hash(text_of(cell).strip())

    return layout.table.convert(column, number, np.int64)


def drop_unsold(layout: Layout, orders: Keys | None) -> None:
    """Cancelled, failed and held lines, and fees. Their other cells need make no sense."""
    table = layout.table
    unsold, causes = np.zeros(len(table.lines), bool), list[str]()
    on_delivery = _paid_on_delivery(layout, orders)
    for column in layout.all("status"):
        header = header_words(table.headers[column])
        if header in PAYMENT_HEADERS:
            continue
        codes, texts = _of_whole_orders(layout, column, orders)
        is_unsold = _judge(header)
        marked = np.array([is_unsold(words(text)) for text in texts], bool)[codes]
        awaits = np.array([words(text) in AWAITING_PAYMENT for text in texts], bool)[codes]
        marked &= ~(awaits & on_delivery)
        unsold |= marked
        said = [texts[code] for code in np.unique(codes[marked]).tolist()]
        causes += [table.headers[column]] if said and header in CANCELLED_HEADERS else said
    if unsold.any():
        table.dropped |= unsold
        rows = counted(int(unsold.sum()), "row")
        table.note(f"left out as no sales: {rows} marked {listed(dict.fromkeys(causes))}")


def is_sale(status: str, payment: str) -> bool:
    """The rule of `drop_unsold`, for one order."""
    if words(status) in AWAITING_PAYMENT and _says_on_delivery(payment):
        return True
    return not _judge("status")(words(status))


def drop_other_currencies(
    layout: Layout, products: Keys, orders: Keys | None, chosen: str | None
) -> None:
    """Each product keeps the file's commonest currency among those that it was sold in."""
    table = layout.table
    if (column := layout.find("currency")) is None:
        return
    codes, texts = _of_whole_orders(layout, column, orders)
    spellings, merged = np.unique([text.strip().upper() for text in texts], return_inverse=True)
    names, codes = spellings.tolist(), merged[codes]
    stated = ~table.dropped & (products >= 0) & (spellings != "")[codes]
    counts = np.bincount(codes[stated], minlength=len(names))
    found = [name for name, count in zip(names, counts, strict=True) if count]
    if chosen is not None:
        other = stated & (spellings != chosen.strip().upper())[codes]
        if found and (other == stated).all():
            raise table.error(
                f"no row is in the currency {quoted(chosen)}",
                f"Set `currency` to one of {listed(found)}.",
                column=column,
                field="currency",
            )
    else:
        ranks = np.argsort(np.argsort(-counts, kind="stable"))[codes]
        best = np.full(products.max(initial=0) + 1, len(names))
        np.minimum.at(best, products[stated], ranks[stated])
        other = stated & (ranks != best[products])
    table.dropped |= other
    if len(found) > 1:
        table.note(
            f"the rows are in several currencies, {listed(found)}, and none is converted",
            f"Each product keeps one, which leaves out {counted(int(other.sum()), 'row')}. "
            "Choose it with `currency`.",
        )


def _paid_on_delivery(layout: Layout, orders: Keys | None) -> Mask:
    """Such an order often stays pending for good, since nobody marks it as paid."""
    found = np.zeros(len(layout.table.lines), bool)
    for column in layout.all("status"):
        if header_words(layout.table.headers[column]) in PAYMENT_HEADERS:
            codes, texts = _of_whole_orders(layout, column, orders)
            found |= np.array(list(map(_says_on_delivery, texts)), bool)[codes]
    return found


def _says_on_delivery(text: str) -> bool:
    said = f" {words(text)} "
    return any(f" {each} " in said for each in ON_DELIVERY)


def _judge(header: str) -> Callable[[str], bool]:
    if header in CANCELLED_HEADERS:
        return lambda text: text not in NO and text not in ("", "0")
    if header in KIND_HEADERS:
        return lambda text: bool(text) and text not in SALE_KINDS
    return lambda text: text == "refund" or not NO_SALE_WORDS.isdisjoint(text.split())


def _of_whole_orders(layout: Layout, column: int, orders: Keys | None) -> tuple[Keys, list[str]]:
    """What is said of an order often stands only on its first line."""
    codes, texts = layout.table.texts(column)
    is_empty: Mask = np.array([not text.strip() for text in texts], bool)[codes]
    if orders is None or not is_empty.any():
        return codes, texts
    _, firsts, places = np.unique(orders, return_index=True, return_inverse=True)
    return np.where(is_empty & (orders != 0), codes[firsts][places], codes), texts
