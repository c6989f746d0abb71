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
        self._renewing = threading.Lock()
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
        if self._renewing.acquire(blocking=False):
            arguments = seen.version, self._database.lock_timeout
            threading.Thread(
                target=self._renew, args=arguments, name="renewal", daemon=True
            ).start()
        return seen

    def wait_for(self, seen: PlanStatus, patience: float) -> PlanStatus:
        """Like `request`, whatever the size of the shop."""
        if self._renewing.acquire(timeout=LONGEST_WAIT_SECONDS):
            self._renew(seen.version, patience)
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

    def _renew(self, version: int, patience: float) -> None:
        """Store the plan after `version`, unless it is there. Releases the caller's lock."""
        status, is_worth_keeping = None, False
        try:
            status = self.status()
            if status.version == version:
                self._store(self._draft_after(version), patience)
        except UnavailableError as error:
            # After an outage, the database that comes back may lack what the draft rests on.
            is_worth_keeping = isinstance(error, LockedError)
            _log.info("the plan could not be renewed yet")
        except Exception:
            self._failed_at = status
            _FAILED.inc()
            _log.exception("renewal failed")
        finally:
            if not is_worth_keeping:
                self._discard()
            self._renewing.release()

    def _draft_after(self, version: int) -> Draft:
        if self._unstored is None or self._unstored.status.version != version + 1:
            self._discard()
            with _SECONDS.time():
                self._unstored = Draft(self._database)
        return self._unstored

    def _store(self, draft: Draft, patience: float) -> None:
        with self._database.write(patience=patience) as connection:
            if plans.add(connection, draft.status, draft.rows()):
                pins.drop_spent(connection, draft.status.version)
                plans.drop_unused(connection, draft.status.version)

    def _discard(self) -> None:
        draft, self._unstored = self._unstored, None
        if draft:
            draft.close()
