"""How much one import can hold. Together the limits keep memory bounded whatever a file's shape."""

from nashprice.files.errors import FileError, located
from nashprice.values import MAX_FILE_BYTES

MAX_TABLES = 100
MAX_ROWS = 5_000_000
MAX_COLUMNS = 1_000
MAX_ROW_CHARACTERS = 1_000_000
MAX_VALUES = 20_000_000
"""Rows times the columns in use."""
MAX_SHEET_CELLS = 5_000_000
"""From A1 to the last row and column with a value, over all of a workbook's sheets."""
MAX_WORKBOOK_MEMORY = 1_000_000_000
MAX_WORKBOOK_SECONDS = 120
MAX_NAMES = 100_000
"""Products, and likewise the sellers that a column names."""


def too_large(
    file: str, problem: str, remedy: str = "Split the history, and import the parts one by one."
) -> FileError:
    return FileError(located(file, problem), remedy, code="too_large")


def check_size(file: str, size: int, *, unpacked: bool = False) -> None:
    if size > MAX_FILE_BYTES:
        state = " once unpacked" if unpacked else ""
        raise too_large(file, f"the file is over the limit of {MAX_FILE_BYTES // 10**6} MB{state}")
