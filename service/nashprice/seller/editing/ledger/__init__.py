"""Changes to any number of products, in one transaction. Every write of history goes this way."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager

from sqlalchemy import Connection

from nashprice.listing import Listing
from nashprice.pricing import Settings
from nashprice.pricing.promotions import Period
from nashprice.seller.editing.ledger.catalogue import Catalogue
from nashprice.seller.editing.ledger.held import Held
from nashprice.seller.editing.ledger.history import History
from nashprice.seller.editing.trail import Trail
from nashprice.seller.state import ProductState
from nashprice.seller.store import archive, listings, plans, promoted
from nashprice.storage.database import Database


class Ledger:
    """Edit products through its `catalogue`, and their rounds through its `history`."""

    def __init__(self, connection: Connection) -> None:
        self.connection, self.trail = connection, Trail(connection)
        self._held = Held(connection)
        self.catalogue = Catalogue(connection, self._held, self.trail)
        self.history = History(connection, self._held, self.trail)

    def product(self, name: str) -> ProductState:
        return self._held.product(name)

    def priced_product(self, name: str) -> ProductState:
        """With the base price that its first quote fixed, if its settings state none."""
        return self._held.priced_product(name)

    def settings(self, names: Iterable[str]) -> dict[str, Settings]:
        """Of those products that exist."""
        return self._held.settings(names)

    def listings(self, names: Collection[str] | None) -> dict[str, Listing]:
        """Of those products, or of all."""
        return listings.load(self.connection, names=names)

    def save_listings(self, found: Mapping[str, Listing]) -> None:
        listings.save(self.connection, {self.product(n).id: each for n, each in found.items()})

    def offered(self, names: Collection[str]) -> dict[str, dict[float, int]]:
        """For each, the prices that were quoted, with the last round that each was for."""
        ids = {name: self.product(name).id for name in names}
        found = archive.offered(self.connection, ids.values())
        return {name: found.get(id, {}) for name, id in ids.items()}

    def promotions(self, product: ProductState, since: int) -> list[Period]:
        return promoted.periods(self.connection, [product], since)[product.id]

    def flush(self) -> None:
        self._held.flush()

    def finish(self) -> None:
        self.flush()
        self.catalogue.finish()
        self.history.finish()
        self.trail.flush()
        plans.count_changes(self.connection, self._held.planned_changes)


@contextmanager
def open_ledger(database: Database, *, dry_run: bool = False) -> Iterator[Ledger]:
    """All of it is committed when the block ends, or none of it."""
    with database.write() as connection:
        ledger = Ledger(connection)
        yield ledger
        ledger.finish()
        if dry_run:
            connection.rollback()
