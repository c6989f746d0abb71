"""The holdout's estimate, averaged exactly over every way that the weeks could have been drawn."""

from itertools import product as all_of
from math import prod

import numpy as np
import pytest

from nashprice.observation import Observation
from nashprice.pricing import History
from nashprice.pricing.impact import by_holdout
from nashprice.pricing.impact.account import Account, Books
from tests.pricing.support import settings

BASE, QUOTED, COST = 10.0, 12.0, 6.0
PAST, WEEKS, PRODUCTS = 2, 3, 3


def estimate(sales, owners, share, held):
    """`sales[product, round]` holds what would sell at the quoted price and at the base price."""
    rounds, found = np.arange(1, 1 + 7 * (PAST + WEEKS)), []
    product = settings(competitors=[], unit_cost=COST, holdout=share)
    for owner, its_sales in zip(owners, sales, strict=True):
        at_base = np.repeat([True] * PAST + list(held[owner]), 7)
        prices, sold = np.where(at_base, BASE, QUOTED), np.where(at_base, *its_sales.T[::-1])
        draws = np.where(at_base, -share, share)
        offers = np.column_stack([rounds, prices, draws, 0 * draws, 0 * draws])[7 * PAST :]
        rows = map(Observation, rounds.tolist(), prices.tolist(), sold.tolist())
        history = History.of(product, rows, offers)
        account = Account.of(product, None, history, Books(offers, [(0, BASE)], [(0, COST)]))
        found.append((owner, by_holdout.weeks(account, account.is_counted)))
    return by_holdout.units(found).gains


@pytest.mark.parametrize(
    ("owners", "share", "response"),
    [([0, 1, 2], 0.2, 0.8), ([0, 0, 1], 0.5, 0.8), ([0, 0, 1], 0.1, 0.4)],
    ids=["by product", "by group", "at a loss"],
)
def test_the_estimate_is_unbiased_however_poor_the_forecast(owners, share, response):
    rng = np.random.default_rng(0)
    # Weeks that differ wildly, and products of very different sizes.
    traffic = np.repeat(rng.lognormal(0, 0.8, (PRODUCTS, PAST + WEEKS)), 7, axis=1)
    traffic *= [[2], [10], [80]]
    sales = 1.0 + rng.poisson(traffic[..., None] * [response, 1])
    gain = (sales[:, 7 * PAST :] @ [QUOTED - COST, COST - BASE]).sum()

    mean = square = stated_variance = 0.0
    for draws in all_of([False, True], repeat=len(set(owners)) * WEEKS):
        chance = prod(share if is_held else 1 - share for is_held in draws)
        gains = estimate(sales, owners, share, np.reshape(draws, (-1, WEEKS)))
        mean += chance * gains.sum()
        square += chance * gains.sum() ** 2
        stated_variance += chance * (gains**2).sum()
    # Held-out weeks gained nothing.
    assert mean == pytest.approx((1 - share) * gain, rel=1e-9)
    assert stated_variance >= 0.8 * (square - mean**2)
