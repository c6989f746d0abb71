"""Fit the link by an active-set method, in time linear in the number of points.

The feasible `phi` form a simplex. Its vertices are the constants `low` and `high` and, for each
position `t`, the ramp that rises from `low` at 0 to `high` at `t` and then stays level. A ramp
with positive weight is a knot, and a solution has few. Each iteration offers the knot of steepest
descent between each pair of knots, takes one Gauss-Newton step over the simplex that they all
span, and drops the knots left without weight. When that step gains nothing, no vertex is a
direction of descent, which is the condition for a minimum.
"""

from itertools import pairwise

import numpy as np
from scipy.linalg.lapack import dptsv
from scipy.optimize import nnls

from nashprice.demand.paper.link_problem import (
    Indices,
    Iterate,
    LinkProblem,
    Solution,
    is_negligible,
)
from nashprice.demand.paper.shapes import Array

MAX_ITERATIONS = 500


def descend(problem: LinkProblem, start: Solution) -> Solution:
    position = problem.position
    gaps = np.diff(position)
    at, knots = problem.evaluate_solution(start), start.knots
    for _ in range(MAX_ITERATIONS):
        descent, curvature = problem.linearise(at)
        offered = _with_steepest_knots(problem, at, descent, gaps, knots)
        values, used, gain = _gauss_newton_step(problem, at, descent, curvature, offered)
        if is_negligible(gain, at.loss):
            return Solution(knots, at.phi[knots], converged=True)
        share, at = problem.line_search(at, np.interp(position, position[used], values), gain)
        if share == 0:
            break
        knots = used if share == 1 else np.union1d(knots, used)
    return Solution(knots, at.phi[knots], converged=False)


def _with_steepest_knots(
    problem: LinkProblem, at: Iterate, descent: Array, gaps: Array, knots: Indices
) -> Indices:
    """The knots, and between each pair the position whose ramp lowers the loss fastest."""
    # The rate of descent toward the ramp at t, times t / (high - low), is
    # `t * pull - sum_i descent_i * max(t - position_i, 0)`: two cumulative sums for all t. Every
    # ramp is at `low` at the first point, whose descent can be huge, so that term is kept apart.
    pull = descent[1:] @ (problem.high - at.phi[1:]) + descent[0] * (problem.low - at.phi[0])
    slopes = -descent[:-1]
    slopes[0] = pull / (problem.high - problem.low)
    rates = np.zeros(len(descent))
    np.cumsum(slopes.cumsum() * gaps, out=rates[1:])

    # The step will bring the rate to 0 at the knots, so what counts is the excess over their chord.
    # The last position is the exception: where `phi` ends level, its rate stays negative.
    at_knots = rates[knots]
    at_knots[-1] = max(at_knots[-1], 0.0)
    rates -= np.interp(problem.position, problem.position[knots], at_knots)

    offered = [0]
    for left, right in pairwise(knots.tolist()):
        steepest = left + int(rates[left:right].argmax())
        offered += [steepest, right] if steepest > left else [right]
    return np.array(offered)


def _gauss_newton_step(
    problem: LinkProblem, at: Iterate, descent: Array, curvature: Array, knots: Indices
) -> tuple[Array, Indices, float]:
    """Minimise the linearised loss over the feasible `phi` that bend only at `knots`.

    Returns the values at the knots that it uses, those knots, and the decrease that it predicts.
    """
    diagonal, beside, gradient = _normal_equations(problem.position, descent, curvature, knots)
    pivots, multipliers, free_step, _ = dptsv(diagonal * (1 + 1e-10), beside, gradient)
    current = at.phi[knots]
    vertices = _vertices(problem.position[knots], problem.low, problem.high)

    # Times the Cholesky factor, the distance from the unconstrained minimum is Euclidean.
    offsets = vertices - (current + free_step)[:, None]
    offsets[:-1] += multipliers[:, None] * offsets[1:]
    mixture = _nearest_to_origin(offsets * np.sqrt(pivots)[:, None])

    values = vertices @ mixture
    step = values - current
    gain = step @ (2 * gradient - diagonal * step) - 2 * (beside * step[1:]) @ step[:-1]
    used = mixture[:-1] > 0
    used[0] = used[-1] = True
    return values[used], knots[used], float(gain)


def _normal_equations(
    position: Array, descent: Array, curvature: Array, knots: Indices
) -> tuple[Array, Array, Array]:
    """The diagonal, the off-diagonal and the right-hand side, in the basis of hat functions."""
    # A point at fraction `f` of the way between two knots belongs `1 - f` to one and `f` to the
    # next. Interpolating the knots' ranks gives the rank of the first plus `f`.
    fraction = np.interp(position, position[knots], np.arange(len(knots), dtype=float))
    fraction -= np.floor(fraction)
    weighted = curvature * fraction
    zeroth, first, second, gradient, passed_on = (
        np.add.reduceat(terms, knots)
        for terms in (curvature, weighted, weighted * fraction, descent, descent * fraction)
    )
    beside = first - second
    diagonal = zeroth - first - beside
    diagonal[1:] += second[:-1]
    gradient -= passed_on
    gradient[1:] += passed_on[:-1]
    return diagonal, beside[:-1], gradient


def _vertices(knots: Array, low: float, high: float) -> Array:
    """Values at the knots, in columns: `high`, the ramp to each knot after the first, `low`."""
    risen = np.empty((len(knots), len(knots) + 1))
    risen[:, 0], risen[:, -1] = 1.0, 0.0
    np.minimum(knots[:, None] / knots[1:], 1.0, out=risen[:, 1:-1])
    return low * (1 - risen) + high * risen


def _nearest_to_origin(points: Array) -> Array:
    """The weights of the convex combination of the columns that is shortest.

    Non-negative least squares of `[points; 1] x = [0; 1]` gives a multiple of them.
    """
    system = np.ones((len(points) + 1, points.shape[1]))
    system[:-1] = points
    lengths = np.sqrt(np.einsum("ij,ij->j", system, system))
    wanted = np.zeros(len(system))
    wanted[-1] = 1.0
    weights: Array = nnls(system / lengths, wanted, maxiter=100 * len(wanted))[0] / lengths
    weights /= weights.sum()
    return weights
