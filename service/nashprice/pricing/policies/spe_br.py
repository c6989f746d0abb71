"""SPE-BR, Algorithm 1 of Bracale et al. (2026): explore, fit once, then best-respond.

The one addition is for a sample in which demand does not fall with the price. The paper has no
best response for it, so exploration goes on and the fit is tried again on a longer history.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from statistics import NormalDist

from scipy.optimize import brentq

from nashprice.demand.adaptive.joint import fit_joint
from nashprice.demand.paper.two_step import TwoStepCurve, fit_two_step
from nashprice.demand.sample import Floats, Sample
from nashprice.pricing import learning, outlook, reasons
from nashprice.pricing.checkpoints import latest_checkpoint
from nashprice.pricing.dice import Dice
from nashprice.pricing.guardrails.enforce import Aim
from nashprice.pricing.history import History
from nashprice.pricing.job import Job
from nashprice.pricing.model import UNFITTED, Model, Section
from nashprice.pricing.results import Reason
from nashprice.pricing.settings import Settings
from nashprice.pricing.situation import Situation

_STANDARD_NORMAL = NormalDist()

expect = outlook.as_stated


def exploration_length(horizon: int) -> int:
    """The paper's `tau = floor(2/3 * T^(5/7))`."""
    # The margin keeps an exact power, such as 2187^(5/7) = 243, from rounding down.
    return max(1, math.floor(2 / 3 * math.pow(horizon, 5 / 7) + 1e-9))


def first_share(tau: int, sellers: int) -> float:
    """The paper's kappa, the root of `4 tau^0.1 kappa^1.5 = 5 sqrt(N) (1 - kappa)^1.4`."""
    left, right = 4 * tau**0.1, 5 * math.sqrt(sellers)
    return float(brentq(lambda kappa: left * kappa**1.5 - right * (1 - kappa) ** 1.4, 0, 1))


def paper_schedule(horizon: int, sellers: int) -> tuple[int, float]:
    """`(tau, kappa)` for a horizon."""
    tau = exploration_length(horizon)
    return tau, first_share(tau, sellers)


def opening_rounds(settings: Settings) -> int:
    return settings.exploration_rounds or exploration_length(settings.horizon or 1)


def fit_size(settings: Settings, observations: int, model: Model, *, dated: bool) -> int:
    if model.ready:
        return model.observations
    tau = opening_rounds(settings)
    return 0 if observations < tau else max(tau, latest_checkpoint(observations))


def fit(jobs: Sequence[Job], *, assess: bool) -> list[Model]:
    return [_fit(job.settings, job.history, assess) for job in jobs]


def _fit(settings: Settings, history: History, assess: bool) -> Model:
    """The model of the shortest history that gives one: `tau` rounds, or a later checkpoint."""
    tau = opening_rounds(settings)
    if not len(history):
        return UNFITTED
    if len(history) < tau:
        obstacle = reasons.too_few_observations(len(history), tau)
        return Model(observations=len(history), obstacle=obstacle)

    for size in _attempts(tau, len(history)):
        sample, usual = history.head(size).sample(settings.half_life)
        model = learning.describe(settings, size, sample, usual)
        curve = None if model.obstacle else _estimate(settings, sample)
        if curve is not None:
            break
    if not model.obstacle:  # For intervals, which the paper's estimator lacks.
        (joint,) = fit_joint([learning.problem(settings, sample)])
        model = replace(model, smooth=joint.curve)
    if curve is None:
        obstacle = model.obstacle or reasons.own_effect_not_credible()
        return replace(model, observations=len(history), obstacle=obstacle)
    unsettled = () if curve.link.converged else (reasons.fit_not_converged(),)
    model = replace(model, two_step=curve, warnings=model.warnings + unsettled)
    if assess:
        model = learning.with_quality(model, sample, partial(_forecast, settings))
    return model


def trial(
    settings: Settings, model: Model, section: Section | None, situation: Situation
) -> tuple[Aim, list[Reason]]:
    """A Gaussian draw, by default around the midpoint with a sixth of the range."""
    dice = Dice.roll(settings.seed, situation.product, situation.round)
    low, high = settings.price_min, settings.price_max
    mean = (low + high) / 2 if settings.exploration_mean is None else settings.exploration_mean
    spread = settings.exploration_sd or (high - low) / 6
    return Aim(mean + spread * _STANDARD_NORMAL.inv_cdf(dice.uniform), dice=dice), []


def search_range(settings: Settings, model: Model) -> tuple[float, float]:
    return settings.lowest_price, settings.price_max


def test(
    settings: Settings, model: Model, section: Section, situation: Situation, best: Aim
) -> tuple[Aim, list[Reason]]:
    return best, []


def _forecast(settings: Settings, earlier: Sample, later: Sample) -> Floats | None:
    curve = _estimate(settings, earlier)
    return None if curve is None else curve.mean(later.prices, later.context)


def _attempts(tau: int, observations: int) -> list[int]:
    sizes = []
    while (observations := latest_checkpoint(observations)) > tau:
        sizes.append(observations)
        observations -= 1
    return [tau, *reversed(sizes)]


def _estimate(settings: Settings, sample: Sample) -> TwoStepCurve | None:
    kappa = settings.kappa or first_share(len(sample), sample.prices.shape[1])
    return fit_two_step(
        sample,
        min(max(math.floor(kappa * len(sample)), 1), len(sample) - 1),
        s=0.0 if settings.s == "auto" else settings.s,
        demand_min=settings.demand_min,
        demand_max=settings.demand_max,
        solver=settings.solver,
    )
