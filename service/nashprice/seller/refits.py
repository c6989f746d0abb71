"""Read a block of products, and fit those that are due. It only reads, so any process may do it."""

import time
import traceback
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from typing import Generic, NamedTuple, TypeVar

from sqlalchemy import Connection

from nashprice import pricing
from nashprice.pricing import Footing, Job, watch
from nashprice.seller.fitted import Fitted, parse
from nashprice.seller.state import Fit, NewFit
from nashprice.seller.store import histories, knowledge, observations, products
from nashprice.storage.database import Database

T = TypeVar("T")


class Task(NamedTuple, Generic[T]):
    names: Collection[str]
    work: Callable[[dict[str, Fitted]], T]
    """Takes those that exist. It must pickle, and so must its result."""


class Refits(NamedTuple):
    """What a task leaves for the server to store, count and log."""

    fits: list[NewFit]
    seconds: float
    failures: dict[str, str]
    """Tracebacks, by product."""


def carry_out(database: Database, latest: int, on_all: bool, task: Task[T]) -> tuple[T, Refits]:
    """`latest` is the version of the shared knowledge. `on_all` fits every observation now."""
    with database.read() as connection:
        found = stored(connection, task.names)
        due = [each for each in found.values() if on_all or not each.is_current(latest)]
        versions = [each.version_wanted(latest) for each in due]
        shared = {version: knowledge.to_lend(connection, version) for version in set(versions)}
        read = list(histories.read(connection, [each.product for each in due]))
    jobs, failures = [], dict[str, str]()
    for fitted, (product, history, _), version in zip(due, read, versions, strict=True):
        footing = Footing(product.name, fitted.anchor, shared[version])
        size = len(history) if on_all else fitted.size_wanted(footing.knowledge)
        jobs.append(Job(product.settings, history.head(size), footing))
    started = time.perf_counter()
    new = list(map(_after, due, jobs, _fit(jobs, failures) if jobs else [], versions))
    refits = Refits(
        [NewFit.of(each.product) for each in new], time.perf_counter() - started, failures
    )
    return task.work(found | {each.product.name: each for each in new}), refits


def stored(connection: Connection, names: Collection[str]) -> dict[str, Fitted]:
    found = products.load_many(connection, names)
    for product in found.values():
        hold = product.settings.hold_rounds
        if hold and product.observations > len(product.recent):
            believable = watch.trusted(product.settings, product.recent)
            if len({each.price for each in believable}) == 1:
                price = believable[-1].price
                product.price_since = observations.price_since(connection, product, price, hold)
    return {name: Fitted.as_stored(product) for name, product in found.items()}


def _fit(jobs: Sequence[Job], failures: dict[str, str]) -> list[str | None]:
    """Each model's JSON, or None where the fit failed. One failure spoils no other's."""
    try:
        texts = [model.to_json() for model in pricing.fit_many(jobs, assess=False)]
        for text in texts:
            parse(text)  # A model that cannot be read back is a failure too.
        return list(texts)
    except Exception:
        if len(jobs) == 1:
            failures[jobs[0].footing.product] = traceback.format_exc()
            return [None]
    return [text for job in jobs for text in _fit([job], failures)]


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
