"""Read a block of products, and fit those that are due."""

import time
import traceback
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from sqlalchemy import Connection

from nashprice import pricing
from nashprice.pricing import Footing, Job, watch
from nashprice.seller.models.product_model import ProductModel, parse
from nashprice.seller.state import Fit, NewFit
from nashprice.seller.store import histories, knowledge, observations, products
from nashprice.storage.database import Database

_PRODUCTS_AT_ONCE = 100


class Refits(NamedTuple):
    """What a task leaves for the server to store, count and log."""

    fits: list[NewFit]
    seconds: float
    failures: dict[str, str]
    """Tracebacks, by product."""


def carry_out(
    database: Database, latest: int, on_all: bool, names: Collection[str]
) -> tuple[dict[str, ProductModel], Refits]:
    """`latest` is the version of the shared knowledge. `on_all` fits every observation now."""
    with database.read() as connection:
        found = stored(connection, names)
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
    return found | {each.product.name: each for each in new}, refits


def in_blocks(lengths: Mapping[str, int]) -> list[list[str]]:
    """Products by the lengths of their histories, since like ones are fitted together."""
    names = sorted(lengths, key=lambda name: (-lengths[name], name))
    return [names[at : at + _PRODUCTS_AT_ONCE] for at in range(0, len(names), _PRODUCTS_AT_ONCE)]


def stored(connection: Connection, names: Collection[str]) -> dict[str, ProductModel]:
    found = products.load_many(connection, names)
    for product in found.values():
        hold = product.settings.hold_rounds
        if hold and product.observations > len(product.recent):
            believable = watch.trusted(product.settings, product.recent)
            if len({each.price for each in believable}) == 1:
                price = believable[-1].price
                product.price_since = observations.price_since(connection, product, price, hold)
    return {name: ProductModel.as_stored(product) for name, product in found.items()}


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


def _after(before: ProductModel, job: Job, model_json: str | None, version: int) -> ProductModel:
    """Through its JSON, so that this replica prices with the very model that others will read."""
    product, size, failed = before.product, len(job.history), model_json is None
    if not size and not (version and job.settings.base_price):
        model_json = None
    after = ProductModel.as_stored(
        replace(product, model_json=product.model_json if failed else model_json)
    )
    through = int(job.history.rounds[-1]) if size else -1
    after.product.fit = Fit(
        size, through, False, failed, after.phase, job.footing.base_price, version
    )
    return after
