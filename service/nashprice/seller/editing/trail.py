"""What a transaction adds to the trail of changes, gathered so that it is written in batches."""

from dataclasses import fields
from typing import NamedTuple

from sqlalchemy import Connection

from nashprice.observation import Observation, Round, round_number
from nashprice.pricing import Settings
from nashprice.seller.editing.dating import Correction
from nashprice.seller.state import ProductState
from nashprice.seller.store import changes
from nashprice.seller.store.changes import Entry, Values, differences
from nashprice.seller.store.stock import after_rounds
from nashprice_client.models import Promotion

BATCH_SIZE = 10_000

_OUTCOME = [each.name for each in fields(Observation) if each.name != "round"]


class _Edit(NamedTuple):
    """All that has happened to one product's settings."""

    old: Settings | None
    new: Settings | None
    backdated: Correction | None


class Trail:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._edits: dict[str, _Edit] = {}
        self._entries: list[Entry] = []

    def settings(
        self,
        product: str,
        old: Settings | None,
        new: Settings | None,
        backdated: Correction | None = None,
    ) -> None:
        """The steps by which a batch reaches a product's settings make one entry."""
        if earlier := self._edits.get(product):
            old, backdated = earlier.old, backdated or earlier.backdated
        self._edits[product] = _Edit(old, new, backdated)
        self._flush_if_full()

    def observation(self, product: str, old: Observation, new: Observation | None) -> None:
        sides = differences(_outcome(old), _outcome(new) if new else None)
        self._entries.append(Entry("observation", *sides, product, round=old.round))
        self._flush_if_full()

    def stock(self, product: ProductState, round: Round, units: float | None) -> None:
        """Call it before the count that was reported with an observation is corrected."""
        number = round_number(round)
        old = after_rounds(self._connection, product.id, number, number).get(number)
        if old != units:
            sides = {"stock": old}, {"stock": units}
            self._entries.append(Entry("observation", *sides, product.name, round=round))

    def promotion(self, name: str, old: Promotion | None, new: Promotion | None) -> None:
        sides = (each.model_dump(exclude={"name"}) if each else None for each in (old, new))
        self._entries.append(Entry("promotion", *differences(*sides), name=name))

    def flush(self) -> None:
        edits = (_entry(product, edit) for product, edit in self._edits.items())
        changes.add(self._connection, [*filter(None, edits), *self._entries])
        self._edits.clear()
        self._entries.clear()

    def _flush_if_full(self) -> None:
        if len(self._edits) + len(self._entries) >= BATCH_SIZE:
            self.flush()


def _entry(product: str, edit: _Edit) -> Entry | None:
    """None if nothing changed. A new seed alone makes an entry with no fields."""
    old, new = (each.model_dump() if each else None for each in (edit.old, edit.new))
    before, after = differences(old, new)
    if edit.backdated and new and not after:  # Today's values stay, and now reach further back.
        before = after = {name: new[name] for name in edit.backdated.settings}
    if not (before or after):
        return None
    since = edit.backdated.since if edit.backdated else None
    return Entry("settings", _without_seed(before), _without_seed(after), product, round=since)


def _without_seed(settings: Values | None) -> Values | None:
    return settings and {name: value for name, value in settings.items() if name != "seed"}


def _outcome(observation: Observation) -> Values:
    return {name: getattr(observation, name) for name in _OUTCOME}
