"""Why a file cannot be read. A remedy writes an option as `name` or `name=value`."""

from collections.abc import Iterable, Mapping

from nashprice.errors import InputError

_LONGEST_QUOTE = 60
_LONGEST_LIST = 12


class FileError(InputError):
    """A history file is bad or ambiguous."""

    code = "bad_file"
    extensions: Mapping[str, object] = {}
    """Under `files`, how far the columns were understood, so a page can offer to correct them."""


class CellError(Exception):
    """What is wrong with a cell's text. Whoever reads the column adds the place."""

    def __init__(self, problem: str, remedy: str = "Correct the cell, or delete the row.") -> None:
        super().__init__(problem)
        self.problem = problem
        self.remedy = remedy


def located(file: str, problem: str, line: int | None = None, column: str | None = None) -> str:
    """A sentence such as "sales.csv, line 3, column 'Price': the cell is empty."."""
    parts = [file, line and f"line {line}", column and f"column {quoted(column)}"]
    if file:
        return f"{', '.join(part for part in parts if part)}: {problem}."
    place = ", ".join(part for part in parts if part)
    sentence = f"{place}: {problem}." if place else f"{problem}."
    return sentence[0].upper() + sentence[1:]


def quoted(text: object) -> str:
    """A user's text, short and with no control characters, for use in a message."""
    text = str(text)
    return repr(text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "...")


def listed(texts: Iterable[object]) -> str:
    texts = list(texts)
    shown = ", ".join(map(quoted, texts[:_LONGEST_LIST]))
    more = len(texts) - _LONGEST_LIST
    return f"{shown} and {more:,} more" if more > 0 else shown


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
