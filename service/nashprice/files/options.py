"""What a user can say about a file, and what is known before reading it."""

import codecs
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Literal, Protocol, Self

from pydantic import BaseModel, ConfigDict, Field, field_validator

from nashprice.listing import Listing
from nashprice.observation import Observation, Round
from nashprice.values import Name

DateOrder = Literal["dmy", "mdy", "ymd"]
DecimalMark = Literal["point", "comma"]
Separator = Literal["comma", "semicolon", "tab", "pipe"]
NewProducts = Literal["refuse", "create", "skip"]

_NOT_FOR_FILES = ("idna", "punycode", "unicode-escape", "raw-unicode-escape")


class ReadOptions(BaseModel):
    """Each option overrides what would be recognised. A column is given by its header."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    round_column: str | None = Field(None, description="Holds the date or the round's number.")
    price_column: str | None = Field(None, description="Holds the price that you charged.")
    demand_column: str | None = Field(None, description="Holds the units that you sold.")
    revenue_column: str | None = Field(
        None, description="Holds the money taken, in a file with no price column."
    )
    product_column: str | None = Field(None, description="Names each row's product.")
    sold_out_column: str | None = Field(None, description="Says whether stock ran out.")
    seller_column: str | None = Field(
        None, description="Names the seller, in a file with one row for each seller and round."
    )
    competitor_price_column: str | None = Field(
        None, description="Holds that seller's price, where yours is in another column."
    )
    title_column: str | None = Field(None, description="Names the product where its SKU is blank.")
    variant_column: str | None = Field(None, description="Completes a name that is not an SKU.")
    store_column: str | None = Field(None, description="Names your store. Each is priced apart.")
    order_column: str | None = Field(None, description="Holds the order's number.")
    status_column: str | None = Field(None, description="Says if a line was cancelled or held.")
    discount_column: str | None = Field(None, description="Holds the discount on the whole row.")
    order_discount_column: str | None = Field(
        None, description="Holds the discount on the whole order."
    )
    returns_column: str | None = Field(None, description="Holds the money given back for returns.")
    currency_column: str | None = Field(None, description="Names each row's currency.")
    cost_column: str | None = Field(None, description="Holds what a unit costs you.")
    group_column: str | None = Field(None, description="Holds the product's category.")
    stock_column: str | None = Field(None, description="Holds the stock left: 0 is sold out.")
    competitor_column: list[str] = Field(
        [], description="Holds one competitor's prices: `COLUMN` or `NAME=COLUMN`. Repeatable."
    )
    context_column: list[str] = Field(
        [], description="Holds one context value: `COLUMN` or `NAME=COLUMN`. Repeatable."
    )
    ignore_column: list[str] = Field([], description="Is left unused. Repeatable.")
    seller: str | None = Field(None, description="Which of the file's sellers is you.")
    sum_orders: bool = Field(
        False, description="The rows are order lines, even if they are not recognised as such."
    )
    skip_bad_rows: bool = Field(False, description="Skip and list a few unusable rows.")
    same_product: list[str] = Field(
        [], description="`OLD=NEW` takes the sales of one SKU for those of another. Repeatable."
    )
    currency: str | None = Field(None, description="Read only the rows in this one, such as `EUR`.")
    date_order: DateOrder | None = Field(
        None, description="`dmy` reads 01/02/2026 as 1 February, and `mdy` as 2 January."
    )
    decimal: DecimalMark | None = Field(
        None, description="`point` reads 1.234 as about one, and `comma` as over a thousand."
    )
    separator: Separator | None = Field(None, description="What separates a text file's cells.")
    encoding: str | None = Field(None, description="A text file's encoding, such as `cp1250`.")
    sheet: str | None = Field(None, description="The one sheet of a workbook to read.")

    @field_validator("same_product")
    @classmethod
    def _pairs_of_names(cls, pairs: list[str]) -> list[str]:
        if not all(part.strip() for pair in pairs for part in pair.partition("=")):
            raise ValueError("must be two names with = between them, such as OLD=NEW")
        return pairs

    @field_validator("encoding")
    @classmethod
    def _a_text_encoding(cls, encoding: str | None) -> str | None:
        if encoding is None:
            return None
        with suppress(LookupError, ValueError):
            "a".encode(encoding)  # Fails for codecs such as `hex`.
            if (name := codecs.lookup(encoding).name) not in _NOT_FOR_FILES:
                return name
        raise ValueError("must name a text encoding, such as utf-8 or cp1252")


class ImportOptions(ReadOptions):
    """How to read files, and what they may change."""

    product: Name | None = Field(
        None,
        description="The one product to import. Without it, each row goes to the product that "
        "it names, or else to `default`.",
    )
    dry_run: bool = Field(False, description="Show what would happen, and store nothing.")
    add_names: bool = Field(
        False, description="Add competitors and context that a product does not list yet."
    )
    new_products: NewProducts = Field(
        "refuse", description="What to do with a product that does not exist."
    )
    overwrite: bool = Field(False, description="Replace stored values that the file contradicts.")
    margin: float | None = Field(
        None,
        gt=0,
        lt=1,
        description="Give products with no cost this share of their price as profit, e.g. 0.4.",
    )


@dataclass(frozen=True, slots=True)
class KnownProduct:
    """The settings that bear on how a file is read."""

    competitors: Sequence[str] = ()
    context: Sequence[str] = ()
    price_min: float | None = None
    tax_rate: float = 0.0


@dataclass(frozen=True, slots=True)
class Past:
    """What is stored of a product, as far as it bears on a price that no order shows."""

    rounds: Sequence[Observation] = ()
    """The last months before the file begins."""
    offers: Sequence[tuple[Round, float]] = ()
    """The prices that were quoted, in order, each with the round from which it was to hold."""


class Archive(Protocol):
    """Stored products, which may be too many to read for a small file."""

    def find(self, names: Collection[str] | None) -> Mapping[str, KnownProduct]:
        """Those that may be meant by these names, or with None all."""

    def listings(self, ordered_as: Collection[str] | None) -> Mapping[str, Listing]:
        """By product, those that order lines with these SKUs or titles may mean, or else all."""

    def past(self, name: str, start: Round) -> Past: ...

    def unsold(self, sold: Collection[str]) -> Sequence[str]:
        """The shop's other products, if orders of these can be taken for all of its orders."""


@dataclass(frozen=True, slots=True)
class Catalogue:
    """The products that a file may be about, and what to do with names that they do not hold."""

    products: Mapping[str, KnownProduct] = field(default_factory=dict)
    selected: str | None = None
    """The one product to read. A file that names a single product, or none, is about this one."""
    new_products: NewProducts = "create"
    add_names: bool = False
    """Whether known products take competitors and context that they do not list yet."""
    archive: Archive | None = None

    def including(self, names: Collection[str] | None) -> Self:
        if self.archive is None:
            return self
        return replace(self, products={**self.products, **self.archive.find(names)})

    @property
    def competitors(self) -> list[str]:
        return [name for known in self.products.values() for name in known.competitors]

    @property
    def context(self) -> list[str]:
        return [name for known in self.products.values() for name in known.context]

    @property
    def takes_new_names(self) -> bool:
        return self.add_names or self.new_products == "create"
