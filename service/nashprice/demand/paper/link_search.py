"""Look past the first local minimum of the link's loss.

Where demand is zero or negative, `phi` may fall off a cliff. The points below it no longer pull on
the fit, so every place for its edge is a local minimum, and no descent moves from one to another.
"""

from collections.abc import Callable, Iterator
from itertools import pairwise

import numpy as np

from nashprice.demand.paper.link_problem import (
    Indices,
    Iterate,
    LinkProblem,
    Solution,
    is_negligible,
)
from nashprice.demand.paper.shapes import Array, to_demand, to_phi

Descent = Callable[[LinkProblem, Solution], Solution]
"""A solver: from a feasible start to a minimum nearby."""

_VISIBLE = 1e-3
"""Mean demand below this share of the typical counts as under the cliff."""
_PIECES = 3
_BENDS = (1.0, 2.5)
_MAX_TRIES = 4
_MAX_MOVES = 10
_REFIT_GAIN = 4.0
"""A generous guess at what refitting near a new edge can gain, in average squared errors."""


def minimise(problem: LinkProblem, descend: Descent) -> Solution:
    """Descend from a constant, then from other edges for as long as that lowers the loss."""
    ends = np.array([0, len(problem.position) - 1])
    best = descend(problem, Solution(ends, np.full(2, to_phi(1.0, problem.s)), converged=False))
    # From s = 1/2 up, `phi` meets its floor at a finite slope, and there is no cliff.
    if problem.s >= 0.5 or problem.low > to_phi(_VISIBLE, problem.s):
        return best
    tried: set[int] = set()
    for _ in range(_MAX_MOVES):
        at = problem.evaluate_solution(best)
        tried.update(best.knots[1:][at.mean[best.knots[1:]] > _VISIBLE][:1].tolist())
        for start in _other_edges(problem, best.knots, at, tried):
            tried.add(int(start.knots[1]))
            moved = descend(problem, start)
            if not is_negligible(at.loss - problem.evaluate_solution(moved).loss, at.loss):
                best = moved
                break
        else:
            break
    return best


def _other_edges(
    problem: LinkProblem, knots: Indices, at: Iterate, tried: set[int]
) -> Iterator[Solution]:
    """Promising starts: one of the first visible pieces continued leftward, then cut off."""
    first = int(np.searchsorted(at.mean[knots[:-1]], _VISIBLE))
    pieces = list(pairwise(knots.tolist()))[max(first - 1, 0) :][:_PIECES]
    curves = [_continued(problem, at.phi, *piece, bend) for piece in pieces for bend in _BENDS]
    by_curve = np.array([_loss_by_edge(problem, phi) for phi in curves])
    losses = by_curve.min(axis=0)

    dips = (losses <= np.roll(losses, 1)) & (losses < np.roll(losses, -1))
    dips &= losses < at.loss * (1 + _REFIT_GAIN / len(losses))
    dips[list(tried)] = False
    for edge in np.flatnonzero(dips)[np.argsort(losses[dips])][:_MAX_TRIES]:
        kept = np.concatenate([[0, edge], knots[knots > edge]])
        values = curves[by_curve[:, edge].argmin()][kept]
        values[0] = problem.low
        yield Solution(kept, values, converged=False)


def _continued(problem: LinkProblem, phi: Array, left: int, right: int, bend: float) -> Array:
    """`phi`, with the piece between two knots continued leftward at `bend` times its slope."""
    position = problem.position
    fall = bend * (phi[right] - phi[left]) / (position[right] - position[left]) * position[left]
    ends = [max(phi[left] - fall, problem.low), phi[left]]
    return np.append(np.interp(position[:left], position[[0, left]], ends), phi[left:])


def _loss_by_edge(problem: LinkProblem, phi: Array) -> Array:
    """Entry `k` is the loss if mean demand follows `phi` from point `k` on, and is 0 before."""
    mean = to_demand(phi, problem.s)
    errors = problem.weights * (problem.demand - mean) ** 2
    changes = problem.weights * problem.demand**2 - errors
    losses: Array = errors.sum() + np.cumsum(changes) - changes
    losses[mean < _VISIBLE] = losses[0] = np.inf
    return losses
