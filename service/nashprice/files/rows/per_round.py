"""Turn one mapped table into series: one value for each product and round."""

from collections.abc import Iterator

import numpy as np

from nashprice.files.cells.dates import FIRST_DATE_CODE, decode_round
from nashprice.files.cells.names import Register
from nashprice.files.cells.numbers import read_flag, read_no_stock
from nashprice.files.errors import FileError, counted, listed, quoted
from nashprice.files.matching import Names
from nashprice.files.options import ReadOptions
from nashprice.files.roles.layout import KINDS, Kind, Layout
from nashprice.files.roles.shape import has_times
from nashprice.files.rows.exclusions import drop_other_currencies
from nashprice.files.rows.facts import Facts, read_facts
from nashprice.files.rows.lines import Lines, order_lines, report_lines
from nashprice.files.rows.lone_rounds import note_lone_rounds
from nashprice.files.rows.series import (
    DEMAND,
    PRICE,
    SOLD_OUT,
    Floats,
    Groups,
    Keys,
    Label,
    Mask,
    Rows,
    Series,
    make_keys,
    rounds_of,
)
from nashprice.files.rows.values import read_numbers, read_rounds
from nashprice.files.sheets.sheet import Progress, is_blank, no_progress
from nashprice.files.vocabulary import VAGUE_DEMAND_HEADERS
from nashprice.files.wording import header_words
from nashprice.observation import AWAY


def _about_decimals(layout: Layout, options: ReadOptions) -> str:
    """The remedy for the error that would come next, if the numbers are ambiguous too."""
    try:
        read_numbers(layout, options, no_progress)
    except FileError as error:
        if error.field == "decimal":
            return f" The amounts can be read in two ways too. {error.remedy}"
    return ""


class Extraction:
    def __init__(
        self,
        layout: Layout,
        options: ReadOptions,
        products: Keys,
        may_be_free: Mask,
        orders: Keys | None,
        progress: Progress,
    ) -> None:
        """`products` numbers each row's product, and is negative for the rows to leave out.

        `may_be_free` marks the rows whose product can have a price of 0.
        """
        self.lines: Lines | None = None
        """After `series`: the sales that it left for `daily`, with those of other products."""
        self._layout, self._table, self._options = layout, layout.table, options
        self._products, self._orders = products, orders
        drop_other_currencies(layout, products, orders, options.currency)
        (self._round_column,) = layout.all("round")
        usual_order = layout.platform.date_order if layout.platform else None
        try:
            rounds = read_rounds(self._table, self._round_column, options.date_order, usual_order)
        except FileError as error:
            if error.field == "date_order":
                error.remedy += _about_decimals(layout, options)
            raise
        self._may_be_free = may_be_free | layout.is_export
        self._keys = make_keys(products, rounds)
        self._numbers = read_numbers(layout, options, progress)
        self._flags = [self._table.convert(i, read_flag, np.bool_) for i in layout.all("sold_out")]
        self._zeros, self._averaged = 0, False
        self._check_one_kind(rounds >= FIRST_DATE_CODE)
        note_lone_rounds(self._table, rounds, self._wanted)

    @property
    def _wanted(self) -> Mask:
        return (self._products >= 0) & ~self._table.dropped

    def facts(self) -> dict[int, Facts]:
        return read_facts(self._layout, self._keys, self._wanted, self._numbers)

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
        if self._averaged:
            self._table.note("where a round has several values for one name, their mean is taken")
        if self._zeros:
            self._table.note(
                f"a competitor's price of 0 is read as unknown, in {counted(self._zeros, 'cell')}"
            )

    def _sales(self, demand_column: int, own: Mask) -> Iterator[tuple[Label, Series]]:
        layout, demand = self._layout, self._numbers[demand_column]
        (price_column,) = layout.all("price") or layout.all("revenue")
        price = self._numbers[price_column]
        price = np.where(price == AWAY, np.nan, price)
        self._check_units(demand_column, demand[own])

        # Reports give a day with no orders no average price, or one of 0.
        has_no_price = np.isnan(price) | ((price == 0) & ~self._may_be_free)
        is_idle = own & has_no_price & (np.nan_to_num(demand) == 0)
        busy = own & ~is_idle
        self._refuse(busy & np.isnan(price), price_column, "there is no price", "Fill it in")
        self._refuse(
            busy & np.isnan(demand), demand_column, "there is no number", "Write 0 if nothing sold"
        )
        own = own & ~self._table.dropped & ~(is_idle & np.isnan(demand))
        groups = Groups(self._keys, np.flatnonzero(own))
        if layout.is_orders:
            # Orders of the products left out still show when the shop was open.
            rows = own | ((self._products < 0) & ~self._table.dropped & (price > 0))
            self.lines = order_lines(layout, self._keys, rows, self._numbers, self._orders)
        else:
            # Beside each competitor's price, a round's sales are simply said again.
            compared = (np.nan_to_num(price), demand) if layout.has("competitor_price") else ()
            if repeat := groups.first_repeat(*compared):
                raise self._repeated_sales(repeat)
            if layout.has("revenue"):
                self.lines = report_lines(layout, self._keys, groups.first_rows, self._numbers)
            else:
                yield from self._stated_sales(groups.first_rows, price, demand, has_no_price)
        if flags := self._flags + self._without_stock(own):
            yield SOLD_OUT, groups.largest(np.any(flags, axis=0).astype(np.float64))

    def _stated_sales(
        self, rows: Rows, price: Floats, demand: Floats, has_no_price: Mask
    ) -> Iterator[tuple[Label, Series]]:
        """`rows` has one for each product and round, in that order."""
        lacks, products = has_no_price[rows], self._products[rows]
        source = np.maximum.accumulate(np.where(lacks, 0, np.arange(len(rows))))
        is_idle = lacks & (demand[rows] == 0)
        stands = is_idle & ~lacks[source] & (products[source] == products)
        for marked, fact in (
            (stands, "the last price seen stands in {} with 0 units and no price"),
            (is_idle & ~stands, "skipped {} with neither a price nor sales"),
            (lacks & ~is_idle, "left out as giveaways: {} at a price of 0"),
        ):
            if marked.any():
                first = self._table.lines[rows[marked].min()]
                self._table.note(
                    f"{fact.format(counted(int(marked.sum()), 'row'))}, from line {first}"
                )
        kept = ~lacks | stands
        yield PRICE, Series(self._keys[rows[kept]], price[rows[source[kept]]])
        yield DEMAND, Series(self._keys[rows[kept]], demand[rows[kept]])

    def _without_stock(self, own: Mask) -> list[Mask]:
        if (column := self._layout.find("stock")) is None:
            return []
        is_out = self._table.convert(column, read_no_stock, np.bool_)
        # A product that never has any is one whose stock nobody counts.
        return [is_out & np.isin(self._products, self._products[own & ~is_out])]

    def _repeated_sales(self, rows: tuple[int, int]) -> FileError:
        if (divider := self._layout.divider) is None:
            remedy = (
                "If the rows are of different products, stores or sellers, set `product_column`, "
                "`store_column` or `seller`. If they are orders of one product, set `sum_orders`. "
                "Otherwise delete one."
            )
            if (column := self._layout.find("product")) is not None:
                remedy = (
                    f"By {quoted(self._table.headers[column])}, both are of one product. Delete "
                    "one if it is a copy. If they are orders, set `sum_orders`. If they are of "
                    "different stores or sellers, set `store_column` or `seller`."
                )
            return self._repeated(rows, self._round_column, remedy)
        option = "store_column" if self._layout.has("product") else "product_column"
        remedy = (
            f"{quoted(self._table.headers[divider])} tells such rows apart. Name it with "
            f"`{option}` to price each on its own."
        )
        return self._repeated(rows, self._round_column, remedy, option)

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
        rows = np.flatnonzero(wanted & ~self._table.dropped)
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
            if self._layout.is_orders or self._options.sum_orders or has_times(self._layout):
                self._averaged = True
                return groups.mean(values)
            remedy = "Delete one, or set `sum_orders` to take their average."
            if not self._layout.has("demand"):
                remedy = (
                    "If the file holds your own sales, name the units with `demand_column`. If it "
                    "holds competitors' prices, delete one, or set `sum_orders` for their average."
                )
            raise self._repeated(repeat, column, remedy)
        return groups.first(values)

    def _check_one_kind(self, is_date: Mask) -> None:
        rows = np.flatnonzero(self._wanted)
        _, firsts, places = np.unique(self._products[rows], return_index=True, return_inverse=True)
        self._table.reject(
            rows[is_date[rows] != is_date[rows[firsts]][places]].tolist(),
            self._round_column,
            "one product has both dates and numbers for its rounds",
            "Write them all in one way, or delete the row.",
        )

    def _refuse(self, is_bad: Mask, column: int, problem: str, remedy: str) -> None:
        rows = np.flatnonzero(is_bad).tolist()
        self._table.reject(rows, column, problem, f"{remedy}, or delete the row.")

    def _repeated(
        self, rows: tuple[int, int], column: int, remedy: str, field: str = "sum_orders"
    ) -> FileError:
        round = decode_round(int(rounds_of(self._keys)[rows[0]]))
        return self._table.error(
            f"round {round} already has a row, on line {self._table.lines[rows[0]]}",
            remedy,
            row=rows[1],
            column=column,
            field=field,
            code="repeated_round",
        )
