"""Record, correct and erase the rounds of products, and the counts of stock between them."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from datetime import date

from sqlalchemy import Connection

from nashprice.errors import ConflictError, NotFoundError
from nashprice.observation import Observation, Round, round_number
from nashprice.pricing.promotions import Period
from nashprice.pricing.stock.counts import Count
from nashprice.seller.editing.ledger.held import Held, blocks
from nashprice.seller.editing.trail import Trail
from nashprice.seller.state import ProductState
from nashprice.seller.store import agreements, observations, products, stock

LONG_REPORT = 14
"""A transaction that adds more rounds than this to a product counts as an edit of its past."""

Vet = Callable[[int, ProductState, Observation, Observation | None], None]
"""Takes a pair's position, its product, its observation, and the one stored for that round."""


@dataclass(slots=True)
class Tally:
    imported: int = 0
    updated: int = 0
    unchanged: int = 0


class History:
    def __init__(self, connection: Connection, held: Held, trail: Trail) -> None:
        self._connection, self._held, self._trail = connection, held, trail
        self.position = 0
        """After an error from `record`: the index of the pair at fault."""
        self.replaced: dict[str, dict[int, Observation | None]] | None = None
        """If set, it gathers by product and round number what was there before `record`."""
        self._added = Counter[int]()
        self._reopened: dict[str, int] = {}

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
        tally = Tally()
        for block in blocks(enumerate(pairs)):
            self._record_block(block, tally, replace, vet)
        return tally

    def stored(self, name: str, first: Round, last: Round) -> Iterator[Observation]:
        """In round order, and none if the product has the other kind of round."""
        product = self._held.product(name)
        if product.dated == isinstance(first, date):
            span = round_number(first), round_number(last)
            yield from observations.oldest_first(self._connection, product, *span)

    def require_observed(self, name: str, round: Round) -> Observation:
        product = self._held.product(name)
        product.require_kind(round)
        key = (product.id, round_number(round))
        if found := observations.find(self._connection, {key: product}):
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
        product, numbers = self._held.product(name), [round_number(each.round) for each in stored]
        if not stored:
            return
        for observation in stored:
            self._held.note_edit(product)
            self._trail.observation(name, observation, None)
            product.remove(observation)
        observations.delete(self._connection, product.id, numbers)
        self.reopen(name, min(numbers) + 1)
        product.recall(observations.newest_first(self._connection, product))
        stock.forget(self._connection, product.id, numbers if product.recent else None)
        if product.cost_history and not product.observations:
            # Its next rounds may be of the other kind, which the old numbers would not fit.
            product.cost_history = None
            product.settings_version += 1
            products.save_settings(self._connection, product)

    def reinterpret(self, name: str, periods: Sequence[Period]) -> bool:
        """Note that these rounds joined or left a promotion. False if none of them was observed."""
        product = self._held.product(name)
        # Saving it makes the caches of its next price out of date.
        self._held.changed[name] = product
        last = round_number(product.recent[-1].round) if product.recent else -1
        past = (each for each in periods if each.first <= last)
        if all(observations.revise(self._connection, product, each) is None for each in past):
            return False
        self._held.note_edit(product)
        product.fit = replace(product.fit, stale=True)
        if product.settings.shelf:  # Its siblings learn from it, so the whole plan is due.
            self._held.planned_changes += product.observations
        return True

    def count(self, counts: Iterable[tuple[str, Count]]) -> None:
        """Store counts of stock. Call it after the observations that they follow are recorded."""
        reports = []
        for name, count in counts:
            product = self._held.product(name)
            is_new = not count.is_after or product.id in self._added
            is_news = is_new and count.first_round >= round_number(product.next_round)
            reports.append(stock.Report(product.id, count, is_news))
            if not count.is_after:  # An export's count is no part of a round's report.
                self.reopen(name, 0)
        stock.record(self._connection, reports)

    def forget_count(self, name: str, round: Round) -> None:
        """The one that was reported with an observation."""
        stock.forget(self._connection, self._held.product(name).id, [round_number(round)])

    def reopen(self, name: str, since: int) -> None:
        """Have its tie set agree again on its prices, for the round so numbered and later ones."""
        self._reopened[name] = min(since, self._reopened.get(name, since))

    def finish(self) -> None:
        agreements.reopen(self._connection, self._reopened)

    def _record_block(
        self,
        block: Sequence[tuple[int, tuple[str, Observation]]],
        tally: Tally,
        replace: bool,
        vet: Vet | None,
    ) -> None:
        self._held.hold(name for _, (name, _) in block)
        known = self._stored(pair for _, pair in block)
        new: list[observations.Entry] = []
        corrected: list[observations.Entry] = []
        for self.position, (name, observation) in block:
            product = self._held.in_hand(name)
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
            self._held.note_edit(product)
            if self.replaced is not None and (old or not observation.demand):
                # Only a round without sales can be written twice in one import.
                self.replaced.setdefault(name, {}).setdefault(key[1], old)
            if old:
                self._trail.observation(name, old, observation)
                product.remove(old)
                self.reopen(name, key[1] + 1)
            else:
                self._added[product.id] += 1
                product.revision += self._added[product.id] == LONG_REPORT + 1
            product.add(observation)
            known[key] = observation
            (corrected if old else new).append((product, observation))
        observations.insert(self._connection, new)
        observations.update(self._connection, corrected)
        for product, _ in corrected:
            if product.forgotten is not None:
                product.recall(observations.newest_first(self._connection, product))
        tally.imported += len(new)
        tally.updated += len(corrected)

    def _stored(
        self, pairs: Iterable[tuple[str, Observation]]
    ) -> dict[observations.Key, Observation]:
        """The usual observation comes after all the others, and needs no look-up."""
        wanted = {}
        for name, observation in pairs:
            product, number = self._held.by_name.get(name), round_number(observation.round)
            if product and product.recent and number <= round_number(product.recent[-1].round):
                wanted[product.id, number] = product
        return observations.find(self._connection, wanted)


def _conflict(name: str, old: Observation, new: Observation) -> ConflictError:
    field = next(f.name for f in fields(old) if getattr(old, f.name) != getattr(new, f.name))
    return ConflictError(
        f"Round {old.round} of {name!r} already has {field} {getattr(old, field)}, "
        f"not {getattr(new, field)}.",
        f"To correct a stored round, use PUT /observations/{old.round}.",
        field=field,
        code="conflicting_observation",
    )
