"""Mean demand of product `i` on shelf `g` on one day, and its derivatives.

    log mean_i = level_i + weekday + log h_s(z_i) + switched_g * X_g
                 + step_i * cheapest_i + timing * above_last_week_i
    z_i = -sensitivity_i * price_i + rivalry_i * rivals_i + sum_k effect_ik * context_ik
    X_g = -log(sum_j share_j * h_s(-sensitivity_j * price_j)) / (the shelf's mean sensitivity)

`h_s(z) = (1 + s z)^(1/s)` is the paper's link. `X_g` is the shelf's price index, which is close to
the mean of its prices. At `s = 0` this is the nested logit, and its nesting parameter is `switched`
over the mean sensitivity. The elasticity of a whole shelf is then the difference of those two, and
log demand is almost linear in both, which keeps a Gaussian posterior honest. A product that is out
of stock adds nothing to the sum, as if its price were infinite.

An owner changes a price for a reason, such as a season or an advertisement. So on days when the
owner set the price, its effect and that of the shelf's index each have a bias.
"""

from typing import NamedTuple

import numpy as np

from nashprice.demand.panel.data import Panel
from nashprice.demand.sample import Floats

SENSITIVITY, SWITCHED, RIVALRY, SHAPE, TIMING, STEP, OWNERS_PRICE, OWNERS_SHELF, CONTEXT = range(9)
"""The order of a row's effects. `CONTEXT` is the first of several."""
BIASES = slice(OWNERS_PRICE, CONTEXT)

SHAPE_RANGE = -0.6, 1.0
MOST_SWITCHING = 0.9
LEAST_IN_STOCK = 0.2
"""A shelf counts as at least this full, since its last product does not get every buyer."""
_KNEE = 0.4
"""Where `1 + s z` falls below this, the log of the link follows its tangent."""


class Response(NamedTuple):
    log_mean: Floats
    """Without the level and the weekday."""
    jacobian: Floats
    """With the effects along the first axis."""
    from_shelf: Floats
    """The term `switched * X`."""


def log_link(index: Floats, s: float) -> tuple[Floats, Floats, Floats]:
    """`log h_s`, and its derivatives in the index and in `s`."""
    s = s if abs(s) > 0.01 else 0.01
    base = np.maximum(1 + s * index, _KNEE)
    within, slope = (base - 1) / s, 1 / base
    value = np.log(base) / s
    return value + (index - within) * slope, slope, (within * slope - value) / s


def response(panel: Panel, effects: Floats, usual: Floats) -> Response:
    """`effects` has a row for each of the panel's, and `usual` holds their sales at base prices."""
    effect, s = effects.T[..., None, None].astype(np.float32), float(effects[0, SHAPE])
    by_price = -effect[SENSITIVITY] * panel.price
    index = by_price + effect[RIVALRY] * panel.rivals + (effect[CONTEXT:] * panel.context).sum(0)
    index -= effect[OWNERS_PRICE] * panel.price * panel.by_owner
    link, slope, by_shape = log_link(index, s)

    size = usual * panel.unit_size
    appeal = np.exp(np.clip(log_link(by_price, s)[0], -8, 8))
    shares = (size / panel.shelf_sum(size)[panel.shelf]).astype(np.float32)
    typical = panel.shelf_sum(shares[:, None, None] * effect[SENSITIVITY])
    appeal = panel.shelf_mean(appeal, shares[:, None, None] * panel.exposure + 1e-12)
    price_index = (-np.log(appeal) / typical)[panel.shelf]
    if panel.missing.any():
        present, gone = (shares[:, None, None] * each for each in (panel.exposure, panel.missing))
        # Buyers of a size that is missing do not take another size, so a row's own do not count.
        gone = np.maximum(panel.shelf_sum(gone)[panel.shelf] - gone, 0)
        present = panel.shelf_sum(present)[panel.shelf] + 1e-12
        in_stock = np.maximum(present / (present + gone), LEAST_IN_STOCK)
        price_index -= np.log(in_stock) / typical[panel.shelf]

    jacobian = np.empty((len(effect), *index.shape), np.float32)
    jacobian[SENSITIVITY] = -panel.price * slope
    jacobian[SWITCHED] = price_index
    jacobian[RIVALRY] = panel.rivals * slope
    jacobian[SHAPE] = by_shape
    jacobian[TIMING] = panel.above_last_week
    jacobian[STEP] = panel.cheapest
    jacobian[OWNERS_PRICE] = jacobian[SENSITIVITY] * panel.by_owner
    jacobian[OWNERS_SHELF] = price_index * panel.by_owner
    jacobian[CONTEXT:] = panel.context * slope
    from_shelf = effect[SWITCHED] * price_index
    rest = sum(effect[each] * jacobian[each] for each in (TIMING, STEP, OWNERS_SHELF))
    return Response(link + from_shelf + rest, jacobian, from_shelf)
