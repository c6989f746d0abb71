"""Keep the knowledge that grouped products share, and renew it as their data arrive.

A renewal holds no lock until it stores its one row. Until then, and if it fails, the last version
prices. It learns from a bounded number of products. What changes while it reads them counts towards
the next renewal.
"""

import logging
import threading
from dataclasses import replace
from functools import partial
from itertools import chain

from prometheus_client import Counter, Histogram

from nashprice import pricing
from nashprice.errors import UnavailableError
from nashprice.pricing import Knowledge, Lender, Member
from nashprice.pricing.checkpoints import renewal_gap
from nashprice.seller.models.alone import in_blocks
from nashprice.seller.store import histories, knowledge, products
from nashprice.seller.store.knowledge import PlanStatus
from nashprice.storage.database import Database
from nashprice.storage.errand import LockedError

MOST_LENDERS = 2000
QUICK_TO_RENEW = 100
"""Up to this many grouped products, the request that finds a renewal due waits for it."""
PATIENCE_SECONDS = 0.25
"""How long a read waits to store what it has worked out."""

_FIRST_VERSION_SECONDS = 30
_ROUNDS_PER_LENDER = 1000
_LENDERS_PER_QUOTE, _ROWS_PER_QUOTE = 4, 100
"""How much of a renewal a batch will wait for, for each product that it asks about."""

_SECONDS = Histogram(
    "nashprice_renewal_seconds", "Time to renew the shared knowledge.", buckets=(0.1, 1, 10, 100)
)
_FAILED = Counter("nashprice_failed_renewals", "Renewals that raised an error.")
_log = logging.getLogger(__name__)


class Shop:
    def __init__(self, database: Database, *, is_server: bool = False) -> None:
        self._database = database
        self._is_server = is_server
        self._renewing = threading.Lock()
        self._unstored: tuple[PlanStatus, str] | None = None
        self._failed_at: PlanStatus | None = None

    def latest(self, standing: PlanStatus | None = None, *, asking: int) -> int:
        """The version to price with, for a request about `asking` products. 0 renews nothing."""
        standing = standing or self._standing()
        if not asking or not self._is_due(standing):
            return standing.version
        if self._renewing.locked() and standing.version:
            return standing.version
        if self._is_worth_waiting(asking):
            # With no version at all to fall back on, that goes for another thread's renewal too.
            if self._renewing.acquire(timeout=0 if standing.version else _FIRST_VERSION_SECONDS):
                self._renew()
            return self._standing().version
        if self._renewing.acquire(blocking=False):
            threading.Thread(target=self._renew, name="renewal", daemon=True).start()
        return standing.version

    def _standing(self) -> PlanStatus:
        with self._database.connect() as connection:
            return knowledge.standing(connection)

    def _is_worth_waiting(self, asking: int) -> bool:
        """Whether a renewal is quick, or costs about as much as the request's own work."""
        if not self._is_server:
            return True
        learnt = max(QUICK_TO_RENEW, _LENDERS_PER_QUOTE * asking)
        most = learnt if learnt < MOST_LENDERS else _ROWS_PER_QUOTE * asking
        with self._database.connect() as connection:
            count, observations = products.grouped(connection, most + 1)
        share = min(MOST_LENDERS / max(count, 1), 1)
        return count <= most and share * observations <= _ROUNDS_PER_LENDER * learnt

    def _is_due(self, standing: PlanStatus) -> bool:
        return standing.changes >= standing.due and standing != self._failed_at

    def _renew(self) -> None:
        """Releases the lock that its caller took."""
        standing = None
        try:
            standing = self._standing()
            if self._is_due(standing):
                if self._unstored is None or self._unstored[0].version != standing.version + 1:
                    self._unstored = self._learn()
                with self._database.write(patience=PATIENCE_SECONDS) as connection:
                    knowledge.add(connection, *self._unstored)
                self._unstored = None
        except UnavailableError as error:
            if not isinstance(error, LockedError):
                self._unstored = None  # The database that comes back may lack what it rests on.
            _log.info("the shared knowledge could not be renewed yet")
        except Exception:
            self._failed_at = standing
            _FAILED.inc()
            _log.exception("renewal failed")
        finally:
            self._renewing.release()

    @_SECONDS.time()
    def _learn(self) -> tuple[PlanStatus, str]:
        with self._database.read() as connection:
            standing = knowledge.standing(connection)
            count, observations = products.grouped(connection)
            lengths = products.lenders(connection, MOST_LENDERS)
            before = knowledge.load(connection, standing.version)
        blocks = map(partial(_lenders, self._database), in_blocks(lengths))
        learnt = pricing.learn(list(chain.from_iterable(blocks)), before)
        version = standing.version + 1
        content = replace(learnt, version=version).to_json()
        Knowledge.from_json(content)  # What cannot be read back is a failure too.
        apart = renewal_gap(count, observations)
        return PlanStatus(standing.changes, version, standing.changes + apart), content


def _lenders(database: Database, names: list[str]) -> list[Lender]:
    with database.read() as connection:
        found = products.load_many(connection, names)
        read = histories.read(connection, [found[name] for name in names if name in found])
        members = [Member(each.name, each.settings, its, each.base_price) for each, its, _ in read]
    return pricing.lenders(members)
