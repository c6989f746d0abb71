"""Decide which product each row is about, and which names each product takes."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

import numpy as np

from nashprice.files.cells.names import Register
from nashprice.files.errors import CellError, FileError, counted, listed, quoted
from nashprice.files.listings.identity import Directory
from nashprice.files.matching import Names, caseless
from nashprice.files.options import Catalogue
from nashprice.files.roles.layout import Layout
from nashprice.files.rows.facts import Facts
from nashprice.files.rows.history import ProductHistory
from nashprice.files.rows.naming import Naming, name_rows, note_stores
from nashprice.files.rows.series import Keys, Label, Mask, Series, products_of
from nashprice.files.sheets.table import Table
from nashprice.listing import Listing
from nashprice.values import DEFAULT_PRODUCT

_LEFT_OUT = -1


class Assortment:
    """The products of one import."""

    def __init__(
        self,
        layouts: Sequence[Layout],
        catalogue: Catalogue,
        listings: Mapping[str, Listing],
        same_products: Sequence[str],
    ) -> None:
        """`listings` came with these files, and `same_products` are pairs written `OLD=NEW`."""
        self.notes: list[str] = []
        namings = {layout.table: name_rows(layout) for layout in layouts}
        named = {table: naming for table, naming in namings.items() if naming and naming.skus}
        texts = {name for each in named.values() for name in each.names}
        stored = catalogue.archive.listings(texts) if catalogue.archive else {}
        self.listings = {**stored, **listings}
        """By product, its latest listing."""
        self.titles: dict[str, str] = {}
        """By product, what its latest rows call it."""
        directory, same = Directory(self.listings), _pairs(same_products)
        for table, naming in named.items():
            namings[table] = naming = _by_listings(table, naming, directory, same)
            self.titles.update(zip(naming.names, naming.titles, strict=True))
        self.catalogue = catalogue = catalogue.including(
            {
                name
                for naming in filter(None, namings.values())
                for name in (*naming.names, *map(naming.in_store, range(len(naming.names))))
            }
        )
        known = [*catalogue.products, *filter(None, [catalogue.selected])]
        self._register = Register(known, loosely=False)
        self._rows = {each.table: self._number(each, namings[each.table]) for each in layouts}
        self._sole = self._choose_sole(layouts)
        self._targets = self._choose_targets()
        # The extra entry at the end is the one that `_LEFT_OUT` finds.
        self._may_be_free = np.array([self._allows_zero(name) for name in self.names] + [False])

    @property
    def names(self) -> list[str]:
        return self._register.names

    def of_rows(self, layout: Layout) -> tuple[Keys, Mask]:
        """Each row's product by number, negative if left out, and whether it may cost 0."""
        rows = self._rows.pop(layout.table)
        rows = np.full(len(layout.table.lines), self._sole) if rows is None else rows
        products = np.append(self._targets, _LEFT_OUT)[rows]
        return products, self._may_be_free[products]

    def admit(self, name: str) -> int:
        """The number of a stored product that no row names."""
        return self._register.number(name)

    def split(
        self,
        series: Mapping[Label, Series],
        exported: Collection[Label],
        facts: Mapping[int, Facts],
        inferred: Collection[int],
    ) -> list[ProductHistory]:
        """Each product's history. What an export holds is kept, listed or not."""
        labels: defaultdict[int, list[Label]] = defaultdict(list)
        for label, values in series.items():
            for number in np.unique(products_of(values.keys)).tolist():
                labels[number].append(label)
        histories = [
            replace(
                self._history(number, {label: series[label] for label in labels[number]}, exported),
                facts=facts.get(number, Facts()),
                is_inferred=number in inferred,
            )
            for number in sorted(labels)
        ]
        for kind, what in (("competitor", "competitors"), ("context", "context")):
            names = {name: None for h in histories for other, name in h.left_out if other == kind}
            if names:
                self.notes.append(
                    f"Left out where a product does not list them as {what}: {listed(names)}. "
                    "Set `add_names` to add them."
                )
        return [history for history in histories if history.series]

    def _number(self, layout: Layout, naming: Naming | None) -> Keys | None:
        if naming is None:
            return None
        table, names = layout.table, naming.names
        live = np.unique(naming.rows[~table.dropped]).tolist()
        if self._divides(naming, live):
            names = list(map(naming.in_store, range(len(names))))
            note_stores(layout, names[live[0]])
        elif not layout.has("product"):
            return None
        read = self._register.read_exported if layout.is_export else self._register.read
        numbers = np.full(len(names), _LEFT_OUT)
        for at in live:
            try:
                numbers[at] = read(names[at])
            except CellError as error:
                subject = quoted(names[at]) if names[at].strip() else "the cell"
                (column,) = layout.all("product") or layout.all("store")
                rows = np.flatnonzero(naming.rows == at).tolist()
                table.reject(rows, column, f"{subject} {error.problem}", error.remedy)
        return numbers[naming.rows]

    def _divides(self, naming: Naming, live: Sequence[int]) -> bool:
        """Whether the store is part of a product's name. Stored products keep their names."""
        known = self.catalogue.products
        pairs = {(naming.names[at], caseless(naming.stores[at])) for at in live}
        if any(naming.stores[at] and naming.in_store(at) in known for at in live):
            return True
        names = {name for name, _ in pairs}
        if len(names) == len(pairs) and not names.isdisjoint(known):
            return False
        return len({store for _, store in pairs} - {""}) > 1

    def _choose_sole(self, layouts: Sequence[Layout]) -> int:
        """The product that a table with no product column is about."""
        selected = self.catalogue.selected
        if not self.names:
            return self._register.number(selected or DEFAULT_PRODUCT)
        if selected is not None and selected in self.names:
            return self._register.number(selected)
        if len(self.names) == 1:
            return 0
        if selected is not None:
            raise FileError(
                f"No row is about the product {quoted(selected)}.",
                f"Set `product` to one of {listed(self.names)}, or leave it out to take them all.",
                field="product",
                code="product_not_in_file",
            )
        for layout in layouts:
            if self._rows[layout.table] is None:
                raise layout.table.error(
                    "no column says which of the products a row is about",
                    "Name one with `product_column`, or choose one product with `product`.",
                    field="product_column",
                    code="missing_column",
                )
        return _LEFT_OUT

    def _choose_targets(self) -> Keys:
        """For each product in the files, the one that its rows go to."""
        catalogue, targets = self.catalogue, np.arange(len(self.names))
        if catalogue.selected is not None:
            if self.names[self._sole] != catalogue.selected:
                self.notes.append(
                    f"The rows of {quoted(self.names[self._sole])} are taken for the product "
                    f"{quoted(catalogue.selected)}."
                )
                self.names[self._sole] = catalogue.selected
            elif len(self.names) > 1:
                self.notes.append(f"Left out: {counted(len(self.names) - 1, 'other product')}.")
            targets[targets != self._sole] = _LEFT_OUT

        new = [n for n in targets.tolist() if n >= 0 and self.names[n] not in catalogue.products]
        if new and catalogue.new_products != "create":
            names = listed(self.names[number] for number in new)
            if catalogue.new_products == "refuse" or len(new) == (targets >= 0).sum():
                raise unknown_products(names, len(new), len(self.names))
            self.notes.append(f"Skipped {counted(len(new), 'unknown product')}: {names}.")
            targets[new] = _LEFT_OUT
        return targets

    def _allows_zero(self, product: str) -> bool:
        known = self.catalogue.products.get(product)
        return known is not None and known.price_min == 0

    def _history(
        self, number: int, series: Mapping[Label, Series], exported: Collection[Label]
    ) -> ProductHistory:
        product = self.names[number]
        known = self.catalogue.products.get(product)
        lists = {"competitor": known.competitors, "context": known.context} if known else {}
        kept: dict[Label, Series] = {}
        left_out = []
        for label, values in series.items():
            kind, name = label
            if kind in lists and name not in lists[kind] and label not in exported:
                # Products may spell one competitor in different ways.
                spelling = Names(lists[kind]).find(name)
                if spelling is not None and (kind, spelling) not in series:
                    label = kind, spelling
                elif not self.catalogue.add_names:
                    left_out.append(label)
                    continue
            kept[label] = values
        return ProductHistory(product, number, kept, left_out)


def _pairs(texts: Sequence[str]) -> dict[str, str]:
    return {caseless(old): new.strip() for old, _, new in (text.partition("=") for text in texts)}


def _by_listings(
    table: Table, naming: Naming, directory: Directory, same: Mapping[str, str]
) -> Naming:
    """Give rows the names of their listings' products. Drops those that could be of several."""
    names, is_unclear = [], []
    for name, sku, title in zip(naming.names, naming.skus, naming.titles, strict=True):
        if other := same.get(caseless(name)):
            name = sku = other
        found = directory.find(sku, title)
        names.append(found or name)
        is_unclear.append(found is None and directory.knows(sku, title))
    if (unclear := np.array(is_unclear, bool)[naming.rows] & ~table.dropped).any():
        table.dropped |= unclear
        shared = listed({names[at]: None for at in np.unique(naming.rows[unclear])})
        table.note(
            f"left out, as several listings go by {shared}: {counted(int(unclear.sum()), 'row')}",
            "Give each listing its own SKU.",
        )
    return replace(naming, names=names)


def unknown_products(names: str, unknown: int, total: int) -> FileError:
    other = "skip them with `new_products=skip`"
    if unknown == total:
        other = "choose an existing product with `product`"
    return FileError(
        f"There is no product {names}." if unknown == 1 else f"There are no products {names}.",
        f"Set `new_products=create` to make products from the file, or {other}.",
        field="product",
        code="unknown_product",
    )
