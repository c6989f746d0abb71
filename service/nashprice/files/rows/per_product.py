"""Decide which product each row is about, and which names each product takes."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence

import numpy as np

from nashprice.files.cells.names import Register
from nashprice.files.errors import FileError, counted, listed, quoted
from nashprice.files.matching import Names
from nashprice.files.options import Catalogue
from nashprice.files.roles.layout import Layout
from nashprice.files.rows.history import ProductHistory
from nashprice.files.rows.per_round import Label, Mask
from nashprice.files.rows.series import Keys, Series, products_of
from nashprice.values import DEFAULT_PRODUCT

_LEFT_OUT = -1


class Assortment:
    """The products of one import."""

    def __init__(self, layouts: Sequence[Layout], catalogue: Catalogue) -> None:
        self.notes: list[str] = []
        self._catalogue = catalogue
        known = [*catalogue.products, *filter(None, [catalogue.selected])]
        self._register = Register(known, loosely=False)
        self._rows = {layout.table: self._read_column(layout) for layout in layouts}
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
        products = self._targets[
            np.full(len(layout.table.lines), self._sole) if rows is None else rows
        ]
        return products, self._may_be_free[products]

    def split(
        self, series: Mapping[Label, Series], exported: Collection[Label]
    ) -> list[ProductHistory]:
        """Each product's history. What an export holds is kept, listed or not."""
        labels: defaultdict[int, list[Label]] = defaultdict(list)
        for label, values in series.items():
            for number in np.unique(products_of(values.keys)).tolist():
                labels[number].append(label)
        histories = [
            self._history(number, {label: series[label] for label in labels[number]}, exported)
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

    def _read_column(self, layout: Layout) -> Keys | None:
        if (column := layout.find("product")) is None:
            return None
        read = self._register.read_exported if layout.is_export else self._register.read
        return layout.table.convert(column, read, np.int64)

    def _choose_sole(self, layouts: Sequence[Layout]) -> int:
        """The product that a table with no product column is about."""
        selected = self._catalogue.selected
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
            if not layout.has("product"):
                raise layout.table.error(
                    "no column says which of the products a row is about",
                    "Name one with `product_column`, or choose one product with `product`.",
                    field="product_column",
                    code="missing_column",
                )
        return _LEFT_OUT

    def _choose_targets(self) -> Keys:
        """For each product in the files, the one that its rows go to."""
        catalogue, targets = self._catalogue, np.arange(len(self.names))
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
                raise _unknown_products(names, len(new), len(self.names))
            self.notes.append(f"Skipped {counted(len(new), 'unknown product')}: {names}.")
            targets[new] = _LEFT_OUT
        return targets

    def _allows_zero(self, product: str) -> bool:
        known = self._catalogue.products.get(product)
        return known is not None and known.price_min == 0

    def _history(
        self, number: int, series: Mapping[Label, Series], exported: Collection[Label]
    ) -> ProductHistory:
        product = self.names[number]
        known = self._catalogue.products.get(product)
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
                elif not self._catalogue.add_names:
                    left_out.append(label)
                    continue
            kept[label] = values
        return ProductHistory(product, number, kept, left_out)


def _unknown_products(names: str, unknown: int, total: int) -> FileError:
    other = "skip them with `new_products=skip`"
    if unknown == total:
        other = "choose an existing product with `product`"
    return FileError(
        f"There is no product {names}." if unknown == 1 else f"There are no products {names}.",
        f"Set `new_products=create` to make products from the file, or {other}.",
        field="product",
        code="unknown_product",
    )
