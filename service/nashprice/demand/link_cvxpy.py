"""Fit the link by a sequence of quadratic programs over `phi` at every point.

This is the slow, plain way, with a general solver in charge of the constraints. It is the
independent check on the active-set method.
"""

import warnings

import cvxpy as cp
import numpy as np

from nashprice.demand.link_problem import Indices, Iterate, LinkProblem, Solution, is_negligible
from nashprice.demand.shapes import Array, to_demand

MAX_ITERATIONS = 200
_BEND_TOLERANCE = 1e-8


def solve(problem: LinkProblem) -> Solution:
    at = problem.start()
    converged = False
    for _ in range(MAX_ITERATIONS):
        descent, curvature = problem.linearise(at)
        target = _quadratic_program(problem, at, descent, curvature)
        if target is None:
            break
        step = target - at.phi
        gain = float(step @ (2 * descent - curvature * step))
        if converged := is_negligible(gain, at.loss):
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
    step = cp.Variable(len(at.phi))
    slopes = cp.Variable(len(at.phi) - 1)
    phi = at.phi + step
    constraints = [
        phi[1:] - phi[:-1] == cp.multiply(np.diff(problem.position), slopes),
        slopes >= cp.hstack([slopes[1:], np.zeros(1)]),
        phi[0] >= problem.low,
        phi[-1] <= problem.high,
    ]
    change = curvature @ cp.square(step) - 2 * descent @ step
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
