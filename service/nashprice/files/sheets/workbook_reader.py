"""The child process that opens a workbook: its bytes come on stdin, and frames go to stdout.

Calamine allocates the whole rectangle between a sheet's corner cells, so a file of 2 KB can ask
for 500 GB, and a failed allocation aborts the process. An odd date makes it panic. Neither may
happen in a server. This script imports nothing of ours, so that it starts quickly.
"""

import io
import marshal
import sys
from contextlib import suppress
from datetime import date, datetime
from itertools import islice

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

_BLOCK_ROWS = 200


def main(memory: int, cells: int, characters: int, wanted: str | None) -> None:
    _cap_memory(memory)
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    _send("titles", [sheet.name for sheet in sheets])
    if wanted is None:
        sheets = [sheet for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
    else:
        sheets = [sheet for sheet in sheets if sheet.name.strip().casefold() == wanted][:1]
    for title in (sheet.name for sheet in sheets):
        sheet = book.get_sheet_by_name(title)
        height, width = (sheet.end[0] + 1, sheet.end[1] + 1) if sheet.end else (0, 0)
        if (cells := cells - height * width) < 0:
            return _send("cells", (height, width))
        _send("sheet", (title, height))
        rows = sheet.iter_rows() if height else iter(())  # Iterating an empty sheet panics.
        while block := [list(map(_cell, row)) for row in islice(rows, _BLOCK_ROWS)]:
            characters -= sum(len(cell) for row in block for cell in row if isinstance(cell, str))
            if characters < 0:
                return _send("characters", None)
            _send("rows", marshal.dumps(block))
    return None


def _cap_memory(size: int) -> None:
    # Windows has no such limit, and a lower one that is inherited cannot be raised.
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (size, size))


def _send(kind: str, content: object) -> None:
    sys.stdout.buffer.write(marshal.dumps((kind, content)))  # type: ignore[arg-type]


def _cell(value: object) -> str | float:
    if isinstance(value, str | float):
        return value
    if isinstance(value, datetime):
        return value.isoformat(" ", "seconds").removesuffix(" 00:00:00")
    if isinstance(value, date):
        return value.isoformat()
    return float(value) if type(value) is int else str(value)


if __name__ == "__main__":
    memory, cells, characters = map(int, sys.argv[1:4])
    main(memory, cells, characters, bytes.fromhex(sys.argv[4]).decode() if sys.argv[4:] else None)
