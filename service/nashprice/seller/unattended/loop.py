"""Pull, reprice and alert on a schedule. Every worker of every replica tries, and one does it.

When the next run is due follows from the database, so a restart neither skips nor repeats one.
"""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

from nashprice.actor import acting_as
from nashprice.errors import NashpriceError
from nashprice.seller.proposals.lease import BusyError, Lease
from nashprice.seller.service import Seller
from nashprice.seller.store import leases, proposals, unattended
from nashprice.seller.unattended.alerts import Alerts
from nashprice.seller.unattended.repricing import reprice, require_fresh_orders
from nashprice.seller.unattended.webhook import Webhook, deliver
from nashprice.shops.connector import ShopError

_LOOK_EVERY_SECONDS = 10.0
_RETRY_SECONDS = 900.0
_STOP_SECONDS = 5.0
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Schedule:
    seconds: float
    auto_approve: float | None = None
    """The largest change that needs no approval, as a share of the price."""
    webhook: Webhook | None = None


class Loop:
    def __init__(self, seller: Seller, pull: Callable[[], object], schedule: Schedule) -> None:
        self._seller, self._pull, self._schedule = seller, pull, schedule
        self._database = seller.database
        self._alerts = Alerts(seller, makes_events=schedule.webhook is not None)
        self._stopped = threading.Event()

    @contextmanager
    def running(self) -> Iterator[None]:
        """In the background. A run that outlasts the block is cut off, and another resumes it."""
        thread = threading.Thread(target=self._keep_going, name="unattended", daemon=True)
        thread.start()
        try:
            yield
        finally:
            self._stopped.set()
            thread.join(_STOP_SECONDS)

    def step(self) -> None:
        """Do whatever is due, unless another process is doing so."""
        lease = Lease(self._database, "unattended")
        with suppress(BusyError), lease.held(wait=False), acting_as("nashprice serve"):
            if self._is_due():
                error = self._run()
                with self._database.write() as connection:
                    lease.confirm(connection)
                    unattended.end_run(connection, error)
            self._alerts.check_work()
            if self._schedule.webhook:
                deliver(self._database, self._schedule.webhook)

    def _keep_going(self) -> None:
        while not self._stopped.is_set():
            try:
                self.step()
            except Exception as error:
                self._report(error)  # The routes go on, and the cause may pass.
            self._stopped.wait(min(_LOOK_EVERY_SECONDS, self._schedule.seconds))

    def _is_due(self) -> bool:
        with self._database.connect() as connection:
            if (last := unattended.last_run(connection)) is None:
                return True
            pause = self._schedule.seconds
            if last.error or proposals.unfinished(connection):
                pause = min(pause, _RETRY_SECONDS)
            return leases.now(connection) >= last.ended_at + pause

    def _run(self) -> str | None:
        """What stopped it, if anything did."""
        try:
            self._pull()
            self._alerts.check_sales()
            require_fresh_orders(self._seller)
            self._push()
        except Exception as error:
            self._report(error)
            is_known = isinstance(error, NashpriceError)
            return str(error) if is_known else "The run failed unexpectedly. See the server's log."
        return None

    def _push(self) -> None:
        try:
            self._seller.proposals.finish()
            reprice(self._seller, self._schedule.auto_approve)
        except ShopError as error:
            self._report(error)  # Its proposal keeps the error, and raises its own alert.

    def _report(self, error: Exception) -> None:
        if not self._stopped.is_set():
            is_known = isinstance(error, NashpriceError)
            _log.warning("the unattended run stopped: %s", error, exc_info=not is_known)
