"""The adaptive policy: refit on everything, best-respond, and test by as much as is unknown.

Near the best price, a nudge `d` costs profit in proportion to `d^2`, and so does an error `d` in
the best price itself. The error's variance `V` falls as one over the sum of the squared nudges.
The total of the two costs is least when `d^2 = V`: nudge by one standard error of the best price.
Regret then grows as the square root of time, with no horizon to know.

A test costs the same whenever it is made, and an early one serves more rounds. So the policy bets
that a product lives a few hundred rounds, and makes much of their testing in the first hundred.
"""

import math
from dataclasses import replace
from itertools import takewhile

import numpy as np

from nashprice.demand import screening
from nashprice.demand.sample import Sample
from nashprice.demand.smooth import SmoothCurve
from nashprice.pricing import learning, outlook, reasons
from nashprice.pricing.checkpoints import latest_checkpoint
from nashprice.pricing.dice import Dice
from nashprice.pricing.history import History
from nashprice.pricing.model import Model, Section
from nashprice.pricing.policies import spe_br
from nashprice.pricing.settings import Settings
from nashprice.pricing.situation import RECENT_ROUNDS, Situation

_OPENING_ROUNDS = 6
_OPENING_SPREAD = 0.2
"""Of the price range. It grows for as long as the trials show nothing."""
_GUIDING_SCORE = 1.0
"""How many standard errors below zero the own price's weight must be to steer the trials."""
_STRIDE = 0.1
"""How far a best response may go past the prices tried, as a share of the range."""
_EARLY_VARIANCES, _EARLY_ROUNDS = 110.0, 45.0
"""The tests that are brought forward, in all, and the time over which they fade."""
_LATE_VARIANCES, _LATE_ROUNDS = 0.6, 600.0
"""The tests a round in the long run, and the time at which they reach half of that."""
_NUDGE_FLOOR, _NUDGE_CAP = 0.03, 0.5
"""Of the width of the profit peak. The floor shrinks as `rounds^(-1/4)`."""

expect = outlook.forecast


def opening_rounds(settings: Settings) -> int:
    return settings.exploration_rounds or _OPENING_ROUNDS + len(settings.competitors)


def fit_size(settings: Settings, observations: int, model: Model) -> int:
    return latest_checkpoint(observations, settings.half_life)


def fit(settings: Settings, history: History, *, assess: bool) -> Model:
    sample, usual = history.sample(settings.half_life)
    absurd = screening.absurd_prices(sample.prices)
    sample = sample.rows(~absurd)
    model = learning.describe(settings, len(history), sample, usual)
    if model.obstacle:
        return model

    model = learning.with_smooth_curve(settings, model, sample, int(absurd.sum()))
    assert model.smooth is not None
    model = replace(
        model,
        obstacle=None if model.smooth.falls_with_price else reasons.own_effect_not_credible(),
        nudge=_nudge_size(settings, model, model.smooth, sample),
    )
    if not assess:
        return model
    return learning.with_quality(
        model, sample, lambda rows: learning.with_smooth_curve(settings, model, rows).smooth
    )


def trial_price(
    settings: Settings, model: Model, section: Section | None, observations: int, dice: Dice
) -> float:
    """A draw around the model's best guess, or across the range while there is none."""
    if settings.exploration_mean is not None or settings.exploration_sd is not None:
        return spe_br.trial_price(settings, model, section, observations, dice)

    low, high = settings.price_floor, settings.price_max
    if section and model.smooth and model.smooth.own_effect_score > _GUIDING_SCORE:
        guess = section.best_price(settings.unit_cost, *search_range(settings, model))
        return max(low, guess + dice.sign * model.nudge * (0.75 + dice.uniform / 2))
    if model.obstacle == reasons.no_sales():
        return low + (high - low) * dice.uniform**3
    spread = (high - low) * min(_OPENING_SPREAD * (1 + observations / 8), 0.5)
    return (low + high) / 2 + dice.sign * spread * (0.3 + 0.7 * dice.uniform)


def search_range(settings: Settings, model: Model) -> tuple[float, float]:
    """The legal prices that are within a stride of those tried."""
    low, high = settings.price_floor, settings.price_max
    tried, stride = model.spans[0], _STRIDE * (high - low)
    return max(min(tried.low, high) - stride, low), min(max(tried.high, low) + stride, high)


def nudge(model: Model, situation: Situation, dice: Dice) -> float:
    """Up or down at random, but ever further up while stock keeps running out.

    A sold-out round hides demand, and a lower price would only sell out again.
    """
    sell_outs = len(list(takewhile(lambda each: each.sold_out, reversed(situation.recent))))
    return model.nudge * (dice.sign if sell_outs < 2 else math.sqrt(sell_outs / 2))


def _variances_to_spend(rounds: int, remembered: float) -> float:
    """The squared nudge, as a multiple of the variance of the best price.

    Under `half_life` the early tests are forgotten, so the long run comes as fast as they fade.
    """
    early = _EARLY_VARIANCES / _EARLY_ROUNDS * math.exp(-rounds / _EARLY_ROUNDS)
    maturity = max(rounds / (rounds + _LATE_ROUNDS), 1 - remembered / rounds)
    return early + _LATE_VARIANCES * maturity


def _nudge_size(settings: Settings, model: Model, curve: SmoothCurve, sample: Sample) -> float:
    """The standard error of the best price, against the competitors' recent prices."""
    recent = sample.prices[-min(RECENT_ROUNDS, 1 + len(sample) // 4) :].mean(axis=0)
    context = sample.mean(sample.context)
    section = curve.facing(recent[1:].tolist(), context.tolist())
    best = section.best_price(settings.unit_cost, *search_range(settings, model))
    extent = settings.price_max - settings.price_min
    margin = max(best - settings.unit_cost, extent / 20)

    step = margin / 20
    prices = np.tile(recent, (3, 1))
    prices[:, 0] = best - step, best, best + step
    demand, gradients = curve.linearise(prices, np.tile(context, (3, 1)))
    margins = prices[:, 0] - settings.unit_cost
    below, at, above = margins * demand
    slope = (above - below) / (2 * step)
    slope_error = curve.standard_error((margins * [-1, 0, 1]) @ gradients) / (2 * step)

    # Exponential demand has curvature `demand / margin`. A far flatter peak is not believed.
    least = max(demand[1], 1e-3 * curve.unit) / margin / 2
    curvature = max((2 * at - above - below) / step**2, least)
    width = min(math.sqrt(2 * least * margin**2 / curvature), 2 * extent)
    if best in (settings.price_min, settings.price_max):
        # At a bound, tests pay only while it is in doubt that profit rises all the way to it.
        slope_error *= math.exp(-((slope / max(slope_error, 1e-300)) ** 2) / 8)
    remembered = float(sample.weights.sum())
    variances = _variances_to_spend(model.observations, remembered)
    error = math.sqrt(variances) * float(slope_error) / curvature
    floor = _NUDGE_FLOOR * width / remembered**0.25
    return float(min(max(error, floor), _NUDGE_CAP * width, extent / 4))
