"""The products that one transaction has locked, and which of them it must save."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TypeVar

from sqlalchemy import Connection

from nashprice.pricing import Settings
from nashprice.seller.state import ProductState
from nashprice.seller.store import products

BLOCK_SIZE = 10_000
"""How many observations, and about how many products, are in memory at once."""

T = TypeVar("T")


def blocks(items: Iterable[T]) -> Iterator[list[T]]:
    remaining = iter(items)
    while block := list(islice(remaining, BLOCK_SIZE)):
        yield block


class Held:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self.by_name: dict[str, ProductState] = {}
        self.changed: dict[str, ProductState] = {}
        self.shown: dict[str, ProductState] = {}
        """Those of which a shop now shows something else."""
        self.planned_changes = 0
        """How much has changed for the shop's plan, in observations."""

    def product(self, name: str) -> ProductState:
        if name not in self.by_name:
            self.hold([name])
        return self.in_hand(name)

    def priced_product(self, name: str) -> ProductState:
        product = self.product(name)
        if product.settings.base_price is None and product.first_quote is None:
            product.first_quote = products.first_quote(self._connection, product.id)
        return product

    def settings(self, names: Iterable[str]) -> dict[str, Settings]:
        found: dict[str, Settings] = {}
        for block in blocks(names):
            self.hold(block)
            found |= {name: self.by_name[name].settings for name in block if name in self.by_name}
        return found

    def hold(self, names: Iterable[str]) -> None:
        if len(self.by_name) > BLOCK_SIZE:
            self.flush()
            self.by_name.clear()
        self.by_name |= products.lock(self._connection, set(names).difference(self.by_name))

    def in_hand(self, name: str) -> ProductState:
        if name not in self.by_name:
            raise products.unknown_product(name)
        return self.by_name[name]

    def note_edit(self, product: ProductState) -> None:
        product.revision += 1
        self.planned_changes += product.settings.shelf is not None
        self.changed[product.name] = product

    def flush(self) -> None:
        products.save(self._connection, self.changed.values())
        products.save_shown(self._connection, self.shown.values())
        self.changed.clear()
        self.shown.clear()

    def release(self, name: str) -> None:
        """Forget a product that was deleted."""
        del self.by_name[name]
        self.changed.pop(name, None)
