"""What a limited stock is expected to take, if one price holds at first and another afterwards.

A dynamic programme would follow every stock in every round. Two stages come within 1% of it when
they are solved again each round, and take a fraction of a millisecond. With `f(m)` the expected
sales at mean demand `m`, and `u(p)` what a sale at the price `p` brings in beyond a leftover,

    takings(p1) = E max over p2 of  u(p1) f(m1) + u(p2) (f(m1 + m2) - f(m1))

The expectation is over what the first stage will reveal about demand. Since `p2` may answer that,
a price that can only fall has a reason to wait.
"""

from typing import NamedTuple

import numpy as np

from nashprice.demand.sample import Floats

FIRST_STAGE = 1 / 3
"""Of the rounds that are left."""

_SCORES = np.array([-1.48, -0.56, 0.0, 0.56, 1.48])[:, None, None]
"""Five equally likely values of a standard normal, with its variance."""
_LOGISTIC = 1.74
"""A logistic distribution of scale `sd / 1.74` exceeds its mean by as much as a normal one."""


class Stages(NamedTuple):
    """For one product. Arrays have an entry for each price that is considered."""

    stock: float
    worth: Floats
    """`u`, as above."""
    first: Floats
    second: Floats
    """The mean demand in each stage."""
    revealed: float
    hidden: float
    """The variance of the log of all its demand: what the first stage reveals, and the rest."""


def expected_sales(mean: Floats, stock: Floats | float, variance: Floats | float) -> Floats:
    """`E min(demand, stock)`, where `variance` is that of demand over the stock's square.

    The chance of being in stock is taken to fall along a logistic curve as mean demand grows. For
    one unit and Poisson demand that is exact, and for larger stocks it errs by under 3%.
    """
    sharpness = _LOGISTIC * np.sqrt(np.clip(1 / variance - 1, 1e-4, 1e4))
    rate = sharpness / np.expm1(-sharpness) / stock
    return stock - stock / sharpness * np.log1p(np.expm1(sharpness) * np.exp(rate * mean))  # type: ignore[no-any-return]


def takings(products: list[Stages], *, only_falls: bool) -> Floats:
    """For each first price, of products that move together. The prices are in rising order."""
    count = len(products[0].worth)
    total = np.zeros((len(_SCORES), count, count))
    for stock, worth, first, second, revealed, hidden in products:
        luck = np.exp(_SCORES * revealed**0.5 - revealed / 2)
        # The first column has no second stage, which gives the first stage's own sales.
        sold = expected_sales(luck * (first[:, None] + np.append(0.0, second)), stock, hidden)
        total += (worth[:, None] - worth) * sold[..., :1] + worth * sold[..., 1:]
    if only_falls:
        total = np.where(np.tri(count, dtype=bool), total, -np.inf)
    return total.max(axis=2).sum(axis=0) / len(_SCORES)  # type: ignore[no-any-return]
