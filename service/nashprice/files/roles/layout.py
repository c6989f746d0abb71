"""What each column of a table holds."""

from collections.abc import Container
from dataclasses import dataclass, field
from typing import Literal

from nashprice.files.platforms import OrderExport
from nashprice.files.sheets.sheet import text_of
from nashprice.files.sheets.table import Table
from nashprice.files.vocabulary import Role
from nashprice.files.wording import header_words
from nashprice.files.writing.export import EXPORT_HEADERS

Kind = Literal["competitor", "context"]
"""The roles that several columns can have, each under its own name."""

DiscountForm = Literal["row", "unit", "share", "percent", "taken"]
"""Money off the row or off each unit, a part of the price, or already taken from the price."""

KINDS: tuple[Kind, ...] = ("competitor", "context")

_PREVIEW_ROWS = 5
_PREVIEW_CHARACTERS = 200


@dataclass(slots=True)
class Column:
    """One column of a file, and what it was taken for."""

    header: str
    role: Role = "unused"
    name: str | None = None
    """The competitor or context value that it holds."""
    suggestion: Kind | None = None
    """What an unused column looks like."""

    @property
    def meaning(self) -> str:
        return self.role if self.name is None or self.suggestion else f"{self.role}:{self.name}"


@dataclass(frozen=True, slots=True)
class FileSummary:
    """How one file, or one sheet of a workbook, was read."""

    name: str
    header_line: int
    rows: int
    columns: list[Column]
    preview: list[list[str]]


@dataclass
class Layout:
    table: Table
    columns: list[Column] = field(init=False)
    ignored: set[int] = field(default_factory=set)
    own_seller: str | None = None
    """The name under which a column of sellers lists the seller itself."""
    platform: OrderExport | None = None
    is_orders: bool = False
    """Whether a row is a line of one order, and not all of a round's sales."""
    divider: int | None = None
    """An unused column that tells apart the rows of one product and round."""
    discount_form: DiscountForm | None = None
    """What the table's own totals show, if they do."""
    doubt: str | None = None
    """Why no price should be advised from the table."""

    def __post_init__(self) -> None:
        self.columns = [Column(header=header) for header in self.table.headers]

    @property
    def is_export(self) -> bool:
        """An export is taken to the letter: it holds exactly what a service stored."""
        return tuple(self.table.headers[: len(EXPORT_HEADERS)]) == EXPORT_HEADERS

    def find(self, role: Role) -> int | None:
        return next(iter(self.all(role)), None)

    def has(self, *roles: Role) -> bool:
        return any(column.role in roles for column in self.columns)

    def all(self, role: Role) -> list[int]:
        return [index for index, column in enumerate(self.columns) if column.role == role]

    def free(self) -> list[int]:
        return [index for index in self.all("unused") if index not in self.ignored]

    def headed(self, headers: Container[str]) -> list[int]:
        """The free columns with one of these headers, in plain words."""
        return [i for i in self.free() if header_words(self.table.headers[i]) in headers]

    def used(self) -> list[int]:
        return [index for index, column in enumerate(self.columns) if column.role != "unused"]

    def assign(self, index: int, role: Role, name: str | None = None) -> None:
        self.columns[index] = Column(header=self.table.headers[index], role=role, name=name)

    def count_rows(self) -> None:
        """Each row is one unit sold."""
        self.columns.append(Column(header=self.table.add_ones(), role="demand"))

    def summary(self) -> FileSummary:
        width = self.table.width
        return FileSummary(
            name=self.table.sheet.name,
            header_line=self.table.header_line,
            rows=len(self.table.lines),
            columns=self.columns[:width],
            preview=[
                [text_of(cell)[:_PREVIEW_CHARACTERS] for cell in [*cells, *[""] * width][:width]]
                for _, cells in self.table.head[:_PREVIEW_ROWS]
            ],
        )
