"""Grouped products with a known truth, and weekly tests in their past."""

from datetime import date

import numpy as np

from nashprice.pricing import History, Member, Settings

DAYS = np.arange(140)
MONDAY = date(2025, 1, 6).toordinal()
BASE_PRICE, UNIT_COST = 20.0, 10.0
ASSUMED = 2.0
"""The sensitivity that every product's margin implies."""


def weekly(rng, size, *shape):
    """Shares of the base price that hold for a week each."""
    return np.repeat(rng.uniform(-size, size, (*shape, len(DAYS) // 7)), 7, axis=-1)


def recorded(name, group, ratios, sales, *, context=None, rival=None, quoted=True, **changes):
    """A member that charged these multiples of its base price."""
    context, base = context or {}, changes.get("base_price") or BASE_PRICE
    usual = {"price_min": 0.6 * base, "price_max": 1.6 * base, "unit_cost": base / 2, "seed": 1}
    rivals = [] if rival is None else [rival]
    usual |= {"base_price": base, "competitors": ["rival"] * len(rivals), "context": list(context)}
    settings = Settings(group=group, **usual | changes)
    columns = [MONDAY + DAYS, sales, 0 * DAYS, base * ratios, *rivals, *context.values()]
    table = np.column_stack(columns)
    offers = table[:, [0, 3]] if quoted else ()
    return Member(name, settings, History.from_table(table, len(rivals), offers, dated=True))


def member(name, group, rng, sensitivity, rate=20, traffic=1.0, level=1.0, tests=0.12, **options):
    """Its price is `level` times the base price, with a test each week. Nobody switches."""
    ratios = level * (1 + weekly(rng, tests))
    sales = rng.poisson(rate * traffic * np.exp(sensitivity * (1 - ratios)))
    return recorded(name, group, ratios, sales, **options)


def members(group, count, *args, **kwargs):
    return [member(f"{group} {number}", group, *args, **kwargs) for number in range(count)]


def nested_logit(ratios, sensitivity, nesting, rates):
    """Mean sales of one shelf. `ratios` has a row for each product."""
    alone = rates * np.exp(sensitivity * (1 - ratios))
    return alone * (alone.sum(axis=0) / np.sum(rates)) ** -nesting


def shelf(group, rng, sensitivity, nesting, count=8, rate=20, item=0.08, whole=0.08, **changes):
    ratios = 1 + weekly(rng, item, count) + weekly(rng, whole)
    sales = rng.poisson(nested_logit(ratios, sensitivity, nesting, np.full((count, 1), rate)))
    return [recorded(f"{group} {n}", group, ratios[n], sales[n], **changes) for n in range(count)]
