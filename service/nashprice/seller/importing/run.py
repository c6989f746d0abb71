"""Import history files: all that they hold, or nothing."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from heapq import merge
from typing import Any

from nashprice.errors import ConflictError
from nashprice.files.cells.dates import today
from nashprice.files.errors import FileError, counted, quoted
from nashprice.files.options import ImportOptions
from nashprice.files.reading import read_files
from nashprice.files.rows.facts import Facts
from nashprice.files.rows.history import ProductHistory, Surroundings, unjoined_note
from nashprice.files.sheets.sheet import Progress, Source, no_progress
from nashprice.observation import Observation, Round, round_number
from nashprice.seller.editing.ledger import Ledger
from nashprice.seller.editing.ledger.held import BLOCK_SIZE
from nashprice.seller.importing.archive import catalogue_of
from nashprice.seller.importing.settings import Setup
from nashprice.seller.importing.stock import counts_in
from nashprice.seller.importing.undoing import Witness
from nashprice.seller.service import Seller
from nashprice_client.models import ImportedProduct, ImportReport, ListedInFile

_REVISED_SHARE = 0.1


def import_files(
    seller: Seller,
    sources: Iterable[Source],
    options: ImportOptions,
    progress: Progress = no_progress,
) -> ImportReport:
    """The files are read first, so that the transaction lasts only as long as the storing."""
    reading = read_files(sources, options, catalogue_of(seller.database, options), progress)
    with seller.ledger(dry_run=options.dry_run) as ledger:
        named = {
            *(each.name for each in reading.products),
            *reading.without_history,
            *reading.stock,
        }
        witness = Witness(ledger, named)
        setup, run = Setup(ledger, options, reading), Run(ledger, options, progress)
        setup.create()
        tally = ledger.history.record(run.changes(reading.products), replace=True)
        run.check_revisions()
        run.check_joined(tally.imported + tally.updated)
        setup.update()
        counts = counts_in(ledger, reading, today())
        witness.sign(counts)
        ledger.history.count(counts.items())
    report = {
        "dry_run": options.dry_run,
        "imported": tally.imported,
        "updated": tally.updated,
        "unchanged": run.unchanged,
        "mapping": {each.header: each.meaning for file in reading.files for each in file.columns},
        "notes": [*reading.notes, *setup.notes(), *run.notes],
        "files": reading.files,
        "products": [_describe(each, each.name in setup.created) for each in reading.products],
        "listed_products": [
            ListedInFile(product=name, created=name in setup.created, **_stated(facts))
            for name, facts in reading.without_history.items()
        ],
    }
    return ImportReport.model_validate(report, from_attributes=True)


class Run:
    """Works out, inside the transaction, what the files change."""

    def __init__(self, ledger: Ledger, options: ImportOptions, progress: Progress) -> None:
        self.unchanged = 0
        self.notes: list[str] = []
        self._ledger, self._options, self._progress = ledger, options, progress
        self._without_sales = self._overlap = self._revisions = 0
        self._first_revision: ConflictError | None = None
        self._ends: list[Round] = []
        self._last_stored: Round | None = None

    def changes(self, histories: Sequence[ProductHistory]) -> Iterator[tuple[str, Observation]]:
        """The observations that are new, or differ from those stored."""
        total, done = sum(map(len, histories)), 0
        spans = [history.span() for history in histories if history.is_inferred]
        if ends := sorted((end for span in spans for end in span), key=round_number):
            self._ends = [ends[0], ends[-1]]
        for history in histories:
            self._last_stored = self._ledger.product(history.name).last_round
            for said, stored in self._beside_stored(history):
                if (observation := self._change(history, said, stored)) is not None:
                    yield history.name, observation
                done += 1
                if total and done % BLOCK_SIZE == 0:
                    self._progress("Storing", min(done / total, 1))

    def check_revisions(self) -> None:
        """A few orders are cancelled or paid late. Many differences mean another shop's orders."""
        if self._first_revision is None:
            return
        if self._revisions > _REVISED_SHARE * self._overlap:
            raise self._first_revision
        self.notes.append(
            f"Revised {counted(self._revisions, 'stored round')}, as happens when orders are "
            f"cancelled or paid late. {self._first_revision.cause}"
        )

    def check_joined(self, changed: int) -> None:
        if not self._without_sales:
            return
        if not changed and not self.unchanged:
            raise FileError(
                "The file holds no sales, and none are stored for any of its rounds.",
                "Import the sales first, and then the competitors' prices.",
                code="nothing_to_join",
            )
        self.notes.append(unjoined_note(self._without_sales))

    def _beside_stored(
        self, history: ProductHistory
    ) -> Iterator[tuple[Observation | Surroundings, Observation | None]]:
        """Both are in round order, so one pass pairs them."""
        stored = self._ledger.history.stored(history.name, *history.span())
        ahead = next(stored, None)
        streams: list[Iterable[Observation | Surroundings]]
        streams = [history.observations(), history.surroundings()]
        for said in merge(*streams, key=_position):
            while ahead is not None and _position(ahead) < _position(said):
                ahead = next(stored, None)
            yield said, ahead if ahead is not None and ahead.round == said.round else None

    def _change(
        self, history: ProductHistory, said: Observation | Surroundings, stored: Observation | None
    ) -> Observation | None:
        if stored is None:
            if isinstance(said, Observation):
                return said
            self._without_sales += 1
            return None
        merged = _merged(stored, said, states_sold_out=history.states_sold_out)
        if history.is_inferred and not self._options.overwrite:
            merged, stored_sales = self._settle_sales(history, stored, merged)
        else:
            stored_sales = stored
        if merged == stored:
            self.unchanged += 1
            return None
        if not self._options.overwrite and (error := _conflict(history.name, stored_sales, merged)):
            raise error
        return merged

    def _settle_sales(
        self, history: ProductHistory, stored: Observation, merged: Observation
    ) -> tuple[Observation, Observation]:
        """Exports of orders overlap, and begin and end in the middle of a day.

        Returns the round to store, and the stored one with whatever may give way taken from that.
        """
        is_partial = merged.demand < stored.demand and stored.round in self._ends
        if is_partial or (merged.demand == 0 and stored.demand == 0):
            return replace(merged, price=stored.price, demand=stored.demand), stored
        is_completed = merged.demand > stored.demand and (
            stored.demand == 0 or stored.round == self._last_stored
        )
        self._overlap += 1
        revised = replace(stored, price=merged.price, demand=merged.demand)
        if not is_completed and (error := _conflict(history.name, stored, revised)):
            self._revisions += 1
            self._first_revision = self._first_revision or error
        return merged, revised


def _position(said: Observation | Surroundings) -> int:
    return round_number(said.round)


def _merged(
    stored: Observation, said: Observation | Surroundings, *, states_sold_out: bool
) -> Observation:
    """What a file leaves out stays as it is stored."""
    sales = said if isinstance(said, Observation) else stored
    prices = {n: p for n, p in stored.competitor_prices.items() if n not in said.unavailable}
    away = {*stored.unavailable, *said.unavailable}.difference(said.competitor_prices)
    return Observation(
        stored.round,
        sales.price,
        sales.demand,
        {**prices, **said.competitor_prices},
        {**stored.context, **said.context},
        sales.sold_out if states_sold_out else stored.sold_out,
        tuple(sorted(away)),
    )


def _conflict(product: str, stored: Observation, merged: Observation) -> ConflictError | None:
    """A file may add to a stored round, but not contradict it."""
    old, new = _facts(stored), _facts(merged)
    for fact, value in old.items():
        if new[fact] != value:
            return ConflictError(
                f"In round {stored.round} of {quoted(product)}, the file gives {fact} as "
                f"{new[fact]}, but {value} is stored.",
                "Correct the file, or set `overwrite` to replace what is stored.",
                field="overwrite",
                code="conflicting_observation",
            )
    return None


def _facts(observation: Observation) -> Mapping[str, float | str]:
    return {
        "the price": observation.price,
        "demand": observation.demand,
        "sold_out": observation.sold_out,
        **{f"the price of {name!r}": p for name, p in observation.competitor_prices.items()},
        **{f"the price of {name!r}": "unavailable" for name in observation.unavailable},
        **{f"the context {name!r}": value for name, value in observation.context.items()},
    }


def _describe(history: ProductHistory, created: bool) -> ImportedProduct:
    first, last = history.span()
    low, high = history.price_range() if len(history) else (None, None)
    return ImportedProduct(
        product=history.name,
        created=created,
        rounds=len(history),
        first_round=first,
        last_round=last,
        lowest_price=low,
        highest_price=high,
        competitors=history.names("competitor"),
        context=history.names("context"),
        unlisted_competitors=history.unlisted("competitor"),
        unlisted_context=history.unlisted("context"),
        **_stated(history.facts),
    )


def _stated(facts: Facts) -> dict[str, Any]:
    return {"price": facts.price, "unit_cost": facts.cost, "group": facts.group}
