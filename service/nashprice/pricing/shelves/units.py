"""From products to the rows of a panel. A unit is one product, or one family of variants."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from nashprice.demand import screening
from nashprice.demand.adaptive import calendar, equation
from nashprice.demand.adaptive.calendar import WEEK
from nashprice.demand.panel.data import Indices, Panel
from nashprice.demand.sample import Floats, Sample
from nashprice.pricing import learning, reasons
from nashprice.pricing.history import History
from nashprice.pricing.model import Model
from nashprice.pricing.settings import Settings
from nashprice.pricing.shelves.prices import Terms

MOST_WEEKS = 60
"""The panel keeps only so many of the latest weeks."""
AWAY = ""
"""The name of the context value that is the share of competitors with nothing to sell."""
_MOST_CONTEXTS = 12
_FARTHEST = 6.0
"""No regressor is larger, so that one absurd value cannot spoil the plan of the whole shop."""


class Member(NamedTuple):
    """A product that has a shelf."""

    name: str
    settings: Settings
    history: History
    base_price: float | None = None
    """The price charged before the first quote. The setting of that name comes first."""
    base_cost: float | None = None
    """The unit cost on the base price's date, if that is not today's."""


@dataclass(slots=True)
class Product:
    """A member, with its feed screened."""

    member: Member
    model: Model
    """It describes the data, and has no curve yet."""
    sample: Sample | None
    base_price: float
    """What its prices are measured against: its base price, or else a stand-in."""
    has_base: bool
    share: float = 1.0
    """Of its family's sales."""
    places: Indices = field(default_factory=lambda: np.empty(0, np.intp))
    """Where its latest rounds lie among the panel's days."""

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
        for key in settings.shelf, settings.family:
            kinds[key][history.dated] += len(history)

    units = defaultdict[tuple[bool, tuple[str, str], bool, str], Unit](list)
    for member in sorted(members, key=lambda each: each.name):
        name, settings, history, *_ = member
        assert settings.shelf is not None
        peers = +kinds[settings.family] if settings.family else None
        peers = peers or kinds[settings.shelf]
        dated = history.dated if len(history) else peers[True] >= peers[False]
        key = dated, settings.shelf, settings.family is None, settings.family or name
        units[key].append(_screened(member))

    found = defaultdict[bool, list[Unit]](list)
    for key in sorted(units):
        found[key[0]].append(units[key])
        if units[key][0].member.settings.family is not None:
            _settle_family(units[key])
    return found


def _screened(member: Member) -> Product:
    settings, history = member.settings, member.history
    model, sample = learning.screen(settings, history)
    if sample is not None:
        sales = np.abs(sample.demand) * (sample.weights > 0)
        freaks = screening.freak_orders(sales, sales, equation.cheapest(sample.market) > 0)
        if left_out := len(model.doubted) + int(freaks.sum()):
            sample = replace(sample, weights=sample.weights * ~freaks)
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


def _rate(sample: Sample | None) -> float:
    if sample is None or not sample.weights.any():
        return np.nan
    return float((sample.weights @ np.maximum(sample.demand, 0) + 0.5) / sample.weights.sum())


def context_spreads(units: Sequence[Unit]) -> dict[str, float]:
    """The typical change of each of the commonest context values, by name."""
    spreads = defaultdict[str, list[float]](list)
    for product in (each for unit in units for each in unit if each.sample is not None):
        assert product.sample is not None
        for column, name in product.contexts:
            if screening.varying(values := product.sample.context[:, column, None])[0]:
                spreads[name].append(float(values.std()))
    commonest = sorted(spreads, key=lambda name: (-len(spreads[name]), name))[:_MOST_CONTEXTS]
    return {name: float(np.mean(spreads[name])) for name in commonest}


def panel_of(units: Sequence[Unit], spreads: dict[str, float], *, dated: bool) -> Panel:
    """It also tells each product where its rounds lie."""
    samples = [each.sample for unit in units for each in unit if each.sample is not None]
    rounds = np.unique(np.concatenate([np.zeros(0), *(each.rounds for each in samples)]))
    weeks = np.unique((rounds - 1) // WEEK)[-MOST_WEEKS:] if len(rounds) else np.zeros(1)
    names = "demand", "weight", "exposure", "sold_out", "by_owner", "price", "rivals", "cheapest"
    table = np.zeros((len(names) + 1 + len(spreads), len(units), WEEK * len(weeks)), np.float32)
    for row, unit in enumerate(units):
        for product in unit:
            if product.sample is not None:
                _enter(table[:, row], product, weeks, spreads, dated=dated)

    # A family's sales add up. All else is the mean over the members that were observed.
    table = table.reshape(*table.shape[:2], WEEK, len(weeks))
    exposure = np.where(table[2] > 0, table[2], 1)
    table[1] /= exposure
    table[3:] /= exposure
    demand, weight, exposure, sold_out, by_owner, price, rivals, cheapest, above = table[:9]
    shelves = [unit[0].member.settings.shelf for unit in units]
    base = _blend(units, [[each.base_price for each in unit] for unit in units])
    costs = _blend(units, [[_base_break_even(each) for each in unit] for unit in units])
    return Panel(
        shelf=np.cumsum([0, *(a != b for a, b in zip(shelves, shelves[1:], strict=False))]),
        base_price=base,
        margin=1 - costs / base,
        is_counted=(demand == np.rint(demand)).all(axis=(1, 2)),
        dated=dated,
        weeks=weeks,
        demand=demand,
        weight=weight,
        exposure=exposure,
        sold_out=sold_out > 0.5,
        by_owner=by_owner > 0.5,
        price=price,
        rivals=rivals,
        cheapest=cheapest,
        above_last_week=above,
        context=table[9:],
    )


def _enter(
    row: Floats, product: Product, weeks: Floats, spreads: dict[str, float], *, dated: bool
) -> None:
    """Add a product's rounds to its unit's row, in the order of the panel's fields."""
    sample, model = product.sample, product.model
    assert sample is not None
    if not model.spans:
        return
    columns = np.zeros((len(row), len(sample)))
    columns[1], columns[2], columns[3] = sample.weights, 1, sample.sold_out
    columns[4], columns[5] = ~sample.quoted, sample.prices[:, 0] / product.base_price - 1
    if moving := [n for n, span in enumerate(model.spans) if n and span.identified]:
        usual = [model.spans[n].mean for n in moving]
        ratios = np.where(
            sample.away[:, moving], equation.AWAY_RATIO, sample.prices[:, moving] / usual
        )
        columns[6] = ratios.sum(axis=1) / len(moving) - 1
    if model.competitors:
        columns[7] = equation.cheapest(sample.market)
    if dated and calendar.is_daily(sample.rounds):
        columns[8] = calendar.above_last_week(calendar.log_prices(sample))
    for column, name in product.contexts:
        if name in spreads:
            values = sample.context[:, column] - model.usual_context[column]
            columns[9 + list(spreads).index(name)] = values / spreads[name]
    columns[5:] = columns[5:].clip(-_FARTHEST, _FARTHEST)
    columns *= product.share
    columns[0] = np.maximum(sample.demand, 0)
    columns *= sample.weights > 0

    week, day = np.divmod(sample.rounds - 1, WEEK)
    first = int(np.searchsorted(week, weeks[0]))
    product.places = (day[first:] * len(weeks) + np.searchsorted(weeks, week[first:])).astype(
        np.intp
    )
    row[:, product.places] += columns[:, first:]


def _base_break_even(product: Product) -> float:
    """On the base price's date. NaN where the margin says nothing of what the owner believed."""
    member = product.member
    cost = member.settings.unit_cost if member.base_cost is None else member.base_cost
    break_even = cost / member.settings.kept
    return break_even if product.has_base and 0 < break_even < product.base_price else np.nan


def _blend(units: Sequence[Unit], values: Sequence[Sequence[float]]) -> Floats:
    """Each unit's mean of its members' values, by their shares of its sales."""
    return np.array(
        [
            sum([each.share * value for each, value in zip(unit, its_values, strict=True)])
            for unit, its_values in zip(units, values, strict=True)
        ]
    )


def terms_of(units: Sequence[Unit], base_price: Floats) -> Terms:
    """A family's price is bounded by each member's bounds, and a paused product's stands still."""
    settings = [[each.member.settings for each in unit] for unit in units]
    limits = np.array([_limits(unit) for unit in units]).T * base_price
    return Terms(
        _blend(units, [[each.unit_cost for each in some] for some in settings]),
        _blend(units, [[each.valued for each in some] for some in settings]),
        np.maximum(limits[0], 1e-6 * base_price),
        np.maximum(limits[1], 1e-6 * base_price),
    )


def _limits(unit: Unit) -> tuple[float, float]:
    """As multiples of the base price."""
    for each in unit:
        if each.member.settings.paused:
            last = each.base_price if each.sample is None else float(each.sample.prices[-1, 0])
            return last / each.base_price, last / each.base_price
    low = max([each.member.settings.price_floor / each.base_price for each in unit])
    high = min([each.member.settings.price_max / each.base_price for each in unit])
    return min(low, high), high
