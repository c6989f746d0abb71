"""From products to the rows of a panel. A unit is one product, or one family of variants."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from nashprice.demand import screening
from nashprice.demand.adaptive import equation
from nashprice.demand.sample import Counts, Floats, Sample
from nashprice.pricing import reasons
from nashprice.pricing.history import History
from nashprice.pricing.impact.account import Books
from nashprice.pricing.model import Model
from nashprice.pricing.settings import Settings
from nashprice.pricing.shelves.prices import Terms
from nashprice.pricing.shelves.screening import screen_all

AWAY = ""
"""The name of the context value that is the share of competitors with nothing to sell."""
_NO_ROUNDS = Sample.plain(np.empty((0, 1)), np.empty(0))


class Member(NamedTuple):
    """A product that has a shelf."""

    name: str
    settings: Settings
    history: History
    base_price: float | None = None
    """The price charged before the first quote. The setting of that name comes first."""
    base_cost: float | None = None
    """The unit cost on the base price's date, if that is not today's."""
    books: Books | None = None
    """Without them, no loss on its shelf can be seen."""
    stock: float | None = None
    """The units on hand now, if they are known."""


@dataclass(slots=True)
class Product:
    """A member, with its feed screened."""

    member: Member
    model: Model
    """It describes the data, and has no curve yet."""
    sample: Sample
    base_price: float
    """What its prices are measured against: its base price, or else a stand-in."""
    has_base: bool
    share: float = 1.0
    """Of its family's sales."""
    places: Counts = field(default_factory=lambda: np.empty(0, np.intp))
    """Where its latest rounds lie among the panel's days."""
    is_local: bool = False
    """Whether its rounds are recent enough, and near enough to its base price, for the panel."""

    @property
    def base_break_even(self) -> float:
        """On the base price's date. NaN if the margin says nothing of what the owner believed."""
        settings, cost = self.member.settings, self.member.base_cost
        break_even = (settings.unit_cost if cost is None else cost) / settings.kept
        return break_even if self.has_base and 0 < break_even < self.base_price else np.nan

    @property
    def last_price(self) -> float:
        return float(self.sample.prices[-1, 0]) if len(self.sample) else self.base_price

    @property
    def is_in_stock(self) -> bool:
        """Without a count, it is out of stock if its last round had nothing to sell."""
        stock, history = self.member.stock, self.member.history
        if stock is not None and (stock or self.member.settings.sell_by is not None):
            return stock > 0
        return not (len(history) and history.sold_out[-1] and history.demand[-1] <= 0)

    @property
    def contexts(self) -> Iterator[tuple[int, str]]:
        """The columns of its sample that have a name."""
        yield from enumerate(self.model.context)
        if self.model.away_column:
            yield len(self.model.usual_context) - 1, AWAY


Unit = list[Product]


def units_of(members: Sequence[Member]) -> dict[bool, list[Unit]]:
    """By whether their rounds are dates, each list in the order of shelves and names."""
    kinds = defaultdict[object, Counter[bool]](Counter)
    for _, settings, history, *_ in members:
        for whole in settings.shelf, settings.family:
            kinds[whole][history.dated] += len(history)

    units = defaultdict[tuple[bool, tuple[str, str], bool, str], Unit](list)
    members = sorted(members, key=lambda each: each.name)
    screened = screen_all([(each.settings, each.history) for each in members])
    for member, (model, sample) in zip(members, screened, strict=True):
        name, settings, history, *_ = member
        assert settings.shelf is not None
        peers = +kinds[settings.family] if settings.family else None
        peers = peers or kinds[settings.shelf]
        dated = history.dated if len(history) else peers[True] >= peers[False]
        key = dated, settings.shelf, settings.family is None, settings.family or name
        units[key].append(_product(member, model, _NO_ROUNDS if sample is None else sample))

    found = defaultdict[bool, list[Unit]](list)
    for key in sorted(units):
        found[key[0]].append(units[key])
        if units[key][0].member.settings.family is not None:
            _settle_family(units[key])
    return found


def _product(member: Member, model: Model, sample: Sample) -> Product:
    settings, sales, freaks = member.settings, np.abs(sample.demand) * (sample.weights > 0), 0
    if screening.isolated(sales).any():
        is_freak = screening.freak_orders(sales, sales, equation.cheapest(sample.market) > 0)
        sample, freaks = replace(sample, weights=sample.weights * ~is_freak), int(is_freak.sum())
    if left_out := len(model.doubted) + freaks:
        model = replace(model, warnings=(*model.warnings, reasons.outliers_ignored(left_out)))
    base = settings.base_price or member.base_price
    usual = model.spans[0].mean if model.spans else 0.0
    stand_in = usual or (settings.price_floor + settings.price_max) / 2
    return Product(member, model, sample, base or stand_in, bool(base))


def _settle_family(unit: Unit) -> None:
    """Give every member a base price, and its share of the sales."""
    known = [each.base_price for each in unit if each.has_base]
    low = max(each.member.settings.price_floor for each in unit)
    high = min(each.member.settings.price_max for each in unit)
    for each in unit:
        settings = each.member.settings
        if not each.has_base:
            fitting = (p for p in known if settings.price_min <= p <= settings.price_max)
            middle = (settings.price_floor + settings.price_max) / 2
            each.base_price = next(fitting, (low + high) / 2 if low <= high else middle)
            each.has_base = True
    rates = np.array([_rate(each.sample) for each in unit])
    rates = np.where(np.isnan(rates), np.nanmean(rates) if np.isfinite(rates).any() else 1, rates)
    for each, share in zip(unit, (rates / rates.sum()).tolist(), strict=True):
        each.share = share


def _rate(sample: Sample) -> float:
    if not sample.weights.any():
        return np.nan
    return float((sample.weights @ np.maximum(sample.demand, 0) + 0.5) / sample.weights.sum())


def blend(units: Sequence[Unit], value: Callable[[Product], float]) -> Floats:
    """Each unit's mean of a value, by its members' shares of its sales."""
    return np.array([sum([each.share * value(each) for each in unit]) for unit in units])


def terms_of(units: Sequence[Unit], base_price: Floats) -> Terms:
    """A family's price is bounded by each member's bounds, and a paused product's stands still."""
    limits = np.maximum([_limits(unit) for unit in units], 1e-6).T * base_price
    cost = blend(units, lambda each: each.member.settings.unit_cost)
    valued = blend(units, lambda each: each.member.settings.valued)
    return Terms(cost, valued, limits[0], limits[1], blend(units, lambda each: each.is_in_stock))


def _limits(unit: Unit) -> tuple[float, float]:
    """As multiples of the base price."""
    for each in unit:
        if each.member.settings.paused:
            return (each.last_price / each.base_price,) * 2
    low = max([each.member.settings.price_floor / each.base_price for each in unit])
    high = min([each.member.settings.price_max / each.base_price for each in unit])
    for each in unit:
        if each.member.settings.markdown_only:
            high = min(high, each.last_price / each.base_price)
    return min(low, high), high
