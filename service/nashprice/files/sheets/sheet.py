"""Rows of cells, whichever kind of file they come from."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

Cell = str | float
"""Text as it was written, or a number that a workbook stores as one."""

Row = tuple[int, list[Cell]]
"""A line number, counted from 1, and the cells on it."""

Progress = Callable[[str, float], None]
"""Hears the name of a stage of the work, and the share of that stage which is done."""


def no_progress(stage: str, share: float) -> None:
    pass


@dataclass(frozen=True, slots=True)
class Source:
    """A file's content. Its name only appears in messages, and may be empty."""

    name: str
    content: bytes


@dataclass(slots=True)
class Sheet:
    """A text file, or one sheet of a workbook."""

    name: str
    rows: Iterator[Row]
    share_read: Callable[[int], float]
    """How much of the sheet lies before a line that was just read."""
    separator: str | None = None
    encoding: str | None = None
    optional: bool = False
    """One of several in a workbook or an archive, which may well hold something else."""
    notes: list[tuple[str, str]] = field(default_factory=list)
    """What was skipped or assumed, each with how to change that."""


def text_of(cell: Cell) -> str:
    """A cell as a person would type it: a workbook stores the SKU 1234 as 1234.0."""
    if isinstance(cell, str):
        return cell
    return str(int(cell)) if cell.is_integer() else repr(cell)


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and not cell.strip()


def has_digit(cell: Cell) -> bool:
    return not isinstance(cell, str) or any(map(str.isdigit, cell))
