"""The listings of one import, each under the name of its product."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import date

from nashprice.files.errors import FileError, counted, listed
from nashprice.files.listings.identity import identify, with_twins
from nashprice.files.listings.inventory import Inventory
from nashprice.files.matching import caseless
from nashprice.files.options import Catalogue
from nashprice.files.rows.facts import Facts
from nashprice.files.rows.history import ProductHistory
from nashprice.files.rows.per_product import unknown_products
from nashprice.listing import Listing


class Listed:
    def __init__(self, tables: Sequence[Sequence[Listing]], catalogue: Catalogue) -> None:
        self.notes: list[str] = []
        self.by_product: dict[str, Listing] = {}
        rows = [each for table in tables for each in table]
        stored = dict(catalogue.archive.listings(None)) if catalogue.archive and rows else {}
        self._catalogue = catalogue.including(
            {*stored, *(text for each in rows for text in (each.name, each.title))}
        )
        # A plain list of costs comes last, and adds to what the platform's export says.
        for table in sorted(tables, key=lambda table: not any(each.key for each in table)):
            known = {*self._catalogue.products, *self.by_product}
            self._add(with_twins(table), stored | self.by_product, known)

    def _add(self, table: list[Listing], stored: dict[str, Listing], known: set[str]) -> None:
        names = identify(table, stored, known)
        for name, listing in zip(names, table, strict=True):
            if name is not None:
                first = self.by_product.get(name, listing)
                self.by_product[name] = replace(first, cost=first.cost or listing.cost)
        on_sale = [each for each in table if each.status == "active"]
        skus = Counter(caseless(each.sku) for each in on_sale if each.sku and not each.has_twin)
        for found, note in (
            (
                [each.sku for each in on_sale if skus[caseless(each.sku)] > 1],
                "Several rows share an SKU, so each is a product of its own, and orders are "
                "matched to it by its title: {}.",
            ),
            (
                [each.name for each in on_sale if each.has_twin],
                "Orders cannot tell apart the rows of {}, so their prices stay. Give each its "
                "own SKU.",
            ),
            (
                [each.name for each in on_sale if each.is_cost_doubtful],
                "The cost of {} is far below its parent's, and the export does not say whether "
                "the two add up. Its price stays until you set its unit_cost.",
            ),
            (
                [each.name for each in on_sale if each.has_market_prices],
                "The fixed prices in other markets of {} will not follow a new price.",
            ),
        ):
            self.notes += [note.format(listed(dict.fromkeys(found)))] if found else []

    def stock(self, inventories: Sequence[Inventory], others: Collection[str]) -> dict[str, float]:
        """By product. `others` are those that only sales name. An inventory has the last word."""
        counts = ((name, each.counted_stock) for name, each in self.by_product.items())
        found = {name: units for name, units in counts if units is not None}
        catalogue = self._catalogue
        for inventory in inventories:
            stored = catalogue.archive.listings(None) if catalogue.archive else {}
            named = catalogue.including({row.sku or row.title for row in inventory.units})
            listings = {**stored, **self.by_product}
            units, unknown = inventory.by_product(listings, {*named.products, *others})
            if not units and unknown:
                raise FileError(
                    f"The stock is of no known product: {listed(unknown)}.",
                    "Import your products or orders first.",
                    code="unknown_product",
                )
            if unknown:
                self.notes.append(f"Skipped the stock of unknown products: {listed(unknown)}.")
            sells_on = {n for n, e in listings.items() if e.stock == 0 and not e.is_sold_out}
            found |= {name: each for name, each in units.items() if each or name not in sells_on}
        return {name: each for name, each in found.items() if catalogue.selected in (None, name)}

    def join(
        self, histories: list[ProductHistory], today: date
    ) -> tuple[list[ProductHistory], dict[str, Facts]]:
        """The histories with their listings' facts, and the facts of the other listings."""
        catalogue = self._catalogue
        known = {*catalogue.products, *(history.name for history in histories)}
        facts = {
            name: Facts.of(listing, today)
            for name, listing in self.by_product.items()
            if catalogue.selected in (None, name)
        }
        if idle := [n for n in facts if n not in known and self.by_product[n].status != "active"]:
            self.notes.append(f"Left out as drafts or gift cards: {listed(idle)}.")
            for name in idle:
                del facts[name]
        new = [name for name in facts if name not in known]
        if new and catalogue.new_products != "create":
            if catalogue.new_products == "refuse" or len(new) == len(facts):
                raise unknown_products(listed(new), len(new), len(facts))
            self.notes.append(f"Skipped {counted(len(new), 'unknown product')}: {listed(new)}.")
            facts = {name: each for name, each in facts.items() if name in known}
        return [
            replace(each, facts=facts.pop(each.name, each.facts).over(each.facts))
            for each in histories
        ], facts
