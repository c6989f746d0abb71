"""Changes to any number of products, in one transaction. Every write of history goes this way."""

import secrets
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, fields, replace
from datetime import date
from itertools import islice

from sqlalchemy import Connection

from nashprice.errors import ConflictError, InputError, NotFoundError
from nashprice.listing import Listing
from nashprice.observation import Observation, Round, round_number
from nashprice.pricing import Settings
from nashprice.pricing.promotions import Period
from nashprice.pricing.situation import Shown
from nashprice.pricing.stock.counts import Count
from nashprice.seller.cost_history import CostHistory
from nashprice.seller.editing.dating import Correction, history_after
from nashprice.seller.editing.tie_checks import broken_ties, check_ties
from nashprice.seller.editing.trail import Trail
from nashprice.seller.state import NewFit, ProductState
from nashprice.seller.store import (
    agreements,
    archive,
    listings,
    observations,
    plans,
    products,
    promoted,
    stock,
    ties,
)
from nashprice.storage.database import Database

BLOCK_SIZE = 10_000
"""How many observations, and about how many products, are in memory at once."""

LONG_REPORT = 14
"""A transaction that adds more rounds than this to a product counts as an edit of its past."""

_SHAPE_OF_A_MODEL = {"policy", "competitors", "context"}

Vet = Callable[[int, ProductState, Observation, Observation | None], None]
"""Takes a pair's position, its product, its observation, and the one stored for that round."""


@dataclass(slots=True)
class Tally:
    imported: int = 0
    updated: int = 0
    unchanged: int = 0


class Ledger:
    def __init__(self, connection: Connection) -> None:
        self.position = 0
        """After an error from `record`: the index of the pair at fault."""
        self.trail = Trail(connection)
        self.connection = connection
        self.replaced: dict[str, dict[int, Observation | None]] | None = None
        """If set, it gathers by product and round number what was there before `record`."""
        self._held: dict[str, ProductState] = {}
        self._changed: dict[str, ProductState] = {}
        self._shown: dict[str, ProductState] = {}
        self._added = Counter[int]()
        self._created: set[str] = set()
        self._configured: set[str] = set()
        self._reopened: dict[str, int] = {}
        self._planned_changes = 0

    def product(self, name: str) -> ProductState:
        if name not in self._held:
            self._hold([name])
        return self._in_hand(name)

    def priced_product(self, name: str) -> ProductState:
        """With the base price that its first quote fixed, if its settings state none."""
        product = self.product(name)
        if product.settings.base_price is None and product.first_quote is None:
            product.first_quote = products.first_quote(self.connection, product.id)
        return product

    def settings(self, names: Iterable[str]) -> dict[str, Settings]:
        """Of those products that exist."""
        found: dict[str, Settings] = {}
        remaining = iter(names)
        while block := list(islice(remaining, BLOCK_SIZE)):
            self._hold(block)
            found |= {name: self._held[name].settings for name in block if name in self._held}
        return found

    def create(self, name: str, settings: Settings) -> bool:
        """False, and nothing changes, if the product exists."""
        if not products.create(self.connection, name, _seeded(settings, secrets.randbits(63))):
            return False
        self._created.add(name)
        self.trail.settings(name, None, settings)
        self._planned_changes += settings.shelf is not None
        return True

    def configure(self, name: str, settings: Settings) -> bool:
        """Create a product (True), or replace its settings and keep its history."""
        if self.create(name, settings):
            return True
        self.change(name, settings)
        return False

    def change(self, name: str, settings: Settings, correction: Correction | None = None) -> bool:
        """Replace a product's settings. False if that changes nothing."""
        product = self.product(name)
        old, new = product.settings, _seeded(settings, product.settings.seed)
        if new.sell_by is not None and new.sell_by != old.sell_by:
            product.require_kind(new.sell_by, "sell_by")
        past = history_after(self.connection, product, new, correction)
        self.trail.settings(name, old, new, correction if past != product.cost_history else None)
        rules = [each.model_dump(exclude={"title"}) for each in (old, new)]
        if rules[0] != rules[1] or past != product.cost_history:
            product.cost_history = past
            self._replace(product, new)
            self._configured.add(name)
        elif new.title != old.title:
            product.settings = new
            products.amend_settings(self.connection, product)
        else:
            return False
        return True

    def rebase(self, name: str, settings: Settings, since: Round) -> None:
        """Take settings whose base price the owner has charged since a round."""
        product = self.priced_product(name)
        if product.settings.base_price is None:
            # A first base price holds for the whole past, so the implied one is stated first.
            implied = {"base_price": product.base_price}
            self.change(name, product.settings.model_copy(update=implied))
        # A price that was set together with a new cost has already taken that cost up.
        is_new_cost = settings.unit_cost != product.settings.unit_cost
        self.change(name, settings, Correction(since, ["base_price", *["unit_cost"] * is_new_cost]))
        if product.cost_history:
            product.cost_history = replace(product.cost_history, is_by_hand=True)
            products.amend_settings(self.connection, product)

    def revert(self, name: str, settings: Settings, past: CostHistory | None) -> None:
        """Give a product settings that it had before, with the past costs that it had then."""
        product = self.product(name)
        self.trail.settings(name, product.settings, settings)
        product.cost_history = past
        self._replace(product, settings)
        self._configured.add(name)

    def show(self, name: str, shown: Shown | None, currency: str | None) -> None:
        """Note what the shop shows of a product. None leaves a value as it is."""
        product = self.product(name)
        self.reset_shown(name, shown or product.shown, currency or product.currency)

    def reset_shown(self, name: str, shown: Shown | None, currency: str | None) -> None:
        product = self.product(name)
        old = product.shown
        if (shown, currency) == (old, product.currency):
            return
        product.shown, product.currency = shown, currency
        self._shown[name] = product
        if name not in self._created and _bearing(old, product) != _bearing(shown, product):
            self._replace(product, product.settings)  # Its tie set must agree again.

    def refuse_cost(self, name: str, cost: float | None) -> None:
        """Note a file's cost that the product's bounds do not allow, or with None that none is."""
        product = self.product(name)
        if cost != product.refused_cost:
            product.refused_cost, self._shown[name] = cost, product

    def count(self, counts: Iterable[tuple[str, Count]]) -> None:
        """Store counts of stock. Call it after the observations that they follow are recorded."""
        reports = []
        for name, count in counts:
            product = self.product(name)
            is_new = not count.is_after or product.id in self._added
            is_news = is_new and count.first_round >= round_number(product.next_round)
            reports.append(stock.Report(product.id, count, is_news))
            if not count.is_after:  # An export's count is no part of a round's report.
                self.reopen(name, 0)
        stock.record(self.connection, reports)

    def reopen(self, name: str, since: int) -> None:
        """Have its tie set agree again on its prices, for the round so numbered and later ones."""
        self._reopened[name] = min(since, self._reopened.get(name, since))

    def forget_count(self, name: str, round: Round) -> None:
        """The one that was reported with an observation."""
        stock.forget(self.connection, self.product(name).id, [round_number(round)])

    def listings(self, names: Collection[str] | None) -> dict[str, Listing]:
        """Of those products, or of all."""
        return listings.load(self.connection, names=names)

    def save_listings(self, found: Mapping[str, Listing]) -> None:
        listings.save(self.connection, {self.product(n).id: each for n, each in found.items()})

    def record(
        self,
        pairs: Iterable[tuple[str, Observation]],
        *,
        replace: bool = False,
        vet: Vet | None = None,
    ) -> Tally:
        """Store (product, observation) pairs, in any order and any number.

        Other values for a stored round are a conflict, unless `replace` is set. `vet` may refuse
        any pair that would change something.
        """
        tally, numbered = Tally(), enumerate(pairs)
        while block := list(islice(numbered, BLOCK_SIZE)):
            self._record_block(block, tally, replace, vet)
        return tally

    def stored(self, name: str, first: Round, last: Round) -> Iterator[Observation]:
        """In round order, and none if the product has the other kind of round."""
        product = self.product(name)
        if product.dated == isinstance(first, date):
            span = round_number(first), round_number(last)
            yield from observations.oldest_first(self.connection, product, *span)

    def offered(self, names: Collection[str]) -> dict[str, dict[float, int]]:
        """For each, the prices that were quoted, with the last round that each was for."""
        ids = {name: self.product(name).id for name in names}
        found = archive.offered(self.connection, ids.values())
        return {name: found.get(id, {}) for name, id in ids.items()}

    def broken_ties(self, names: Collection[str]) -> list[tuple[list[str], InputError]]:
        """What `finish` would refuse, so that it can still be mended."""
        self.flush()
        return list(broken_ties(self.connection, names))

    def require_observed(self, name: str, round: Round) -> Observation:
        product = self.product(name)
        product.require_kind(round)
        key = (product.id, round_number(round))
        if found := observations.find(self.connection, {key: product}):
            return found[key]
        raise NotFoundError(
            f"{name!r} has no observation for round {round}.",
            "Report it with POST /observe.",
            field="round",
            code="unknown_round",
        )

    def erase(self, name: str, round: Round) -> None:
        self.erase_all(name, [self.require_observed(name, round)])

    def erase_all(self, name: str, stored: Sequence[Observation]) -> None:
        product, numbers = self.product(name), [round_number(each.round) for each in stored]
        if not stored:
            return
        for observation in stored:
            self._change(product)
            self.trail.observation(name, observation, None)
            product.remove(observation)
        observations.delete(self.connection, product.id, numbers)
        self.reopen(name, min(numbers) + 1)
        product.recall(observations.newest_first(self.connection, product))
        stock.forget(self.connection, product.id, numbers if product.recent else None)
        if product.cost_history and not product.observations:
            # Its next rounds may be of the other kind, which the old numbers would not fit.
            product.cost_history = None
            product.settings_version += 1
            products.save_settings(self.connection, product)

    def promotions(self, product: ProductState, since: int) -> list[Period]:
        return promoted.periods(self.connection, [product], since)[product.id]

    def reinterpret(self, name: str, periods: Sequence[Period]) -> bool:
        """Note that these rounds joined or left a promotion. False if none of them was observed."""
        product = self.product(name)
        self._changed[name] = product  # Saving it makes the caches of its next price out of date.
        last = round_number(product.recent[-1].round) if product.recent else -1
        past = (each for each in periods if each.first <= last)
        if all(observations.revise(self.connection, product, each) is None for each in past):
            return False
        self._change(product)
        product.fit = replace(product.fit, stale=True)
        if product.settings.shelf:  # Its siblings learn from it, so the whole plan is due.
            self._planned_changes += product.observations
        return True

    def delete(self, name: str) -> None:
        """Remove a product. Those that were to stay dearer than it lose that rule."""
        dearer = ties.dearer_than(self.connection, name)
        self._hold([name, *dearer])
        product = self._in_hand(name)
        if product.settings.shelf:
            self._planned_changes += product.observations + 1
        products.delete(self.connection, product)
        self.trail.settings(name, product.settings, None)
        del self._held[name]
        self._changed.pop(name, None)
        # Under the lock, a rule that names it has either been committed or will be refused.
        ties.lock(self.connection)
        for other, settings in self.settings(ties.dearer_than(self.connection, name)).items():
            if settings.dearer_than == name:
                freed = settings.model_copy(update={"dearer_than": None})
                self.trail.settings(other, settings, freed)
                self._replace(self.product(other), freed)

    def flush(self) -> None:
        products.save(self.connection, self._changed.values())
        products.save_shown(self.connection, self._shown.values())
        self._changed.clear()
        self._shown.clear()

    def finish(self) -> None:
        self.flush()
        check_ties(self.connection, self._created, self._configured)
        agreements.reopen(self.connection, self._reopened)
        self.trail.flush()
        plans.count_changes(self.connection, self._planned_changes)

    def _replace(self, product: ProductState, new: Settings) -> None:
        old = product.settings
        self._change(product)
        if old.shelf != new.shelf:
            self._planned_changes += product.observations + 1
        product.settings = new
        product.settings_version += 1
        product.fit = replace(product.fit, stale=True)
        products.save_settings(self.connection, product)
        if any(getattr(new, name) != getattr(old, name) for name in _SHAPE_OF_A_MODEL):
            # The old model could not even stand in for a fit that fails.
            products.save_fits(self.connection, [NewFit.of(product)._replace(model_json=None)])

    def _record_block(
        self,
        block: Sequence[tuple[int, tuple[str, Observation]]],
        tally: Tally,
        replace: bool,
        vet: Vet | None,
    ) -> None:
        self._hold(name for _, (name, _) in block)
        known = self._stored(pair for _, pair in block)
        new: list[observations.Entry] = []
        corrected: list[observations.Entry] = []
        for self.position, (name, observation) in block:
            product = self._in_hand(name)
            product.require_kind(observation.round)
            key = (product.id, round_number(observation.round))
            old = known.get(key)
            if observation == old:
                tally.unchanged += 1
                continue
            if vet:
                vet(self.position, product, observation, old)
            if old and not replace:
                raise _conflict(name, old, observation)
            self._change(product)
            if self.replaced is not None and (old or not observation.demand):
                # Only a round without sales can be written twice in one import.
                self.replaced.setdefault(name, {}).setdefault(key[1], old)
            if old:
                self.trail.observation(name, old, observation)
                product.remove(old)
                self.reopen(name, key[1] + 1)
            else:
                self._added[product.id] += 1
                product.revision += self._added[product.id] == LONG_REPORT + 1
            product.add(observation)
            known[key] = observation
            (corrected if old else new).append((product, observation))
        observations.insert(self.connection, new)
        observations.update(self.connection, corrected)
        for product, _ in corrected:
            if product.forgotten is not None:
                product.recall(observations.newest_first(self.connection, product))
        tally.imported += len(new)
        tally.updated += len(corrected)

    def _stored(
        self, pairs: Iterable[tuple[str, Observation]]
    ) -> dict[observations.Key, Observation]:
        """The usual observation comes after all the others, and needs no look-up."""
        wanted = {}
        for name, observation in pairs:
            product, number = self._held.get(name), round_number(observation.round)
            if product and product.recent and number <= round_number(product.recent[-1].round):
                wanted[product.id, number] = product
        return observations.find(self.connection, wanted)

    def _hold(self, names: Iterable[str]) -> None:
        if len(self._held) > BLOCK_SIZE:
            self.flush()
            self._held.clear()
        self._held |= products.lock(self.connection, set(names).difference(self._held))

    def _in_hand(self, name: str) -> ProductState:
        if name not in self._held:
            raise products.unknown_product(name)
        return self._held[name]

    def _change(self, product: ProductState) -> None:
        product.revision += 1
        self._planned_changes += product.settings.shelf is not None
        self._changed[product.name] = product


@contextmanager
def open_ledger(database: Database, *, dry_run: bool = False) -> Iterator[Ledger]:
    """All of it is committed when the block ends, or none of it."""
    with database.write() as connection:
        ledger = Ledger(connection)
        yield ledger
        ledger.finish()
        if dry_run:
            connection.rollback()


def _bearing(shown: Shown | None, product: ProductState) -> tuple[float | None, ...] | None:
    """What a quote takes from it."""
    shown = shown and shown.under(product.settings)
    return shown and (shown.price_since(product.settled), shown.floor, shown.ceiling)


def _seeded(settings: Settings, seed: int | None) -> Settings:
    return settings if settings.seed is not None else settings.model_copy(update={"seed": seed})


def _conflict(name: str, old: Observation, new: Observation) -> ConflictError:
    field = next(f.name for f in fields(old) if getattr(old, f.name) != getattr(new, f.name))
    return ConflictError(
        f"Round {old.round} of {name!r} already has {field} {getattr(old, field)}, "
        f"not {getattr(new, field)}.",
        f"To correct a stored round, use PUT /observations/{old.round}.",
        field=field,
        code="conflicting_observation",
    )
