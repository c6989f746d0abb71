"""Fit the index and the link together, on every round, by penalised Gauss-Newton.

The fit minimises `sum_t w_t loss((y_t - mean_t) / spread_t) + penalty`. It first finds the index
with a straight `phi`, then places knots along that index and lets `phi` bend. After each step it
re-estimates the noise. It always starts from flat demand, so a fit depends on its data alone.
"""

import math
from dataclasses import dataclass

import numpy as np

from nashprice.demand import noise, screening
from nashprice.demand.prior import Prior
from nashprice.demand.sample import Floats, Sample
from nashprice.demand.smooth import OWN, Evaluation, Layout, SmoothCurve, evaluate

_STRAIGHT_STEPS = 4
_MAX_STEPS = 40
_TOLERANCE = 0.02
"""A step is negligible if its squared length, in standard errors, is below this."""


@dataclass(frozen=True, slots=True)
class JointFit:
    curve: SmoothCurve
    freak_orders: int
    """How many rounds the fit left out."""
    converged: bool


def fit_joint(
    sample: Sample,
    *,
    s: float | None = None,
    demand_min: float | None = None,
    demand_max: float | None = None,
) -> JointFit:
    """Fit a sample in which the own price varies and something sold. `s=None` estimates it."""
    search = _Search(sample, s, demand_min or 0.0, demand_max)
    search.descend(_STRAIGHT_STEPS)
    search.screen_orders()
    search.place_knots()
    converged = search.descend(_MAX_STEPS)
    return JointFit(search.curve(), int(search.freaks.sum()), converged)


class _Search:
    """The data without their units, and the state of the descent."""

    def __init__(
        self, sample: Sample, s: float | None, demand_min: float, demand_max: float | None
    ) -> None:
        self.sample, self.s = sample, s
        self.freaks = screening.freak_orders(sample.demand, np.abs(sample.demand))
        self.weights = sample.weights * ~self.freaks
        self.unit = float(np.average(np.abs(sample.demand), weights=self.weights))
        self.demand = sample.demand / self.unit
        self.demand_min, self.demand_max = max(demand_min, 0.0), demand_max

        means = sample.mean(sample.prices)
        self.references = np.where(means > 0, means, 1.0)
        self.ratios = np.asfortranarray(sample.prices / self.references)
        self.own_spread = math.sqrt(sample.mean((self.ratios[:, 0] - 1) ** 2))
        self.identified = screening.identifiable(sample.prices)[1:]
        self.context_means = sample.mean(sample.context)
        centred = sample.context - self.context_means
        moving = screening.varying(sample.context)
        self.context_spreads = np.where(moving, np.sqrt(sample.mean(centred**2)), 1.0)
        self.context = centred * moving / self.context_spreads

        self.layout = Layout(sample.prices.shape[1], sample.context.shape[1])
        self.knots: list[float] = []
        variance = float(np.average((self.demand - 1) ** 2, weights=self.weights))
        self.noise = noise.Noise(variance / 4 + 1e-6)
        self.prior = self._prior()
        self.own_weight = math.sqrt(variance + 1e-6) / self.own_spread
        self.parameters = self.prior.mean
        self.at = self._evaluate(self.parameters)
        self.covariance: Floats = np.empty((0, 0))
        self.freedom = 0.0

    def descend(self, steps: int) -> bool:
        """Step until the parameters and the noise settle, and say whether they did."""
        for _ in range(steps):
            before = self.noise.scale
            length = self._step()
            self.noise = self.noise.updated(
                self.at.mean, self.demand, self.weights, self.sample.sold_out, self.freedom
            )
            # Its standard error keeps this size above zero when the price has no effect.
            self.own_weight = math.sqrt(self.parameters[OWN] ** 2 + abs(self.covariance[OWN, OWN]))
            if length < _TOLERANCE and abs(math.log(self.noise.scale / before)) < 0.1:
                return True
        return False

    def screen_orders(self) -> None:
        """Judge freak orders again, now by their distance from the curve."""
        surprise = np.abs(self.demand - self.at.mean) / self.noise.spread(self.at.mean)
        self.freaks = screening.freak_orders(self.demand, surprise * ~self.sample.sold_out)
        self.weights = self.sample.weights * ~self.freaks

    def place_knots(self) -> None:
        """Place about `n^(1/5)` pieces, halfway between even spacing and equal counts.

        Settled prices crowd around one index, where equal counts alone would waste the knots.
        """
        levels = np.linspace(0, 1, 2 + round(len(self.sample) ** 0.2))
        index = np.sort(self.at.index)
        quantiles = index[np.rint(levels * (len(index) - 1)).astype(int)]
        self.knots = ((quantiles + index[0] + levels * (index[-1] - index[0])) / 2).tolist()
        self.prior = self._prior()
        self.parameters = np.concatenate([self.parameters, np.zeros(len(levels) - 1)])
        self.at = self._evaluate(self.parameters)

    def curve(self) -> SmoothCurve:
        return SmoothCurve(
            unit=self.unit,
            reference_prices=tuple(self.references.tolist()),
            context_means=tuple(self.context_means.tolist()),
            context_spreads=tuple(self.context_spreads.tolist()),
            knots=tuple(self.knots),
            top=float(self.at.index.max()),
            demand_min=self.demand_min,
            demand_max=self.demand_max,
            parameters=tuple(self.parameters.tolist()),
            covariance=tuple(map(tuple, self.covariance.tolist())),
            degrees_of_freedom=self.freedom + 1,
        )

    def _step(self) -> float:
        """Take one Gauss-Newton step, and return its squared length in standard errors."""
        spread = self.noise.spread(self.at.mean)
        residuals = (self.demand - self.at.mean) / spread
        pull, curvature = noise.influence(residuals, self.sample.sold_out)
        scaled = self.at.jacobian * (np.sqrt(self.weights * curvature) / spread)[:, None]
        information = scaled.T @ scaled
        precision = self.prior.precision(self.own_weight)
        hessian = information + precision
        downhill = (self.weights * pull / spread) @ self.at.jacobian
        downhill -= precision @ (self.parameters - self.prior.mean)

        self.covariance = np.asarray(np.linalg.inv(hessian), dtype=np.float64)
        used = float(np.vdot(self.covariance, information))
        self.freedom = max(float(self.weights.sum()) - used, 0.0)

        room = self.prior.lower - self.parameters, self.prior.upper - self.parameters
        step = _bounded_newton_step(hessian, downhill, *room)

        def cost(parameters: Floats, at: Evaluation) -> float:
            losses = noise.loss((self.demand - at.mean) / spread, self.sample.sold_out)
            gap = parameters - self.prior.mean
            return float(self.weights @ losses + gap @ precision @ gap / 2)

        before = cost(self.parameters, self.at)
        while (length := float(step @ hessian @ step)) > _TOLERANCE / 100:
            parameters = np.clip(self.parameters + step, self.prior.lower, self.prior.upper)
            at = self._evaluate(parameters)
            if cost(parameters, at) < before - length / 10:
                self.parameters, self.at = parameters, at
                break
            step /= 2
        return length

    def _evaluate(self, parameters: Floats) -> Evaluation:
        at = evaluate(parameters, self.knots, self.ratios, self.context)
        if not self.knots or (self.demand_max is None and not self.demand_min):
            # The bounds wait for the second stage: a flat start outside them could never move.
            return at
        bounded = np.clip(at.mean * self.unit, self.demand_min, self.demand_max)
        inside = bounded == at.mean * self.unit
        return Evaluation(at.index, bounded / self.unit, at.jacobian * inside[:, None])

    def _prior(self) -> Prior:
        return Prior(
            self.layout,
            bends=max(len(self.knots) - 1, 0),
            s=self.s,
            identified=self.identified,
            own_spread=self.own_spread,
        )


def _bounded_newton_step(hessian: Floats, downhill: Floats, lower: Floats, upper: Floats) -> Floats:
    """Minimise `d' H d / 2 - downhill' d` in a box, by guessing and mending the active bounds."""
    step, force = np.zeros(len(downhill)), downhill
    held = ((lower >= 0) & (force <= 0)) | ((upper <= 0) & (force >= 0))
    for _ in range(len(step)):
        free = ~held
        rows = hessian[free]
        step[free] = np.linalg.solve(rows[:, free], downhill[free] - rows[:, held] @ step[held])
        escaped = (step < lower) | (step > upper)
        step = np.minimum(np.maximum(step, lower), upper)
        force = downhill - hessian @ step
        pressing = ((step <= lower) & (force <= 0)) | ((step >= upper) & (force >= 0))
        if not escaped.any() and pressing[held].all():
            break
        held = escaped | (held & pressing)
    return step
