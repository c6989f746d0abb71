"""Mean demand at a traffic level of 1, and its derivatives.

    mean = h_s(phi(z)) * jump * exp(sum_m effect_m calendar_m)
    jump = 1 + cheapest * (exp(step + step_tilt x_0) - 1)
    z = sum_j weight_j x_j + sum_k (shift_k + tilt_k x_0) c_k
    x_j = box_cox(price_j / reference_j, power)

`x_0` is the own price, and the last `x_j` that of whichever competitor is cheapest. `c_k` is a
standardised context value. `phi` is a concave spline and `h_s` the inverse Box-Cox transform. With
`power = 1` this is the paper's model, and with a straight `phi` it holds linear (`s = 1`) and, at
`power = 0`, constant-elasticity (`s = 0`) demand exactly. Every parameter is free of units.

Parameters and columns run along the first axis, rounds along the last, and products between.
"""

from typing import NamedTuple

import numpy as np

from nashprice.demand.adaptive import box_cox, spline
from nashprice.demand.sample import Floats

STEP, STEP_TILT, S, POWER, OWN = range(5)

AWAY_RATIO = 1.4
"""A competitor with nothing to sell acts like one at this multiple of its usual price."""
TANGENT_REACH = 2.0
"""How far past the top of the data the index still raises demand."""


class Layout:
    """Where each part lies in the parameter vector, from `OWN` on."""

    def __init__(self, sellers: int, contexts: int, calendar: int = 0) -> None:
        self.competitors = slice(OWN + 1, OWN + sellers)
        self.lowest = OWN + sellers
        self.weights = slice(OWN, self.lowest + 1)
        self.shifts = slice(self.weights.stop, self.weights.stop + contexts)
        self.tilts = slice(self.shifts.stop, self.shifts.stop + contexts)
        self.index = slice(OWN, self.tilts.stop)
        self.calendar = slice(self.tilts.stop, self.tilts.stop + calendar)
        self.bends = slice(self.calendar.stop, None)


class Inputs(NamedTuple):
    ratios: Floats
    """Each price over its reference, and then the lowest competitor's over its own."""
    context: Floats
    calendar: Floats
    cheapest: Floats
    """1 where the own price is the lowest, a half for a tie, and otherwise 0."""


class Evaluation(NamedTuple):
    z: Floats
    mean: Floats
    jacobian: Floats


def lowest_competitor(market: Floats) -> Floats:
    return market[:, 1:].min(axis=1, initial=np.inf)  # type: ignore[no-any-return]


def cheapest(market: Floats) -> Floats:
    return (1 + np.sign(lowest_competitor(market) - market[:, 0])) / 2  # type: ignore[no-any-return]


def ratios(market: Floats, references: Floats) -> Floats:
    """From rows of prices, in which a seller who is away has an infinite one."""
    prices = np.vstack([market.T, lowest_competitor(market)])
    return np.where(np.isinf(prices), AWAY_RATIO, prices / references[:, None])


def evaluate(
    parameters: Floats, knots: Floats, inputs: Inputs, top: float | None = None
) -> Evaluation:
    """Above the index `top`, mean demand follows its tangent a while."""
    layout = Layout(len(inputs.ratios) - 1, len(inputs.context), len(inputs.calendar))
    x, x_by_power = box_cox.forward(inputs.ratios, parameters[POWER])
    jacobian = np.empty((len(parameters), *inputs.cheapest.shape))
    jacobian[layout.weights] = x
    jacobian[POWER] = (x_by_power * parameters[layout.weights]).sum(axis=0)
    if len(inputs.context):
        jacobian[layout.shifts] = inputs.context
        jacobian[layout.tilts] = inputs.context * x[0]
        jacobian[POWER] += x_by_power[0] * (inputs.context * parameters[layout.tilts]).sum(axis=0)
    z = (jacobian[layout.index] * parameters[layout.index]).sum(axis=0)

    within = z if top is None else np.minimum(z, top)
    phi, phi_slope, by_bend = spline.evaluate(knots, parameters[layout.bends], within)
    mean, by_phi, by_s = box_cox.inverse(phi, parameters[S])
    if top is not None:
        mean = mean + by_phi * phi_slope * np.minimum(z - within, TANGENT_REACH)

    won = inputs.cheapest * np.exp(np.minimum(parameters[STEP] + parameters[STEP_TILT] * x[0], 30))
    jump = 1 - inputs.cheapest + won + 1e-300
    days = (inputs.calendar * parameters[layout.calendar]).sum(axis=0)
    factor = jump * np.exp(np.minimum(days, 30.0))
    mean, by_phi = mean * factor, by_phi * factor
    jacobian[POWER : layout.index.stop] *= by_phi * phi_slope
    jacobian[S] = by_s * factor
    jacobian[STEP] = mean * (won / jump)
    jacobian[STEP_TILT] = jacobian[STEP] * x[0]
    jacobian[POWER] += jacobian[STEP] * parameters[STEP_TILT] * x_by_power[0]
    jacobian[layout.calendar] = inputs.calendar * mean
    jacobian[layout.bends] = by_bend * by_phi
    return Evaluation(z, mean, jacobian)
