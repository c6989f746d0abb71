"""What a shop says of one thing that it sells, whether a file or a connector brought it."""

from dataclasses import dataclass, replace
from datetime import date
from typing import Literal, NamedTuple

Status = Literal["active", "draft", "gift_card"]
Reduction = Literal["sale_price", "compare_at"]


class PriceTag(NamedTuple):
    """All the prices that a shop keeps for one listing, which are all that we ever write."""

    price: float | None
    sale_price: float | None = None
    compare_at: float | None = None


@dataclass(frozen=True, slots=True)
class SalePrice:
    """A price that overrides the regular one between two days, both included."""

    price: float
    start: date | None = None
    end: date | None = None

    def has_ended(self, day: date) -> bool:
        return self.end is not None and self.end < day

    def is_in_force(self, day: date) -> bool:
        return (self.start is None or self.start <= day) and not self.has_ended(day)


@dataclass(frozen=True, slots=True, kw_only=True)
class Listing:
    """One row of a shop's catalogue: a simple product, or one variant."""

    key: str = ""
    """How the platform identifies it: an id, or a handle and options. Empty in a plain list."""
    address: str = ""
    """Where a connector reads and writes its prices. Empty if only files have listed it."""
    sku: str = ""
    title: str = ""
    """With its options, as the shop's orders spell it."""
    parent: str = ""
    """The key of the listing that it is a variant of. Empty for a simple product."""
    parent_sku: str = ""
    """WooCommerce's orders give this for a variation that has no SKU of its own."""
    family: str | None = None
    """A name for its parent, if that has other variants too."""
    group: str | None = None
    price: float | None = None
    """The regular price, which is the one that a price list changes."""
    sale: SalePrice | None = None
    compare_at: float | None = None
    """Buyers see this crossed out beside any lower price."""
    reduces_by: Reduction | None = None
    """How its platform shows a markdown, if it can: by a sale price, or by a compare-at price."""
    has_market_prices: bool = False
    """Whether it has fixed prices in other markets, which do not follow `price`."""
    cost: float | None = None
    is_cost_doubtful: bool = False
    """Whether `cost` may be only what the variant adds to its parent's."""
    stock: float | None = None
    """None if the shop does not count it."""
    is_sold_out: bool = False
    status: Status = "active"
    has_twin: bool = False
    """Whether orders spell it exactly as they do another listing."""

    @property
    def name(self) -> str:
        """What a product is called after it, unless that would name another listing too."""
        return self.sku or self.title

    @property
    def order_name(self) -> str:
        """What its order lines are first known by. Other listings may share it."""
        return self.sku or self.parent_sku or self.title

    @property
    def floor(self) -> float | None:
        """A regular price at or below its sale price would erase the sale, even a scheduled one."""
        is_below = self.sale and self.price and self.sale.price < self.price
        return self.sale.price if self.sale and is_below else None

    @property
    def ceiling(self) -> float | None:
        """A price that shows as a reduction must stay one."""
        is_above = self.compare_at and self.price and self.compare_at > self.price
        return self.compare_at if is_above else None

    @property
    def counted_stock(self) -> float | None:
        """None also for one that sells on at zero, since that has no stock to run out of."""
        return self.stock if self.stock or self.is_sold_out else None

    @property
    def tag(self) -> PriceTag:
        return PriceTag(self.price, self.sale.price if self.sale else None, self.compare_at)

    def tag_at(self, price: float, was: float | None = None) -> PriceTag:
        """Its tag at a new price. `was` is the regular price to keep beside a markdown."""
        if was is None or self.reduces_by is None:
            return self.tag._replace(price=price)
        if self.reduces_by == "sale_price":
            return PriceTag(was, price, self.compare_at)
        return self.tag._replace(price=price, compare_at=was)

    def as_marked_down(self) -> "Listing":
        """For a product that is being cleared: a sale price with no dates is its present price."""
        sale = self.sale
        if sale is None or sale.start or sale.end or not self.price or sale.price >= self.price:
            return self
        return replace(self, price=sale.price, sale=None, compare_at=self.price)

    def at_address_of(self, earlier: "Listing | None") -> "Listing":
        """A file does not say how a connector reaches a listing, so what is known of that stays."""
        if self.address or earlier is None or earlier.key != self.key:
            return self
        reduces_by = self.reduces_by or earlier.reduces_by
        return replace(self, address=earlier.address, reduces_by=reduces_by)

    def is_on_sale(self, day: date) -> bool:
        return self.sale is not None and self.sale.is_in_force(day)

    def price_on(self, day: date) -> float | None:
        """What buyers pay."""
        return self.sale.price if self.sale and self.is_on_sale(day) else self.price
