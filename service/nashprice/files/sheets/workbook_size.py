"""Measure a workbook before Calamine loads it.

Calamine allocates the whole rectangle between a sheet's corner cells, and copies a shared string
into every cell that refers to it. So a file of 2 KB can ask for 500 GB, and a failed allocation
aborts the process instead of raising.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from functools import lru_cache
from xml.parsers import expat

from nashprice.files.errors import quoted
from nashprice.files.limits import MAX_SHEET_CELLS, check_size, too_large

_DIGITS = "0123456789"
_DEEPEST_NESTING = 100


def check_extent(file: str, parts: Mapping[str, bytes]) -> None:
    """Refuse a workbook that is too large in memory. Raises `ValueError` if it is malformed."""
    strings = _SharedStrings()
    for name, content in parts.items():
        if name.lower().endswith("sharedstrings.xml"):
            strings.scan(content)
    cells = text = 0
    for content in parts.values():
        if b"sheetData" in content:
            sheet = _SheetExtent(file, strings.lengths, MAX_SHEET_CELLS - cells)
            sheet.scan(content)
            cells += sheet.height * sheet.width
            text += sheet.shared_text
            check_size(file, text, unpacked=True)


class _Scanner(ABC):
    """Walks one XML part, and keeps nothing of it."""

    def scan(self, content: bytes) -> None:
        self._depth = 0
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = self._enter
        parser.EndElementHandler = self._leave
        parser.CharacterDataHandler = self.text
        parser.StartDoctypeDeclHandler = self._refuse_entities
        try:
            parser.Parse(content, True)
        except (expat.ExpatError, LookupError) as error:
            raise ValueError(error) from None

    @abstractmethod
    def start(self, tag: str, attributes: dict[str, str]) -> None: ...

    @abstractmethod
    def text(self, text: str) -> None: ...

    def _enter(self, tag: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._depth > _DEEPEST_NESTING:
            raise ValueError("its XML is nested too deeply")
        self.start(tag.rpartition(":")[2], attributes)

    def _leave(self, tag: str) -> None:
        self._depth -= 1

    def _refuse_entities(self, *declaration: object) -> None:
        raise ValueError("its XML has a document type declaration")


class _SharedStrings(_Scanner):
    def __init__(self) -> None:
        self.lengths: list[int] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "si":
            self.lengths.append(0)
        # Calamine reserves room for as many strings as the part claims to hold.
        if max(len(self.lengths), int(attributes.get("uniqueCount", 0))) > MAX_SHEET_CELLS:
            raise ValueError("it claims more texts than a workbook can hold")

    def text(self, text: str) -> None:
        if self.lengths:
            self.lengths[-1] += len(text.encode())


class _SheetExtent(_Scanner):
    def __init__(self, file: str, string_lengths: list[int], room: int) -> None:
        self.height = self.width = self.shared_text = 0
        self._file, self._string_lengths, self._room = file, string_lengths, room
        self._row = self._column = self._values = 0
        self._is_shared = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        # Rows and cells may leave out their address, and then follow the one before.
        if tag == "c":
            self._is_shared = attributes.get("t") == "s"
            if address := attributes.get("r"):
                letters = address.rstrip(_DIGITS)
                self._row, self._column = int(address[len(letters) :]), _column_number(letters)
            else:
                self._column += 1
        elif tag in ("v", "is"):
            self._include_cell()
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 1)), 0

    def _include_cell(self) -> None:
        self.height, self.width = max(self.height, self._row), max(self.width, self._column)
        self._values += 1
        if self.height * self.width > self._room or self._values > self._room:
            raise too_large(
                self._file,
                f"a sheet has values as far as row {self.height:,} and column {self.width:,}, "
                f"which is over the limit of {MAX_SHEET_CELLS:,} cells in a workbook",
                "Delete stray cells far from the table, or save the sheet as CSV.",
            )

    def text(self, text: str) -> None:
        if self._is_shared and text.strip():
            self.shared_text += self._string_lengths[int(text)]


@lru_cache(maxsize=1024)
def _column_number(letters: str) -> int:
    if not (letters.isascii() and letters.isalpha() and len(letters) <= 3):
        raise ValueError(f"{quoted(letters)} is not a column")
    number = 0
    for letter in letters.upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    return number
