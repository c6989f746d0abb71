"""How large a test is worth making, of one product and of a whole shelf.

Near the best price, a test `d` and an error `d` in that price cost the same, in proportion to
`d^2`. A week's test adds `precision * d^2` to what is known of one elasticity. That takes
`covariance^2 * precision * d^2` from the variance of every elasticity that goes with it. So a
test's worth, which is what it saves each week over what it costs once, does not depend on its size.
One rule turns that worth into a size, and tests fade because the covariances do.

A product's test teaches its own sensitivity, and through that its shelf's. Cheap products therefore
test for their dear siblings. Only a test of the whole shelf tells switching from new buyers.
"""

from typing import NamedTuple

import numpy as np

from nashprice.demand.panel.data import Panel
from nashprice.demand.panel.equation import SENSITIVITY, SHAPE, SWITCHED
from nashprice.demand.panel.fit import PanelFit
from nashprice.demand.panel.prior import SHELF, SHOP
from nashprice.demand.sample import Counts, Floats
from nashprice.pricing.shelves.prices import Optimum, Terms

# These were tuned in simulated shops, on seeds from 1000.
_LARGEST, _MOST_MOVED = 0.09, 0.18
"""A test is at most this share of the price, and moves sales by at most about this share."""
_OWN_WORTH, _SHELF_WORTH = 0.12, 0.38
"""A test of this worth gets half of the largest square. One of far less is not worth making."""
_FIRST_PRECISION = 8.0
"""What a week of a product that has no history is expected to tell."""
_LEAST_ELASTICITY = 1.5
"""Below this the best price is at its bound, where an error in the elasticity costs no more."""


class Sizes(NamedTuple):
    """As shares of the base price, for each row of the panel."""

    own: Floats
    shelf: Floats


def sizes(panel: Panel, fit: PanelFit, terms: Terms, best: Optimum) -> Sizes:
    shelf, loadings = panel.shelf, fit.prior.loadings
    count, weight = loadings.shape[-1], fit.usual * panel.unit_size
    shop_doubt, shelf_doubt, own_doubt = (n.covariance[:, -count:, -count:] for n in fit.posterior)
    # Each row's elasticity and each whole shelf's, and their gradients in the coefficients.
    own = np.maximum(fit.effects[:, SENSITIVITY], _LEAST_ELASTICITY)
    whole = np.maximum(panel.shelf_mean(own * (1 - best.nesting), weight), _LEAST_ELASTICITY)
    of_own = loadings[:, SENSITIVITY]
    of_whole = panel.shelf_mean(of_own - loadings[:, SWITCHED], weight[:, None])

    # A test costs revenue times the elasticity. An error in the elasticity moves the best price by
    # that error over the elasticity's square, and so costs revenue over its cube.
    revenue = best.demand * best.price * terms.valued + 1e-300
    takings = panel.shelf_sum(revenue)
    at_stake = takings / whole**3

    def saved(tested: Floats, shelves: Counts) -> Floats:
        """In all the shelves, for each unit of information on the elasticities that are tested."""
        with_own = np.einsum("ia,iab,ib->i", tested, shelf_doubt[shelves], of_whole[shelves])
        with_shop = tested @ shop_doubt[0]
        in_all = (with_shop @ (of_whole.T * at_stake @ of_whole) * with_shop).sum(axis=1)
        counted_twice = (with_shop * of_whole[shelves]).sum(axis=1) ** 2
        return in_all + at_stake[shelves] * (with_own**2 - counted_twice)  # type: ignore[no-any-return]

    precision = np.where(panel.weight.any(axis=(1, 2)), fit.week_precision, _FIRST_PRECISION)
    apart = np.einsum("ia,iab,ib->i", of_own, own_doubt - shelf_doubt[shelf], of_own)
    own_worth = saved(of_own, shelf) + revenue / own**3 * np.maximum(apart, 0) ** 2
    own_worth *= precision / (revenue * own)

    # Other shelves, which go the other way, reveal the shop's own luck.
    luck = fit.prior.luck + fit.prior.drift / 2
    noise = luck[SHELF] + luck[SHOP] * (len(whole) == 1) + 1 / (panel.shelf_sum(precision) + 1e-9)
    shelf_worth = saved(of_whole, np.arange(len(whole))) / noise / (takings * whole)
    s = float(fit.effects[0, SHAPE])
    together = _size(shelf_worth / _SHELF_WORTH, whole, s)
    return Sizes(_size(own_worth / _OWN_WORTH, own, s), together[shelf])


def _size(worth: Floats, elasticity: Floats, s: float) -> Floats:
    """The link's `s` makes the peak of profit `1 + s` times as sharp, and so errors as small."""
    worth = np.clip(worth / (1 + s) ** 2, 0, 1e6)
    largest = np.minimum(_MOST_MOVED / elasticity / (1 + s) ** 0.5, _LARGEST)
    return largest * worth / np.hypot(1, worth)  # type: ignore[no-any-return]
