"""One pull. It may be stopped anywhere, and the next goes on from the last stored page."""

from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta

from pydantic import BaseModel

from nashprice.errors import NashpriceError, UnavailableError
from nashprice.files.limits import MAX_ROWS
from nashprice.files.rows.exclusions import is_sale
from nashprice.files.sheets.sheet import Progress, no_progress
from nashprice.seller.service import Seller
from nashprice.seller.store import shop_orders, sync_state
from nashprice.seller.store.shop_orders import Sale
from nashprice.seller.store.sync_state import Bookmark, LastSync, OvertakenError
from nashprice.seller.syncing.export import Days, read_shop
from nashprice.seller.syncing.storing import store
from nashprice.shops.connector import Connector, Order, OrderPage
from nashprice.storage.database import Database

_DAY = timedelta(days=1)
_LEAD = timedelta(days=28)
"""So many earlier days are read too, since a few lines cannot tell a coupon from a new price."""
_MOST_OBSERVATIONS = MAX_ROWS * 4 // 5
"""It leaves room for the products that have orders but no listing."""


class SyncReport(BaseModel):
    shop: str
    last_day: date
    """The last whole day in the shop's time zone. Today's orders wait until it is over."""
    listings: int
    new_products: list[str]
    orders: int
    """Those that are new, or that changed in a way that bears on sales."""
    imported: int
    updated: int
    removed: int
    """These three count observations."""
    notes: list[str]


def pull(seller: Seller, connector: Connector, progress: Progress = no_progress) -> SyncReport:
    """Bring products and observations up to date with the shop: all of them, or none."""
    try:
        return _Pull(seller.database, connector, progress).run()
    except OvertakenError:
        raise
    except Exception as error:
        said = str(error) if isinstance(error, NashpriceError) else "The sync failed unexpectedly."
        with suppress(UnavailableError), seller.database.write() as connection:
            sync_state.note_failure(connection, said)
        raise


def last_sync(database: Database) -> LastSync:
    with database.connect() as connection:
        return sync_state.last_sync(connection)


class _Pull:
    def __init__(self, database: Database, connector: Connector, progress: Progress) -> None:
        self._database, self._connector, self._progress = database, connector, progress
        self._facts = connector.read_facts()
        self._yesterday = self._facts.now.date() - _DAY
        self._notes: list[str] = []
        self._orders: set[str] = set()
        with database.connect() as connection:
            self._revision, self._mark, self._known = sync_state.load(connection)

    def run(self) -> SyncReport:
        if self._mark.url != self._connector.url:
            self._start_over()
        self._heed_history_limit()
        for page in self._connector.read_orders(self._facts, self._mark.cursor):
            self._keep(page)
            self._progress("Pulling orders", page.share_read)
        # Last, so that its prices are fresh, and it has every product that those orders name.
        self._progress("Pulling products", 0)
        catalogue = self._connector.read_catalogue(self._facts, self._known)
        listings, today = catalogue.listings, self._facts.now.date()
        days = self._days_to_write(len(listings))
        reading = read_shop(self._database, self._facts, listings, days, self._progress)
        with self._database.write() as connection:
            done = replace(self._mark, last_day=self._yesterday, changed_from=None)
            sync_state.save(connection, self._revision, done)
            stored = store(connection, reading, listings, days, today, self._progress)
            sync_state.save_catalogue(connection, catalogue)
            sync_state.note_success(connection)
        return SyncReport(
            shop=self._connector.url,
            last_day=self._yesterday,
            listings=len(listings),
            orders=len(self._orders),
            **stored._asdict() | {"notes": self._notes + stored.notes},
        )

    def _start_over(self) -> None:
        """At another address, the same ids may be those of other orders and products."""
        if self._mark.url:
            self._notes.append(
                f"The last sync was of {self._mark.url}, so the whole history is pulled again. "
                "If that was another shop, give each its own database."
            )
        self._mark, self._known = Bookmark(self._connector.url), None
        with self._database.write() as connection:
            self._revision = sync_state.save(connection, self._revision, self._mark)
            sync_state.save_catalogue(connection, None)
            shop_orders.clear(connection)

    def _heed_history_limit(self) -> None:
        """The day on which the shop's memory begins is only part of a day."""
        mark, limit = self._mark, self._facts.history_days
        if limit is None:
            if mark.first_day:  # The limit has been lifted.
                self._mark = replace(mark, cursor=None, first_day=None, changed_from=date.min)
            return
        first_day = self._facts.now.date() - timedelta(limit - 1)
        if mark.last_day is None or mark.last_day + _DAY < first_day:
            self._mark = replace(mark, first_day=first_day)
            self._notes.append(
                f"Shopify gives this app only the last {limit} days of orders, so they begin on "
                f"{first_day}. For earlier ones, import an export of your orders, or give the app "
                "read_all_orders and sync again."
            )

    def _keep(self, page: OrderPage) -> None:
        sales = {order.id: self._sale(order) for order in page.orders}
        with self._database.write() as connection:
            # This first write holds off any other pull until the page is stored.
            revision = sync_state.save(connection, self._revision, self._mark)
            changed = shop_orders.replace(connection, sales)
            days = filter(None, (self._mark.changed_from, *changed.values()))
            mark = replace(self._mark, cursor=page.cursor, changed_from=min(days, default=None))
            revision = sync_state.save(connection, revision, mark)
        self._revision, self._mark = revision, mark
        self._orders.update(changed)

    def _sale(self, order: Order) -> Sale | None:
        if not (order.lines and is_sale(order.status, order.payment)):
            return None
        day = order.placed_at.astimezone(self._facts.now.tzinfo).date()
        return Sale(day, order.placed_at.timestamp(), order.currency, order.discount, order.lines)

    def _days_to_write(self, listings: int) -> Days | None:
        mark, last = self._mark, self._yesterday
        first = min(mark.changed_from or date.max, mark.last_day + _DAY if mark.last_day else last)
        earliest = last - timedelta(min(_MOST_OBSERVATIONS // max(listings, 1), 36_500))
        if mark.first_day and mark.first_day >= earliest:
            earliest = mark.first_day
        elif date.min < first < earliest:
            self._notes.append(f"With so many products, only orders from {earliest} on are used.")
        first = max(first, earliest)
        if first > last:
            return None
        return Days(max(first - _LEAD, earliest), first, mark.last_day, last)
