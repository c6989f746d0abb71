"""Read a setting's value as a person types it, in a sheet's cell or on the command line."""

import math
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from difflib import get_close_matches

from nashprice.errors import InputError
from nashprice.files.cells.dates import RoundReader, decode_round
from nashprice.files.cells.numbers import NumberReader, read_flag
from nashprice.files.errors import CellError, quoted
from nashprice.files.options import DecimalMark
from nashprice.files.sheets.sheet import Cell, has_digit, text_of
from nashprice.observation import Round
from nashprice.pricing import Settings

Value = str | float | bool | date | list[str] | None
"""None stands for the setting's default."""

_TYPES = {
    name: {each.get("type") for each in schema.get("anyOf", [schema])}
    for name, schema in Settings.model_json_schema()["properties"].items()
}
_SHARES = {"tax_rate", "fee_rate", "min_margin", "max_change", "revenue_weight", "holdout", "kappa"}


class ValueReader:
    """Reads the values of one setting. `numbers` notes how they are written."""

    def __init__(self, setting: str, mark: DecimalMark | None) -> None:
        self._types, self._is_share = _TYPES[setting], setting in _SHARES
        self._is_round = setting == "sell_by"
        self.is_numeric = not (self._is_round or self._types.isdisjoint({"number", "integer"}))
        self.numbers = NumberReader("context", mark)

    def __call__(self, cell: Cell) -> Value:
        text = text_of(cell).strip()
        if "array" in self._types:
            return [name for each in text.split(",") if (name := each.strip())]
        if not text or ((self.is_numeric or self._is_round) and text.casefold() == "default"):
            return None
        if self._is_round:
            return _round(cell)
        if "boolean" in self._types:
            return read_flag(cell)
        if not self.is_numeric or ("string" in self._types and not has_digit(cell)):
            return text
        if "integer" in self._types and text.isascii() and text.isdigit():
            return int(text)
        return self._number(cell, is_percent="%" in text)

    def _number(self, cell: Cell, *, is_percent: bool) -> float:
        value = self.numbers(cell) if has_digit(cell) else math.nan
        if math.isnan(value):
            raise CellError("is not a number")
        if is_percent and not self._is_share:
            raise CellError("is a percentage, and this setting is not")
        if self._is_share and value >= 1 and not is_percent:
            remedy = f"Write {value:g}%, or {Decimal(repr(value)).scaleb(-2).normalize():f}."
            raise CellError("could be a share or a percentage", remedy)
        if "integer" in self._types and value.is_integer():
            return int(value)
        return float(f"{value:.15g}")  # 1.1 / 100 is 0.011000000000000001.


def _round(cell: Cell) -> Round:
    """No other cell is at hand to tell 3/4 from 4/3, so a date must be plain by itself."""
    reader = RoundReader(None, "day")
    found = decode_round(reader(cell))
    if not reader.unordered:
        return found
    first, *others = reader.possible_orders()
    if others:
        raise CellError("could be either of two dates", "Write it as YYYY-MM-DD.")
    return decode_round(RoundReader(first, "day")(cell))


def read_assignments(assignments: Iterable[str]) -> dict[str, Value]:
    """Each is `NAME=VALUE`, with a decimal point in any number."""
    found: dict[str, Value] = {}
    for each in assignments:
        name, equals, text = each.partition("=")
        name = name.strip().replace("-", "_")
        if not equals:
            raise InputError(f"{quoted(each)} gives no value.", "Write NAME=VALUE: paused=yes.")
        if name not in _TYPES:
            close = get_close_matches(name, _TYPES, n=1)
            remedy = f"Did you mean {close[0]}?" if close else f"Use one of {', '.join(_TYPES)}."
            raise InputError(f"There is no setting named {quoted(name)}.", remedy)
        if name in found:
            raise InputError(f"{name} is given twice.", "Keep one.")
        reader = ValueReader(name, "point")
        try:
            if reader.is_numeric and "," in text:
                raise CellError("has a comma", "Write it with a decimal point, and no other mark.")
            found[name] = reader(text)
        except CellError as error:
            remedy = "" if error.remedy == CellError("").remedy else error.remedy
            raise InputError(f"{name}: {quoted(text)} {error.problem}.", remedy) from None
    return found
