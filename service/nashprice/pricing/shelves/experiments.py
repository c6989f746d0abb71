"""How large a test is worth making, of one product and of a whole shelf.

Near the best price, a test `d` and an error `d` in that price both cost `curvature * d^2 / 2` a
week. A week's test adds `precision * d^2` to what is known of one elasticity, which removes
`covariance^2 * precision * d^2` from the variance of every elasticity that goes with it. So what a
test saves over what it costs does not depend on its size, and one rule turns that ratio into a size.

A product's test teaches its own sensitivity, and through that its shelf's. Cheap products therefore
test for their dear siblings. Only a test of the whole shelf tells switching from new buyers.
"""

from typing import NamedTuple

import numpy as np

from nashprice.demand.panel.data import Panel
from nashprice.demand.panel.equation import SENSITIVITY, SWITCHED
from nashprice.demand.panel.fit import PanelFit
from nashprice.demand.panel.prior import SHELF, SHOP
from nashprice.demand.sample import Floats
from nashprice.pricing.shelves.prices import Optimum, Terms

TUNE = {
    "item": 0.1,
    "shelf": 0.08,
    "half": 0.3,
    "shalf": 0.3,
    "power": 1.0,
    "width": 0.16,
    "swidth": 0.16,
    "first": 8.0,
}


class Tests(NamedTuple):
    """As shares of the base price, for each row of the panel."""

    own: Floats
    shelf: Floats


def test_sizes(panel: Panel, fit: PanelFit, terms: Terms, best: Optimum) -> Tests:
    shelf, loadings = panel.shelf, fit.prior.loadings
    count = loadings.shape[-1]
    shop_doubt, shelf_doubt, own_doubt = (n.covariance[:, -count:, -count:] for n in fit.posterior)
    weight = fit.usual * panel.unit_size
    of_own = loadings[:, SENSITIVITY]
    of_whole = panel.shelf_mean(of_own - loadings[:, SWITCHED], weight[:, None])

    sensitivity = np.maximum(fit.effects[:, SENSITIVITY], 1.5)
    whole = np.maximum(panel.shelf_mean(sensitivity * (1 - best.nesting), weight), 1.5)
    revenue = best.demand * best.price * terms.valued
    takings = panel.shelf_sum(revenue)
    # The cost of a test is revenue times elasticity. An error in that moves the price by its
    # share of the elasticity's square, and so costs revenue over the cube.
    at_stake = takings / whole**3
    precision = np.where(panel.weight.any(axis=(1, 2)), fit.week_precision, TUNE["first"])

    def saved(measured: Floats, shelves: Floats) -> Floats:
        """Over the shop's shelves, for each unit of information on the `measured` elasticity."""
        with_own = np.einsum("ia,iab,ib->i", measured, shelf_doubt[shelves], of_whole[shelves])
        with_all = measured @ shop_doubt[0]
        others = np.einsum("ia,ab,ib->i", with_all, (of_whole.T * at_stake) @ of_whole, with_all)
        others -= at_stake[shelves] * (with_all * of_whole[shelves]).sum(axis=1) ** 2
        return at_stake[shelves] * with_own**2 + others

    alone = np.einsum("ia,iab,ib->i", of_own, own_doubt - shelf_doubt[shelf], of_own)
    worth = saved(of_own, shelf) + revenue / sensitivity**3 * np.maximum(alone, 0) ** 2
    worth *= precision / (revenue * sensitivity + 1e-300)
    bend = 1 + float(fit.effects[0, 3])
    own = np.minimum(TUNE["item"], TUNE["width"] / sensitivity / bend**0.5) * _size(worth / bend**2, TUNE["half"])

    shelves = np.arange(len(whole))
    # Other shelves, which go the other way, reveal the shop's own luck.
    luck = fit.prior.luck[SHELF] + fit.prior.drift[SHELF] / 2
    luck += (fit.prior.luck[SHOP] + fit.prior.drift[SHOP] / 2) * (len(whole) == 1)
    worth = saved(of_whole, shelves) / (luck + 1 / (panel.shelf_sum(precision) + 1e-9))
    worth /= takings * whole + 1e-300
    together = np.minimum(TUNE["shelf"], TUNE["swidth"] / whole / bend**0.5) * _size(worth / bend**2, TUNE["shalf"])
    return Tests(own, together[shelf])


def _size(worth: Floats, half: float) -> Floats:
    ratio = (np.maximum(worth, 0) / half) ** TUNE["power"]
    return np.sqrt(ratio / (1 + ratio))
