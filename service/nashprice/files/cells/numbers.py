"""Read amounts as people write them: `1,249.50`, `1.249,50 €`, `CHF 1'249.50`, `(3)`."""

import math
import re
import unicodedata
from typing import Literal

from nashprice.files.errors import CellError
from nashprice.files.options import DecimalMark
from nashprice.files.sheets.sheet import Cell
from nashprice.files.vocabulary import CURRENCIES, NO, UNAVAILABLE, UNITS, UNKNOWN, YES
from nashprice.files.wording import words
from nashprice.observation import AWAY
from nashprice.values import MAX_MAGNITUDE

Quantity = Literal["price", "demand", "revenue", "competitor", "context"]

# Most cells are so plain that they need none of the rest. Three decimals may be thousands.
_PLAIN = re.compile(r"\d+(\.\d\d?|\.\d{4,})?", re.ASCII)
_AMOUNT = re.compile(
    r"(\D*?)([.,]?\d(?:[\d.,' ]*\d)?(?:[eE][-+]?\d+)?)(?:[.,]-+|\.)?(\D*)", re.ASCII
)
_SIGNS = str.maketrans({"\u2212": "-", "\u2013": "-", "\u2019": "'", "\u200e": "", "\u200f": ""})
_MARKS: dict[DecimalMark, tuple[str, str]] = {"point": (".", ","), "comma": (",", ".")}
_LONGEST_AMOUNT = 100


def _grammar(mark: str, other: str) -> re.Pattern[str]:
    # The last group has three digits; earlier ones may have two, as in India's 1,23,456.
    grouped = rf"[1-9]\d{{0,2}}(?P<gap>[{other}' ])(?:\d{{2,3}}(?P=gap))*\d{{3}}"
    return re.compile(rf"(?:{grouped}|\d*)(?:[{mark}]\d+)?(?:[eE][-+]?\d+)?")


_GRAMMARS = {name: _grammar(*marks) for name, marks in _MARKS.items()}


class NumberReader:
    """Reads one column's cells, and notes how they are written.

    NaN stands for "not known", and `AWAY` for a competitor with nothing to sell.
    """

    def __init__(self, quantity: Quantity, mark: DecimalMark | None) -> None:
        self.marks_seen: set[DecimalMark] = set()
        """The decimal marks of the cells that can be read in only one way."""
        self.ambiguous: Cell | None = None
        """The first cell that two marks read differently. Its value so far assumes a point."""
        self.is_bare = True
        """Whether every ambiguous cell is as a program would print it, such as `1.234`."""
        self.currency: str | None = None
        self._quantity, self._mark = quantity, mark

    def __call__(self, cell: Cell) -> float:
        if not isinstance(cell, str):
            value = cell
        elif (plain := _PLAIN.fullmatch(cell)) and self._mark != "comma":
            value = float(cell)
            if plain[1]:
                self.marks_seen.add("point")
        else:
            value = self._read(cell)
            if value == AWAY and words(cell) in UNAVAILABLE:
                return value
        if abs(value) > MAX_MAGNITUDE:
            raise CellError(f"is over the limit of {MAX_MAGNITUDE:g}")
        if value < 0 and self._quantity in ("price", "competitor"):
            raise CellError("is negative, which a price cannot be")
        return value + 0.0  # Turns -0.0 into 0.0.

    def _read(self, cell: str) -> float:
        text = unicodedata.normalize("NFKC", cell).translate(_SIGNS).strip()
        amount = _AMOUNT.fullmatch(text) if len(text) <= _LONGEST_AMOUNT else None
        # Normalising makes a footnote's raised 2 a digit like the others.
        if amount is None or (not cell.isascii() and "No" in map(unicodedata.category, cell)):
            return self._read_word(text)
        before, digits, after = amount.groups()
        if before.endswith(tuple("rRsSpP")) and digits[0] == ".":  # The point of `Rs.500`.
            digits = digits[1:]
        scale = self._read_affixes(before, after)
        readings = {
            mark: _value(digits, mark)
            for mark in ([self._mark] if self._mark else _MARKS)
            if _GRAMMARS[mark].fullmatch(digits)
        }
        if not readings and self._mark:
            raise CellError(
                f"is not a number with a decimal {self._mark}",
                "Write all of the column's numbers in one way, or set `decimal`.",
            )
        if not readings:
            raise CellError("is not a number")
        if len(readings) == 1:
            self.marks_seen.update(readings)
        elif readings["point"] != readings["comma"]:
            self.ambiguous = self.ambiguous or cell
            self.is_bare &= "." in digits and text.removeprefix("-") == digits
        return next(iter(readings.values())) / scale

    def _read_word(self, text: str) -> float:
        word = words(text)
        if self._quantity == "context" and word in YES | NO:
            return float(word in YES)
        if word in UNAVAILABLE and self._quantity in ("competitor", "context"):
            return AWAY if self._quantity == "competitor" else math.nan
        if not word or (word in UNKNOWN and self._quantity in ("competitor", "context")):
            return math.nan
        raise CellError("is not a number")

    def _read_affixes(self, before: str, after: str) -> float:
        """What to divide the digits by, given the signs and words around them."""
        around = f"{before} {after}"
        scale = 1.0
        if before.count("(") == after.count(")") == 1:
            scale, around = -1.0, around.replace("(", "").replace(")", "")
        elif around.count("-") == 1:
            scale, around = -1.0, around.replace("-", "")
        if self._quantity == "context" and "%" in after:
            scale, around = 100 * scale, around.replace("%", "", 1)
        for affix in around.replace("+", "", 1).casefold().split():
            self._read_unit(affix.strip("."))
        return scale

    def _read_unit(self, affix: str) -> None:
        if affix in UNITS or affix == "'":
            return
        symbol = next((c for c in affix if unicodedata.category(c) == "Sc"), None)
        # A sign may come with its country, as in US$ and R$.
        if not (
            re.fullmatch("[a-z]{0,3}", affix.replace(symbol, "", 1))
            if symbol
            else affix in CURRENCIES
        ):
            raise CellError("is not a number")
        if self._quantity == "demand":
            raise CellError(
                "is money, where units sold are expected",
                "Name the column of units with `demand_column`.",
            )
        currency = _SYMBOLS.get(affix, symbol or affix)
        if self.currency not in (None, currency):
            raise CellError(
                f"is in another currency than the {self.currency.upper()} above it",
                "Convert the column to one currency.",
            )
        self.currency = currency


_SYMBOLS = {"usd": "$", "cad": "$", "aud": "$", "eur": "€", "euro": "€", "gbp": "£", "jpy": "¥"}


def read_flag(cell: Cell) -> bool:
    """A yes or a no. An empty cell is a no."""
    word = words(cell) if isinstance(cell, str) else f"{cell:g}"
    if word in YES or word in ("1", "1 0", "1 00"):
        return True
    if word in NO or word in ("", "0", "0 0", "0 00"):
        return False
    raise CellError("is neither yes nor no", "Write true or false, yes or no, or 1 or 0.")


def read_no_stock(cell: Cell) -> bool:
    """Whether a count of stock, or an answer to "in stock?", says that there is none."""
    if not isinstance(cell, str):
        return cell <= 0
    is_none = re.fullmatch(r"-\d[\d.,]*|0+([.,]0+)?", cell.strip()) is not None
    return is_none or words(cell) in NO | UNAVAILABLE


def _value(digits: str, mark: DecimalMark) -> float:
    decimal, thousands = _MARKS[mark]
    return float(re.sub(f"[{thousands}' ]", "", digits).replace(decimal, "."))
