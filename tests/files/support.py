"""One small history, and ways to read files that should hold it."""

import csv
import io
import zipfile
from datetime import date

import openpyxl
import pytest
import xlwt

from nashprice.files.errors import FileError
from nashprice.files.options import Catalogue, KnownProduct, ReadOptions
from nashprice.files.reading import read_files
from nashprice.files.sheets.sheet import Source
from nashprice.observation import Observation

SHOP = Catalogue({"default": KnownProduct(["North", "Süd"], price_min=900)}, new_products="refuse")
NOTHING_KNOWN = Catalogue()

CLEAN = """\
Date,Price,Units sold,North,Süd
2025-10-20,1480.25,7,1390.00,1520.00
2025-10-21,1410.00,11,1390.00,
2025-10-22,1555.90,0,1444.50,1499.99
"""
OBSERVATIONS = [
    Observation(date(2025, 10, 20), 1480.25, 7, {"North": 1390, "Süd": 1520}),
    Observation(date(2025, 10, 21), 1410, 11, {"North": 1390}),
    Observation(date(2025, 10, 22), 1555.9, 0, {"North": 1444.5, "Süd": 1499.99}),
]


def read(*contents, catalogue=SHOP, **options):
    sources = [
        Source(f"file{number}", content.encode() if isinstance(content, str) else content)
        for number, content in enumerate(contents, start=1)
    ]
    return read_files(sources, ReadOptions(**options), catalogue)


def observations(*contents, **options):
    (history,) = read(*contents, **options).products
    return list(history.observations())


def notes(*contents, **options):
    return "\n".join(read(*contents, **options).notes)


def refusal(*contents, **options):
    with pytest.raises(FileError) as caught:
        read(*contents, **options)
    return caught.value


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def zipped(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return content.getvalue()


def raw_workbook(sheet_data, strings=()):
    """A workbook whose one sheet is written by hand, with shared strings as Excel has them."""
    with zipfile.ZipFile(io.BytesIO(workbook(Sales=[]))) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    space = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
    items = "".join(f"<si><t>{text}</t></si>" for text in strings)
    parts["xl/sharedStrings.xml"] = f"<sst {space}>{items}</sst>"
    parts["xl/worksheets/sheet1.xml"] = (
        f"<worksheet {space}><sheetData>{sheet_data}</sheetData></worksheet>"
    )
    return zipped(parts)


def old_workbook(rows):
    book, content = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Sales")
    for number, row in enumerate(rows):
        for column, cell in enumerate(row):
            sheet.write(number, column, cell)
    book.save(content)
    return content.getvalue()


def open_document(rows):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    body = "".join(
        f"<table:table-row>{''.join(map(cell.format, row))}</table:table-row>" for row in rows
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Sales">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        }
    )


def odd_workbook(value, number_format):
    """A sound table, but for one cell in a column that is not used."""
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Round", "Price", "Units", "Note"])
    book.active.append([1, 1000, 3, value])
    book.active["D2"].number_format = number_format
    book.save(content)
    return content.getvalue()


def as_csv(rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


def sales(*contents, **options):
    """Each product's prices and units, by the day of the month."""
    options.setdefault("catalogue", NOTHING_KNOWN)
    return {
        each.name: {o.round.day: (o.price, o.demand) for o in each.observations()}
        for each in read(*contents, **options).products
    }
