"""Report, correct, delete and read what happened in each round."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress

from nashprice.errors import NashpriceError, NotFoundError, UnavailableError
from nashprice.observation import Observation, Round, round_number
from nashprice.pricing import Phase, promotions, reasons, watch
from nashprice.pricing.stock.counts import Count
from nashprice.seller.editing.ledger import Ledger, open_ledger
from nashprice.seller.editing.ledger.history import Vet
from nashprice.seller.models.lookup import Models
from nashprice.seller.schemas import name_item
from nashprice.seller.state import ProductState
from nashprice.seller.store import observations, products
from nashprice.seller.store.stock import after_rounds
from nashprice.storage.database import Database
from nashprice_client.models import (
    BatchReceipt,
    ObservationPage,
    Reason,
    Receipt,
    Sample,
)

Names = Collection[str]
StockAfter = tuple[str, Round, float | None]
"""A product, a round, and the units that were left after it, if that was reported."""

_MOST_WARNINGS = 100
_QUICK_TO_REFIT = 1000
"""Up to this many observations, a refit takes milliseconds."""


class Observations:
    def __init__(self, database: Database, models: Models) -> None:
        self._database = database
        self._models = models

    def observe(
        self, name: str, observation: Observation, unpriced: Names = (), stock: float | None = None
    ) -> Receipt:
        """`unpriced` are competitors who were named with no price. They too must be known."""
        with open_ledger(self._database) as ledger:
            tally = ledger.history.record([(name, observation)], vet=_known_names([unpriced]))
            ledger.history.count(_counts([(name, observation.round, stock)]))
            product = ledger.product(name)
            doubts = _doubts(ledger, product, observation)
        return self._receipt(product, observation, doubts, created=tally.imported == 1)

    def observe_batch(
        self,
        pairs: Iterable[tuple[str, Observation]],
        unpriced: Sequence[Names] = (),
        stock: Iterable[StockAfter] = (),
    ) -> BatchReceipt:
        known_names, warnings = _known_names(unpriced), list[Reason]()
        reported = defaultdict[str, set[Round]](set)

        def vet(
            position: int, product: ProductState, new: Observation, old: Observation | None
        ) -> None:
            known_names(position, product, new, old)
            reported[product.name].add(new.round)
            if len(warnings) < _MOST_WARNINGS:
                warnings.extend(_doubts(ledger, product, new, f"{product.name}: "))

        with open_ledger(self._database) as ledger:
            try:
                tally = ledger.history.record(pairs, vet=vet)
            except NashpriceError as error:
                name_item(error, "observations", ledger.history.position)
                raise
            ledger.history.count(_counts(stock))
            for name, rounds in reported.items():
                warnings += _strays(ledger.product(name), rounds, f"{name}: ")
        return BatchReceipt(
            created=tally.imported, unchanged=tally.unchanged, warnings=warnings[:_MOST_WARNINGS]
        )

    def correct(
        self, name: str, observation: Observation, unpriced: Names = (), stock: float | None = None
    ) -> Receipt:
        with open_ledger(self._database) as ledger:
            ledger.history.require_observed(name, observation.round)
            ledger.history.record([(name, observation)], replace=True, vet=_known_names([unpriced]))
            ledger.trail.stock(ledger.product(name), observation.round, stock)
            ledger.history.forget_count(name, observation.round)
            ledger.history.count(_counts([(name, observation.round, stock)]))
            product = ledger.product(name)
            doubts = _doubts(ledger, product, observation)
        return self._receipt(product, observation, doubts, created=False)

    def delete(self, name: str, round: Round) -> None:
        with open_ledger(self._database) as ledger:
            ledger.history.erase(name, round)

    def page(self, name: str, after: Round | None, limit: int) -> ObservationPage:
        with self._database.read() as connection:
            product = products.load(connection, name)
            if after is not None:
                product.require_kind(after, "after")
            number = -1 if after is None else round_number(after)
            found = observations.page(connection, product, number, limit + 1)
            last = round_number(found[-1].round) if found else number
            left = after_rounds(connection, product.id, number, last) if product.stock else {}
        cursor = str(found[limit - 1].round) if len(found) > limit else None
        members = {"items": found[:limit], "next": cursor}
        page = ObservationPage.model_validate(members, from_attributes=True)
        for item in page.items:
            item.stock = left.get(round_number(item.round))
        return page

    def sample(self, name: str, size: int) -> Sample:
        with self._database.read() as connection:
            product = products.load(connection, name)
            last = product.observations - 1
            positions = {1 + step * last // (size - 1) for step in range(size)}
            found = observations.at_positions(connection, product, positions)
        sample = {"items": found, "observations": product.observations}
        return Sample.model_validate(sample, from_attributes=True)

    def _receipt(
        self, product: ProductState, observation: Observation, doubts: list[Reason], created: bool
    ) -> Receipt:
        return Receipt(
            product=product.name,
            round=observation.round,
            created=created,
            observations=product.observations,
            phase=self._phase(product),
            reasons=list(_assumptions(product, observation)),
            warnings=doubts + _strays(product, {observation.round}),
        )

    def _phase(self, product: ProductState) -> Phase:
        """Fit only where the phase is in doubt. Otherwise that can wait until a price is asked."""
        fit = product.fit
        is_quick = product.observations <= _QUICK_TO_REFIT
        worth_fitting = is_quick if fit.stale else fit.phase == "exploration"
        # The observation is committed, so nothing that happens now may fail the request.
        with suppress(UnavailableError, NotFoundError):
            if phase := self._models.planned_phase(product):
                return phase
            if worth_fitting:
                return self._models.load(product.name, renew=False).phase
        return fit.phase


def _counts(reported: Iterable[StockAfter]) -> Iterator[tuple[str, Count]]:
    for name, round, units in reported:
        if units is not None:
            yield name, Count(round_number(round), True, units)


def _known_names(unpriced: Sequence[Names]) -> Vet:
    def vet(
        position: int, product: ProductState, new: Observation, old: Observation | None
    ) -> None:
        competitors = [*new.competitor_prices, *(unpriced[position] if unpriced else ())]
        # A correction may keep a name that has since left the settings.
        product.require_known(
            (name for name in competitors if not old or name not in old.competitor_prices),
            (name for name in new.context if not old or name not in old.context),
            (name for name in new.unavailable if not old or name not in old.market),
        )

    return vet


def _doubts(
    ledger: Ledger, product: ProductState, observation: Observation, about: str = ""
) -> list[Reason]:
    doubts = list(watch.doubts(product.settings, product.settled, observation))
    if doubts:  # That is rare, so only then are the promotions read.
        number = round_number(observation.round)
        since = min([number, *(round_number(each.round) for each in product.recent[:1])])
        sales = ledger.promotions(product, since)
        if promotions.is_promoted(sales, number):
            return []
        everyday = promotions.everyday(sales, product.settled)
        doubts = list(watch.doubts(product.settings, everyday, observation))
    return [Reason(code=each.code, message=about + each.message) for each in doubts]


def _strays(product: ProductState, reported: Collection[Round], about: str = "") -> list[Reason]:
    if not (rounds := [each.round for each in product.strays if each.round in reported]):
        return []
    doubt = reasons.doubted_round(rounds)
    return [Reason(code=doubt.code, message=about + doubt.message)]


def _assumptions(product: ProductState, observation: Observation) -> Iterator[Reason]:
    for name in product.settings.competitors:
        if name in observation.market:
            continue
        if name in product.last_known:
            message = f"No price was given for {name!r}, so its last known price stands."
            yield Reason(code="competitor_price_assumed", message=message)
        else:
            message = f"No price was given for {name!r}, and none is known yet."
            yield Reason(code="competitor_price_unknown", message=message)
