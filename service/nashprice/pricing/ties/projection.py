"""The nearest point that meets bounds and constraints on differences."""

from collections.abc import Sequence

import numpy as np
from scipy.optimize import nnls

_TOLERANCE = 1e-7
_LIGHTEST = 1e-4
"""A weight counts as at least this share of the largest, which keeps the problem well scaled."""


def project(
    targets: Sequence[float],
    weights: Sequence[float],
    lows: Sequence[float],
    highs: Sequence[float],
    differences: Sequence[tuple[int, int, float]],
) -> list[float]:
    """Minimise `sum(weights * (x - targets)^2)` within the bounds, with `x[i] - x[j] >= gap`.

    This is least distance programming, which reduces to non-negative least squares (Lawson and
    Hanson, Solving Least Squares Problems, chapter 23). Few constraints bind, so they are added
    only as they are found broken. If the solver fails, the last point found is returned.
    """
    size, start = len(targets), np.append(targets, 0.0)
    # A bound is a difference from one more coordinate, which stays at 0.
    rows = [
        *differences,
        *((place, size, low) for place, low in enumerate(lows)),
        *((size, place, -high) for place, high in enumerate(highs)),
    ]
    upper, lower, gaps = (np.array(column) for column in zip(*rows, strict=True))
    needed = gaps - _TOLERANCE - (start[upper] - start[lower])
    spreads = np.append(np.maximum(np.divide(weights, max(weights)), _LIGHTEST) ** -0.5, 0.0)
    moves, included = np.zeros(size + 1), np.zeros(len(rows), dtype=bool)
    while (broken := ~included & (moves[upper] - moves[lower] < needed)).any():
        included |= broken
        columns = np.arange(included.sum())
        matrix = np.zeros((size + 1, len(columns)))
        matrix[upper[included], columns] = spreads[upper[included]]
        matrix[lower[included], columns] = -spreads[lower[included]]
        matrix[size] = needed[included]
        last = np.append(np.zeros(size), 1.0)
        try:
            residual = matrix @ nnls(matrix, last, maxiter=30 * len(columns))[0] - last
        except (RuntimeError, np.linalg.LinAlgError):
            break
        if residual[size] > -1e-12:
            break
        moves = -spreads * residual / residual[size]
    return (start + moves)[:size].tolist()  # type: ignore[no-any-return]
