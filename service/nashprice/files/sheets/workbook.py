"""Read the sheets of an xlsx workbook."""

import io
from collections.abc import Iterator
from datetime import date, datetime

from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from nashprice.files.errors import FileError, listed, located, quoted
from nashprice.files.sheets.sheet import Cell, Row, Sheet, Source


def open_workbook(source: Source, wanted: str | None) -> Iterator[Sheet]:
    """Every visible sheet, or the one that is asked for. The caller has checked the size."""
    try:
        with CalamineWorkbook.from_filelike(io.BytesIO(source.content)) as book:
            titles = _choose_sheets(source.name, book, wanted)
            for title in titles:
                name = source.name
                if len(book.sheet_names) > 1:
                    name = f"{name}, sheet {quoted(title)}" if name else f"Sheet {quoted(title)}"
                yield _sheet(name, book.get_sheet_by_name(title), optional=len(titles) > 1)
    except CalamineError as error:
        raise damaged(source.name, error) from None


def damaged(file: str, error: Exception) -> FileError:
    return FileError(
        located(file, f"the file is damaged or incomplete ({quoted(error)})"),
        "Save or download it again.",
    )


def _choose_sheets(file: str, book: CalamineWorkbook, wanted: str | None) -> list[str]:
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    if wanted is None:
        return [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
    titles = [sheet.name for sheet in sheets]
    for title in titles:
        if title.strip().casefold() == wanted.strip().casefold():
            return [title]
    raise FileError(
        located(file, f"there is no sheet {quoted(wanted)}"),
        f"Set `sheet` to one of {listed(titles)}.",
        field="sheet",
    )


def _sheet(name: str, cells: CalamineSheet, *, optional: bool) -> Sheet:
    height = cells.end[0] + 1 if cells.end else 0

    def rows() -> Iterator[Row]:
        if height:  # Calamine panics on iterating an empty sheet.
            for line, row in enumerate(cells.iter_rows(), start=1):
                yield line, list(map(_cell, row))

    return Sheet(name, rows(), share_read=lambda line: line / height, optional=optional)


def _cell(value: object) -> Cell:
    if isinstance(value, str | float):
        return value
    if isinstance(value, date):
        return (value.date() if isinstance(value, datetime) else value).isoformat()
    return float(value) if type(value) is int else str(value)
