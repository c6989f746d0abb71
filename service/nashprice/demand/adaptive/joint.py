"""Fit traffic, the index, the link and the step together, on every round.

A fit first finds the index with a straight `phi`, then how much the level wanders. It then places
knots along the index and lets `phi` bend, and admits a step if the data ask for one. It always
starts from the prior, so it depends on its data alone.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from nashprice.demand import screening
from nashprice.demand.adaptive import step
from nashprice.demand.adaptive.curve import SmoothCurve, upper_triangle
from nashprice.demand.adaptive.descent import Descent
from nashprice.demand.adaptive.equation import OWN, STEP
from nashprice.demand.adaptive.evidence import evidence
from nashprice.demand.adaptive.prior import Prior, admit_step
from nashprice.demand.adaptive.problem import Problem
from nashprice.demand.belief import Evidence, Normal
from nashprice.demand.sample import Flags, Floats

_STRAIGHT_STEPS = 4
_MAX_STEPS = 40
_CELLS_AT_ONCE = 80_000
"""Rounds times parameters times products: about what stays in the processor's cache."""
CEILING = 3.0
"""No forecast is more than this many times the most that was ever sold."""


@dataclass(frozen=True, slots=True)
class JointFit:
    curve: SmoothCurve
    evidence: Evidence
    step_chance: float
    step_size: Normal
    """The log of the jump, if there is one."""
    traffic: Floats
    """In each round, as a multiple of that from now on."""
    weekdays: Floats
    """The same for each weekday to come, by its round number modulo 7."""
    means: Floats
    information: float
    """What one more round at a price 100% off would add to the precision of the elasticity."""
    freak_orders: int
    """How many rounds the fit left out."""
    converged: bool


def fit_joint(problems: Sequence[Problem]) -> list[JointFit]:
    alike = defaultdict(list)
    for position, problem in enumerate(problems):
        alike[problem.shape].append(position)
    results: dict[int, JointFit] = {}
    for positions in alike.values():
        first = problems[positions[0]]
        at_once = max(_CELLS_AT_ONCE // (first.shape[0] * len(first.prior.mean)), 1)
        for start in range(0, len(positions), at_once):
            some = positions[start : start + at_once]
            results.update(zip(some, _fit([problems[each] for each in some]), strict=True))
    return [results[position] for position in range(len(problems))]


def _fit(problems: Sequence[Problem]) -> Iterator[JointFit]:
    descent = Descent(problems)
    descent.descend(_STRAIGHT_STEPS)
    descent.descend(2, descent.choose_walk())
    _screen_orders(descent, problems)
    descent.place_knots()
    descent.descend(3)
    steps = step.evidence(descent)
    stepped = _admit_steps(descent, problems, steps)
    descent.descend(_STRAIGHT_STEPS, stepped)
    # The first choice had to blame the level for what the bends and the step now explain.
    descent.choose_walk()
    converged = descent.descend(_MAX_STEPS)
    steps, near = _weigh_again(descent, steps, stepped), descent.quadratic()
    covariances, precisions = near.covariance, descent.latest_precisions(near)
    for row, found in enumerate(evidence(descent, problems, near, covariances)):
        problem = problems[row]
        own = row, slice(len(problem.sample))
        response = near.levels[:-1, row, len(problem.sample) - 1]
        curve, traffic, weekdays = _curve(
            descent, problem, row, covariances[row], response, precisions[row]
        )
        yield JointFit(
            curve,
            found,
            *step.weigh(problem.beliefs, steps[row]),
            traffic,
            weekdays,
            descent.at.mean[own] * problem.unit,
            float(near.information[own][-28:].mean()),
            int(np.count_nonzero(problem.sample.weights > descent.weights[own])),
            bool(converged[row]),
        )


def _weigh_again(
    descent: Descent, steps: list[Normal | None], stepped: Flags
) -> list[Normal | None]:
    """The steps that were admitted, now that they are fitted."""
    again = step.evidence(descent) if stepped.any() else steps
    return [new if on else old for on, old, new in zip(stepped, steps, again, strict=True)]


def _screen_orders(descent: Descent, problems: Sequence[Problem]) -> None:
    """Judge freak orders again, now by their distance from the curve."""
    mean = descent.at.mean
    surprises = np.abs(descent.demand - mean) / descent.noise.spread(mean) * ~descent.sold_out
    for row, problem in enumerate(problems):
        weights, cheapest = problem.sample.weights, problem.inputs.cheapest > 0
        own = row, slice(len(weights))
        freaks = screening.freak_orders(
            descent.demand[own], surprises[own] * (weights > 0), cheapest
        )
        descent.weights[own] = weights * ~freaks


def _admit_steps(
    descent: Descent, problems: Sequence[Problem], found: Sequence[Normal | None]
) -> Flags:
    stepped = np.zeros(len(problems), dtype=bool)
    for row, problem in enumerate(problems):
        rivals = len(problem.identified)
        if rivals and step.weigh(problem.beliefs, found[row])[0] > 0.5:
            its_prior = Prior(*(each[row] for each in descent.prior))
            admit_step(its_prior, problem.layout, problem.beliefs.step, rivals=rivals)
            stepped[row] = True
    return stepped


def _curve(
    descent: Descent,
    problem: Problem,
    row: int,
    covariance: Floats,
    response: Floats,
    precision: float,
) -> tuple[SmoothCurve, Floats, Floats]:
    """Fold the latest level and the calendar into one parameter: the traffic from now on."""
    parameters, terms = descent.parameters[row], problem.layout.calendar
    own, coming = (row, slice(len(problem.sample))), problem.calendar.coming
    week = np.exp(parameters[terms] @ coming)
    now = descent.level[own][-1] + math.log(week.mean())
    kept = np.concatenate([np.arange(terms.start), np.arange(terms.stop, len(parameters))])
    gradient = -response
    gradient[terms] += coming.mean(axis=1)
    change = np.vstack([np.eye(len(parameters))[kept], gradient])
    covariance = change @ covariance @ change.T
    covariance[-1, -1] += 1 / precision

    sales = problem.sample.demand[descent.weights[own] > 0]
    ceiling = max(CEILING * float(np.abs(sales).max()), problem.demand_min)
    curve = SmoothCurve(
        unit=problem.unit * math.exp(now),
        reference_prices=tuple(problem.references.tolist()),
        context_means=tuple(problem.context_means.tolist()),
        context_spreads=tuple(problem.context_spreads.tolist()),
        knots=tuple(descent.knots[:, row, 0].tolist()),
        top=float(descent.at.z[row].max() + _headroom(problem, parameters)),
        demand_min=problem.demand_min,
        demand_max=min(problem.demand_max or math.inf, ceiling),
        parameters=tuple(parameters[kept].tolist()),
        covariance=tuple(covariance[upper_triangle(len(covariance))].tolist()),
        degrees_of_freedom=float(descent.freedom[row, 0]) + 1,
        takes_all=step.takes_all(problem, descent.at.mean[own] * problem.unit, parameters[STEP]),
    )
    traffic = np.exp(descent.level[own] + parameters[terms] @ problem.calendar.columns - now)
    return curve, traffic, week / week.mean()


def _headroom(problem: Problem, parameters: Floats) -> float:
    """A belief about the own price reaches a little beyond the prices that were tried."""
    return 0.0 if problem.beliefs.sensitivity is None else 0.15 * abs(parameters[OWN])
