"""Keep each product's model in step with its history.

A model is a function of settings, history and shared knowledge, so a stored one is only a cache.
The first request that needs a newer one fits it, outside any transaction, and offers it to the
other replicas.
"""

import logging
import threading
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from weakref import WeakValueDictionary

from prometheus_client import Counter, Histogram
from sqlalchemy import Connection

from nashprice import pricing
from nashprice.errors import UnavailableError
from nashprice.pricing import Footing, Model
from nashprice.seller.cache import Cache
from nashprice.seller.models.alone import Refits, carry_out, in_blocks, stored
from nashprice.seller.models.product_model import ProductModel, borrows
from nashprice.seller.models.renewal import PATIENCE_SECONDS, Shop
from nashprice.seller.state import NewFit, ProductState
from nashprice.seller.store import histories, knowledge, observations, products
from nashprice.seller.store.knowledge import PlanStatus
from nashprice.storage.database import Database

_FIT_SECONDS = Histogram(
    "nashprice_fit_seconds", "Time to fit the models of one pass.", buckets=(0.01, 0.1, 1, 10, 100)
)
_FAILED_FITS = Counter("nashprice_failed_fits", "Fits that raised an error.")
_log = logging.getLogger(__name__)


class Models:
    def __init__(self, database: Database, *, is_server: bool = False) -> None:
        self._database = database
        self.shop = Shop(database, is_server=is_server)
        self._locks: WeakValueDictionary[frozenset[str], threading.Lock] = WeakValueDictionary()
        self._assessed = Cache[Model](most_bytes=4_000_000)

    def load(self, name: str, *, renew: bool = True) -> ProductModel:
        found = self.load_many([name], asking=int(renew))
        if name not in found:
            raise products.unknown_product(name)
        return found[name]

    def load_many(
        self, names: Collection[str], *, asking: int | None = None
    ) -> dict[str, ProductModel]:
        """Those that exist. `asking` is how many products the whole request is about."""
        with self._database.connect() as connection:
            found = stored(connection, names)
            standing = _standing(connection, found.values())
        latest = self._latest(standing, len(names) if asking is None else asking)
        if due := [fitted.product for fitted in found.values() if not fitted.is_current(latest)]:
            found |= self._refit(due, latest)
        return found

    def refit(self, name: str) -> ProductModel:
        """On every observation, without waiting for the history to grow."""
        with self._database.connect() as connection:
            before = stored(connection, [name]).values()
            standing = _standing(connection, before)
        found = self._refit(
            [each.product for each in before], self._latest(standing, 1), on_all=True
        )
        if name not in found:
            raise products.unknown_product(name)
        return found[name]

    def assessed(self, fitted: ProductModel) -> ProductModel:
        """With the held-out error, which takes a second fit and which no quote needs."""
        product, model = fitted.product, fitted.model
        if not (model and model.smooth) or product.fit.failed:
            return fitted
        if not (known := self._assessed.get(fitted.model_version)):
            with self._database.read() as connection:
                ((_, history, _),) = histories.read(connection, [product])
                shared = knowledge.to_lend(connection, model.knowledge)
            footing = Footing(product.name, product.fit.base_price, shared)
            again = pricing.fit(product.settings, history.head(model.observations), footing)
            known = replace(model, quality=again.quality, warnings=again.warnings)
            self._assessed.put(fitted.model_version, known, len(product.model_json or ""))
        return replace(fitted, model=known)

    def _latest(self, standing: PlanStatus | None, asking: int) -> int:
        return self.shop.latest(standing, asking=asking) if standing else 0

    def _refit(
        self, due: Sequence[ProductState], latest: int, *, on_all: bool = False
    ) -> dict[str, ProductModel]:
        lengths = {each.name: each.observations for each in due}
        found: dict[str, ProductModel] = {}
        # Like requests share a fit. The lock only saves work: `_offer` keeps order.
        with self._locks.setdefault(frozenset(lengths), threading.Lock()):
            for block in in_blocks(lengths):
                fitted, refits = carry_out(self._database, latest, on_all, block)
                found |= fitted
                self._take_in(refits)
        return found

    def _take_in(self, refits: Refits) -> None:
        for product, traceback in refits.failures.items():
            _FAILED_FITS.inc()
            _log.error("fit failed", extra={"fields": {"product": product, "traceback": traceback}})
        if refits.fits:
            _FIT_SECONDS.observe(refits.seconds)
            with suppress(UnavailableError):  # A read must answer during a long write.
                self._offer(refits.fits)

    def _offer(self, fits: Sequence[NewFit]) -> None:
        """Store each fit, unless what it rests on has changed or a later fit is there."""
        with self._database.write(patience=PATIENCE_SECONDS) as connection:
            tokens = products.lock_tokens(connection, [each.name for each in fits])
            changed = {e.name for e in fits if e.token is None or tokens.get(e.name) != e.token}
            now = products.lock(connection, changed)
            wanted = [
                each
                for each in fits
                if each.name not in changed or _still_wanted(connection, each, now.get(each.name))
            ]
            products.save_fits(connection, wanted)


def _standing(connection: Connection, found: Iterable[ProductModel]) -> PlanStatus | None:
    """Of the shared knowledge, if any of them borrows."""
    is_needed = any(borrows(each.product) for each in found)
    return knowledge.standing(connection) if is_needed else None


def _still_wanted(connection: Connection, new: NewFit, now: ProductState | None) -> bool:
    if now is None or (now.id, now.settings_version) != (new.id, new.settings_version):
        return False
    # After a failover, the same number can mean other settings.
    if now.settings.model_dump_json() != new.settings_json:
        return False
    is_valid = not (now.fit.stale or now.fit.failed)
    if is_valid and now.fit.knowledge == new.fit.knowledge and now.fit.size > new.fit.size:
        return False
    return now.token == new.token or observations.unchanged_since(connection, new)
