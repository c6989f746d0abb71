"""What files say of a product itself: its cost, its group and today's price."""

from dataclasses import dataclass
from datetime import date
from typing import Self

import numpy as np

from nashprice.files.roles.layout import Layout
from nashprice.files.rows.lines import holds_totals
from nashprice.files.rows.series import Floats, Groups, Keys, Mask, Rows, products_of
from nashprice.files.vocabulary import Role, phrases
from nashprice.files.wording import header_words
from nashprice.listing import Listing
from nashprice.values import MAX_NAME_LENGTH

_TOTAL_COSTS = phrases("cogs, total cost, cost of goods sold")


@dataclass(frozen=True, slots=True)
class Facts:
    cost: float | None = None
    group: str | None = None
    price: float | None = None
    """Today's, which only a product export gives."""
    listing: Listing | None = None
    """Its row in a product export, which is then the latest word on the cost."""
    currency: str | None = None
    tax_rate: float | None = None
    """The tax that was added to its orders' prices, since the shop shows prices with tax."""
    doubt: str | None = None
    """Why its history can support no advice."""

    @classmethod
    def of(cls, listing: Listing, today: date) -> Self:
        cost = None if listing.is_cost_doubtful else listing.cost
        return cls(cost, listing.group, listing.price_on(today), listing)

    @property
    def regular_price(self) -> float | None:
        """Today's, were there no sale."""
        return (self.listing.price if self.listing else None) or self.price

    def over(self, other: Self) -> Self:
        return type(self)(
            self.cost or other.cost,
            self.group or other.group,
            self.price or other.price,
            self.listing or other.listing,
            self.currency or other.currency,
            self.tax_rate or other.tax_rate,
            self.doubt or other.doubt,
        )


def as_name(text: str) -> str | None:
    """Any text as one that a group, a family or a title can have."""
    printable = "".join(letter if letter.isprintable() else " " for letter in text)
    return " ".join(printable.split())[:MAX_NAME_LENGTH].strip() or None


def read_facts(
    layout: Layout, keys: Keys, wanted: Mask, numbers: dict[int, Floats]
) -> dict[int, Facts]:
    """By product, from its latest row that has each."""
    costs: dict[int, float] = {}
    for column in layout.all("cost") if layout.has("demand") else ():
        values, units = numbers[column], numbers[layout.all("demand")[0]]
        is_total = header_words(layout.table.headers[column]) in _TOTAL_COSTS
        if is_total or holds_totals(keys, values, units, wanted):
            values = np.divide(values, units, out=np.zeros(len(units)), where=units > 0)
        latest = _latest(keys, wanted & (values > 0))
        costs = {product: float(f"{values[row]:.6g}") for product, row in latest.items()}
    groups = _latest_names(layout, "group", keys, wanted)
    currencies = {
        n: name.upper() for n, name in _latest_names(layout, "currency", keys, wanted).items()
    }
    doubted = np.unique(products_of(keys[wanted])).tolist() if layout.doubt else []
    return {
        n: Facts(costs.get(n), groups.get(n), currency=currencies.get(n), doubt=layout.doubt)
        for n in {*costs, *groups, *currencies, *doubted}
    }


def _latest_names(layout: Layout, role: Role, keys: Keys, wanted: Mask) -> dict[int, str]:
    if (column := layout.find(role)) is None:
        return {}
    # An order's currency may stand only on its first line.
    codes, texts = layout.table.texts(column)
    names = [as_name(text) or "" for text in texts]
    latest = _latest(keys, wanted & np.array(list(map(bool, names)), bool)[codes])
    found = {product: names[codes[row]] for product, row in latest.items()}
    if role == "currency" and len(stated := set(names) - {""}) == 1:
        return dict.fromkeys(np.unique(products_of(keys[wanted])).tolist(), stated.pop())
    return found


def _latest(keys: Keys, wanted: Mask) -> dict[int, int]:
    rows: Rows = np.flatnonzero(wanted)
    by_product = Groups(products_of(keys), rows[np.argsort(keys[rows], kind="stable")])
    return dict(zip(by_product.keys.tolist(), by_product.last_rows.tolist(), strict=True))
