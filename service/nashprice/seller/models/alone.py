"""Fit the products that are priced alone, and keep each fit in step with its history.

Such a model is a function of the product's own settings and history, so a stored one is only a
cache. The first request that needs a newer one fits it, outside any transaction, and offers it to
the other replicas.
"""

import logging
import threading
import traceback
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from weakref import WeakValueDictionary

from prometheus_client import Counter, Histogram
from sqlalchemy import Connection

from nashprice import pricing
from nashprice.errors import UnavailableError
from nashprice.pricing import Footing, Job
from nashprice.seller.models.product_model import ProductModel, base_of, parse
from nashprice.seller.state import Fit, NewFit, ProductState
from nashprice.seller.store import histories, observations, products
from nashprice.storage.blocks import in_blocks
from nashprice.storage.database import READS_PATIENCE_SECONDS, Database

_PRODUCTS_AT_ONCE = 100

_FIT_SECONDS = Histogram(
    "nashprice_fit_seconds", "Time to fit the models of one pass.", buckets=(0.01, 0.1, 1, 10, 100)
)
_FAILED_FITS = Counter("nashprice_failed_fits", "Fits that raised an error.")
_log = logging.getLogger(__name__)


class LoneFits:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._locks: WeakValueDictionary[frozenset[str], threading.Lock] = WeakValueDictionary()

    def current(self, wanted: Iterable[ProductState]) -> dict[str, ProductModel]:
        """A product that is due for a fit is read again, and is left out if it has gone."""
        found, due = {}, []
        for stored in map(_as_stored, wanted):
            if _is_current(stored):
                found[stored.product.name] = stored
            else:
                due.append(stored.product)
        return found | self.refit(due) if due else found

    def refit(
        self, due: Sequence[ProductState], *, on_all: bool = False
    ) -> dict[str, ProductModel]:
        """`on_all` fits every observation, without waiting for the history to grow."""
        # Histories of like lengths are quicker to fit together.
        names = [each.name for each in sorted(due, key=lambda e: (-e.observations, e.name))]
        found: dict[str, ProductModel] = {}
        # Like requests share a fit. The lock only saves work: `_offer` keeps order.
        with self._locks.setdefault(frozenset(names), threading.Lock()):
            for block in in_blocks(names, _PRODUCTS_AT_ONCE):
                found |= self._refit_block(block, on_all)
        return found

    def _refit_block(self, names: Collection[str], on_all: bool) -> dict[str, ProductModel]:
        with self._database.read() as connection:
            states = products.load_for_pricing(connection, names)
            found = {name: _as_stored(product) for name, product in states.items()}
            due = [each for each in found.values() if on_all or not _is_current(each)]
            read = list(histories.read(connection, [each.product for each in due]))
        if not due:
            return found
        jobs = []
        for stored, (product, history, _) in zip(due, read, strict=True):
            size = len(history) if on_all else _size_wanted(stored)
            footing = Footing(product.name, *base_of(product))
            jobs.append(Job(product.settings, history.head(size), footing))
        with _FIT_SECONDS.time():
            new = list(map(_after, due, jobs, _fit(jobs)))
        with suppress(UnavailableError):  # A read must answer during a long write.
            self._offer([NewFit.of(each.product) for each in new])
        return found | {each.product.name: each for each in new}

    def _offer(self, fits: Sequence[NewFit]) -> None:
        """Store each fit, unless what it rests on has changed or a later fit is there."""
        with self._database.write(patience=READS_PATIENCE_SECONDS) as connection:
            tokens = products.lock_tokens(connection, [each.name for each in fits])
            changed = {e.name for e in fits if e.token is None or tokens.get(e.name) != e.token}
            now = products.lock(connection, changed)
            wanted = [
                each
                for each in fits
                if each.name not in changed or _still_wanted(connection, each, now.get(each.name))
            ]
            products.save_fits(connection, wanted)


def _as_stored(product: ProductState) -> ProductModel:
    if product.model_json is None:
        return ProductModel(product, None, None)
    try:
        return ProductModel(product, *parse(product.model_json))
    except ValueError:  # Another release wrote it.
        stale = replace(product.fit, stale=True)
        return ProductModel(replace(product, fit=stale, model_json=None), None, None)


def _is_current(stored: ProductModel) -> bool:
    fit = stored.product.fit
    if fit.stale or (fit.base_price, fit.base_cost) != base_of(stored.product):
        return False
    return _size_wanted(stored) <= fit.size


def _size_wanted(stored: ProductModel) -> int:
    product, fit = stored.product, stored.product.fit
    valid = None if fit.stale or fit.failed else stored.model
    learnt = product.observations - len(product.strays)
    size = pricing.fit_size(product.settings, learnt, valid, dated=product.dated)
    return size if fit.stale else max(size, fit.size)


def _fit(jobs: Sequence[Job]) -> list[str | None]:
    """Each model's JSON, or None where the fit failed. One failure spoils no other's."""
    try:
        texts = [model.to_json() for model in pricing.fit_many(jobs, assess=False)]
        for text in texts:
            parse(text)  # A model that cannot be read back is a failure too.
        return list(texts)
    except Exception:
        if len(jobs) == 1:
            _FAILED_FITS.inc()
            fields = {"product": jobs[0].footing.product, "traceback": traceback.format_exc()}
            _log.error("fit failed", extra={"fields": fields})
            return [None]
    return [text for job in jobs for text in _fit([job])]


def _after(before: ProductModel, job: Job, model_json: str | None) -> ProductModel:
    """Through its JSON, so that this replica prices with the very model that others will read."""
    product, size, failed = before.product, len(job.history), model_json is None
    kept = product.model_json if failed else model_json if size else None
    after = _as_stored(replace(product, model_json=kept))
    through = int(job.history.rounds[-1]) if size else -1
    after.product.fit = Fit(size, through, False, failed, after.phase, *base_of(product))
    return after


def _still_wanted(connection: Connection, new: NewFit, now: ProductState | None) -> bool:
    if now is None or (now.id, now.settings_version) != (new.id, new.settings_version):
        return False
    # After a failover, the same number can mean other settings.
    if now.settings.model_dump_json() != new.settings_json:
        return False
    if not (now.fit.stale or now.fit.failed) and now.fit.size > new.fit.size:
        return False
    return now.token == new.token or observations.unchanged_since(connection, new)
