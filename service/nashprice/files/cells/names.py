"""Number the names that a column holds, giving all the spellings of a name one number."""

import unicodedata
from collections.abc import Iterable

from nashprice.files.errors import CellError
from nashprice.files.limits import MAX_NAMES
from nashprice.files.matching import Names, caseless, letters
from nashprice.files.sheets.sheet import Cell, is_blank, text_of
from nashprice.files.writing.export import unescape
from nashprice.values import check_name


class Register:
    def __init__(self, known: Iterable[str], *, loosely: bool) -> None:
        self.names: list[str] = []
        self._known = Names(known, loosely=loosely)
        self._spell = letters if loosely else caseless
        self._numbers: dict[str, int] = {}
        self._first_spellings: dict[str, str] = {}

    def read(self, cell: Cell) -> int:
        """A known name gets its known spelling, and another its first spelling in the file."""
        text = " ".join(unicodedata.normalize("NFC", text_of(cell)).split())
        key = self._spell(text) or text
        return self.number(
            self._known.find(text_of(cell)) or self._first_spellings.setdefault(key, text)
        )

    def read_exported(self, cell: Cell) -> int:
        return self.number(unescape(text_of(cell)))

    def number(self, name: str) -> int:
        if name not in self._numbers:
            _check(name, len(self.names))
            self._numbers[name] = len(self.names)
            self.names.append(name)
        return self._numbers[name]


def _check(name: str, count: int) -> None:
    if is_blank(name):
        raise CellError("is empty", "Fill in the name, or delete the row.")
    if count >= MAX_NAMES:
        problem = f"is over the limit of {MAX_NAMES:,} different names"
        raise CellError(problem, "Split the history, and import the parts one by one.")
    try:
        check_name(name)
    except ValueError as error:
        raise CellError(f"cannot be used: {error}") from None
