"""What the joint fit believes before it sees data: enough to price from a handful of rounds.

Each belief is a Gaussian penalty on parameters that have no units, and fades as data arrive.
"""

from typing import NamedTuple

import numpy as np

from nashprice.demand.adaptive.equation import OWN, POWER, STEP, STEP_TILT, Layout, S
from nashprice.demand.belief import Beliefs, Normal
from nashprice.demand.sample import Flags, Floats

_S_MEAN, _S_SD, _S_RANGE = 0.5, 0.7, (-0.75, 1.0)
_POWER_MEAN, _POWER_SD = 0.5, 0.7
_BEND_SD = 0.6
_OWN_SD = 3.0
"""Of log demand, for one standard deviation of the own price: close to no belief at all."""
SHIFT = Normal(0.0, 1.0)
"""Of log demand, for a typical change in a context value."""
_STEP_TILT_SD = 0.7

# These are shares of the own price's weight.
_TILT_SD = 0.15
_LOWEST_SD = 0.3
_EACH_APART = 0.42
"""Of the doubt about the competitors' effect, the share that is not common to them all."""

MANY_COMPETITORS = 6
"""From this many on, the lowest price has an effect of its own, whoever posts it."""
_FIXED_SD = 1e-4


class Prior(NamedTuple):
    """The penalty `(p - mean)' precision (p - mean) / 2`, for `lower <= p <= upper`.

    The precision is `diag(absolute) + relative / own_weight^2`. The step starts out held at 0.
    """

    mean: Floats
    lower: Floats
    upper: Floats
    absolute: Floats
    relative: Floats


def prior(
    layout: Layout,
    beliefs: Beliefs,
    calendar: list[Normal],
    *,
    bends: int,
    s: float | None,
    identified: Flags,
    own_spread: float,
) -> Prior:
    """`identified` marks the competitors that get a weight at all. `own_spread` is the standard
    deviation of the own price over its mean.
    """
    size = layout.bends.start + bends
    mean, sd = np.zeros(size), np.full(size, np.inf)
    lower, upper = np.full(size, -np.inf), np.full(size, np.inf)
    mean[S], sd[S] = (_S_MEAN, _S_SD) if s is None else (s, _FIXED_SD)
    lower[S], upper[S] = _S_RANGE if s is None else (s, s)
    mean[POWER], sd[POWER], lower[POWER], upper[POWER] = _POWER_MEAN, _POWER_SD, 0.0, 1.0
    own = beliefs.sensitivity or Normal(0.0, _OWN_SD / own_spread)
    mean[OWN], sd[OWN] = -own.mean, own.sd
    sd[layout.shifts] = SHIFT.sd
    for place, known in enumerate(beliefs.context, layout.shifts.start):
        if known:
            mean[place], sd[place] = known[1].mean, known[1].sd
    mean[layout.calendar] = [each.mean for each in calendar]
    sd[layout.calendar] = [each.sd for each in calendar]
    sd[layout.bends], lower[layout.bends] = _BEND_SD, 0.0

    rivals = layout.competitors.start + np.flatnonzero(identified)
    rivalry, each = beliefs.rivalry, np.eye(size)
    count = max(len(rivals), 1)
    mean[rivals] = own.mean * rivalry.mean / count
    held = [STEP, STEP_TILT, *(layout.competitors.start + np.flatnonzero(~identified))]
    held += [layout.lowest] if len(rivals) < MANY_COMPETITORS else []
    sd[held], lower[held], upper[held] = _FIXED_SD, 0.0, 0.0

    # One competitor's weight says something about the others'.
    gaps = each[rivals] + each[OWN] * rivalry.mean / count
    apart, together = _EACH_APART * rivalry.sd**2, (1 - _EACH_APART) * rivalry.sd**2
    among = count / apart * (np.eye(len(rivals)) - together / (apart + together) / count)
    shares = np.vstack([each[layout.tilts] / _TILT_SD, each[layout.lowest] / _LOWEST_SD])
    return Prior(mean, lower, upper, sd**-2, gaps.T @ among @ gaps + shares.T @ shares)


def admit_step(prior: Prior, layout: Layout, step: Normal, *, rivals: int) -> None:
    """Free the step's parameters, in place. With it, being near the lowest price may matter."""
    freed = [STEP, STEP_TILT, *([layout.lowest] if rivals > 1 else [])]
    prior.lower[freed], prior.upper[freed], prior.absolute[freed] = -np.inf, np.inf, 0.0
    prior.mean[STEP], prior.lower[STEP] = step.mean, 0.0
    prior.absolute[[STEP, STEP_TILT]] = step.sd**-2, _STEP_TILT_SD**-2
