"""Keep each product's model in step with its history.

A model is a function of settings, history and shared knowledge, so a stored one is only a cache.
The first request that needs a newer one fits it, outside any transaction, and offers it to the
other replicas.
"""

import logging
import threading
import time
from collections import deque
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from weakref import WeakValueDictionary

from prometheus_client import Counter, Histogram
from sqlalchemy import Connection

from nashprice import pricing
from nashprice.errors import UnavailableError
from nashprice.pricing import Footing, Job, Model, watch
from nashprice.seller.cache import Cache
from nashprice.seller.crew import Crew, is_heavy
from nashprice.seller.fitted import Fitted, borrows, fit_as_json, parse
from nashprice.seller.shop import PATIENCE_SECONDS, Shop
from nashprice.seller.state import Fit, ProductState
from nashprice.seller.store import histories, knowledge, observations, products
from nashprice.seller.store.knowledge import Standing
from nashprice.storage.database import Database

_FITS_AT_ONCE = 100

_FIT_SECONDS = Histogram(
    "nashprice_fit_seconds", "Time to fit the models of one pass.", buckets=(0.01, 0.1, 1, 10, 100)
)
_FAILED_FITS = Counter("nashprice_failed_fits", "Fits that raised an error.")
_log = logging.getLogger(__name__)


class Fitter:
    def __init__(self, database: Database, crew: Crew | None = None) -> None:
        self._database = database
        self._crew = crew or Crew()
        self.shop = Shop(database, crew)
        self._locks: WeakValueDictionary[str, threading.Lock] = WeakValueDictionary()
        self._assessed = Cache[Model](most_bytes=4_000_000)

    def load(self, name: str, *, renew: bool = True) -> Fitted:
        found = self.load_many([name], asking=int(renew))
        if name not in found:
            raise products.unknown_product(name)
        return found[name]

    def load_many(self, names: Collection[str], *, asking: int | None = None) -> dict[str, Fitted]:
        """Those that exist. `asking` is how many products the whole request is about."""
        with self._database.connect() as connection:
            found = {each.product.name: each for each in _stored(connection, names)}
            standing = _standing(connection, found.values())
        latest = self._latest(standing, len(names) if asking is None else asking)
        if due := [fitted.product for fitted in found.values() if not fitted.is_current(latest)]:
            found |= self._refit(due, latest)
        return found

    def refit(self, name: str) -> Fitted:
        """On every observation, without waiting for the history to grow."""
        with self._database.connect() as connection:
            stored = _stored(connection, [name])
            standing = _standing(connection, stored)
        found = self._refit(
            [each.product for each in stored], self._latest(standing, 1), on_all=True
        )
        if name not in found:
            raise products.unknown_product(name)
        return found[name]

    def assessed(self, fitted: Fitted) -> Fitted:
        """With the held-out error, which takes a second fit and which no quote needs."""
        product, model = fitted.product, fitted.model
        if not (model and model.smooth) or product.fit.failed:
            return fitted
        if not (known := self._assessed.get(fitted.model_version)):
            with self._database.read() as connection:
                ((_, history, _),) = histories.read(connection, [product])
            shared = self.shop.to_lend(model.knowledge)
            footing = Footing(product.name, product.fit.base_price, shared)
            again = pricing.fit(product.settings, history.head(model.observations), footing)
            known = replace(model, quality=again.quality, warnings=again.warnings)
            self._assessed.put(fitted.model_version, known, len(product.model_json or ""))
        return replace(fitted, model=known)

    def _latest(self, standing: Standing | None, asking: int) -> int:
        return self.shop.latest(standing, asking=asking) if standing else 0

    def _refit(
        self, due: Sequence[ProductState], latest: int, *, on_all: bool = False
    ) -> dict[str, Fitted]:
        """A block at a time. While the crew fits some, the next is read and the last is stored."""
        names = sorted(each.name for each in due)
        is_for_crew = is_heavy(len(due), sum(each.observations for each in due))
        crew = self._crew if is_for_crew else Crew()
        crew.wake()
        found: dict[str, Fitted] = {}
        begun = deque[Callable[[], dict[str, Fitted]]]()
        # Like requests share a fit. The lock only saves work: `_offer` keeps order.
        with self._locks.setdefault("\n".join(names), threading.Lock()):
            for start in range(0, len(names), _FITS_AT_ONCE):
                block = names[start : start + _FITS_AT_ONCE]
                begun.append(self._begin(crew, block, latest, on_all))
                if len(begun) > crew.size:
                    found |= begun.popleft()()
            for finish in begun:
                found |= finish()
        return found

    def _begin(
        self, crew: Crew, names: list[str], latest: int, on_all: bool
    ) -> Callable[[], dict[str, Fitted]]:
        """Returns the function that waits for the fits and stores them."""
        with self._database.read() as connection:
            found = {each.product.name: each for each in _stored(connection, names)}
            due = [each for each in found.values() if on_all or not each.is_current(latest)]
            read = list(histories.read(connection, [each.product for each in due]))
        if not due:
            return lambda: found
        versions = [each.version_wanted(latest) for each in due]
        shared = {version: self.shop.to_lend(version) for version in set(versions)}
        jobs = []
        for fitted, (product, history, _), version in zip(due, read, versions, strict=True):
            footing = Footing(product.name, fitted.anchor, shared[version])
            size = len(history) if on_all else fitted.size_wanted(footing.knowledge)
            jobs.append(Job(product.settings, history.head(size), footing))
        started, result = time.perf_counter(), crew.start(fit_as_json, jobs)

        def finish() -> dict[str, Fitted]:
            texts = _checked(jobs, result)
            _FIT_SECONDS.observe(time.perf_counter() - started)
            new = list(map(_after, due, jobs, texts, versions))
            with suppress(UnavailableError):  # A read must answer during a long write.
                self._offer([each.product for each in new])
            return found | {each.product.name: each for each in new}

        return finish

    def _offer(self, fitted: Sequence[ProductState]) -> None:
        """Store each fit, unless what it rests on has changed or a later fit is there."""
        with self._database.write(patience=PATIENCE_SECONDS) as connection:
            tokens = products.lock_tokens(connection, [each.name for each in fitted])
            changed = {e.name for e in fitted if e.token is None or tokens.get(e.name) != e.token}
            now = products.lock(connection, changed)
            wanted = [
                each
                for each in fitted
                if each.name not in changed or _still_wanted(connection, each, now.get(each.name))
            ]
            products.save_fits(connection, wanted)


def _stored(connection: Connection, names: Collection[str]) -> list[Fitted]:
    found = products.load_many(connection, names).values()
    for product in found:
        hold = product.settings.hold_rounds
        if hold and product.observations > len(product.recent):
            believable = watch.trusted(product.settings, product.recent)
            if len({each.price for each in believable}) == 1:
                price = believable[-1].price
                product.price_since = observations.price_since(connection, product, price, hold)
    return list(map(Fitted.as_stored, found))


def _standing(connection: Connection, stored: Collection[Fitted]) -> Standing | None:
    """Of the shared knowledge, if any of them borrows."""
    is_needed = any(borrows(each.product) for each in stored)
    return knowledge.standing(connection) if is_needed else None


def _still_wanted(connection: Connection, fitted: ProductState, now: ProductState | None) -> bool:
    if now is None or (now.id, now.settings_version) != (fitted.id, fitted.settings_version):
        return False
    if now.settings != fitted.settings:  # After a failover, the same number can mean others.
        return False
    is_valid = not (now.fit.stale or now.fit.failed)
    if is_valid and now.fit.knowledge == fitted.fit.knowledge and now.fit.size > fitted.fit.size:
        return False
    if now.token == fitted.token:
        return True
    return observations.unchanged_since(connection, fitted, fitted.fit)


def _checked(jobs: Sequence[Job], result: Callable[[], list[str]]) -> list[str | None]:
    """Each model's JSON, or None where the fit failed. One failure spoils no other's."""
    try:
        texts = result()
        for text in texts:
            parse(text)  # A model that cannot be read back is a failure too.
        return list(texts)
    except Exception:
        if len(jobs) > 1:
            return [text for job in jobs for text in _checked([job], partial(fit_as_json, [job]))]
        _FAILED_FITS.inc()
        _log.exception("fit failed", extra={"fields": {"product": jobs[0].footing.product}})
        return [None]


def _after(before: Fitted, job: Job, model_json: str | None, version: int) -> Fitted:
    """Through its JSON, so that this replica prices with the very model that others will read."""
    product, size, failed = before.product, len(job.history), model_json is None
    if not size and not (version and job.settings.base_price):
        model_json = None
    after = Fitted.as_stored(
        replace(product, model_json=product.model_json if failed else model_json)
    )
    through = int(job.history.rounds[-1]) if size else -1
    after.product.fit = Fit(
        size, through, False, failed, after.phase, job.footing.base_price, version
    )
    return after
