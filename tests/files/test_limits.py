"""Files that would take far more memory than their size are refused, under a cap on memory."""

import gzip
import subprocess
import sys

import pytest

from nashprice.values import MAX_FILE_BYTES
from tests.files.support import observations, raw_workbook, refusal, zipped

HEADER = b"Round,Price,Units\n"
CAPPED_READ = """
import resource, sys
from pathlib import Path
from nashprice.files.errors import FileError
from nashprice.files.options import Catalogue, ReadOptions
from nashprice.files.reading import read_files
from nashprice.files.sheets.unpack import load_file
from nashprice.values import MAX_FILE_BYTES

in_use = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (in_use + 400_000_000,) * 2)
try:
    read_files([load_file(Path(sys.argv[1]))], ReadOptions(), Catalogue())
except FileError as error:
    print(error.code, error)
"""


def cell(address):
    return f'<c r="{address}"><v>1</v></c>'


def understated_zip():
    """Its directory says that 150 MB unpack to one byte."""
    size = 150_000_000
    content = zipped({"sales.csv": bytes(size)})
    return content.replace(size.to_bytes(4, "little"), (1).to_bytes(4, "little"))


OVERSIZED = {
    "gzip": (lambda: gzip.compress(bytes(10**7)) * 100, "100 MB once unpacked"),
    "xlsx": (lambda: raw_workbook(" " * MAX_FILE_BYTES), "100 MB once unpacked"),
    "corners": (
        lambda: raw_workbook(f"<row>{cell('A1')}</row><row>{cell('XFD1048576')}</row>"),
        "stray cells far from the table",
    ),
    "nearer corners": (
        lambda: raw_workbook(f"<row>{cell('A1')}</row><row>{cell('CV60000')}</row>"),
        "row 60,000 and column 100",
    ),
    "corners with no addresses": (
        lambda: raw_workbook(
            f"<row>{'<c/>' * 16_000}<c><v>1</v></c></row><row r='999999'><c><v>1</v></c></row>"
        ),
        "stray cells far from the table",
    ),
    "one long text in many cells": (
        lambda: raw_workbook('<row><c t="s"><v>0</v></c></row>' * 4_000, ["x" * 30_000]),
        "100 MB once unpacked",
    ),
    "one long text in more cells than memory holds": (
        lambda: raw_workbook('<row><c t="s"><v>0</v></c></row>' * 100_000, ["x" * 30_000]),
        "of memory",
    ),
    "one line": (lambda: HEADER + b"," * 90_000_000, "line 2 is over the limit"),
    "one row on many lines": (lambda: HEADER + b'"ab\n",' * 10**7, "line 2 is over the limit"),
    "columns": (lambda: HEADER[:-1] + b",x" * 2000 + b"\n1,2,3\n", "1,000 columns"),
}


def read_under_a_cap(path):
    if sys.platform != "linux":
        pytest.skip("needs Linux's limit on address space")
    run = [sys.executable, "-c", CAPPED_READ, path]
    return subprocess.run(run, capture_output=True, text=True, check=True).stdout


@pytest.mark.slow
@pytest.mark.parametrize("shape", OVERSIZED)
def test_an_oversized_file_is_refused_with_the_limit(shape, tmp_path):
    make, limit = OVERSIZED[shape]
    (tmp_path / "file").write_bytes(make())
    said = read_under_a_cap(tmp_path / "file")
    assert said.startswith("too_large")
    assert limit in said


def test_a_large_file_is_refused_before_it_is_read(tmp_path):
    with (tmp_path / "file").open("wb") as file:
        file.truncate(2 * 10**9)
    assert "over the limit of 100 MB" in read_under_a_cap(tmp_path / "file")


def test_a_zip_is_not_unpacked_beyond_the_size_that_it_states(tmp_path):
    (tmp_path / "file").write_bytes(understated_zip())
    assert "damaged" in read_under_a_cap(tmp_path / "file")


def test_formatting_far_from_the_table_is_harmless():
    header = "".join(f'<c t="s"><v>{index}</v></c>' for index in range(3))
    rows = f"<row>{header}</row><row>{cell('A2')}{cell('B2')}{cell('C2')}</row>"
    book = raw_workbook(
        f'{rows}<row r="1048576"><c r="XFD1048576" s="0"/></row>', ["Round", "Price", "Units"]
    )
    assert len(observations(book)) == 1


@pytest.mark.parametrize(
    ("limit", "size", "cause"),
    [("sheets.table.MAX_ROWS", 3, "3 rows"), ("reading.MAX_VALUES", 8, "columns in use")],
)
def test_rows_and_cells_are_limited(limit, size, cause, monkeypatch):
    monkeypatch.setattr(f"nashprice.files.{limit}", size)
    assert len(observations(HEADER + b"1,5,3\n2,5,3\n")) == 2
    error = refusal(HEADER + b"1,5,3\n2,5,3\n3,5,3\n")
    assert (error.code, cause in error.cause) == ("too_large", True)
