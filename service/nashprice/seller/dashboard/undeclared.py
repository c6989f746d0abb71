"""The deep sales that the dashboard offers to mark as promotions.

Finding them reads whole histories, so each product's are kept until it changes. As in the
catalogue, no request reads more than a moment's worth, and the page asks again for the rest.
"""

import time
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from heapq import nlargest
from statistics import median
from typing import NamedTuple

from pydantic import BaseModel

from nashprice.observation import Round
from nashprice.pricing.deep_sales import DeepSale, undeclared_sales
from nashprice.pricing.promotions import Period
from nashprice.seller.state import round_at
from nashprice.seller.store import catalogue, histories, products
from nashprice.seller.store.catalogue import Stamp
from nashprice.storage.database import Database

_PRODUCTS_AT_ONCE = 100
_CATCH_UP_SECONDS = 1.0
_MOST_OFFERED = 20


class Offer(BaseModel):
    """A promotion that would cover a deep sale, and what the history shows of that sale."""

    start: Round
    end: Round
    products: list[str] | None
    group: str | None
    on_sale: int
    """How many products were."""
    discount: float
    revenue: float
    is_over: bool


class Offers(BaseModel):
    items: list[Offer]
    """The largest first. Empty while any product is pending."""
    pending: int


class _Kept(NamedTuple):
    version: tuple[int, int | None]
    dated: bool
    sales: list[DeepSale]


class _Found(NamedTuple):
    product: Stamp
    sale: DeepSale


class UndeclaredSales:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._kept: dict[int, _Kept] = {}

    def offers(self) -> Offers:
        deadline = time.monotonic() + _CATCH_UP_SECONDS
        with self._database.read() as connection:
            stamps = catalogue.stamps(connection)
            versions = {each.id: (each.revision, each.token) for each in stamps}
            kept = {id: old for id, old in self._kept.items() if old.version == versions.get(id)}
            due = [each.name for each in stamps if each.id not in kept]
            while due:
                states = products.load_many(connection, due[:_PRODUCTS_AT_ONCE]).values()
                del due[:_PRODUCTS_AT_ONCE]
                for product, history, _ in histories.read(connection, states):
                    sales = list(undeclared_sales(product.settings, history))
                    kept[product.id] = _Kept(versions[product.id], product.dated, sales)
                if time.monotonic() > deadline:
                    break
        self._kept = kept
        if due:
            return Offers(items=[], pending=len(due))
        groups = Counter(each.group for each in stamps)
        offers = [
            _offer(together, dated, groups)
            for dated in (False, True)
            for together in _at_one_time(
                [
                    _Found(each, sale)
                    for each in stamps
                    if kept[each.id].dated == dated
                    for sale in kept[each.id].sales
                ]
            )
        ]
        return Offers(items=nlargest(_MOST_OFFERED, offers, lambda e: e.revenue), pending=0)


def _at_one_time(found: Sequence[_Found]) -> Iterator[list[_Found]]:
    """Gather the products of each sale, starting from the period with most revenue.

    A slow product shows its sale price only once it sells, so the periods need not be equal.
    """
    by_period = defaultdict[Period, list[_Found]](list)
    for each in found:
        by_period[each.sale.period].append(each)
    revenue = {period: sum(e.sale.revenue for e in its) for period, its in by_period.items()}
    left = sorted(revenue, key=revenue.__getitem__, reverse=True)
    for _ in range(_MOST_OFFERED):
        if not left:
            return
        alike = {period for period in left if _mostly_overlap(period, left[0])}
        yield [each for period in sorted(alike) for each in by_period[period]]
        left = [period for period in left if period not in alike]


def _mostly_overlap(one: Period, other: Period) -> bool:
    shared = min(one.last, other.last) - max(one.first, other.first) + 1
    return 2 * shared >= max(one.last, other.last) - min(one.first, other.first) + 1


def _offer(together: Sequence[_Found], dated: bool, sizes: Counter[str | None]) -> Offer:
    """It names the shop or a group only if every product of that was on sale."""
    sales = [each.sale for each in together]
    names = sorted({each.product.name for each in together})
    group = together[0].product.group
    is_shop = len(names) == sizes.total()
    is_group = group is not None and len(names) == sizes[group]
    is_group &= not is_shop and all(each.product.group == group for each in together)
    return Offer(
        start=round_at(min(each.period.first for each in sales), dated),
        end=round_at(max(each.period.last for each in sales), dated),
        products=None if is_shop or is_group else names,
        group=group if is_group else None,
        on_sale=len(names),
        discount=median(each.discount for each in sales),
        revenue=sum(each.revenue for each in sales),
        is_over=all(each.is_over for each in sales),
    )
