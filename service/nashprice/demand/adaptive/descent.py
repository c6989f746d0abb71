"""Penalised Gauss-Newton for products of one shape, side by side.

It minimises `sum_t w_t loss((y_t - exp(level_t) mean_t) / spread_t) + penalties`. The levels are
eliminated from each step by one tridiagonal solve. No product's arithmetic depends on another's.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from nashprice.demand.adaptive import level, noise
from nashprice.demand.adaptive.equation import OWN, Evaluation, Inputs, evaluate
from nashprice.demand.adaptive.newton import bounded_step, times
from nashprice.demand.adaptive.padding import stacked
from nashprice.demand.adaptive.prior import Prior
from nashprice.demand.adaptive.problem import Problem
from nashprice.demand.sample import Flags, Floats, over_rounds

_TOLERANCE = 0.02
"""A step is negligible if its squared length, in standard errors, is below this."""
_ENOUGH_SALES = 25
_MOST_UNITS = 1e30
"""A round that is left out has no part in the average, and may be any multiple of it."""
_TAILS = 4.0
"""A belief about the own price is Student's, on this many degrees, so data can overrule it."""
_QUIET_ROUND = np.array([[1.0], [0.0], [0.0]])
"""The gaps of padding: one round, with no change by the owner."""


class Quadratic(NamedTuple):
    """The cost near the present point, with the levels at their best for any parameters."""

    hessian: Floats
    downhill: Floats
    information: Floats
    """About each round's level."""
    levels: Floats
    """The levels' own step in the last row. Each other row is their response to a parameter."""
    pivots: Floats
    level_gain: Floats

    @property
    def covariance(self) -> Floats:
        return np.asarray(np.linalg.inv(self.hessian), dtype=np.float64)


class Descent:
    """Every array has a row for each product."""

    def __init__(self, problems: Sequence[Problem]) -> None:
        samples = [each.sample for each in problems]
        units = np.array([[each.unit] for each in problems])
        self.lengths = np.array([len(each) for each in samples])
        length, columns = problems[0].shape[0], zip(*(p.inputs for p in problems), strict=True)
        self.inputs = Inputs(*(stacked(each, length) for each in columns))
        self.prior = Prior(*map(np.array, zip(*(each.prior for each in problems), strict=True)))
        demand = stacked([each.demand for each in samples], length, 0)
        self.demand = demand.clip(-_MOST_UNITS * units, _MOST_UNITS * units) / units
        self.sold_out = stacked([each.sold_out for each in samples], length, False)
        self.weights = stacked([p.sample.weights * ~p.freaks for p in problems], length, 0)
        self.gaps = stacked([each.gaps for each in problems], length - 1, _QUIET_ROUND)
        bounds = np.array([[each.demand_min, each.demand_max or np.inf] for each in problems])
        self._bounds = bounds / units if (bounds != [0, np.inf]).any() else None
        self._dated = np.array([int(each.dated) for each in problems])
        self._believed = np.array([each.beliefs.sensitivity is not None for each in problems])

        variance = over_rounds(self.weights * (self.demand - 1) ** 2) / over_rounds(self.weights)
        self.noise = noise.Noise.guessed(variance)
        flat = np.sqrt(variance[:, 0] + 1e-6) / [each.own_spread for each in problems]
        self.own_weight = np.where(self._believed, np.abs(self.prior.mean[:, OWN]) + 0.1, flat)
        self.size = problems[0].layout.bends.start
        self.parameters = self.prior.mean[:, : self.size].copy()
        self.knots = np.empty((0, len(problems), 1))
        self.level = np.zeros_like(self.demand)
        self.drift = level.DRIFTS[level.DRIFT_COSTS.argmin(axis=1)][self._dated, None]
        self.jump = np.zeros_like(self.drift)
        self.at = self._evaluate(self.parameters, self.level)
        self.freedom = over_rounds(self.weights)

    def descend(self, steps: int, moving: Flags | None = None) -> Flags:
        """Step until the parameters and the noise settle, and say for which products they did."""
        moving = np.ones(len(self.level), dtype=bool) if moving is None else moving.copy()
        for _ in range(steps):
            if not moving.any():
                break
            length, freedom, variance = self._step(moving)
            new = self.noise.updated(
                self.at.mean, self.demand, self.weights, self.sold_out, freedom
            )
            settled = np.abs(np.log(new.scale / self.noise.scale))[:, 0] < 0.1
            self.noise.scale[moving] = new.scale[moving]
            self.noise.exponent[moving] = new.exponent[moving]
            self.freedom[moving] = freedom[moving]
            # Its standard error keeps this size above zero when the price has no effect.
            self.own_weight[moving] = np.sqrt(self.parameters[:, OWN] ** 2 + variance)[moving]
            moving &= ~(settled & (length < _TOLERANCE))
        return ~moving

    def place_knots(self) -> None:
        """Place the pieces halfway between even spacing and equal counts.

        Settled prices crowd around one index, where equal counts alone would waste the knots.
        """
        bends = self.prior.mean.shape[1] - self.size
        shares, lengths = np.linspace(0, 1, bends + 1), self.lengths[:, None]
        index = np.sort(np.where(np.arange(self.at.z.shape[1]) < lengths, self.at.z, np.inf))
        quantiles = np.take_along_axis(index, np.rint(shares * (lengths - 1)).astype(int), axis=1)
        even = quantiles[:, :1] + shares * (quantiles[:, -1:] - quantiles[:, :1])
        self.knots = ((quantiles + even) / 2).T[:, :, None]
        self.parameters = np.hstack([self.parameters, np.zeros((len(index), bends))])
        self.size += bends
        self.at = self._evaluate(self.parameters, self.level)

    def choose_walk(self) -> Flags:
        """Take the likeliest drift and jump. Says for which products they changed."""
        before, weights, push = (self.drift, self.jump), *self._weights()
        mean, own = self.at.mean, self.at.jacobian[OWN]
        information, coupling = weights * mean**2, weights * mean * own
        doubt = self.own_precision()
        # A handful of sales is too far from Gaussian for the approximation to be taken at its word.
        trust = np.minimum(np.count_nonzero(self.demand, axis=-1) / _ENOUGH_SALES, 1) ** 2
        curvature = (weights * own**2).sum(axis=-1) + doubt
        slope = (push * own).sum(axis=-1) - doubt * (
            self.parameters - self.prior.mean[:, : self.size]
        )[:, OWN]

        def cost(drift: Floats, jump: Floats) -> Floats:
            """Minus the log likelihood, by Laplace's method over the levels and the own weight."""
            stiffness = level.stiffness(self.gaps, drift, jump)
            sides = np.array([coupling, push * mean - level.pull(self.level, stiffness)])
            levels, pivots = level.solve(information, stiffness, sides)
            left = np.maximum(curvature - (coupling * levels[0]).sum(axis=-1), doubt)
            gain = (sides[1] * levels[1]).sum(axis=-1) + (
                slope - (coupling * levels[1]).sum(axis=-1)
            ) ** 2 / left
            volume = np.log(pivots[:, :-1] / stiffness).sum(axis=-1) + np.log(pivots[:, -1] * left)
            return trust * (level.penalty(self.level, stiffness)[:, 0] + (volume - gain) / 2)  # type: ignore[no-any-return]

        costs = np.array([cost(drift, self.jump) for drift in level.DRIFTS]).T
        self.drift = level.DRIFTS[(costs + level.DRIFT_COSTS[self._dated]).argmin(axis=1), None]
        if self.gaps[1].any():
            costs = np.array([cost(self.drift, jump) for jump in level.JUMPS]).T
            best = (costs + level.JUMP_COSTS[self._dated]).argmin(axis=1)
            self.jump = level.JUMPS[best, None] * self.gaps[1].any(axis=1, keepdims=True)
        return ((self.drift != before[0]) | (self.jump != before[1]))[:, 0]  # type: ignore[no-any-return]

    def own_precision(self) -> Floats:
        stated = self.prior.absolute[:, OWN]
        surprise = (self.parameters[:, OWN] - self.prior.mean[:, OWN]) ** 2 * stated
        return stated * np.minimum((_TAILS + 1) / (_TAILS + surprise * self._believed), 1)  # type: ignore[no-any-return]

    def precision(self) -> Floats:
        prior, size = self.prior, self.size
        absolute = prior.absolute[:, :size].copy()
        absolute[:, OWN] = self.own_precision()
        relative = prior.relative[:, :size, :size] / self.own_weight[:, None, None] ** 2
        return relative + absolute[:, None] * np.eye(size)  # type: ignore[no-any-return]

    def quadratic(self) -> Quadratic:
        stiffness = level.stiffness(self.gaps, self.drift, self.jump)
        (weights, push), mean, jacobian = self._weights(), self.at.mean, self.at.jacobian
        information = weights * mean**2

        sides = np.empty((self.size + 1, *mean.shape))
        np.multiply(jacobian, weights, out=sides[:-1])
        sides[-1] = push
        products = jacobian.transpose(1, 0, 2) @ sides.transpose(1, 2, 0)
        sides *= mean
        sides[-1] -= level.pull(self.level, stiffness)
        levels, pivots = level.solve(information, stiffness, sides)
        # Less what the levels can explain by themselves.
        products -= sides[:-1].transpose(1, 0, 2) @ levels.transpose(1, 2, 0)

        precision = self.precision()
        hessian = products[:, :, :-1]
        hessian = (hessian + hessian.transpose(0, 2, 1)) / 2 + precision
        gap = self.parameters - self.prior.mean[:, : self.size]
        downhill = products[:, :, -1] - times(precision, gap)
        gain = (sides[-1] * levels[-1]).sum(axis=-1)
        return Quadratic(hessian, downhill, information, levels, pivots, gain)

    def latest_precisions(self, near: Quadratic) -> Floats:
        """Of each product's last level, whose pivot includes its tie to the padding."""
        pivots = near.pivots.copy()
        pivots[:, :-1] -= level.stiffness(self.gaps, self.drift, self.jump)
        return pivots[np.arange(len(pivots)), self.lengths - 1]  # type: ignore[no-any-return]

    def room(self) -> tuple[Floats, Floats]:
        lower, upper = self.prior.lower[:, : self.size], self.prior.upper[:, : self.size]
        return lower - self.parameters, upper - self.parameters

    def _weights(self) -> tuple[Floats, Floats]:
        """The second derivative of each round's loss in its mean, and minus the first."""
        mean, spread = self.at.mean, self.noise.spread(self.at.mean)
        pull, curvature = noise.influence((self.demand - mean) / spread, self.sold_out)
        return self.weights * curvature / spread**2, self.weights * pull / spread

    def _step(self, moving: Flags) -> tuple[Floats, Floats, Floats]:
        """Returns the step's squared length, the residuals' freedom, and the variance of `OWN`."""
        stiffness = level.stiffness(self.gaps, self.drift, self.jump)
        near, precision = self.quadratic(), self.precision()
        covariance = near.covariance
        used = self.size - (covariance * precision).sum(axis=(1, 2))[:, None]
        used += level.degrees_of_freedom(near.information, stiffness)
        freedom = np.maximum(over_rounds(self.weights) - used, 0.0)

        step = bounded_step(near.hessian, near.downhill, *self.room())
        shift = near.levels[-1] - (step[:, None, :] @ near.levels[:-1].transpose(1, 0, 2))[:, 0]
        length = (step * times(near.hessian, step)).sum(axis=-1) + near.level_gain
        spread, size = self.noise.spread(self.at.mean), self.size

        def cost(parameters: Floats, levels: Floats, mean: Floats) -> Floats:
            losses = self.weights * noise.loss((self.demand - mean) / spread, self.sold_out)
            gap = parameters - self.prior.mean[:, :size]
            walk = level.penalty(levels, stiffness)[:, 0]
            return losses.sum(axis=-1) + (gap * times(precision, gap)).sum(axis=-1) / 2 + walk  # type: ignore[no-any-return]

        before = cost(self.parameters, self.level, self.at.mean)
        share = np.where(moving, 1 / np.maximum(np.abs(shift).max(axis=-1) / 3, 1), 0.0)
        while True:
            share[~(share**2 * length > _TOLERANCE / 100)] = 0.0
            parameters = self.parameters + share[:, None] * step
            parameters = np.clip(parameters, self.prior.lower[:, :size], self.prior.upper[:, :size])
            levels = self.level + share[:, None] * shift
            at = self._evaluate(parameters, levels)
            better = cost(parameters, levels, at.mean) < before - share**2 * length / 10
            if (better | (share == 0)).all():
                break
            share[~better] /= 2
        self.parameters, self.level, self.at = parameters, levels, at
        return share**2 * length, freedom, np.abs(covariance[:, OWN, OWN])

    def _evaluate(self, parameters: Floats, levels: Floats) -> Evaluation:
        z, mean, jacobian = evaluate(parameters.T[:, :, None], self.knots, self.inputs)
        traffic = np.exp(levels)
        mean = mean * traffic
        # The bounds wait for the second stage: a flat start outside them could never move.
        if self._bounds is not None and len(self.knots):
            bounded = np.clip(mean, self._bounds[:, :1], self._bounds[:, 1:])
            mean, traffic = bounded, traffic * (bounded == mean)
        jacobian *= traffic
        return Evaluation(z, mean, jacobian)
