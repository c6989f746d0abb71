"""Read the sheets of an xlsx, xls or ods workbook, in a process with capped memory and time."""

import io
import marshal
import subprocess
import sys
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import Any

from nashprice.files.errors import FileError, listed, located, quoted
from nashprice.files.limits import (
    MAX_SHEET_CELLS,
    MAX_WORKBOOK_MEMORY,
    MAX_WORKBOOK_SECONDS,
    check_size,
    too_large,
)
from nashprice.files.sheets.sheet import Sheet, Source
from nashprice.values import MAX_FILE_BYTES

_READER = Path(__file__).with_name("workbook_reader.py")
_SMALLER = "Delete stray cells far from the table, or save the sheet as CSV."


def open_workbook(source: Source, wanted: str | None) -> Iterator[Sheet]:
    """Every visible sheet, or the one that is asked for."""
    titles: list[str] = []
    sheets: list[tuple[str, int, list[bytes]]] = []
    for kind, content in _frames(source, wanted):
        if kind == "titles":
            titles = content
        elif kind == "sheet":
            sheets.append((content[0], content[1], []))
        elif kind == "rows":
            sheets[-1][2].append(content)
        elif kind == "characters":
            check_size(source.name, MAX_FILE_BYTES + 1, unpacked=True)
        else:
            problem = (
                f"a sheet has values as far as row {content[0]:,} and column {content[1]:,}, "
                f"which is over the limit of {MAX_SHEET_CELLS:,} cells in a workbook"
            )
            raise too_large(source.name, problem, _SMALLER)
    if wanted is not None and not sheets:
        raise FileError(
            located(source.name, f"there is no sheet {quoted(wanted)}"),
            f"Set `sheet` to one of {listed(titles)}.",
            field="sheet",
        )
    for title, height, blocks in sheets:
        name = source.name
        if len(titles) > 1:
            name = f"{name}, sheet {quoted(title)}" if name else f"Sheet {quoted(title)}"
        yield _sheet(name, height, blocks, optional=len(sheets) > 1)


def damaged(file: str, error: Exception) -> FileError:
    return FileError(
        located(file, f"the file is damaged or incomplete ({quoted(error)})"),
        "Save or download it again.",
    )


def _frames(source: Source, wanted: str | None) -> Iterator[tuple[str, Any]]:
    limits = map(str, (MAX_WORKBOOK_MEMORY, MAX_SHEET_CELLS, MAX_FILE_BYTES))
    # -P, or the script's neighbours could shadow the standard library.
    command = [sys.executable, "-P", str(_READER), *limits]
    if wanted is not None:  # In hex, since an argument cannot hold every character.
        command.append(wanted[:1000].strip().casefold().encode(errors="replace").hex())
    try:
        done = subprocess.run(
            command, input=source.content, capture_output=True, timeout=MAX_WORKBOOK_SECONDS
        )
    except subprocess.TimeoutExpired:
        problem = f"opening the workbook takes over the limit of {MAX_WORKBOOK_SECONDS} seconds"
        raise too_large(source.name, problem, _SMALLER) from None
    if done.returncode:
        raise _failure(source.name, done.stderr.decode(errors="replace"))
    frames = io.BytesIO(done.stdout)
    while frames.tell() < len(done.stdout):
        yield marshal.load(frames)


def _failure(file: str, said: str) -> FileError:
    if "memory allocation" in said or "MemoryError" in said:
        limit = f"{MAX_WORKBOOK_MEMORY // 10**6:,} MB"
        return too_large(file, f"opening the workbook takes over {limit} of memory", _SMALLER)
    if "Cell limit exceeded" in said:  # Newer releases of Calamine measure a sheet first.
        problem = f"a sheet is over the limit of {MAX_SHEET_CELLS:,} cells in a workbook"
        return too_large(file, problem, _SMALLER)
    detail = said.strip().rpartition("\n")[2].partition(": ")[2] or "no cause is given"
    return FileError(
        located(
            file,
            "the workbook is damaged, has a password, or holds a date or duration that cannot be "
            f"one ({quoted(detail)})",
        ),
        "Save the sheet as CSV.",
    )


def _sheet(name: str, height: int, blocks: list[bytes], *, optional: bool) -> Sheet:
    rows = enumerate(chain.from_iterable(map(marshal.loads, blocks)), start=1)
    return Sheet(name, rows, share_read=lambda line: line / height, optional=optional)
