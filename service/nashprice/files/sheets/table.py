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
from nashprice.files.vocabulary import TOTALS, words

_HEAD_CELLS = 20_000
_BLOCK_CELLS = 50_000
_REMEMBERED_CELLS = 100_000
_ASIDES_SHOWN = 3

_Scalar = TypeVar("_Scalar", bound=np.generic)


class Table:
    """The rows below a sheet's header."""

    def __init__(self, sheet: Sheet, finder: HeaderFinder) -> None:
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
        self.head = head[position + 1 :]
        self.lines = array("i")
        """The line of each loaded row."""
        self._blocks: dict[int, list[bytes]] = {}
        if position:
            title = next(cell for cell in head[0][1] if not is_blank(cell))
            above = f"{counted(position, 'line')} above the header"
            self.note(f"skipped {above} ({quoted(text_of(title))})")

    def sample(self, column: int) -> list[Cell]:
        """A column's first cells."""
        return [cells[column] if column < len(cells) else "" for _, cells in self.head]

    def load(
        self, round_column: int, columns: Sequence[int], room: int, progress: Progress
    ) -> None:
        """Keep the cells of some columns, packed: as Python strings they take ten times more."""
        self._blocks = {column: [] for column in columns}
        rows = self._data_rows(round_column)
        while block := _take(rows, _BLOCK_CELLS):
            self.lines.extend([line for line, _ in block])
            if len(self.lines) * len(columns) > room:
                problem = f"the columns in use are over the limit of {MAX_VALUES:,} cells"
                raise too_large(self.sheet.name, problem)
            for column, packed in self._blocks.items():
                packed.append(marshal.dumps([cells[column] for _, cells in block]))
            progress("Reading rows", self.sheet.share_read(block[-1][0]))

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
            for cell in filterfalse(readings.__contains__, cells):
                try:
                    readings[cell] = read(cell)
                except CellError as error:
                    subject = "the cell" if is_blank(cell) else quoted(text_of(cell))
                    problem, row = f"{subject} {error.problem}", start + cells.index(cell)
                    raise self.error(problem, error.remedy, row=row, column=column) from None
            values[start : start + len(cells)] = [readings[cell] for cell in cells]
            start += len(cells)
        return values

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

    def _data_rows(self, round_column: int) -> Iterator[Row]:
        width = len(self.headers)
        asides: list[str] = []
        skipped = 0
        for line, cells in chain(self.head, self._rows):
            if len(cells) < width:
                cells = cells + [""] * (width - len(cells))
            round = cells[round_column]
            is_plain = not isinstance(round, str) or (round[:1] + round[-1:]).isdigit()
            if not is_plain and (kind := self._aside(cells, round)):
                skipped += 1
                if skipped <= _ASIDES_SHOWN:
                    label = next(cell for cell in cells if not is_blank(cell))
                    asides.append(f"the {kind} on line {line} ({quoted(text_of(label))})")
                continue
            if len(cells) > width and not all(map(is_blank, cells[width:])):
                problem = f"the row has more than the header's {width} cells"
                raise FileError(
                    located(self.sheet.name, problem, line),
                    "Give every column a header, and quote any cell that holds the separator.",
                )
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
