"""Turn one mapped table into series: one value for each product and round."""

from collections.abc import Iterator
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from nashprice.files.cells.dates import FIRST_DATE_CODE, decode_round
from nashprice.files.cells.names import Register
from nashprice.files.cells.numbers import read_flag
from nashprice.files.errors import FileError, counted, listed, quoted
from nashprice.files.matching import Names
from nashprice.files.options import ReadOptions
from nashprice.files.roles.layout import KINDS, Kind, Layout
from nashprice.files.rows.series import (
    Floats,
    Groups,
    Keys,
    Rows,
    Series,
    make_keys,
    rounds_of,
    without_residue,
)
from nashprice.files.rows.values import read_numbers, read_rounds
from nashprice.files.sheets.sheet import Progress, is_blank
from nashprice.files.vocabulary import VAGUE_DEMAND_HEADERS, header_words
from nashprice.values import MAX_MAGNITUDE

Label = tuple[Literal["price", "demand", "sold_out"] | Kind, str]
"""What a series holds, and for a competitor or context value its name."""

Mask = NDArray[np.bool_]

PRICE: Label = ("price", "")
DEMAND: Label = ("demand", "")
SOLD_OUT: Label = ("sold_out", "")

_REPEATED_SALES_REMEDY = (
    "If the rows are orders, set `sum_orders`. If they are of different products or sellers, "
    "set `product_column` or `seller`. Otherwise delete one."
)


class Extraction:
    def __init__(
        self,
        layout: Layout,
        options: ReadOptions,
        products: Keys,
        may_be_free: Mask,
        progress: Progress,
    ) -> None:
        """`products` numbers each row's product, and is negative for the rows to leave out.

        `may_be_free` marks the rows whose product can have a price of 0.
        """
        self._layout, self._table, self._options = layout, layout.table, options
        (self._round_column,) = layout.all("round")
        rounds = read_rounds(self._table, self._round_column, options.date_order)
        self._wanted = products >= 0
        self._may_be_free = may_be_free | layout.is_export
        self._keys = make_keys(products, rounds)
        self._numbers = read_numbers(layout, options, progress)
        self._zeros = 0
        self._check_one_kind(products, rounds >= FIRST_DATE_CODE)

    def series(self, sellers: Register) -> Iterator[tuple[Label, Series]]:
        layout, own = self._layout, self._wanted
        if (column := layout.find("seller")) is not None:
            numbers = self._read_sellers(column, sellers)
            is_own = self._own_rows(column, numbers, sellers)
            if not layout.has("competitor_price"):
                own = own & is_own
            yield from self._listed_competitors(numbers, self._wanted & ~is_own, sellers)
        if (column := layout.find("demand")) is not None:
            yield from self._sales(column, own)
        for kind in KINDS:
            for column in layout.all(kind):
                label = kind, layout.columns[column].name or ""
                yield label, self._named(kind, column, np.flatnonzero(self._wanted))
        if self._zeros:
            self._table.note(
                f"a competitor's price of 0 is read as unknown, in {counted(self._zeros, 'cell')}"
            )

    def _sales(self, demand_column: int, own: Mask) -> Iterator[tuple[Label, Series]]:
        demand = self._numbers[demand_column]
        (price_column,) = self._layout.all("price") or self._layout.all("revenue")
        price = self._own_prices(price_column, demand, own)
        self._check_units(demand_column, demand[own])

        # Reports give a day with no orders no average price, or one of 0.
        has_no_price = np.isnan(price) | ((price == 0) & ~self._may_be_free)
        is_idle = own & has_no_price & (np.nan_to_num(demand) == 0)
        if is_idle.any():
            self._table.note(
                f"skipped {counted(int(is_idle.sum()), 'row')} with neither a price nor sales, "
                f"from line {self._table.lines[is_idle.argmax()]}",
                "If the product was on offer then, fill in its price and 0 units.",
            )
        own = own & ~is_idle
        self._refuse(own & np.isnan(price), price_column, "there is no price", "Fill it in")
        self._refuse(
            own & np.isnan(demand), demand_column, "there is no number", "Write 0 if nothing sold"
        )

        groups = Groups(self._keys, np.flatnonzero(own))
        if self._options.sum_orders:
            yield from self._summed_sales(groups, price, demand)
        else:
            # Beside each competitor's price, a round's sales are simply said again.
            compared = (price, demand) if self._layout.has("competitor_price") else ()
            if repeat := groups.first_repeat(*compared):
                raise self._repeated(repeat, self._round_column, _REPEATED_SALES_REMEDY)
            yield PRICE, groups.first(price)
            yield DEMAND, groups.first(demand)
        for column in self._layout.all("sold_out"):
            yield SOLD_OUT, groups.largest(self._table.convert(column, read_flag, np.float64))

    def _own_prices(self, column: int, demand: Floats, own: Mask) -> Floats:
        values = self._numbers[column]
        if self._layout.columns[column].role == "price":
            return values
        self._table.note(f"the price is {quoted(self._table.headers[column])} per unit sold")
        with np.errstate(over="ignore"):
            price = np.divide(values, demand, out=np.full(len(values), np.nan), where=demand != 0)
        is_absurd = own & ((price < 0) | (price > MAX_MAGNITUDE))
        self._refuse(is_absurd, column, "per unit sold, this is no possible price", "Correct it")
        return without_residue(price)

    def _check_units(self, column: int, demand: Floats) -> None:
        header = self._table.headers[column]
        if self._options.demand_column or header_words(header) not in VAGUE_DEMAND_HEADERS:
            return
        if (np.nan_to_num(demand) % 1).any():
            raise self._table.error(
                "the fractions in this column could be money as well as units",
                "Name it with `demand_column` if it holds units, or else with `revenue_column`.",
                column=column,
                field="demand_column",
                code="ambiguous_column",
            )
        self._table.note(
            f"{quoted(header)} is read as units sold",
            "If it holds money, name the column of units with `demand_column`.",
        )

    def _summed_sales(
        self, groups: Groups, price: Floats, demand: Floats
    ) -> Iterator[tuple[Label, Series]]:
        totals = groups.total(demand)
        if (np.abs(totals.values) > MAX_MAGNITUDE).any():
            problem = f"a round's units add up to over the limit of {MAX_MAGNITUDE:g}"
            raise self._table.error(problem, "Count in larger units.")
        self._table.note(
            f"orders are summed to {counted(len(totals.keys), 'round')}",
            "A round with no orders has no row, so it does not count as one that sold nothing.",
        )
        # A return lowers demand, but says nothing of that round's price.
        yield PRICE, groups.mean(price, weights=demand.clip(min=0))
        yield DEMAND, totals

    def _read_sellers(self, column: int, sellers: Register) -> Keys:
        """Each row's seller by number, or -1 where the cell is empty."""
        return self._table.convert(
            column, lambda cell: -1 if is_blank(cell) else sellers.read(cell), np.int64
        )

    def _own_rows(self, column: int, numbers: Keys, sellers: Register) -> Mask:
        own = self._layout.own_seller
        name = None if own is None else Names(sellers.names).find(own)
        if name is not None:
            return np.equal(numbers, sellers.number(name))
        if self._layout.has("demand") and not self._layout.has("competitor_price"):
            raise self._table.error(
                f"no row belongs to the seller {quoted(own)}",
                f"Set `seller` to one of {listed(sellers.names)}.",
                column=column,
                field="seller",
            )
        if own is not None:
            self._table.note(f"no row belongs to the seller {quoted(own)}, so all are competitors'")
        return np.zeros(len(numbers), bool)

    def _listed_competitors(
        self, numbers: Keys, wanted: Mask, sellers: Register
    ) -> Iterator[tuple[Label, Series]]:
        (column,) = self._layout.all("competitor_price") or self._layout.all("price")
        wanted = wanted & ~np.isnan(self._numbers[column])
        nameless = wanted & (numbers < 0)
        self._refuse(nameless, self._layout.all("seller")[0], "the cell is empty", "Fill it in")
        rows = np.flatnonzero(wanted)
        rows = rows[np.argsort(numbers[rows], kind="stable")]
        for part in np.split(rows, np.flatnonzero(np.diff(numbers[rows])) + 1):
            if len(part):
                label: Label = "competitor", sellers.names[numbers[part[0]]]
                yield label, self._named("competitor", column, part)

    def _named(self, kind: Kind, column: int, rows: Rows) -> Series:
        values = self._numbers[column]
        rows = rows[~np.isnan(values[rows])]
        if kind == "competitor":
            is_placeholder = (values[rows] == 0) & ~self._may_be_free[rows]
            self._zeros += int(is_placeholder.sum())
            rows = rows[~is_placeholder]
        groups = Groups(self._keys, rows)
        if repeat := groups.first_repeat(values):
            if self._options.sum_orders:
                return groups.mean(values)
            remedy = "Delete one, or set `sum_orders` to take their average."
            raise self._repeated(repeat, column, remedy)
        return groups.first(values)

    def _check_one_kind(self, products: Keys, is_date: Mask) -> None:
        _, first_rows, places = np.unique(products, return_index=True, return_inverse=True)
        self._refuse(
            self._wanted & (is_date != is_date[first_rows][places]),
            self._round_column,
            "one product has both dates and numbers for its rounds",
            "Write them all in one way",
        )

    def _refuse(self, is_bad: Mask, column: int, problem: str, remedy: str) -> None:
        if is_bad.any():
            remedy = f"{remedy}, or delete the row."
            raise self._table.error(problem, remedy, row=int(is_bad.argmax()), column=column)

    def _repeated(self, rows: tuple[int, int], column: int, remedy: str) -> FileError:
        round = decode_round(int(rounds_of(self._keys)[rows[0]]))
        return self._table.error(
            f"round {round} already has a row, on line {self._table.lines[rows[0]]}",
            remedy,
            row=rows[1],
            column=column,
            field="sum_orders",
            code="repeated_round",
        )
