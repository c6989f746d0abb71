"""Read rounds: whole numbers, and dates in their many spellings.

A round is coded as one integer, so that columns of them fit in arrays: a whole number stands for
itself, and dates come after the largest of those.
"""

import re
from contextlib import suppress
from datetime import date, datetime

from nashprice.files.errors import CellError
from nashprice.files.options import DateOrder
from nashprice.files.sheets.sheet import Cell, is_blank, text_of
from nashprice.files.vocabulary import DATE_HEADERS, WEEK_HEADERS
from nashprice.files.wording import words
from nashprice.observation import Round
from nashprice.values import MAX_MAGNITUDE

FIRST_DATE_CODE = int(MAX_MAGNITUDE) + 1
LIKELY_SERIALS = range(25_569, 73_051)
"""What spreadsheets store for the years 1970 to 2099."""

_MONTH_NAMES = (
    "january januar janvier enero gennaio janeiro januari janner",
    "february februar fevrier febrero febbraio fevereiro februari",
    "march marz maerz mrz mars marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maggio maio mei",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august aout agosto augustus",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro",
)
_MONTHS = {
    name[:length]: month
    for month, names in enumerate(_MONTH_NAMES, start=1)
    for name in names.split()
    for length in (3, 4, None)
    if name[:length] != "jui"  # Both juin and juillet.
}
_FILLER = re.compile(
    r"st|nd|rd|th|er|of|de|[年月日]"
    r"|(mon|tue|wed|thu|fri|sat|sun)[a-z]*|mo|di|mi|do|fr|sa|so|[a-z]+tag|mittwoch"
)
_TIME = re.compile(
    r"(T|,? +(at +)?)\d\d?:\d\d(:\d\d([.,]\d+)?)?"
    r"\s*([ap]\.?m\.?)?\s*([a-z]{1,4}\.?)?\s*([-+]\d\d?:?(\d\d)?)?$",
    re.IGNORECASE,
)
_WHOLE = re.compile(r"(?:(?:round|week|day|period|w|kw) ?)?(\d{1,13})(?:[.,]00?)?", re.IGNORECASE)
_WEEK = re.compile(r"(\d{4})[- ]?W(\d\d?)", re.IGNORECASE)
_SHORT_WEEK = re.compile(r"(\d{4})(?:[-/ ]?W|[-/])(\d\d?)", re.IGNORECASE)
_MONTH = re.compile(r"\d{4}[-/]\d\d?|\d\d?[-/]\d{4}")
_SERIAL = re.compile(r"(\d{5})([.,]\d+)?")
_SERIAL_ZERO = date(1899, 12, 30).toordinal()
_LONGEST_ROUND = 80
_REMEDY = "Write a date such as 2026-03-31, or a whole number from 0."

Parts = tuple[str, str, str]


def today() -> date:
    """By this machine's clock. It only decides whether a sale in a shop's export is running."""
    return datetime.now().astimezone().date()


def encode_round(round: Round) -> int:
    return FIRST_DATE_CODE + round.toordinal() if isinstance(round, date) else round


def decode_round(code: int) -> Round:
    return date.fromordinal(code - FIRST_DATE_CODE) if code >= FIRST_DATE_CODE else code


class RoundReader:
    """Reads one column's cells. With no order given, it only gathers those like 01/02/2026."""

    def __init__(self, order: DateOrder | None, header: str = "") -> None:
        """`header` is the column's, in plain words. It tells what 45950 and 2026-05 are."""
        self.unordered: dict[Parts, Cell] = {}
        self.saw_serials = False
        self._order = order
        self._expects_dates = header == "day" or any(word in header for word in DATE_HEADERS)
        self._week = _SHORT_WEEK if header in WEEK_HEADERS else _WEEK

    def __call__(self, cell: Cell) -> int:
        if is_blank(cell):
            raise CellError("is empty", "Give the row a date or round, or delete it.")
        text = text_of(cell).strip()
        try:
            if len(text) <= _LONGEST_ROUND:
                return encode_round(self._read(text, cell))
        except ValueError:
            pass
        raise CellError("is not a date or a round's number", _REMEDY)

    def possible_orders(self) -> list[DateOrder]:
        """The orders that make dates of the most cells, and that read them differently."""
        day_first, month_first = self._dates("dmy"), self._dates("mdy")
        best = max(day_first, month_first, key=len)
        orders: list[DateOrder] = ["dmy" if best is day_first else "mdy"]
        if len(day_first) == len(month_first) and day_first != month_first:
            orders.append("mdy")
        # Nearly any 13/03/26 could be in 2013. That is only credible if it brings dates closer.
        year_first = self._dates("ymd")
        if len(year_first) >= len(best) > 0 and 2 * _span(year_first) < _span(best):
            orders.append("ymd")
        return orders

    def _dates(self, order: DateOrder) -> list[date]:
        dates = []
        for parts in self.unordered:
            with suppress(ValueError):
                dates.append(_ordered(parts, order))
        return dates

    def _read(self, text: str, cell: Cell) -> Round:
        if self._expects_dates:
            if (serial := _SERIAL.fullmatch(text)) and int(serial[1]) in LIKELY_SERIALS:
                self.saw_serials = True
                return date.fromordinal(_SERIAL_ZERO + int(serial[1]))
            if len(text) == 8 and text.isdigit():
                return date.fromisoformat(text)
        if (whole := _WHOLE.fullmatch(text)) and int(whole[1]) < FIRST_DATE_CODE:
            return int(whole[1])
        if week := self._week.fullmatch(text):
            return date.fromisocalendar(int(week[1]), int(week[2]), 1)

        text = _TIME.sub("", text)
        match _tokens(text):
            case [], [year, month, day] if len(year) == 4:
                return date(int(year), int(month), int(day))
            case [], [first, second, third] if self._order is None:
                self.unordered.setdefault((first, second, third), cell)
                return date.min
            case [], [first, second, third] if self._order:
                return self._in_order((first, second, third), self._order)
            case [], [first, second] if _MONTH.fullmatch(text):
                return date(max(int(first), int(second)), min(int(first), int(second)), 1)
            case [named], [year] if len(year) == 4:
                return date(int(year), named, 1)
            case [named], [year, day] if len(year) == 4:
                return date(_year(year), named, int(day))
            case [named], [day, year]:
                return date(_year(year), named, int(day))
        raise ValueError(text)

    @staticmethod
    def _in_order(parts: Parts, order: DateOrder) -> date:
        try:
            return _ordered(parts, order)
        except ValueError:
            raise CellError(
                f"is not a date in the order {order}",
                "Write all of the column's dates in one order, or set `date_order`.",
            ) from None


def is_date(cell: Cell) -> bool:
    """Whether a cell is a date whatever its column is called."""
    try:
        return isinstance(cell, str) and RoundReader(None)(cell) >= FIRST_DATE_CODE
    except CellError:
        return False


def is_month(cell: Cell) -> bool:
    """Whether a cell names a month of a year, and no day in it."""
    with suppress(ValueError):
        months, numbers = _tokens(text_of(cell))
        return is_date(cell) and len(months) + len(numbers) == 2
    return False


def split_time(cell: Cell) -> tuple[str, str]:
    """A cell's text before its time of day, and that time if it has one."""
    text = text_of(cell).strip()[:_LONGEST_ROUND]
    time = _TIME.search(text)
    return (text[: time.start()], time[0]) if time else (text, "")


def _tokens(text: str) -> tuple[list[int], list[str]]:
    """The months that a text names, and its runs of digits."""
    months, numbers = [], []
    for token in re.findall(r"\d+|[^\d ]+", words(text)):
        if token.isdigit():
            numbers.append(token)
        elif token in _MONTHS:
            months.append(_MONTHS[token])
        elif not _FILLER.fullmatch(token):
            raise ValueError(token)
    if any(len(number) > 4 for number in numbers):
        raise ValueError(text)
    return months, numbers


def _span(dates: list[date]) -> int:
    return (max(dates) - min(dates)).days


def _ordered(parts: Parts, order: DateOrder) -> date:
    part = dict(zip(order, parts, strict=True))
    return date(_year(part["y"]), int(part["m"]), int(part["d"]))


def _year(digits: str) -> int:
    if len(digits) not in (2, 4):
        raise ValueError(digits)
    year = int(digits)
    return year if len(digits) == 4 else year + (2000 if year < 70 else 1900)
