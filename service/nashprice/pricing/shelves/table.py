"""Lay the units' rounds out as a panel."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nashprice.demand import screening
from nashprice.demand.adaptive import calendar, equation
from nashprice.demand.adaptive.calendar import WEEK
from nashprice.demand.panel.data import Panel
from nashprice.demand.sample import Counts, Floats
from nashprice.pricing.shelves.units import Product, Unit, blend

MOST_WEEKS = 60
"""The panel keeps only so many of the latest weeks."""
_MOST_CONTEXTS = 12
_NEAR = 0.5, 1.6
"""The panel's curve is local, and is fitted only to prices within these multiples of the base."""
_FARTHEST = 6.0
"""No regressor is larger, so that one absurd value cannot spoil the plan of the whole shop."""
_PRODUCTS_AT_ONCE = 200


def context_spreads(units: Sequence[Unit]) -> dict[str, float]:
    """The typical change of each of the commonest context values, by name."""
    spreads = defaultdict[str, list[float]](list)
    for product in (each for unit in units for each in unit):
        for column, name in product.contexts:
            if screening.varying(values := product.sample.context[:, column, None])[0]:
                spreads[name].append(float(values.std()))
    commonest = sorted(spreads, key=lambda name: (-len(spreads[name]), name))[:_MOST_CONTEXTS]
    return {name: float(np.mean(spreads[name])) for name in commonest}


def panel_of(units: Sequence[Unit], spreads: dict[str, float], *, dated: bool) -> Panel:
    """It also tells each product where its rounds lie."""
    alike = defaultdict[int, list[tuple[int, Product]]](list)
    for row, unit in enumerate(units):
        for product in unit:
            if product.model.spans:
                alike[len(product.model.spans)].append((row, product))
    rounds = [
        each.sample.rounds[-WEEK * MOST_WEEKS :] for some in alike.values() for _, each in some
    ]
    weeks = np.unique((np.concatenate(rounds or [np.ones(1)]) - 1) // WEEK)[-MOST_WEEKS:]

    table: NDArray[Any] = np.zeros((9 + len(spreads), len(units), WEEK, len(weeks)), np.float32)
    for some in alike.values():
        for start in range(0, len(some), _PRODUCTS_AT_ONCE):
            _enter(table, some[start : start + _PRODUCTS_AT_ONCE], weeks, spreads, dated=dated)
    demand, exposure, weight, sold_out, by_owner, price, rivals, cheapest, above = table[:9]
    # A family's sales add up. All else is the mean over the members that were observed.
    table[2:] /= np.where(exposure > 0, exposure, 1)

    base = blend(units, lambda each: each.base_price)
    changes = (a[0].member.settings.shelf != b[0].member.settings.shelf for a, b in pairwise(units))
    return Panel(
        shelf=np.cumsum([0, *changes]),
        base_price=base,
        margin=1 - blend(units, lambda each: each.base_break_even) / base,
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
        missing=_missing(units, weeks),
        has_trend=any(each.member.settings.sell_by is not None for u in units for each in u),
    )


def _missing(units: Sequence[Unit], weeks: Floats) -> Floats:
    """A product that has sold out is out of stock until a round says otherwise."""
    rounds = weeks * WEEK + 1 + np.arange(WEEK)[:, None]
    missing = np.zeros((len(units), *rounds.shape), np.float32)
    for row, unit in enumerate(units):
        for product in unit:
            if (sample := product.sample).sold_out.any():
                latest = np.searchsorted(sample.rounds, rounds, side="right") - 1
                has_sold = (sample.rounds[latest] == rounds) & (sample.demand[latest] > 0)
                missing[row] += product.share * (
                    (latest >= 0) & sample.sold_out[latest] & ~has_sold
                )
    return missing  # type: ignore[return-value]


def _enter(
    table: Floats,
    placed: Sequence[tuple[int, Product]],
    weeks: Floats,
    spreads: dict[str, float],
    *,
    dated: bool,
) -> None:
    """Add the rounds of products that have equally many competitors to their units' rows."""
    rows, products = zip(*placed, strict=True)
    lengths = np.array([len(each.sample) for each in products])
    weights, demand, rounds = (_joined(products, name) for name in ("weights", "demand", "rounds"))
    week, day = np.divmod(rounds.astype(np.intp) - 1, WEEK)
    places = day * len(weeks) + np.searchsorted(weeks, week)
    is_recent = week >= weeks[0]
    for product, end, length in zip(products, lengths.cumsum(), lengths, strict=True):
        product.places = places[end - length : end][is_recent[end - length : end]]

    ratios = _joined(products, "prices")[:, 0] / np.repeat(
        [e.base_price for e in products], lengths
    )
    is_near = (ratios >= _NEAR[0]) & (ratios <= _NEAR[1])
    left_out = np.add.reduceat((weights > 0) & ~is_near, lengths.cumsum() - lengths, dtype=int)
    for product, count in zip(products, left_out.tolist(), strict=True):
        product.is_local = 2 * count <= len(product.sample) and len(product.places) > 0
    kept = np.flatnonzero(is_recent & is_near & (weights > 0))
    cells = (np.repeat(np.subtract(rows, rows[0]), lengths) * table[0, 0].size + places)[kept]
    shares = np.repeat([each.share for each in products], lengths)
    flags = _joined(products, "sold_out"), ~_joined(products, "quoted")
    regressors = _regressors(products, lengths, spreads, dated=dated)
    averaged = 1, weights, *flags, *(each.clip(-_FARTHEST, _FARTHEST) for each in regressors)
    columns = np.maximum(demand, 0), *(shares * each for each in averaged)
    for part, column in zip(table[:, rows[0] : rows[-1] + 1], columns, strict=True):
        part += np.bincount(cells, column[kept], part.size).reshape(part.shape)


def _regressors(
    products: Sequence[Product], lengths: Counts, spreads: dict[str, float], *, dated: bool
) -> Iterator[Floats]:
    """The panel's fields from `price` on, for the products' rounds laid end to end."""
    prices, away = _joined(products, "prices"), _joined(products, "away")
    yield prices[:, 0] / np.repeat([each.base_price for each in products], lengths) - 1

    spans = np.array([[(s.mean or 1, s.identified) for s in e.model.spans] for e in products])
    usual, counts = np.repeat(spans[:, 1:], lengths, axis=0).transpose(2, 0, 1)
    excess = np.where(away[:, 1:], equation.AWAY_RATIO, prices[:, 1:] / usual) - 1
    yield (excess * counts).sum(axis=1) / np.maximum(counts.sum(axis=1), 1)
    yield equation.cheapest(np.where(away, np.inf, prices)) * (prices.shape[1] > 1)

    is_daily = [dated and calendar.is_daily(each.sample.rounds) for each in products]
    logs = np.log(prices[:, 0] + 1e-3 * np.repeat(spans[:, 0, 0], lengths))
    yield calendar.above_last_week(logs, lengths) * np.repeat(is_daily, lengths)

    context = {name: np.zeros(len(prices)) for name in spreads}
    for product, end in zip(products, lengths.cumsum().tolist(), strict=True):
        for column, name in product.contexts:
            if name in spreads:
                values = product.sample.context[:, column] - product.model.usual_context[column]
                context[name][end - len(values) : end] = values / spreads[name]
    yield from context.values()


def _joined(products: Sequence[Product], column: str) -> NDArray[Any]:
    return np.concatenate([getattr(each.sample, column) for each in products])
