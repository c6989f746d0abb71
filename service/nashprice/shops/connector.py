"""What the seller needs of a live shop, whatever its platform."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple, Protocol

from nashprice.errors import NashpriceError
from nashprice.listing import Listing, PriceTag


class ShopError(NashpriceError):
    """The shop could not be asked, or refused as a whole. Its text never holds a secret."""

    code = "shop_error"


class Prices(Protocol):
    """Listings are named by their `address`. Either method may raise `ShopError`."""

    def read_prices(self, addresses: Collection[str]) -> dict[str, PriceTag]:
        """As they are at this moment. A listing that no longer exists is left out."""

    def write_prices(self, tags: Mapping[str, PriceTag]) -> dict[str, str]:
        """Set these prices and nothing else. It returns why each that failed did so.

        Writing a tag twice does no harm. After a `ShopError`, any of them may have been written.
        """


@dataclass(frozen=True, slots=True)
class ShopFacts:
    now: datetime
    """By the shop's clock, and in its time zone."""
    currency: str
    prices_include_tax: bool
    history_days: int | None = None
    """How far back it shows orders, if it does not show them all."""


@dataclass(frozen=True, slots=True)
class Catalogue:
    read_at: datetime
    read_whole_at: datetime
    """When it was last read with nothing taken from an earlier one."""
    products: dict[str, list[Listing]]
    """By the platform's id for a product, those of its variants that have a price."""

    @property
    def listings(self) -> list[Listing]:
        return [listing for variants in self.products.values() for listing in variants]


class OrderLine(NamedTuple):
    address: str
    """Empty if the listing has been deleted."""
    sku: str
    title: str
    units: float
    """Those that were sent back later count, as they were still wanted at this price."""
    price: float
    """Of one unit before discounts, with tax if the shop's prices include it."""
    discount: float = 0.0
    """What was taken off this line alone, for all of its units."""
    tax_rate: float = 0.0


@dataclass(frozen=True, slots=True)
class Order:
    """It says nothing of the buyer."""

    id: str
    placed_at: datetime
    status: str
    """In the platform's words, as its export would give it."""
    payment: str
    """How it is paid, and whether it was delivered."""
    currency: str
    lines: list[OrderLine]
    discount: float
    """All that was taken off its lines, whether singly or together."""


class OrderPage(NamedTuple):
    orders: list[Order]
    cursor: str
    """Once these orders are stored, reading can resume from here."""
    share_read: float


class Connector(Prices, Protocol):
    """Any method may raise `ShopError`. Only `write_prices` changes the shop."""

    @property
    def url(self) -> str: ...

    def read_facts(self) -> ShopFacts: ...

    def read_catalogue(self, facts: ShopFacts, known: Catalogue | None = None) -> Catalogue:
        """All of it. What has not changed may be taken from `known`, an earlier result."""

    def read_orders(self, facts: ShopFacts, cursor: str | None = None) -> Iterator[OrderPage]:
        """Every order that was placed or changed between the cursor and `facts.now`.

        An order may come more than once, and its last version is the one that holds.
        """

    def close(self) -> None: ...
