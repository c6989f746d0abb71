"""The impact report, for the shop, a group or a product.

The shop is judged in portions of whole shelves, which are the same whatever is asked. A portion's
tally is kept until one of its products or the plan changes.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from datetime import date
from hashlib import blake2b

from nashprice.errors import InputError, NotFoundError
from nashprice.observation import Round, round_number
from nashprice.pricing.impact.account import Account
from nashprice.pricing.impact.report import Basis, Report
from nashprice.pricing.impact.tally import Period, Tally, tally
from nashprice.pricing.reports.prediction import promise
from nashprice.pricing.stock import status
from nashprice.seller.cache import Cache
from nashprice.seller.models.lookup import Models
from nashprice.seller.store import catalogue, histories, offers, plans, products
from nashprice.seller.store.catalogue import Stamp
from nashprice.seller.store.offers import Span
from nashprice.storage.blocks import in_blocks
from nashprice.storage.database import Database
from nashprice_client.models import Impact

_PORTION = 500
"""About so many products are judged together."""
_GROUP_BYTES = 7000


class Impacts:
    def __init__(self, database: Database, models: Models) -> None:
        self._database = database
        self._models = models
        self._tallies = Cache[Tally](most_bytes=64_000_000)

    def report(
        self,
        *,
        group: str | None = None,
        product: str | None = None,
        since: Round | None = None,
        until: Round | None = None,
        basis: Basis | None = None,
        holdout: float | None = None,
    ) -> Impact:
        with self._database.read() as connection:
            names, spans = offers.names_and_spans(connection, group, product)
        if not names and group is not None:
            named = "" if product is None else f" named {product!r}"
            cause = f"No product{named} is in the group {group!r}."
            raise NotFoundError(
                cause, "Leave out group to see them all.", field="group", code="unknown_group"
            )
        if not names and product is not None:
            raise products.unknown_product(product)
        period, chosen, tallies = _period(spans, since, until), set(names), []
        version, stamps = self._stamps(chosen)
        for portion in _portions(stamps):
            if wanted := sorted(chosen.intersection(each.name for each in portion)):
                question = period, version, wanted
                known = self._tallies.get(_key(question, portion))
                tallies.append(known or self._tally(question, portion, len(names)))
        result = Report(period, tallies).result(basis, holdout)
        return Impact.model_validate(result, from_attributes=True)

    def _stamps(self, chosen: Collection[str]) -> tuple[int, list[Stamp]]:
        """The plan's version and every product's stamp, after any renewal that is due."""
        with self._database.read() as connection:
            stamps = catalogue.stamps(connection)
        planned = [each.name for each in stamps if each.shelf is not None and each.name in chosen]
        self._models.load_many(planned[:1], asking=len(chosen))
        with self._database.connect() as connection:
            return plans.status(connection).version, stamps

    def _tally(
        self, question: tuple[Period, int, list[str]], portion: list[Stamp], asking: int
    ) -> Tally:
        (period, version, wanted), names = question, [each.name for each in portion]
        found = self._models.load_many(names, asking=asking)
        observed = [each.product for _, each in sorted(found.items()) if each.product.observations]
        accounts, left_out, chosen = {}, Counter[str](), set(wanted)
        with self._database.read() as connection:
            # Loading may have fitted a product or renewed the plan, which changes the key.
            now = [e for some in in_blocks(names) for e in catalogue.stamps(connection, some)]
            latest = plans.status(connection).version
            read = list(histories.read(connection, observed))
        for state, history, its_offers in read:
            settings, model = state.settings, found[state.name].model
            if not (books := state.books(its_offers)):
                left_out["no_base_price"] += state.name in chosen
            elif state.dated != period.dated:
                left_out["other_round_kind"] += state.name in chosen
            elif len(history):
                now_at = state.situation()
                expected = promise(settings, model, now_at, books.base_prices[-1][1])
                stock = status.on_hand(settings, now_at)
                accounts[state.name] = Account.of(settings, model, history, books, expected, stock)
        result = tally(period, accounts, chosen)
        result.left_out.update(left_out)
        loaded = {(each.product.id, each.product.revision) for each in found.values()}
        if latest == version and loaded == {(each.id, each.revision) for each in now}:
            self._tallies.put(_key(question, now), result, _GROUP_BYTES * (1 + len(result.groups)))
        return result


def _key(question: object, stamps: Sequence[Stamp]) -> bytes:
    return blake2b(repr((question, sorted(map(tuple, stamps)))).encode(), digest_size=16).digest()


def _portions(stamps: Sequence[Stamp]) -> list[list[Stamp]]:
    """Whole groups and families, in portions of like sizes."""
    together = defaultdict[tuple[str, str], list[Stamp]](list)
    for each in stamps:
        together[each.group or "", "" if each.group else each.family or each.name].append(each)
    count, before = math.ceil(len(stamps) / _PORTION), 0
    portions: list[list[Stamp]] = [[] for _ in range(count)]
    for _, members in sorted(together.items()):
        portions[(before + len(members) // 2) * count // len(stamps)] += members
        before += len(members)
    return portions


def _period(spans: Sequence[Span], since: Round | None, until: Round | None) -> Period:
    """Of the kind of round that the request names, or else that most quoted products have."""
    kinds = {span.dated for span in spans} or {False, True}
    for field, round in ("since", since), ("until", until):
        if round is not None and not (kinds := kinds & {isinstance(round, date)}):
            cause = "since and until must both be the kind of round that the products have."
            remedy = "Give dates, or whole numbers."
            raise InputError(cause, remedy, field=field, code="wrong_round_kind")
    if since is not None and until is not None and round_number(since) > round_number(until):
        raise InputError("since is after until.", "Swap them.", field="since")
    span = max(
        (span for span in spans if span.dated in kinds),
        key=lambda each: (each.first_quoted is not None, each.products),
        default=Span(False, 0, None, 0),
    )
    first = max(span.first_quoted or 0, 0 if since is None else round_number(since))
    last = span.last_observed if until is None else min(span.last_observed, round_number(until))
    return Period(first, last, span.dated)
