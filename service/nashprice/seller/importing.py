"""Import history files: all that they hold, or nothing."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from heapq import merge

from nashprice.errors import ConflictError
from nashprice.files.errors import FileError, listed, quoted
from nashprice.files.options import Catalogue, ImportOptions, KnownProduct
from nashprice.files.reading import Reading, read_files
from nashprice.files.rows.history import ProductHistory, Surroundings, unjoined_note
from nashprice.files.sheets.sheet import Progress, Source, no_progress
from nashprice.observation import Observation, round_number
from nashprice.pricing import Settings
from nashprice.seller.ledger import BLOCK_SIZE, Ledger
from nashprice.seller.service import Seller
from nashprice_client.models import ImportedProduct, ImportReport


def import_files(
    seller: Seller,
    sources: Iterable[Source],
    options: ImportOptions,
    progress: Progress = no_progress,
) -> ImportReport:
    """The files are read first, so that the transaction lasts only as long as the storing."""
    reading = _read(seller, sources, options, progress)
    with seller.ledger(dry_run=options.dry_run) as ledger:
        run = _Run(ledger, options, progress)
        created = run.configure(reading.products)
        tally = ledger.record(run.changes(reading.products), replace=True)
        run.check_joined(tally.imported + tally.updated)
    report = {
        "dry_run": options.dry_run,
        "imported": tally.imported,
        "updated": tally.updated,
        "unchanged": run.unchanged,
        "mapping": {each.header: each.meaning for file in reading.files for each in file.columns},
        "notes": reading.notes + run.notes,
        "files": reading.files,
        "products": [_describe(each, each.name in created) for each in reading.products],
    }
    return ImportReport.model_validate(report, from_attributes=True)


def _read(
    seller: Seller, sources: Iterable[Source], options: ImportOptions, progress: Progress
) -> Reading:
    known = {
        name: KnownProduct(settings.competitors, settings.context, settings.price_min)
        for name, settings in seller.products.all_settings().items()
        if options.product in (None, name)
    }
    catalogue = Catalogue(known, options.product, options.new_products, options.add_names)
    return read_files(sources, options, catalogue, progress)


class _Run:
    """Works out, inside the transaction, what the files change."""

    def __init__(self, ledger: Ledger, options: ImportOptions, progress: Progress) -> None:
        self.unchanged = 0
        self.notes: list[str] = []
        self._ledger, self._options, self._progress = ledger, options, progress
        self._without_sales = 0

    def configure(self, histories: Sequence[ProductHistory]) -> set[str]:
        """Create products and add names, as far as the options allow. Returns the new products."""
        stored = self._ledger.settings(history.name for history in histories)
        created, unlisted = [], dict[str, None]()
        for history in histories:
            if (settings := stored.get(history.name)) is not None:
                missing = _missing_names(settings, history)
                unlisted |= dict.fromkeys(name for names in missing.values() for name in names)
                if self._options.add_names and any(missing.values()):
                    self._ledger.configure(history.name, _extended(settings, history))
            elif self._options.new_products == "create":
                self._ledger.create(history.name, _first_settings(history))
                created.append(history.name)
        if created:
            self.notes.append(
                f"New: {listed(created)}. A new product's bounds are the prices seen, and its "
                "unit_cost is 0, so it maximises revenue. Set both before you use its prices."
            )
        if unlisted and self._options.add_names:
            self.notes.append(f"Added to the settings: {listed(unlisted)}.")
        elif unlisted:
            self.notes.append(
                f"Stored, but unused until their product lists them: {listed(unlisted)}."
                " Set `add_names` to list them."
            )
        return set(created)

    def changes(self, histories: Sequence[ProductHistory]) -> Iterator[tuple[str, Observation]]:
        """The observations that are new, or differ from those stored."""
        total, done = sum(map(len, histories)), 0
        for history in histories:
            for said, stored in self._beside_stored(history):
                if (observation := self._change(history, said, stored)) is not None:
                    yield history.name, observation
                done += 1
                if total and done % BLOCK_SIZE == 0:
                    self._progress("Storing", min(done / total, 1))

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
        stored = self._ledger.stored(history.name, *history.span())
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
        if merged == stored:
            self.unchanged += 1
            return None
        if not self._options.overwrite:
            _require_agreement(history.name, stored, merged)
        return merged


def _position(said: Observation | Surroundings) -> int:
    return round_number(said.round)


def _merged(
    stored: Observation, said: Observation | Surroundings, *, states_sold_out: bool
) -> Observation:
    """What a file leaves out stays as it is stored."""
    sales = said if isinstance(said, Observation) else stored
    return Observation(
        stored.round,
        sales.price,
        sales.demand,
        {**stored.competitor_prices, **said.competitor_prices},
        {**stored.context, **said.context},
        sales.sold_out if states_sold_out else stored.sold_out,
    )


def _require_agreement(product: str, stored: Observation, merged: Observation) -> None:
    """A file may add to a stored round, but not contradict it."""
    old, new = _facts(stored), _facts(merged)
    for fact, value in old.items():
        if new[fact] != value:
            raise ConflictError(
                f"In round {stored.round} of {quoted(product)}, the file gives {fact} as "
                f"{new[fact]}, but {value} is stored.",
                "Correct the file, or set `overwrite` to replace what is stored.",
                field="overwrite",
                code="conflicting_observation",
            )


def _facts(observation: Observation) -> Mapping[str, float]:
    return {
        "the price": observation.price,
        "demand": observation.demand,
        "sold_out": observation.sold_out,
        **{f"the price of {name!r}": p for name, p in observation.competitor_prices.items()},
        **{f"the context {name!r}": value for name, value in observation.context.items()},
    }


def _missing_names(settings: Settings, history: ProductHistory) -> dict[str, list[str]]:
    return {
        "competitors": [n for n in history.names("competitor") if n not in settings.competitors],
        "context": [name for name in history.names("context") if name not in settings.context],
    }


def _extended(settings: Settings, history: ProductHistory) -> Settings:
    missing = _missing_names(settings, history)
    lists = {key: [*getattr(settings, key), *names] for key, names in missing.items()}
    history.check_counts(lists["competitors"], lists["context"])
    return Settings(**settings.model_dump() | lists)


def _first_settings(history: ProductHistory) -> Settings:
    if not len(history):
        raise FileError(
            f"The product {quoted(history.name)} cannot be created, as no row holds its sales.",
            "Add its sales, or import its competitors' prices later with `new_products=skip`.",
        )
    competitors, context = history.names("competitor"), history.names("context")
    history.check_counts(competitors, context)
    low, high = history.bounds()
    return Settings(price_min=low, price_max=high, competitors=competitors, context=context)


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
    )
