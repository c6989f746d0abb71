"""A sheet as named columns: first its head, to tell what they hold, and then the whole."""

import marshal
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, filterfalse
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from nashprice.files.errors import CellError, FileError, counted, located, quoted
from nashprice.files.limits import MAX_COLUMNS, MAX_ROWS, MAX_VALUES, too_large
from nashprice.files.sheets.header import HeaderFinder
from nashprice.files.sheets.sheet import Cell, Progress, Row, Sheet, has_digit, is_blank, text_of
from nashprice.files.vocabulary import TOTALS
from nashprice.files.wording import words

_HEAD_CELLS = 20_000
_BLOCK_CELLS = 50_000
_REMEMBERED_CELLS = 100_000
_ASIDES_SHOWN = 3
_CAUSES_SHOWN, _LINES_SHOWN = 5, 200
_FEW_ROWS, _FEW_SHARE = 3, 0.05

_Scalar = TypeVar("_Scalar", bound=np.generic)


class Table:
    """The rows below a sheet's header."""

    def __init__(self, sheet: Sheet, finder: HeaderFinder, *, skip_bad_rows: bool = False) -> None:
        self.sheet = sheet
        self._rows = self._filled_rows()
        head = _take(self._rows, _HEAD_CELLS)
        position = finder.find(head)
        if position is None:
            raise self.error(
                "no row names the columns" if head else "the file is empty",
                "Start the table with a header such as: date, price, units sold.",
                code="no_table",
            )
        self.header_line, self.header_cells = head[position]
        self.headers = _distinct_headers(self.header_cells)
        self.width = len(self.headers)
        """The file's own columns. One beyond them is from `add_ones`."""
        self.head = head[position + 1 :]
        self.lines = array("i")
        """The line of each loaded row."""
        self.is_all_head = sum(len(cells) for _, cells in head) < _HEAD_CELLS
        self.dropped = np.zeros(0, bool)
        """The loaded rows that are left out, whatever their other cells hold."""
        self.skips_bad_rows = skip_bad_rows
        self._blocks: dict[int, list[bytes]] = {}
        self._bad: dict[int, str] = {}
        if position:
            title = next(cell for cell in head[0][1] if not is_blank(cell))
            above = f"{counted(position, 'line')} above the header"
            self.note(f"skipped {above} ({quoted(text_of(title))})")

    def add_ones(self) -> str:
        """Add a column that holds 1 in every row, and return its header."""
        self.headers.append("one a row")
        return self.headers[-1]

    def sample(self, column: int) -> list[Cell]:
        """A column's first cells."""
        if column >= self.width:
            return [1.0] * len(self.head)
        return [cells[column] if column < len(cells) else "" for _, cells in self.head]

    def load(
        self,
        round_column: int | None,
        columns: Sequence[int],
        room: int,
        progress: Progress,
        order_column: int | None = None,
    ) -> None:
        """Keep the cells of some columns, packed: as Python strings they take ten times more."""
        self._blocks = {column: [] for column in columns}
        rows = self._data_rows(round_column)
        if round_column is not None and order_column is not None:
            rows = _dated_by_order(rows, round_column, order_column)
        while block := _take(rows, _BLOCK_CELLS):
            self.lines.extend([line for line, _ in block])
            if len(self.lines) * len(columns) > room:
                problem = f"the columns in use are over the limit of {MAX_VALUES:,} cells"
                raise too_large(self.sheet.name, problem)
            for column, packed in self._blocks.items():
                is_ones = column >= self.width
                packed.append(marshal.dumps([1.0 if is_ones else row[column] for _, row in block]))
            progress("Reading rows", self.sheet.share_read(block[-1][0]))
        self.dropped = np.zeros(len(self.lines), bool)

    def convert(
        self, column: int, read: Callable[[Cell], float], dtype: type[_Scalar]
    ) -> NDArray[_Scalar]:
        """Read every cell of a loaded column. Cells repeat a lot, so readings are remembered."""
        values = np.empty(len(self.lines), dtype)
        readings: dict[Cell, float] = {}
        start = 0
        for packed in self._blocks[column]:
            cells: list[Cell] = marshal.loads(packed)
            if len(readings) > _REMEMBERED_CELLS:
                readings.clear()
            faults: dict[Cell, CellError] = {}
            for cell in filterfalse(readings.__contains__, cells):
                try:
                    readings[cell] = read(cell)
                except CellError as error:
                    readings[cell], faults[cell] = 0, error
            values[start : start + len(cells)] = [readings[cell] for cell in cells]
            for row, cell in enumerate(cells if faults else (), start):
                if fault := faults.get(cell):
                    subject = "the cell" if is_blank(cell) else quoted(text_of(cell))
                    self.reject([row], column, f"{subject} {fault.problem}", fault.remedy)
            for cell in faults:
                del readings[cell]
            start += len(cells)
        return values

    def texts(self, column: int) -> tuple[NDArray[np.int64], list[str]]:
        """A column's distinct texts, and for each row the position of its own."""
        seen: dict[str, int] = {}
        codes = self.convert(
            column, lambda cell: seen.setdefault(text_of(cell), len(seen)), np.int64
        )
        return codes, list(seen)

    def reject(self, rows: Iterable[int], column: int, problem: str, remedy: str) -> None:
        """Refuse the file for these rows, or drop them if that was asked for."""
        for row in filterfalse(self.dropped.__getitem__, rows):
            self._skip(self.lines[row], self.headers[column], problem, remedy)
            self.dropped[row] = True
            self._check_few_bad()

    def note_bad_rows(self) -> None:
        if self._bad:
            self._check_few_bad()
            found = sorted(self._bad.items())
            causes = " ".join(cause for _, cause in found[:_CAUSES_SHOWN])
            others = ", ".join(str(line) for line, _ in found[_CAUSES_SHOWN:_LINES_SHOWN])
            others += " and more" if len(found) > _LINES_SHOWN else ""
            self.note(
                f"skipped {counted(len(found), 'unusable row')}",
                f"{causes} The others are on lines {others}." if others else causes,
            )

    def _skip(self, line: int, header: str | None, problem: str, remedy: str) -> None:
        if not self.skips_bad_rows:
            raise FileError(
                located(self.sheet.name, problem, line, header),
                f"{remedy} If only a few rows are unusable, set `skip_bad_rows`.",
            )
        self._bad[line] = located("", problem, line, header)

    def _check_few_bad(self) -> None:
        """Many bad rows mean that a column is misread, and the rest would be no fair sample."""
        if len(self._bad) > max(_FEW_ROWS, len(self.lines) * _FEW_SHARE):
            problem = f"over {_FEW_SHARE:.0%} of the rows are unusable, which is too many to skip"
            raise FileError(
                f"{located(self.sheet.name, problem)} {self._bad[min(self._bad)]}",
                "Check what that column is taken for, or correct its cells.",
            )

    def row_of(self, column: int, cell: Cell) -> int:
        cells = chain.from_iterable(map(marshal.loads, self._blocks[column]))
        return next(row for row, other in enumerate(cells) if other == cell)

    def release(self) -> None:
        self._blocks.clear()

    def error(
        self,
        problem: str,
        remedy: str,
        *,
        row: int | None = None,
        column: int | None = None,
        field: str | None = None,
        code: str | None = None,
    ) -> FileError:
        line = None if row is None else self.lines[row]
        header = None if column is None else self.headers[column]
        cause = located(self.sheet.name, problem, line, header)
        return FileError(cause, remedy, field=field, code=code)

    def note(self, fact: str, advice: str = "") -> None:
        self.sheet.notes.append((fact, advice))

    def _filled_rows(self) -> Iterator[Row]:
        for row in self.sheet.rows:
            line, cells = row
            if line > MAX_ROWS:
                raise too_large(self.sheet.name, f"the file is over the limit of {MAX_ROWS:,} rows")
            if len(cells) > MAX_COLUMNS:
                if not all(map(is_blank, cells[MAX_COLUMNS:])):
                    problem = f"line {line} is over the limit of {MAX_COLUMNS:,} columns"
                    raise too_large(self.sheet.name, problem, "Delete the columns not needed.")
                del cells[MAX_COLUMNS:]
            if cells and not (is_blank(cells[0]) and all(map(is_blank, cells))):
                yield row

    def _data_rows(self, round_column: int | None) -> Iterator[Row]:
        width = self.width
        asides: list[str] = []
        skipped = 0
        for line, cells in chain(self.head, self._rows):
            if len(cells) < width:
                cells = cells + [""] * (width - len(cells))
            round = 0.0 if round_column is None else cells[round_column]
            is_plain = not isinstance(round, str) or (round[:1] + round[-1:]).isdigit()
            if not is_plain and (kind := self._aside(cells, round)):
                skipped += 1
                if skipped <= _ASIDES_SHOWN:
                    label = next(cell for cell in cells if not is_blank(cell))
                    asides.append(f"the {kind} on line {line} ({quoted(text_of(label))})")
                continue
            if len(cells) > width and not all(map(is_blank, cells[width:])):
                problem = f"the row has more than the header's {width} cells"
                remedy = "Give every column a header, and quote any cell that holds the separator."
                self._skip(line, None, problem, remedy)
                continue
            yield line, cells
        if skipped > len(asides):
            asides.append(counted(skipped - len(asides), "more such line"))
        if asides:
            self.note(f"skipped {', '.join(asides)}")

    def _aside(self, cells: list[Cell], round: Cell) -> str | None:
        """What a row is, if it is not data: it must have no round, so that no sale is lost."""
        texts = [text_of(cell) for cell in cells if not is_blank(cell)]
        labels = [text_of(round)] if has_digit(round) else texts
        if any(TOTALS.intersection(words(label).split()) for label in labels):
            return "total"
        if cells[: len(self.header_cells)] == self.header_cells:
            return "repeated header"
        # Such as "Exported on 16 March" at the end, or a row of units below the header.
        is_remark = len(texts) == 1 and any(map(str.isalpha, texts[0]))
        return "text" if is_remark or not any(map(has_digit, texts)) else None


def _dated_by_order(rows: Iterator[Row], round_column: int, order_column: int) -> Iterator[Row]:
    """An order's date may stand only on its first line."""
    above: list[Cell] = []
    for line, cells in rows:
        order = cells[order_column]
        if cells[round_column] == "" and above and order != "" and order == above[order_column]:
            cells = [*cells[:round_column], above[round_column], *cells[round_column + 1 :]]
        above = cells
        yield line, cells


def _take(rows: Iterator[Row], cells: int) -> list[Row]:
    """The next rows, up to about so many cells."""
    taken = []
    for row in rows:
        taken.append(row)
        cells -= len(row[1])
        if cells <= 0 and len(taken) > 1:
            break
    return taken


def _distinct_headers(cells: Iterable[Cell]) -> list[str]:
    """Give every column a header of its own, by which an option can name it."""
    headers: dict[str, None] = {}
    for number, cell in enumerate(cells, start=1):
        header = text_of(cell).strip().strip("\ufeff\u200b") or f"column {number}"
        while header in headers:
            header = f"{header} (column {number})"
        headers[header] = None
    return list(headers)
