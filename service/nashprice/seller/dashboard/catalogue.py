"""The whole catalogue, for the dashboard's first page to sort and filter.

A row needs a quote, and perhaps a fit, so each is kept until its product or the shared knowledge
changes. No request works out more than a moment's worth: it says how many rows are still pending,
and the page asks again.
"""

import time
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from hashlib import blake2b
from heapq import nlargest
from operator import attrgetter
from typing import Literal, NamedTuple

from pydantic import BaseModel

from nashprice.seller.dashboard.catalogue_rows import CONCERNS, Concern, Row, work_out
from nashprice.seller.models.lookup import Models
from nashprice.seller.store import catalogue, products
from nashprice.seller.store.catalogue import Stamp
from nashprice.storage.database import Database

Order = Literal[
    "product", "group", "base_price", "current_price", "next_price", "change", "gain", "revenue"
]

PAGE_SIZE = 25
_ROWS_AT_ONCE = 50
_CATCH_UP_SECONDS = 1.0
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
    worst: list[str]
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
    dated: bool
    """Whether every round with sales is a date."""
    state: str
    """It changes with any product's settings or history, and so when the gain can have."""


class _Kept(NamedTuple):
    stamp: Stamp
    knowledge: int
    row: Row


class Catalogue:
    def __init__(self, database: Database, models: Models) -> None:
        self._database = database
        self._models = models
        self._kept: dict[int, _Kept] = {}

    def listing(
        self, chosen: Filter, order: Order, descending: bool, offset: int, *, catch_up: bool
    ) -> Listing:
        """One page, whose own rows are never out of date. Past the end, the first page."""
        stamps, due = self._survey()
        deadline = time.monotonic() + _CATCH_UP_SECONDS
        # A few changed products are not worth a second request.
        while due and (catch_up or len(due) <= _ROWS_AT_ONCE) and time.monotonic() < deadline:
            self._work_out(due[:_ROWS_AT_ONCE], len(due))
            del due[:_ROWS_AT_ONCE]
        matching = self._sorted(self._matching(stamps, chosen), order, descending)
        offset = offset if offset < len(matching) else 0
        page = matching[offset : offset + PAGE_SIZE]
        late = set(page).intersection(due)
        self._work_out(list(late), len(late))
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
            dated=all(row.dated for row in rows if row.revenue),
            state=_digest(stamps),
        )

    def names(self, chosen: Filter) -> list[str]:
        """Of all the products that the filter lets through."""
        stamps, due = self._survey()
        while due and chosen.concern:
            self._work_out(due[:_ROWS_AT_ONCE], len(due))
            del due[:_ROWS_AT_ONCE]
        return [each.name for each in self._matching(stamps, chosen)]

    def _survey(self) -> tuple[list[Stamp], list[Stamp]]:
        """Every product, and those to work out: first the ones that have no row at all."""
        with self._database.connect() as connection:
            stamps = catalogue.stamps(connection)
        # If it is due, it is renewed now: here in a small shop, and in the background in a large.
        is_shared = any(each.group is not None for each in stamps)
        latest = self._models.shop.latest(asking=1) if is_shared else 0
        for deleted in self._kept.copy().keys() - {each.id for each in stamps}:
            self._kept.pop(deleted, None)
        missing, old = [], []
        for stamp in stamps:
            if (kept := self._kept.get(stamp.id)) is None:
                missing.append(stamp)
            elif kept.stamp != stamp or (stamp.group is not None and kept.knowledge != latest):
                old.append(stamp)
        return stamps, missing + old

    def _work_out(self, due: Sequence[Stamp], asking: int) -> None:
        if not due:
            return
        names = [each.name for each in due]
        fitted = self._models.load_many(names, asking=asking)
        # Read again, since loading may have stored a fit or renewed the knowledge.
        with self._database.read() as connection:
            latest = catalogue.knowledge_version(connection)
            for stamp in catalogue.stamps(connection, names):
                if (each := fitted.get(stamp.name)) and each.product.id == stamp.id:
                    row = work_out(each, partial(catalogue.mean_demand, connection, stamp.id))
                    seen = stamp._replace(revision=each.product.revision)
                    self._kept[stamp.id] = _Kept(seen, latest, row)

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
            return sorted(stamps, key=lambda each: each.name.casefold(), reverse=descending)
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
    text = repr([each._replace(fit="") for each in stamps])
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
                    worst=[row.product for row in worst],
                )
            )
    return sorted(found, key=attrgetter("revenue"), reverse=True)
