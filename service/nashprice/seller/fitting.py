"""Keep each product's model in step with its history.

The model is a function of settings and history, so a stored one is only a cache. The first request
that needs a newer one fits it, outside any transaction, and offers it to the other replicas.
"""

import logging
import threading
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from hashlib import blake2b
from itertools import islice
from weakref import WeakValueDictionary

from prometheus_client import Counter, Histogram
from sqlalchemy import Connection

from nashprice import pricing
from nashprice.errors import NotFoundError
from nashprice.observation import Observation, round_number
from nashprice.pricing import History, Model, Reason
from nashprice.seller.cache import cached_parser
from nashprice.seller.state import Fit, ProductState
from nashprice.seller.store import observations, products
from nashprice.storage.database import Database

_FIT_SECONDS = Histogram(
    "nashprice_fit_seconds", "Time to fit a model.", buckets=(0.01, 0.1, 1, 10, 100)
)
_FAILED_FITS = Counter("nashprice_failed_fits", "Fits that raised an error.")
_log = logging.getLogger(__name__)


@dataclass(frozen=True, slots=True)
class Fitted:
    """A product at one moment, with the model that prices it."""

    product: ProductState
    model: Model | None
    model_version: str | None

    @classmethod
    def as_stored(cls, product: ProductState) -> "Fitted":
        if product.model_json is None:
            return cls(product, None, None)
        try:
            return cls(product, *_parse(product.model_json))
        except ValueError:  # Another release wrote it.
            stale = replace(product.fit, stale=True)
            return cls(replace(product, fit=stale, model_json=None), None, None)

    @property
    def phase(self) -> pricing.Phase:
        return pricing.phase(self.product.settings, self.model, self.product.observations)

    @property
    def warnings(self) -> list[Reason]:
        if not self.product.fit.failed:
            return []
        outcome = "the last good model sets the price" if self.model else "there is no model yet"
        message = f"The latest fit failed, so {outcome}. The server's log has the error."
        return [Reason("fit_failed", message)]

    def size_due(self) -> int | None:
        """How many observations to fit on now; None if the model is current."""
        product, fit = self.product, self.product.fit
        valid = None if fit.stale or fit.failed else self.model
        size = pricing.fit_size(product.settings, product.observations, valid)
        return size if fit.stale or size > fit.size else None


class Fitter:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._locks: WeakValueDictionary[int, threading.Lock] = WeakValueDictionary()

    def load(self, name: str) -> Fitted:
        with self._database.connect() as connection:
            product = products.load(connection, name)
        return self.current(product)

    def load_many(self, names: Collection[str]) -> dict[str, Fitted]:
        """Those that exist."""
        with self._database.connect() as connection:
            stored = products.load_many(connection, names)
        found = {}
        for name, product in stored.items():
            with suppress(NotFoundError):  # Deleted just now.
                found[name] = self.current(product)
        return found

    def current(self, product: ProductState) -> Fitted:
        stored = Fitted.as_stored(product)
        return stored if stored.size_due() is None else self.refit(product, on_all=False)

    def refit(self, product: ProductState, *, on_all: bool) -> Fitted:
        # Requests for one product share a fit. The lock only saves work: `_offer` keeps order.
        with self._locks.setdefault(product.id, threading.Lock()):
            with self._database.read() as connection:
                fitted = Fitted.as_stored(products.load(connection, product.name))
                size = fitted.product.observations if on_all else fitted.size_due()
                if size is None:
                    return fitted
                history, through = _read_history(connection, fitted.product, size)
            fitted = _fit(fitted.product, history, through)
            self._offer(fitted.product)
            return fitted

    def _offer(self, fitted: ProductState) -> None:
        """Store the fit, unless what it rests on has changed or a later fit is there."""
        with self._database.write() as connection:
            now = products.lock(connection, [fitted.name]).get(fitted.name)
            if now and _still_wanted(connection, fitted, now):
                now.fit, now.revision = fitted.fit, now.revision + 1
                products.save(connection, [now])
                products.save_model(connection, now, fitted.model_json)


def _still_wanted(connection: Connection, fitted: ProductState, now: ProductState) -> bool:
    if (now.id, now.settings_version) != (fitted.id, fitted.settings_version):
        return False
    if now.revision == fitted.revision:
        return True
    overtaken = not (now.fit.stale or now.fit.failed) and now.fit.size >= fitted.fit.size
    return not overtaken and observations.unchanged_since(connection, fitted, fitted.fit)


def _read_history(connection: Connection, product: ProductState, size: int) -> tuple[History, int]:
    """The earliest observations, and the round number of the last of them."""
    through = -1

    def noting_rounds() -> Iterator[Observation]:
        nonlocal through
        for observation in islice(observations.oldest_first(connection, product), size):
            through = round_number(observation.round)
            yield observation

    history = History.of(product.settings, noting_rounds())
    return history, through


def _fit(product: ProductState, history: History, through: int) -> Fitted:
    model_json, failed = None, False
    if len(history):
        try:
            with _FIT_SECONDS.time():
                model_json = pricing.fit(product.settings, history).to_json()
            _parse(model_json)  # A model that cannot be read back is a failure too.
        except Exception:
            _FAILED_FITS.inc()
            _log.exception("fit failed", extra={"fields": {"product": product.name}})
            model_json, failed = product.model_json, True
    # Through its JSON, so that this replica prices with the very model that the others will read.
    after = Fitted.as_stored(replace(product, model_json=model_json))
    after.product.fit = Fit(len(history), through, failed=failed, phase=after.phase)
    return after


@cached_parser(most_bytes=32_000_000)
def _parse(model_json: str) -> tuple[Model, str]:
    return Model.from_json(model_json), blake2b(model_json.encode(), digest_size=8).hexdigest()
