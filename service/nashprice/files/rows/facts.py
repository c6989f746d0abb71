"""What files say of a product itself: its cost, its group and today's price."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from nashprice.files.roles.layout import Layout
from nashprice.files.rows.lines import holds_totals
from nashprice.files.rows.series import Floats, Groups, Keys, Mask, Rows, products_of
from nashprice.files.vocabulary import phrases
from nashprice.files.wording import header_words
from nashprice.values import MAX_NAME_LENGTH

_TOTAL_COSTS = phrases("cogs, total cost, cost of goods sold")


@dataclass(frozen=True, slots=True)
class Facts:
    cost: float | None = None
    group: str | None = None
    price: float | None = None
    """Today's, which only a product export gives."""
    is_listed: bool = False
    """Whether a product export says so, which is then the latest word on the cost."""

    def over(self, other: Self) -> Self:
        return type(self)(
            self.cost or other.cost,
            self.group or other.group,
            self.price or other.price,
            self.is_listed or other.is_listed,
        )


def group_name(text: str) -> str | None:
    printable = "".join(letter if letter.isprintable() else " " for letter in text)
    return " ".join(printable.split())[:MAX_NAME_LENGTH].strip() or None


def read_facts(
    layout: Layout, keys: Keys, wanted: Mask, numbers: dict[int, Floats]
) -> dict[int, Facts]:
    """By product, from its latest row that has each."""
    costs: dict[int, float] = {}
    groups: dict[int, str | None] = {}
    for column in layout.all("cost") if layout.has("demand") else ():
        values, units = numbers[column], numbers[layout.all("demand")[0]]
        is_total = header_words(layout.table.headers[column]) in _TOTAL_COSTS
        if is_total or holds_totals(keys, values, units, wanted):
            values = np.divide(values, units, out=np.zeros(len(units)), where=units > 0)
        latest = _latest(keys, wanted & (values > 0))
        costs = {product: float(f"{values[row]:.6g}") for product, row in latest.items()}
    for column in layout.all("group"):
        codes, texts = layout.table.texts(column)
        names = list(map(group_name, texts))
        latest = _latest(keys, wanted & np.array(list(map(bool, names)), bool)[codes])
        groups = {product: names[codes[row]] for product, row in latest.items()}
    return {number: Facts(costs.get(number), groups.get(number)) for number in {*costs, *groups}}


def _latest(keys: Keys, wanted: Mask) -> dict[int, int]:
    rows: Rows = np.flatnonzero(wanted)
    by_product = Groups(products_of(keys), rows[np.argsort(keys[rows], kind="stable")])
    return dict(zip(by_product.keys.tolist(), by_product.last_rows.tolist(), strict=True))
