"""Renew the plan, and decide who waits for that.

A renewal holds no lock in the database until it stores its rows, which it does in one transaction.
Until then, and if it fails or is killed, the last version prices.
"""

import logging
import threading

from prometheus_client import Counter, Histogram

from nashprice.errors import UnavailableError
from nashprice.seller.models.planning import Draft
from nashprice.seller.store import pins, plans
from nashprice.seller.store.plans import PlanStatus
from nashprice.storage.database import Database
from nashprice.storage.errand import LockedError

QUICK_TO_RENEW = 100
"""Up to this many planned products, the request that finds a renewal due waits for it."""
LONGEST_WAIT_SECONDS = 20.0
"""How long a request waits for another thread's renewal before it makes do with the last plan."""

_LARGE_BATCH = 500
_PLANNED_PER_QUOTE, _PLANNED_PER_QUOTE_OF_A_LARGE_BATCH = 4, 25
"""How much of a renewal a batch will wait for, for each product that it asks about."""
_ROUNDS_PER_PRODUCT = 1000

_SECONDS = Histogram("nashprice_renewal_seconds", "Time to make a plan.", buckets=(0.1, 1, 10, 100))
_FAILED = Counter("nashprice_failed_renewals", "Renewals that raised an error.")
_log = logging.getLogger(__name__)


class Renewals:
    def __init__(self, database: Database, *, is_server: bool) -> None:
        self._database = database
        self._is_server = is_server
        # Separate locks, so that a read never queues behind a writer that waits for the database.
        self._drafting, self._storing = threading.Lock(), threading.Lock()
        self._in_background = threading.Lock()
        self._unstored: Draft | None = None
        self._failed_at: PlanStatus | None = None

    def request(self, seen: PlanStatus, asking: int, patience: float) -> PlanStatus:
        """Ask for a later plan than `seen`, for a request about `asking` products.

        It returns the plan to price with, which is still `seen` if the renewal failed or goes on
        in the background. `patience` is how many seconds to wait for a lock to store the plan.
        """
        if seen == self._failed_at:  # The same data would fail in the same way.
            return seen
        if self._is_worth_waiting(asking):
            return self.wait_for(seen, patience)
        if self._in_background.acquire(blocking=False):
            threading.Thread(target=self._run, args=[seen], name="renewal", daemon=True).start()
        return seen

    def wait_for(self, seen: PlanStatus, patience: float) -> PlanStatus:
        """Like `request`, whatever the size of the shop."""
        self._renew(seen, patience)
        return self.status()

    def status(self) -> PlanStatus:
        with self._database.connect() as connection:
            return plans.status(connection)

    def _is_worth_waiting(self, asking: int) -> bool:
        """Whether a renewal is quick, or costs about as much as the request's own work."""
        if not self._is_server:
            return True
        each = _PLANNED_PER_QUOTE if asking < _LARGE_BATCH else _PLANNED_PER_QUOTE_OF_A_LARGE_BATCH
        most = max(QUICK_TO_RENEW, each * asking)
        with self._database.connect() as connection:
            count, observations = plans.size(connection, most + 1)
        return count <= most and observations <= _ROUNDS_PER_PRODUCT * most

    def _run(self, seen: PlanStatus) -> None:
        try:
            self._renew(seen, self._database.lock_timeout)
        finally:
            self._in_background.release()

    def _renew(self, seen: PlanStatus, patience: float) -> None:
        try:
            if draft := self._draft_after(seen.version):
                self._store(draft, patience)
        except LockedError:
            _log.info("the plan could not be stored yet")
        except UnavailableError:
            self._unstored = None  # The database that comes back may lack what it rests on.
            _log.info("the plan could not be renewed yet")
        except Exception:
            self._unstored, self._failed_at = None, seen
            _FAILED.inc()
            _log.exception("renewal failed")

    def _draft_after(self, version: int) -> Draft | None:
        """None if a later version is stored already, or another thread takes too long over it."""
        if not self._drafting.acquire(timeout=LONGEST_WAIT_SECONDS):
            return None
        try:
            draft = self._unstored
            if self.status().version != version:
                return None
            if draft is None or draft.status.version != version + 1:
                with _SECONDS.time():
                    draft = self._unstored = Draft(self._database)
            return draft
        finally:
            self._drafting.release()

    def _store(self, draft: Draft, patience: float) -> None:
        if not self._storing.acquire(timeout=patience):
            return
        try:
            with self._database.write(patience=patience) as connection:
                if plans.add(connection, draft.status, draft.rows()):
                    pins.drop_spent(connection, draft.status.version)
                    plans.drop_unused(connection, draft.status.version)
            if self._unstored is draft:
                self._unstored = None
        finally:
            self._storing.release()
