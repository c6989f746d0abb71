"""Tell a text file's encoding."""

import codecs
import re
from collections.abc import Sequence

from charset_normalizer import from_bytes

_MARKS = (
    # UTF-32's little-endian mark begins with UTF-16's, so it comes first.
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_LATIN_PAGES = ("cp1252", "cp1250", "cp1254", "cp1257", "mac_roman", "cp850")
_OTHER_PAGES = ("cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "cp950", "cp949")
_SAMPLE_BYTES = 1 << 16
_BLOCK_BYTES = 1 << 20


def marked_encoding(content: bytes) -> str | None:
    """The encoding that the bytes themselves prove, or None for a legacy code page."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:_SAMPLE_BYTES]
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        # Digits and separators have a zero for their other byte.
        if head[offset::2].count(0) > len(head) / 4 > 10 * head[1 - offset :: 2].count(0):
            return encoding
    if first_bad_line(content, "utf-8") is None:
        return "utf-8"
    # UTF-8 with a stray byte is still UTF-8: as a code page, every accent would be garbled.
    text = _accented_part(content).decode("utf-8", "replace")
    broken = text.count("\ufffd")
    return "utf-8" if sum(not letter.isascii() for letter in text) >= 2 * broken else None


def guess_code_page(content: bytes, names: Sequence[str]) -> str:
    """The likeliest legacy encoding. Only names depend on it, so the known ones decide first."""
    sample = _accented_part(content)
    pages = [page for page in _LATIN_PAGES + _OTHER_PAGES if first_bad_line(sample, page) is None]

    telling = [name.casefold() for name in set(names) if not name.isascii()][:200]
    texts = {page: sample.decode(page).casefold() for page in pages}
    found = {page: sum(name in text for name in telling) for page, text in texts.items()}
    if any(found.values()):
        return max(found, key=found.__getitem__)

    # Statistics mislead on the few accents of a Latin text, but tell whole words of other scripts.
    words = re.findall(rb"[\x80-\xff][\x40-\xff]*", sample)
    if re.search(rb"[\x80-\xff]{4}|([\x80-\xff][\x40-\xff]){4}", sample):
        best = from_bytes(b" ".join(words), cp_isolation=list(_OTHER_PAGES)).best()
        if best:
            return best.encoding
    return pages[0]


def _accented_part(content: bytes) -> bytes:
    """Some whole lines, from the first that is not ASCII."""
    first = re.search(rb"[\x80-\xff]", content)
    start = content.rfind(b"\n", 0, first.start()) + 1 if first else 0
    sample = content[start : start + _SAMPLE_BYTES]
    return sample if len(sample) < _SAMPLE_BYTES else sample.rpartition(b"\n")[0] or sample


def first_bad_line(content: bytes, encoding: str) -> int | None:
    """Where decoding fails, if it does. It goes by blocks, since whole texts can be large."""
    decoder = codecs.getincrementaldecoder(encoding)()
    line = 1
    for start in range(0, len(content), _BLOCK_BYTES):
        end = start + _BLOCK_BYTES
        try:
            line += decoder.decode(content[start:end], end >= len(content)).count("\n")
        except UnicodeDecodeError as error:
            return line + error.object.count(b"\n", 0, error.start)
        except UnicodeError:
            return line
    return None
