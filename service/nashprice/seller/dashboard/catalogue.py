"""The whole catalogue, for the dashboard's first page to sort and filter.

A row needs a quote, and perhaps a fit, so each is kept until its product, its tie set or the plan
changes. No request works out more than a moment's worth: it says how many rows are still pending,
and the page asks again.
"""

import time
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from hashlib import blake2b
from heapq import nlargest
from operator import attrgetter
from typing import Literal, NamedTuple

from pydantic import BaseModel

from nashprice.pricing import Reason
from nashprice.seller.dashboard.catalogue_rows import CONCERNS, Concern, Named, Row, work_out
from nashprice.seller.dashboard.stock import Misfits, worst_misfits
from nashprice.seller.quoting.cases import Cases
from nashprice.seller.store import catalogue, plans, products, ties
from nashprice.seller.store.catalogue import Stamp
from nashprice.storage.database import Database

Order = Literal[
    "product", "group", "base_price", "current_price", "next_price", "change", "gain", "revenue"
]

PAGE_SIZE = 25
_ROWS_AT_ONCE = 50
_CATCH_UP_SECONDS = 1.0
_MOST_ASKED = 250
"""The page waits for a renewal only as long as a batch of so many products would."""
_NAMED_IN_A_CONCERN = 3


@dataclass(frozen=True)
class Filter:
    search: str = ""
    group: str | None = None
    concern: Concern | None = None


class Attention(BaseModel):
    concern: Concern
    products: int
    revenue: float
    worst: list[Named]
    """The products with most at stake."""


class Listing(BaseModel):
    items: list[Row]
    offset: int
    matching: int
    total: int
    pending: int
    """How many rows are missing or out of date in the order, the filter and `attention`."""
    groups: dict[str, int]
    attention: list[Attention]
    stock: Misfits
    warning: Reason | None
    """About the whole shop."""
    dated: bool
    """Whether every round with sales is a date."""
    state: str
    """It changes with any product's settings or history, and so when the gain can have."""


class _Kept(NamedTuple):
    basis: Hashable
    row: Row


class _Survey(NamedTuple):
    stamps: list[Stamp]
    bases: Mapping[int, Hashable]
    """By product, all that its row depends on."""
    due: list[Stamp]
    """The products to work out, starting with those that have no row at all."""
    plan: int


class Catalogue:
    def __init__(self, database: Database, cases: Cases) -> None:
        self._database = database
        self._cases = cases
        self._kept: dict[int, _Kept] = {}

    def listing(
        self, chosen: Filter, order: Order, descending: bool, offset: int, *, catch_up: bool
    ) -> Listing:
        """One page, whose own rows are never out of date. Past the end, the first page."""
        survey = self._survey()
        stamps, due = survey.stamps, survey.due
        deadline = time.monotonic() + _CATCH_UP_SECONDS
        # A few changed products are not worth a second request.
        while due and (catch_up or len(due) <= _ROWS_AT_ONCE) and time.monotonic() < deadline:
            self._work_out(survey, due[:_ROWS_AT_ONCE], len(due))
            del due[:_ROWS_AT_ONCE]
        matching = self._sorted(self._matching(stamps, chosen), order, descending)
        offset = offset if offset < len(matching) else 0
        page = matching[offset : offset + PAGE_SIZE]
        late = set(page).intersection(due)
        self._work_out(survey, list(late), len(late))
        groups = Counter(each.group for each in stamps if each.group is not None)
        rows = self._rows(stamps)
        return Listing(
            items=self._rows(self._sorted(page, order, descending)),
            offset=offset,
            matching=len(matching),
            total=len(stamps),
            pending=len(due) - len(late),
            groups=dict(sorted(groups.items())),
            attention=_attention(rows),
            stock=worst_misfits([row.misfit for row in rows if row.misfit]),
            warning=next((row.shop_warning for row in rows if row.shop_warning), None),
            dated=all(row.dated for row in rows if row.revenue),
            state=_digest(stamps),
        )

    def names(self, chosen: Filter) -> list[str]:
        """Of all the products that the filter lets through."""
        survey = self._survey()
        stamps, due = survey.stamps, survey.due
        while due and chosen.concern:
            self._work_out(survey, due[:_ROWS_AT_ONCE], len(due))
            del due[:_ROWS_AT_ONCE]
        return [each.name for each in self._matching(stamps, chosen)]

    def _survey(self) -> _Survey:
        survey = self._compare()
        planned = [each.name for each in survey.due if each.shelf is not None]
        if not planned:
            return survey
        # A renewal changes every planned row, so it comes before any of them is worked out.
        self._cases.next_many(planned[:_ROWS_AT_ONCE], asking=min(len(planned), _MOST_ASKED))
        with self._database.connect() as connection:
            is_renewed = plans.status(connection).version != survey.plan
        return self._compare() if is_renewed else survey

    def _compare(self) -> _Survey:
        with self._database.read() as connection:
            stamps, status = catalogue.stamps(connection), plans.status(connection)
        plan = status.version, status.is_due
        bases: dict[int, Hashable] = {
            each.id: (each, plan) if each.shelf is not None else each for each in stamps
        }
        for members in ties.connected(stamps):
            together = hash(tuple(bases[each.id] for each in members))
            bases.update((each.id, together) for each in members)
        for deleted in self._kept.copy().keys() - bases.keys():
            self._kept.pop(deleted, None)
        missing, old = [], []
        for stamp in stamps:
            if (kept := self._kept.get(stamp.id)) is None:
                missing.append(stamp)
            elif kept.basis != bases[stamp.id]:
                old.append(stamp)
        return _Survey(stamps, bases, missing + old, status.version)

    def _work_out(self, survey: _Survey, due: Sequence[Stamp], asking: int) -> None:
        if not due:
            return
        cases = self._cases.next_many([each.name for each in due], asking=min(asking, _MOST_ASKED))
        with self._database.read() as connection:
            # Read again, since storing a product's own fit changes its stamp.
            now = {each.id: each for each in catalogue.stamps(connection, cases)}
            for stamp in due:
                if (case := cases.get(stamp.name)) and case.product.id == stamp.id:
                    basis = survey.bases[stamp.id]
                    if basis is stamp and stamp.id in now:
                        basis = now[stamp.id]._replace(revision=case.product.revision)
                    row = work_out(case, partial(catalogue.mean_demand, connection, stamp.id))
                    self._kept[stamp.id] = _Kept(basis, row)

    def _matching(self, stamps: list[Stamp], chosen: Filter) -> list[Stamp]:
        if chosen.group is not None:
            stamps = [each for each in stamps if each.group == chosen.group]
        if chosen.search:
            with self._database.connect() as connection:
                found = set(products.page(connection, chosen.search, "", 2**31 - 1))
            stamps = [each for each in stamps if each.name in found]
        if chosen.concern:
            found = {row.product for row in self._rows(stamps) if chosen.concern in row.concerns}
            stamps = [each for each in stamps if each.name in found]
        return stamps

    def _sorted(self, stamps: list[Stamp], order: Order, descending: bool) -> list[Stamp]:
        """Products with no value come last, and ties stay in the order given."""
        if order == "product":
            titles = {row.product: row.title for row in self._rows(stamps) if row.title}
            shown = {each.id: titles.get(each.name, each.name).casefold() for each in stamps}
            return sorted(stamps, key=lambda each: shown[each.id], reverse=descending)
        if order == "group":
            values = {each.id: each.group and each.group.casefold() for each in stamps}
        else:
            values = {id: getattr(kept.row, order) for id, kept in self._kept.copy().items()}
        known = {each: value for each in stamps if (value := values.get(each.id)) is not None}
        rest = [each for each in stamps if each not in known]
        return sorted(known, key=known.__getitem__, reverse=descending) + rest

    def _rows(self, stamps: Sequence[Stamp]) -> list[Row]:
        return [kept.row for each in stamps if (kept := self._kept.get(each.id))]


def _digest(stamps: Sequence[Stamp]) -> str:
    """Without the fits, which merely looking renews."""
    text = repr([(each.id, each.revision, each.stock) for each in stamps])
    return blake2b(text.encode(), digest_size=8).hexdigest()


def _attention(rows: Sequence[Row]) -> list[Attention]:
    """Most valuable first."""
    found = []
    for concern in CONCERNS:
        if affected := [row for row in rows if concern in row.concerns]:
            worst = nlargest(_NAMED_IN_A_CONCERN, affected, key=attrgetter("revenue"))
            found.append(
                Attention(
                    concern=concern,
                    products=len(affected),
                    revenue=sum(row.revenue for row in affected),
                    worst=[Named(row.product, row.title) for row in worst],
                )
            )
    return sorted(found, key=attrgetter("revenue"), reverse=True)
