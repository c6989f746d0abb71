"""Choose the model that prices a product in a round.

A planned product takes the version of the plan that is pinned for the round's period, or else the
latest. With no usable row it is fitted alone, as every other product is.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from nashprice import pricing
from nashprice.observation import Round
from nashprice.pricing import Footing, Job, Model, Phase
from nashprice.seller.cache import Cache
from nashprice.seller.models.alone import LoneFits
from nashprice.seller.models.planning import is_up_to_date, model_in
from nashprice.seller.models.product_model import ProductModel, base_of
from nashprice.seller.models.renewal import Renewals
from nashprice.seller.state import ProductState
from nashprice.seller.store import agreements, histories, pins, plans, products, ties
from nashprice.seller.store.pins import ALONE, Claim, Key, Pin, period_of
from nashprice.seller.store.plans import PlanRow, PlanStatus
from nashprice.storage.database import READS_PATIENCE_SECONDS, Database

_RENEWALS_AT_MOST = 2
"""One that was under way may have missed a product's last edit. The next one cannot."""
_MODEL_BYTES = 3000


class OvertakenError(Exception):
    """What a request has worked out no longer stands, so it must start again."""


class Models:
    def __init__(self, database: Database, *, is_server: bool = False) -> None:
        self._database = database
        self._alone = LoneFits(database)
        self._renewals = Renewals(database, is_server=is_server)
        self._assessed = Cache[Model](most_bytes=4_000_000)

    def lookup(self, asking: int, *, writes: bool = False) -> "Lookup":
        """For one request about `asking` products. With 0, it renews nothing."""
        # A request that must write anyway waits for the lock, rather than pin an old plan.
        patience = self._database.lock_timeout if writes else READS_PATIENCE_SECONDS
        return Lookup(self._database, self._alone, self._renewals, asking, patience)

    def load(self, name: str, *, renew: bool = True) -> ProductModel:
        found = self.load_many([name], asking=int(renew))
        if name not in found:
            raise products.unknown_product(name)
        return found[name]

    def load_many(
        self, names: Collection[str], *, asking: int | None = None
    ) -> dict[str, ProductModel]:
        """Those that exist, each with the model for its next round."""
        with self._database.connect() as connection:
            states = products.load_for_pricing(connection, names).values()
        lookup = self.lookup(len(names) if asking is None else asking)
        found = lookup.models([(each, each.next_round) for each in states])
        return {each.product.name: each for each in found if each}

    def planned_phase(self, product: ProductState) -> Phase | None:
        """None if it has no usable row. This neither fits nor renews anything."""
        if not product.settings.shelf:
            return None
        key = product.id, period_of(product.next_round)
        found, _ = self.lookup(0).planned({key: product})
        return found[key].phase if found else None

    def refit(self, name: str) -> ProductModel:
        """Learn from every observation now, and release what holds the product's price."""
        with self._database.connect() as connection:
            product = products.load(connection, name)
        if product.settings.shelf:
            self._plan_now(product)
        if product.settings.shelf or product.is_tied:
            with self._database.write() as connection:
                tied = {each.id for its in ties.sets_of(connection, [name]) for each in its}
                pins.release(connection, {product.id, *tied})
                agreements.reopen(connection, {name: 0})
        if product.settings.shelf and (found := self.load(name, renew=False)).is_planned:
            return found
        if refitted := self._alone.refit([product], on_all=True).get(name):
            return refitted
        raise products.unknown_product(name)

    def assessed(self, priced: ProductModel) -> ProductModel:
        """With the held-out error, which takes a second fit and which no quote needs."""
        product, model = priced.product, priced.model
        if not (model and model.smooth) or priced.has_failed:
            return priced
        key = product.id, priced.model_version
        if not (known := self._assessed.get(key)):
            with self._database.read() as connection:
                ((_, history, _),) = histories.read(connection, [product])
            footing = Footing(product.name, *base_of(product))
            job = Job(product.settings, history.head(model.observations), footing)
            known = self._assessed.put(key, pricing.assess(job, model), _MODEL_BYTES)
        return replace(priced, model=known)

    def _plan_now(self, product: ProductState) -> None:
        """Unless the latest plan has seen everything, and so would only be made again."""
        status = self._renewals.status()
        changes = status.changes
        for _ in range(_RENEWALS_AT_MOST):
            with self._database.connect() as connection:
                row = plans.rows(connection, [product.id], status.version).get(product.id)
            if status.seen >= changes and is_up_to_date(row, product):
                return
            before, status = status, self._renewals.wait_for(status, self._database.lock_timeout)
            if status.version == before.version:
                return


class Lookup:
    """One request's view. All the products that it finds with no pin get the same version."""

    def __init__(
        self, database: Database, alone: LoneFits, renewals: Renewals, asking: int, patience: float
    ) -> None:
        self._database, self._alone, self._renewals = database, alone, renewals
        self._asking, self._patience = asking, patience
        self._chosen: PlanStatus | None = None

    def models(self, wanted: Sequence[tuple[ProductState, Round]]) -> list[ProductModel | None]:
        """In order, with None for a product that has just been deleted.

        A call after the first raises `OvertakenError` if it had to renew the plan.
        """
        keys = [(product.id, period_of(round)) for product, round in wanted]
        states = {key: product for key, (product, _) in zip(keys, wanted, strict=True)}
        found, claims = self.planned({k: p for k, p in states.items() if p.settings.shelf})
        if rest := {key: product for key, product in states.items() if key not in found}:
            alone = self._alone.current({each.id: each for each in rest.values()}.values())
            for key, product in rest.items():
                if (own := alone.get(product.name)) and own.product.id == product.id:
                    found[key] = replace(own, claim=claims[key]) if key in claims else own
        return [found.get(key) for key in keys]

    def planned(
        self, states: Mapping[Key, ProductState]
    ) -> tuple[dict[Key, ProductModel], dict[Key, Claim]]:
        """The models of those with a usable row, and the pins that the others still need."""
        found: dict[Key, ProductModel] = {}
        claims: dict[Key, Claim] = {}
        if not states:
            return found, claims
        with self._database.connect() as connection:
            pinned = pins.find(connection, states)
        unpinned: dict[Key, Pin | None] = {}
        for key, product in states.items():
            pin, row = pinned.get(key, (None, None))
            if pin is None or pin.edition != product.edition:
                unpinned[key] = None
            elif priced := model_in(row, product):
                found[key] = priced
            elif pin.version != ALONE:
                unpinned[key] = pin
        if unpinned:
            version, rows = self._latest({key[0]: states[key] for key in unpinned})
            for key, broken in unpinned.items():
                product = states[key]
                claim = Claim(Pin(*key, product.edition, version), broken)
                if priced := model_in(rows.get(product.id), product, claim):
                    found[key] = priced
                else:
                    claims[key] = Claim(Pin(*key, product.edition, ALONE), broken)
        return found, claims

    def _latest(self, states: Mapping[int, ProductState]) -> tuple[int, dict[int, PlanRow]]:
        """The latest version and its rows, after a renewal if one is due and worth waiting for."""
        with self._database.connect() as connection:
            status = self._chosen or plans.status(connection)
            rows = plans.rows(connection, states, status.version)
        is_due = status.is_due and self._chosen is None
        for _ in range(_RENEWALS_AT_MOST if self._asking else 0):
            if not is_due and all(is_up_to_date(rows.get(id), p) for id, p in states.items()):
                break
            renewed = self._renewals.request(status, self._asking, self._patience)
            if renewed.version == status.version:
                self._asking = 0
                break
            if self._chosen:
                raise OvertakenError
            status, is_due = renewed, False
            with self._database.connect() as connection:
                rows = plans.rows(connection, states, status.version)
        self._chosen = status
        return status.version, rows
