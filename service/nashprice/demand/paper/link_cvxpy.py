"""Fit the link by a sequence of quadratic programs over `phi` at every point.

This is the slow, plain way, with a general solver in charge of the constraints. It is the
independent check on the active-set method.
"""

import warnings

import cvxpy as cp
import numpy as np

from nashprice.demand.paper.link_problem import (
    Indices,
    Iterate,
    LinkProblem,
    Solution,
    is_negligible,
)
from nashprice.demand.paper.shapes import Array, to_demand

MAX_ITERATIONS = 200
_BEND_TOLERANCE = 1e-8


def descend(problem: LinkProblem, start: Solution) -> Solution:
    at = problem.evaluate_solution(start)
    converged = False
    for _ in range(MAX_ITERATIONS):
        descent, curvature = problem.linearise(at)
        target = _quadratic_program(problem, at, descent, curvature)
        if target is None:
            break
        step = target - at.phi
        gain = float(step @ (2 * descent - curvature * step))
        if is_negligible(gain, at.loss):
            # A step that is clearly worse than none means that the program was not solved.
            converged = is_negligible(-gain / 100, at.loss)
            break
        share, at = problem.line_search(at, target, gain)
        if share == 0:
            break
    knots = _corners(problem, at.phi)
    return Solution(knots, at.phi[knots], converged)


def _quadratic_program(
    problem: LinkProblem, at: Iterate, descent: Array, curvature: Array
) -> Array | None:
    """The feasible `phi` with the least linearised loss, or None if the solver fails."""
    # Toward a cliff, `phi` and its slopes span many powers of ten. The solver's tolerances are
    # only meaningful if each variable is measured against its present size.
    gaps = np.diff(problem.position)
    size = np.maximum(np.abs(at.phi), 1) if problem.s < 0 else np.ones(len(at.phi))
    steepness = np.maximum(np.diff(at.phi) / gaps, 1)
    relative_step = cp.Variable(len(size))
    slopes = cp.multiply(steepness, cp.Variable(len(gaps)))
    step = cp.multiply(size, relative_step)
    phi = at.phi + step
    constraints = [
        (phi[1:] - phi[:-1]) / (gaps * steepness) == slopes / steepness,
        (slopes - cp.hstack([slopes[1:], np.zeros(1)])) / steepness >= 0,
        (phi[0] - problem.low) / size[0] >= 0,
        phi[-1] <= problem.high,
    ]
    change = (curvature * size**2) @ cp.square(relative_step) - 2 * descent @ step
    program = cp.Problem(cp.Minimize(change / (at.loss + 1e-6)), constraints)
    try:
        with warnings.catch_warnings(action="ignore"):
            program.solve(solver=cp.CLARABEL)
    except cp.SolverError:
        return None
    if step.value is None:
        return None
    return _feasible(problem, at.phi + step.value)


def _feasible(problem: LinkProblem, phi: Array) -> Array:
    """Remove the small violations that an interior-point method leaves."""
    monotone = np.maximum.accumulate(np.clip(phi, problem.low, problem.high))
    knots = _corners(problem, monotone)
    return np.interp(problem.position, problem.position[knots], monotone[knots])


def _corners(problem: LinkProblem, phi: Array) -> Indices:
    """The corners of the least concave function above `phi`, less those too slight to matter."""
    corners, spans = [0], [(0, len(phi) - 1)]
    while spans:
        left, right = spans.pop()
        inside, ends = slice(left, right + 1), [left, right]
        chord = np.interp(problem.position[inside], problem.position[ends], phi[ends])
        excess = to_demand(phi[inside], problem.s) - to_demand(chord, problem.s)
        if excess.max() > _BEND_TOLERANCE:
            highest = left + int(np.argmax(phi[inside] - chord))
            spans += [(highest, right), (left, highest)]
        else:
            corners.append(right)
    return np.array(corners)
