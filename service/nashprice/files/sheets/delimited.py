"""Read CSV and its relatives."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import cast

from nashprice.files.errors import FileError, located
from nashprice.files.limits import MAX_ROW_CHARACTERS, too_large
from nashprice.files.options import ReadOptions
from nashprice.files.sheets.encoding import first_bad_line, guess_code_page, marked_encoding
from nashprice.files.sheets.header import HEADER_SEARCH_ROWS, HeaderFinder
from nashprice.files.sheets.sheet import Cell, Row, Sheet, Source

_SEPARATORS = {"comma": ",", "semicolon": ";", "tab": "\t", "pipe": "|"}
_SAMPLE_CHARACTERS = 200_000
_BYTE_ORDER_MARK = "\ufeff"


def open_text(
    source: Source, options: ReadOptions, finder: HeaderFinder, names: Sequence[str]
) -> Sheet:
    encoding, notes = _choose_encoding(source, options, names)
    raw = io.BytesIO(source.content)
    text = io.TextIOWrapper(raw, encoding)
    sample = text.read(_SAMPLE_CHARACTERS)
    if len(re.findall(r"[\0-\x08\x0e-\x19]", sample)) > len(sample) / 50:
        raise FileError(
            located(source.name, "the file is neither text nor a workbook"),
            "Save it as CSV or xlsx.",
        )
    text.seek(0)
    if sample.startswith(_BYTE_ORDER_MARK):
        text.read(1)
    separator = _choose_separator(sample.removeprefix(_BYTE_ORDER_MARK), options, finder)
    return Sheet(
        source.name,
        _rows(source.name, text, separator),
        # The closure holds `text`, which would close `raw` if it were collected.
        share_read=lambda line: text.buffer.tell() / len(source.content),
        separator=separator,
        encoding=encoding,
        notes=notes,
    )


def _choose_encoding(
    source: Source, options: ReadOptions, names: Sequence[str]
) -> tuple[str, list[tuple[str, str]]]:
    encoding, notes = options.encoding or marked_encoding(source.content), []
    if encoding is None:
        encoding = guess_code_page(source.content, names)
        guess = f"the text is not Unicode, and was read as {encoding}"
        notes.append((guess, "If names look wrong, set `encoding`."))
    if line := first_bad_line(source.content, encoding):
        raise FileError(
            located(source.name, f"the text is not valid {encoding}", line),
            "Save the file as UTF-8, or name its encoding with `encoding`.",
            field="encoding",
        )
    return encoding, notes


def _choose_separator(sample: str, options: ReadOptions, finder: HeaderFinder) -> str:
    """The one that makes the best header. Counting marks would be fooled by decimal commas."""
    if options.separator:
        return _SEPARATORS[options.separator]
    if declared := re.match(r'"?sep=([^\w"\n])"?\n', sample, re.IGNORECASE):
        return declared[1]

    def merit(separator: str) -> tuple[int, int, int]:
        rows: list[Row] = []
        with suppress(csv.Error):
            reader = csv.reader(io.StringIO(sample), delimiter=separator, skipinitialspace=True)
            for cells in islice(filter(None, reader), HEADER_SEARCH_ROWS):
                rows.append((reader.line_num, list(cells)))
        if (position := finder.find(rows)) is None:
            return 0, 0, 0
        header = rows[position][1]
        aligned = sum(len(cells) == len(header) for _, cells in rows[position:])
        return finder.recognised(header), aligned, len(header)

    return max(_SEPARATORS.values(), key=merit)


def _rows(name: str, text: io.TextIOBase, separator: str) -> Iterator[Row]:
    room = MAX_ROW_CHARACTERS
    line = 1

    def lines() -> Iterator[str]:
        nonlocal room
        while content := text.readline(room):
            room -= len(content)
            if not room:
                raise too_large(
                    name,
                    f"line {line} is over the limit of {MAX_ROW_CHARACTERS:,} characters",
                    "Check that the file is a table with one row on each line.",
                )
            yield content

    # Strict, or a stray quotation mark would silently swallow the lines after it.
    reader = csv.reader(lines(), delimiter=separator, skipinitialspace=True, strict=True)
    try:
        for cells in reader:
            yield line, cast("list[Cell]", cells)
            line, room = reader.line_num + 1, MAX_ROW_CHARACTERS
    except csv.Error as error:
        raise FileError(
            located(name, f"the row cannot be split into cells ({error})", line),
            "Look for a quotation mark that is not closed, or has text right after it.",
        ) from None
