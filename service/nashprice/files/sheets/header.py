"""Find the row that names the columns, below whatever titles come first."""

from collections.abc import Iterable, Sequence
from statistics import median_high

from nashprice.files.limits import MAX_COLUMNS
from nashprice.files.matching import Names
from nashprice.files.sheets.sheet import Cell, Row, is_blank
from nashprice.files.vocabulary import ROLE_HEADERS
from nashprice.files.wording import header_words, price_owner

HEADER_SEARCH_ROWS = 60


class HeaderFinder:
    def __init__(self, expected: Iterable[str]) -> None:
        """`expected` are headers to look for beside the usual ones."""
        self._expected = Names(expected)

    def recognised(self, cells: Sequence[Cell]) -> int:
        return sum(
            header_words(text) in ROLE_HEADERS
            or self._expected.find(text) is not None
            or (price_owner(text) is not None and not any(mark in text for mark in ",;\t|"))
            for text in _labels(cells)
        )

    def find(self, rows: Sequence[Row]) -> int | None:
        """The header's position among the first rows, if any of them could be one."""
        filled = [sum(not is_blank(cell) for cell in cells) for _, cells in rows]
        merits = {}
        for position, (_, cells) in enumerate(rows[:HEADER_SEARCH_ROWS]):
            if filled[position] < 2 or not (labels := _labels(cells)):
                continue
            # "Product, Kettle" above a table has a usual word too, but is not as wide as the rest.
            below = filled[position : position + HEADER_SEARCH_ROWS]
            is_wide = 2 * filled[position] > median_high(below)
            recognised = self.recognised(cells)
            if recognised > 1 or len(labels) == filled[position]:
                merits[position] = (is_wide, recognised, len(labels))
        return max(merits, key=merits.__getitem__, default=None)


def _labels(cells: Sequence[Cell]) -> list[str]:
    texts = (cell.strip() for cell in cells[:MAX_COLUMNS] if isinstance(cell, str))
    return [text for text in texts if any(map(str.isalpha, text))]
