"""How large a test is worth making.

Near the best price, a nudge `d` costs profit in proportion to `d^2`, and so does an error `d` in
the best price itself. The error's variance `V` falls as one over the sum of the squared nudges.
The total of the two costs is least when `d^2 = V`: nudge by one standard error of the best price.
Regret then grows as the square root of time, with no horizon to know.

A test costs the same whenever it is made, and an early one serves more rounds. So the policy bets
that a product lives a few hundred rounds, and makes much of their testing in the first hundred.

A slow product never gets that far. Its test removes `V^2 * information * d^2` of variance, so it
is sized by what that saves over its cost.
"""

import math

import numpy as np

from nashprice.demand.adaptive.joint import JointFit
from nashprice.demand.adaptive.section import section
from nashprice.demand.sample import Sample
from nashprice.pricing.anchor import Anchor
from nashprice.pricing.guardrails.moves import WEEKLY_LIMIT
from nashprice.pricing.job import Job
from nashprice.pricing.model import Model
from nashprice.pricing.settings import Settings
from nashprice.pricing.situation import RECENT_ROUNDS

# `benchmarks/regret.py`, on seeds from 1000, chose these.
_STRIDE = 0.1
"""How far a best response may go past the prices tried, as a share of the range.

For a product with a base price, the stride is the weekly limit.
"""
_EARLY_VARIANCES, _EARLY_ROUNDS = 110.0, 45.0
"""The tests that are brought forward, in all, and the time over which they fade."""
_LATE_VARIANCES, _LATE_ROUNDS = 0.6, 600.0
"""The tests a round in the long run, and the time at which they reach half of that."""
_NUDGE_FLOOR, _NUDGE_CAP = 0.03, 0.5
"""Of the width of the profit peak. The floor shrinks as `rounds^(-1/4)`."""

# These were tuned in simulated shops, on seeds from 1000.
_CALM_CAP, _CALM_SHARE = 0.11, 0.24
"""The largest test in a real shop, as a share of the price and of the margin."""
_DATED_FLOOR, _DATED_CAP, _DATED_FLOOR_ROUNDS = 0.14, 0.3, 150.0
"""Of the margin, for real days with no base price, and the time over which the floor fades."""
_THINNEST = 2.5
"""That margin counts as at least the price over this."""
_RAMP_ROUNDS, _RAMP_START = 21, 0.75
"""A seller's first tests grow over this time, from this share of their size."""
_HORIZON = 100
_FADE_ROUNDS, _FADED = 80.0, 0.25
"""The largest test fades over this time, to this share of itself."""
_HALF_WORTH = 7.0
"""A test of this worth gets half the largest square. One of far less is not worth making."""

_UNSOLD_ROUNDS = 21
"""Each time that so many quoted rounds pass without a first sale, trials go a stride lower."""


def search_range(settings: Settings, model: Model) -> tuple[float, float]:
    """The legal prices that are within a stride of those tried."""
    low, high = settings.price_floor, settings.price_max
    least, most, stride = model.spans[0].low, model.spans[0].high, _STRIDE * (high - low)
    if base := model.base_price:
        least, most, stride = min(least, base), max(most, base), WEEKLY_LIMIT * base
    return max(min(least, high) - stride, low), min(max(most, low) + stride, high)


def opening(settings: Settings, anchor: Anchor) -> tuple[float, float]:
    """A price to test around and the size of the test, before the product has sold anything."""
    guess = anchor.price
    if anchor.base_break_even is not None:
        guess += settings.break_even - anchor.base_break_even
    return max(guess, settings.price_floor), _RAMP_START * largest(settings, guess)


def marked_down(settings: Settings, guess: float, tested: int) -> float:
    """For a product that has never sold. It may not be on offer yet, so half its margin stays."""
    least = max((guess + settings.break_even) / 2, settings.price_floor)
    return max(guess * (1 - WEEKLY_LIMIT * (tested // _UNSOLD_ROUNDS)), least)


def nudge(job: Job, model: Model, sample: Sample, joint: JointFit) -> float:
    """The size of the next tests, against the competitors' recent prices."""
    settings = job.settings
    tested = 1 + int(sample.quoted.sum()) if model.base_price else model.observations
    best, size = _standard_error(settings, model, sample, tested)
    if model.base_price is None:
        if not job.history.dated:
            return size
        # The first days may have misled it, and a price that is too low makes its own doubt small.
        margin = max(best - settings.break_even, best / _THINNEST)
        doubt = min(joint.curve.sensitivity.sd / 0.4, 1.5)
        least = _DATED_FLOOR * margin * doubt * math.exp(-tested / _DATED_FLOOR_ROUNDS)
        return min(max(size, least), _DATED_CAP * margin)
    sensitivity = joint.curve.sensitivity
    worth = _HORIZON * joint.information * (sensitivity.sd / max(sensitivity.mean, 1.5)) ** 4
    fade = _FADED + (1 - _FADED) * math.exp(-tested / _FADE_ROUNDS)
    fade *= min(_RAMP_START + (1 - _RAMP_START) * tested / _RAMP_ROUNDS, 1)
    return min(
        size, fade * largest(settings, best) * (1 + (_HALF_WORTH / max(worth, 1e-9)) ** 3) ** -0.5
    )


def largest(settings: Settings, price: float) -> float:
    margin = max(price - settings.break_even, price / 8)
    return min(_CALM_CAP * price, _CALM_SHARE * margin)


def _variances_to_spend(rounds: int, remembered: float) -> float:
    """The squared nudge, as a multiple of the variance of the best price.

    Under `half_life` the early tests are forgotten, so the long run comes as fast as they fade.
    """
    early = _EARLY_VARIANCES / _EARLY_ROUNDS * math.exp(-rounds / _EARLY_ROUNDS)
    maturity = max(rounds / (rounds + _LATE_ROUNDS), 1 - remembered / rounds)
    return early + _LATE_VARIANCES * maturity


def _standard_error(
    settings: Settings, model: Model, sample: Sample, rounds: int
) -> tuple[float, float]:
    """The best price, and the multiple of its standard error that a test should be by now."""
    curve, cost = model.smooth, settings.break_even
    assert curve is not None
    recent = sample.prices[-min(RECENT_ROUNDS, 1 + len(sample) // 4) :].mean(axis=0)
    recent[sample.away[-1]] = np.inf
    context = sample.mean(sample.context)
    if model.away_column:
        context[-1] = sample.context[-1, -1]
    facing = section(curve, recent[1:].tolist(), context.tolist())
    best = facing.best_price(cost, *search_range(settings, model))
    extent = settings.price_max - settings.price_min
    margin = max(best - cost, extent / 20)

    step = margin / 20
    prices = np.tile(recent, (3, 1))
    prices[:, 0] = best - step, best, best + step
    side = np.full(3, facing.chance_cheapest(best))
    demand, gradients = curve.linearise(prices, np.tile(context, (3, 1)), side)
    margins = prices[:, 0] - cost
    below, at, above = margins * demand
    slope = (above - below) / (2 * step)
    # How much sells in all does not move the best price.
    slope_gradient = (margins * [-1, 0, 1]) @ gradients
    slope_gradient[-1] = 0
    slope_error = curve.standard_error(slope_gradient) / (2 * step)

    # Exponential demand has curvature `demand / margin`. A far flatter peak is not believed.
    least = max(demand[1], 1e-3 * curve.unit) / margin / 2
    curvature = max((2 * at - above - below) / step**2, least)
    width = min(math.sqrt(2 * least * margin**2 / curvature), 2 * extent)
    if best in (settings.lowest_price, settings.price_max) or curve.step:
        # At a bound or a step, tests pay only while it is in doubt that profit rises up to it.
        slope_error *= math.exp(-(min(abs(slope) / max(slope_error, 1e-300), 1e3) ** 2) / 8)
    remembered = float(sample.weights.sum())
    error = math.sqrt(_variances_to_spend(rounds, remembered)) * float(slope_error) / curvature
    floor = _NUDGE_FLOOR * width / remembered**0.25
    return best, float(min(max(error, floor), _NUDGE_CAP * width, extent / 4))
