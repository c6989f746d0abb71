"""What a price list needs to know of the whole shop: its listings, and what has been selling."""

from collections.abc import Collection
from datetime import date

from sqlalchemy import Connection

from nashprice.errors import InputError
from nashprice.files.errors import listed
from nashprice.files.listings.identity import identify
from nashprice.files.matching import caseless
from nashprice.files.writing.repricing import ProductFile
from nashprice.listing import Listing
from nashprice.seller.state import ProductState
from nashprice.seller.store import archive, listings
from nashprice.strays import FEWEST_OTHERS, is_far

RECENT_DAYS = 30
"""A product is priced only if it, or its family, sold within so many days of the shop's last."""


class Shop:
    def __init__(
        self, connection: Connection, names: Collection[str], export: ProductFile | None
    ) -> None:
        """`names` are the products of the list."""
        self.export, self.stored = export, listings.load(connection)
        ends, wanted = archive.ends(connection), set(names)
        last = _last_day([each for each in ends if each.dated and each.name in wanted])
        self.latest = None if last is None else date.fromordinal(last)
        """The last day with an observation, where rounds are dates."""
        selling = [
            each
            for each in ends
            if each.sold is not None
            and not (each.dated and last and last - each.sold >= RECENT_DAYS)
        ]
        self._selling = {each.name for each in selling}
        self._selling_families = {each.family for each in selling} - {None}
        self.lines: dict[str, int] = {}
        """By product, the line of its row in the export."""
        self.strangers: list[Listing] = []
        """The export's rows that are no stored product."""
        if export:
            self._match(export, {each.name for each in ends}, wanted)
        self._shared = {caseless(each.name) for each in self.strangers}

    def listing(self, name: str) -> Listing | None:
        """Its row in the export if there is an export, and else the one that was last imported."""
        if self.export is None:
            return self.stored.get(name)
        return self.export.listings[self.lines[name]] if name in self.lines else None

    def fresh_stock(self) -> dict[str, float]:
        """By product, the export's stock. One that was imported is counted down instead."""
        found = {}
        for name in self.lines:
            new, old = self.listing(name), self.stored.get(name)
            if new and new.counted_stock is not None and not (old and old.stock == new.stock):
                found[name] = new.counted_stock
        return found

    def is_selling(self, product: ProductState) -> bool:
        """A product that is priced over HTTP, in a shop with no dated sales, may well be new."""
        if product.name in self._selling or product.settings.family in self._selling_families:
            return True
        return self.latest is None and product.shown is None and self.export is None

    def shares_its_name(self, name: str) -> bool:
        """Whether the export has several rows that go by the name, so that none is the product."""
        return caseless(name) in self._shared

    def _match(self, export: ProductFile, products: set[str], wanted: set[str]) -> None:
        names = identify(list(export.listings.values()), self.stored, products)
        for name, (line, listing) in zip(names, export.listings.items(), strict=True):
            if name in products and name is not None:
                self.lines[name] = line
            elif listing.status == "active":
                self.strangers.append(listing)
        known = {caseless(name) for name in wanted}
        if wanted.isdisjoint(self.lines) and not any(
            caseless(each.name) in known for each in self.strangers
        ):
            exported = listed(each.name for each in export.listings.values()) or "none"
            raise InputError(
                f"The list has none of the export's products: {exported}.",
                "Export the products of the shop whose orders were imported.",
            )


def _last_day(ends: Collection[archive.Ends]) -> int | None:
    """A product with too few rounds to show a stray cannot put it far beyond the others'."""
    days = [(each.observed, each.observations) for each in ends if each.observed]
    sure = max((day for day, count in days if count > FEWEST_OTHERS), default=None)
    near = (day for day, _ in days if sure is None or not is_far(sure, day, dated=True))
    return max(near, default=None)
