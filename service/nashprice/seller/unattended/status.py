"""How things stand with the connected shop, from the database, so that every replica agrees."""

from collections.abc import Iterator
from datetime import date, datetime

from prometheus_client.core import GaugeMetricFamily, Metric
from pydantic import BaseModel

from nashprice.errors import UnavailableError
from nashprice.seller.proposals.replies import summary
from nashprice.seller.service import Seller
from nashprice.seller.store import proposals, unattended
from nashprice.seller.syncing import last_sync
from nashprice.seller.unattended.alerts import failed_pushes
from nashprice_client.models import ProposalSummary


class ShopStatus(BaseModel):
    is_connected: bool
    synced_at: datetime | None
    last_day: date | None
    error: str | None
    """Why the last pull failed, or why the run that it began stopped."""
    waiting: list[ProposalSummary]
    failed: list[ProposalSummary]


def shop_status(seller: Seller) -> ShopStatus:
    sync = last_sync(seller.database)
    with seller.database.read() as connection:
        drafts, failed = proposals.drafts(connection), failed_pushes(connection)
        run = unattended.last_run(connection)
    is_outdated = run and sync.succeeded_at and sync.succeeded_at.timestamp() > run.ended_at
    return ShopStatus(
        is_connected=seller.proposals.has_shop,
        synced_at=sync.succeeded_at,
        last_day=sync.last_day,
        error=sync.error or (run.error if run and not is_outdated else None),
        waiting=[summary(each) for each in drafts if each.changes],
        failed=list(map(summary, failed)),
    )


class ShopMetrics:
    """A Prometheus collector. With the database down it gives nothing, so the rest is served."""

    def __init__(self, seller: Seller) -> None:
        self._seller = seller

    def collect(self) -> Iterator[Metric]:
        try:
            status = shop_status(self._seller)
            with self._seller.database.read() as connection:
                losing = unattended.count_alerts(connection, "shelf_losing")
                stopped = unattended.count_alerts(connection, "sales_stopped")
                undelivered = unattended.count_events(connection)
        except UnavailableError:
            return
        synced_at = status.synced_at.timestamp() if status.synced_at else 0
        for name, meaning, value in (
            ("last_sync_timestamp_seconds", "When a pull last succeeded, or 0.", synced_at),
            ("sync_failed", "1 if the last pull failed, or was stale.", bool(status.error)),
            ("proposals_waiting", "Drafts that wait for approval.", len(status.waiting)),
            ("pushes_failed", "Proposals that the shop lately refused.", len(status.failed)),
            ("shelves_losing", "Groups that earn less than at base prices.", losing),
            ("sales_stopped", "Products whose sales have stopped.", stopped),
            ("webhook_events_waiting", "Events that the webhook has not taken.", undelivered),
        ):
            yield GaugeMetricFamily(f"nashprice_{name}", meaning, value=float(value))
