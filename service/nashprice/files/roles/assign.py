"""Decide what each column holds: options first, then known names, then the usual headers."""

import re
from collections.abc import Iterator

from nashprice.files.errors import FileError, listed, quoted
from nashprice.files.matching import Names
from nashprice.files.options import Catalogue, ReadOptions
from nashprice.files.roles.details import is_void, map_details, map_platform
from nashprice.files.roles.evidence import ignores_units
from nashprice.files.roles.layout import Kind, Layout
from nashprice.files.roles.loose import map_loose_details, map_loose_product, map_loose_sales
from nashprice.files.roles.remedies import MEANINGS, missing_column, name_the_rest
from nashprice.files.roles.sellers import map_sellers
from nashprice.files.roles.shape import find_dates
from nashprice.files.roles.suggestions import suggest
from nashprice.files.sheets.sheet import is_blank, text_of
from nashprice.files.vocabulary import DETAIL_HEADERS, HEADERS, YEAR_HEADERS, Role
from nashprice.files.wording import header_words, plain_name, words
from nashprice.files.writing.export import unescape
from nashprice.values import check_name

_TAGGED = re.compile(r"\s*(competitor|context):(.+)", re.IGNORECASE)


def stated_columns(options: ReadOptions) -> Iterator[tuple[str, Role, str]]:
    """Each column that an option names, as the option, the role and the option's value."""
    roles: tuple[Role, ...] = (*HEADERS, *DETAIL_HEADERS, "competitor", "context", "unused")
    for role in roles:
        option = "ignore_column" if role == "unused" else f"{role}_column"
        value = getattr(options, option)
        for text in [value] if isinstance(value, str) else value or ():
            yield option, role, text


class Mapper:
    """Maps the tables of one import."""

    def __init__(self, options: ReadOptions, catalogue: Catalogue) -> None:
        self._options, self._catalogue = options, catalogue
        self._known: dict[Kind, Names] = {
            "competitor": Names(catalogue.competitors),
            "context": Names(catalogue.context),
        }
        self._products = Names([*catalogue.products, *filter(None, [catalogue.selected])])
        self._unmatched = {(option, text) for option, _, text in stated_columns(options)}

    def apply_options(self, layout: Layout) -> None:
        """An option holds for every table that has the column."""
        for option, role, text in stated_columns(self._options):
            if (found := _find_stated(layout, role, text)) is None:
                continue
            self._unmatched.discard((option, text))
            index, name = found
            if layout.columns[index].role != "unused":
                problem = "two options name this column"
                raise layout.table.error(problem, "Keep one.", column=index, field=option)
            if role == "unused":
                layout.ignored.add(index)
            elif role == "competitor" or role == "context":
                layout.assign(index, role, self._stated_name(layout, index, role, name))
            else:
                layout.assign(index, role)

    def check_options(self, layouts: list[Layout]) -> None:
        for option, text in sorted(self._unmatched):
            headers = dict.fromkeys(h for layout in layouts for h in layout.table.headers)
            raise FileError(
                f"There is no column {quoted(text)}.",
                f"Set `{option}` to one of {listed(headers)}.",
                field=option,
                code="unknown_column",
            )

    def recognise(self, layout: Layout) -> None:
        try:
            self._recognise(layout)
        except FileError as error:
            name_the_rest(layout, error)
            raise

    def _recognise(self, layout: Layout) -> None:
        map_platform(layout, self._options)
        self._map_names(layout)
        for role in HEADERS:
            self._map_usual(layout, role)
        if not self._options.round_column:
            find_dates(layout)
        if not layout.has("round"):
            raise missing_column(layout, "round")
        if not self._options.round_column:
            _check_whole_dates(layout)
        is_one_product = self._options.sum_orders or self._catalogue.selected is not None
        map_loose_sales(layout, is_one_product=is_one_product)
        map_sellers(layout, self._options, self._known["competitor"])
        _check_sales(layout)
        map_loose_product(layout, is_one_product=is_one_product)
        map_details(layout, self._options)
        if not self._options.revenue_column:
            _check_revenue(layout)
        map_loose_details(layout)
        suggest(layout, adopt=self._catalogue.takes_new_names)
        if not layout.has("demand", "seller", "competitor", "context"):
            raise missing_column(layout, "demand")
        _check_names(layout)

    def _stated_name(self, layout: Layout, index: int, kind: Kind, name: str | None) -> str:
        header, known = layout.table.headers[index], self._known[kind]
        if found := known.find(name) if name else known.find_in_header(header):
            return found
        if self._catalogue.takes_new_names:
            return name or plain_name(header)
        names = self._catalogue.competitors if kind == "competitor" else self._catalogue.context
        others = f"Use one of {listed(dict.fromkeys(names))}, or set" if names else "Set"
        raise layout.table.error(
            f"{quoted(name or header)} is not a known {kind} name",
            f"{others} `add_names` to add it.",
            column=index,
            field=f"{kind}_column",
            code=f"unknown_{kind}",
        )

    def _map_names(self, layout: Layout) -> None:
        stated = {column.meaning for column in layout.columns}
        for index in layout.free():
            found = self._tagged_name(layout, index) or self._known_name(layout, index)
            if found and ":".join(found) not in stated:
                layout.assign(index, *found)

    def _tagged_name(self, layout: Layout, index: int) -> tuple[Kind, str] | None:
        """The name in a header such as `competitor:Acme`."""
        tagged = _TAGGED.fullmatch(text_of(layout.table.header_cells[index]))
        if tagged is None:
            return None
        kind: Kind = "context" if tagged[1].lower() == "context" else "competitor"
        if layout.is_export:
            return kind, unescape(tagged[2])
        return kind, self._known[kind].find(tagged[2]) or tagged[2].strip()

    def _known_name(self, layout: Layout, index: int) -> tuple[Kind, str] | None:
        header = layout.table.headers[index]
        # A competitor called "Average" does not get the column "Average Price".
        is_own_price = any(header_words(header) in group for group in HEADERS["price"])
        if is_own_price or (layout.is_export and header in HEADERS):
            return None
        names = ((kind, known.find_in_header(header)) for kind, known in self._known.items())
        return next(((kind, name) for kind, name in names if name), None)

    def _map_usual(self, layout: Layout, role: Role) -> None:
        if layout.has(role) or (role == "price" and self._options.revenue_column):
            return
        if is_void(layout, role) or (role == "seller" and layout.platform):
            return
        headers = {index: header_words(layout.table.headers[index]) for index in layout.free()}
        groups = [[i for i, text in headers.items() if text in group] for group in HEADERS[role]]
        if role == "product":
            groups.insert(0, self._known_by(layout, [i for group in groups for i in group]))
        best = next(filter(None, groups), [])
        # A parent only gathers the variants, which have the prices.
        best = [i for i in best if "parent" not in words(layout.table.headers[i]).split()] or best
        best = [i for i in best if not all(map(is_blank, layout.table.sample(i)))] or best
        if len(best) > 1 and not (role == "revenue" and layout.has("price")):
            rivals = listed(layout.table.headers[index] for index in best)
            raise layout.table.error(
                f"each of the columns {rivals} could hold {MEANINGS[role]}",
                f"Choose one with `{role}_column`.",
                field=f"{role}_column",
                code="ambiguous_column",
            )
        if best:
            layout.assign(best[0], role)

    def _known_by(self, layout: Layout, candidates: list[int]) -> list[int]:
        """Of an SKU and a title, the one by which the products are known.

        A title is no evidence in a row with no SKU, where it stands in anyway.
        """
        samples = [list(map(text_of, layout.table.sample(index))) for index in candidates]
        for index, cells in zip(candidates, samples, strict=True):
            texts = {cell for cell, first in zip(cells, samples[0], strict=True) if words(first)}
            if any(map(self._products.find, texts)):
                return [index]
        return []


def _check_whole_dates(layout: Layout) -> None:
    """Beside a year, 52 and then 1 are not rounds in order."""
    table, (column,) = layout.table, layout.all("round")
    has_year = any(header_words(table.headers[index]) in YEAR_HEADERS for index in layout.free())
    if has_year and table.head and len(text_of(table.sample(column)[0]).strip()) <= len("52"):
        raise table.error(
            "this is only part of a date, whose year is in another column",
            "Add a column of whole dates. If these are numbers of rounds, set `round_column`.",
            column=column,
            field="round_column",
            code="ambiguous_column",
        )


def _check_sales(layout: Layout) -> None:
    """A table holds both price and demand, or only what competitors charged."""
    if not layout.has("demand"):
        if layout.has("price", "revenue") and not layout.has("seller"):
            raise missing_column(layout, "demand")
    elif layout.has("price"):
        for index in layout.all("revenue"):
            layout.assign(index, "unused")
    elif not layout.has("revenue") or (layout.has("seller") and not layout.has("competitor_price")):
        raise missing_column(layout, "price")


def _check_revenue(layout: Layout) -> None:
    for index in layout.all("revenue") if layout.has("demand") else ():
        if not layout.platform and ignores_units(layout, index):
            raise layout.table.error(
                "the header suggests money taken, but the amounts do not grow with the units",
                "Name it with `price_column` if it holds a unit's price, or else with "
                "`revenue_column`.",
                column=index,
                field="price_column",
                code="ambiguous_column",
            )


def _find_stated(layout: Layout, role: Role, text: str) -> tuple[int, str | None] | None:
    """The column that an option's value names, and the name before its `=`, if it has one."""
    headers = layout.table.headers
    splits: list[tuple[str | None, str]] = [(None, text)]
    if role in ("competitor", "context"):
        splits += [(text[: at.start()], text[at.end() :]) for at in re.finditer("=", text)]
    names = Names(headers)
    for name, column in splits:
        if header := names.find(column):
            return headers.index(header), name
    return None


def _check_names(layout: Layout) -> None:
    seen: dict[str, str] = {}
    for index in layout.all("competitor") + layout.all("context"):
        column = layout.columns[index]
        try:
            check_name(column.name or "")
        except ValueError as error:
            raise layout.table.error(str(error), "Rename the column.", column=index) from None
        if (other := seen.setdefault(column.meaning, column.header)) != column.header:
            raise layout.table.error(
                f"the columns {listed([other, column.header])} both hold {quoted(column.name)}",
                "Leave one out with `ignore_column`.",
                field="ignore_column",
                code="ambiguous_column",
            )
