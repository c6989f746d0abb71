"""Read the trail of changes."""

from nashprice.seller.store import changes
from nashprice.storage.database import Database
from nashprice_client.models import ChangeKind, ChangePage


class Changes:
    def __init__(self, database: Database) -> None:
        self._database = database

    def page(
        self, product: str | None, kind: ChangeKind | None, after: int | None, limit: int
    ) -> ChangePage:
        """Newest first. The product need not exist any more."""
        with self._database.connect() as connection:
            found = changes.page(connection, product, kind, after, limit + 1)
        cursor = str(found[limit - 1].id) if len(found) > limit else None
        return ChangePage(items=found[:limit], next=cursor)
