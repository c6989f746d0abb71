"""Tell what kind of file this is from its content, and open the sheets in it."""

import gzip
import io
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path, PurePosixPath

from nashprice.files.errors import FileError, located, quoted
from nashprice.files.limits import check_size, too_large
from nashprice.files.options import ReadOptions
from nashprice.files.sheets.delimited import open_text
from nashprice.files.sheets.header import HeaderFinder
from nashprice.files.sheets.sheet import Sheet, Source
from nashprice.files.sheets.workbook import damaged, open_workbook
from nashprice.values import MAX_FILE_BYTES

_ZIP, _ZIP_ENTRY, _GZIP = b"PK\x03\x04", b"PK\x01\x02", b"\x1f\x8b"
_OLD_EXCEL, _PDF = b"\xd0\xcf\x11\xe0", b"%PDF"
_WORKBOOK_PARTS = {"[Content_Types].xml", "content.xml"}
_TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
_MAX_ZIP_ENTRIES = 10_000
_UNPACK_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)


def load_file(path: Path) -> Source:
    """Read a file from disk, or from a pipe, but never more of it than the limit."""
    check_size(str(path), path.stat().st_size)
    with path.open("rb") as file:
        return Source(str(path), file.read(MAX_FILE_BYTES + 1))


def is_plain_text(source: Source) -> bool:
    return not source.content.startswith((_ZIP, _GZIP, _OLD_EXCEL, _PDF))


def open_sheets(
    source: Source, options: ReadOptions, finder: HeaderFinder, names: Sequence[str]
) -> Iterator[Sheet]:
    """`names` are those that the file is likely to hold: they help to tell its encoding."""
    check_size(source.name, len(source.content))
    if source.content.startswith(_PDF):
        raise _unsupported(source.name, "a PDF")
    try:
        texts = _unpack(source)
    except _UNPACK_ERRORS as error:
        raise damaged(source.name, error) from None
    if texts is None:
        yield from open_workbook(source, options.sheet)
        return
    for text in texts:
        sheet = open_text(text, options, finder, names)
        sheet.optional = len(texts) > 1
        yield sheet


def _unpack(source: Source) -> list[Source] | None:
    """The text files that a source holds, or None for a workbook."""
    if source.content.startswith(_OLD_EXCEL):
        return None
    if source.content.startswith(_GZIP):
        content = gzip.GzipFile(fileobj=io.BytesIO(source.content)).read(MAX_FILE_BYTES + 1)
        check_size(source.name, len(content), unpacked=True)
        return [Source(source.name, content)]
    if not source.content.startswith(_ZIP):
        return [source]

    parts = _unzip(source)
    if _WORKBOOK_PARTS & parts.keys():
        return None
    texts = [Source(quoted(name), content) for name, content in parts.items() if _is_text(name)]
    if not texts:
        raise _unsupported(source.name, "a zip archive with no CSV or TSV file in it")
    return texts


def _unzip(source: Source) -> dict[str, bytes]:
    # Counted in the bytes, because listing a million entries already takes half a gigabyte.
    if source.content.count(_ZIP_ENTRY) > _MAX_ZIP_ENTRIES:
        raise too_large(source.name, f"the file is over the limit of {_MAX_ZIP_ENTRIES:,} parts")
    parts = {}
    with zipfile.ZipFile(io.BytesIO(source.content)) as archive:
        entries = archive.infolist()
        check_size(source.name, sum(entry.file_size for entry in entries), unpacked=True)
        for entry in entries:
            # Only with these two does `zipfile` stop at the size that it is asked for.
            if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise _unsupported(source.name, "a zip archive with an unusual compression")
            with archive.open(entry) as part:
                parts[entry.filename] = part.read(entry.file_size + 1)
    return parts


def _is_text(name: str) -> bool:
    path = PurePosixPath(name)
    return path.suffix.lower() in _TEXT_SUFFIXES and not path.name.startswith(".")


def _unsupported(file: str, kind: str) -> FileError:
    return FileError(
        located(file, f"the file is {kind}, which cannot be read"),
        "Save it as CSV or xlsx.",
    )
