"""The name of each row's product: its SKU, or else its title and variant; and its store."""

from dataclasses import dataclass, field

import numpy as np

from nashprice.files.errors import counted, listed, quoted
from nashprice.files.platforms import PLAIN_VARIANTS
from nashprice.files.roles.layout import Layout
from nashprice.files.rows.series import Keys
from nashprice.files.vocabulary import NOT_GOODS, TITLE_HEADERS, Role
from nashprice.files.wording import header_words, words

_PARTS: tuple[Role, ...] = ("product", "title", "variant", "store")


@dataclass(frozen=True, slots=True)
class Naming:
    rows: Keys
    """For each row, a position in the lists."""
    names: list[str]
    stores: list[str]
    skus: list[str] = field(default_factory=list)
    titles: list[str] = field(default_factory=list)
    """What the names were made of. Both are empty where names are taken to the letter."""

    def in_store(self, position: int) -> str:
        return " in ".join(filter(None, (self.names[position], self.stores[position])))


def full_title(title: str, *variants: str) -> str:
    """As Shopify's and WooCommerce's orders spell it."""
    kept = [each.strip() for each in variants if words(each) not in {"", *PLAIN_VARIANTS}]
    return f"{title.strip()} - {' / '.join(kept)}" if kept and title.strip() else title.strip()


def name_rows(layout: Layout) -> Naming | None:
    """Drops the lines of an order that are not for a product."""
    table = layout.table
    if not layout.has("product", "store"):
        return None
    rows = np.zeros(len(table.lines), np.int64)
    columns = {role: table.texts(index) for role in _PARTS for index in layout.all(role)}
    for codes, texts in columns.values():
        _, firsts, rows = np.unique(rows * len(texts) + codes, True, True)
    # In the file's order, which is the order of the products in every report.
    rows, firsts = np.argsort(np.argsort(firsts))[rows], np.sort(firsts)
    skus, titles, variants, stores = (
        [columns[role][1][code] for code in columns[role][0][firsts].tolist()]
        if role in columns
        else [""] * len(firsts)
        for role in _PARTS
    )
    if layout.is_export or not layout.has("product"):
        return Naming(rows, skus, [store.strip() for store in stores])
    if header_words(table.headers[layout.all("product")[0]]) in TITLE_HEADERS:
        skus, titles = [""] * len(skus), skus
    skus = [sku if sku.strip(" -") else "" for sku in skus]
    full_titles = list(map(full_title, titles, variants))
    names = [sku or title for sku, title in zip(skus, full_titles, strict=True)]
    if layout.is_orders or layout.has("title"):
        is_extra = [
            not name.strip(" -")
            or not NOT_GOODS.isdisjoint((words(sku), words(title)))
            or words(title.partition(" - ")[0]) == "gift card"
            for name, sku, title in zip(names, skus, titles, strict=True)
        ]
        extras = np.array(is_extra, bool)[rows] & ~table.dropped
        if extras.any():
            table.dropped |= extras
            found = listed(filter(None, {names[at]: None for at in np.unique(rows[extras])}))
            first = f"from line {table.lines[extras.argmax()]}"
            skipped = counted(int(extras.sum()), "row")
            table.note(f"skipped {skipped} that sold no product: {found or first}")
    return Naming(rows, names, [store.strip() for store in stores], skus, full_titles)


def note_stores(layout: Layout, example: str) -> None:
    layout.table.note(
        f"each store's sales are a product of their own, such as {quoted(example)}",
        "If all stores share one price, set `ignore_column` for that column, and `sum_orders`.",
    )
