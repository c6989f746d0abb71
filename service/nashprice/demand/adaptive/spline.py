"""A concave, non-decreasing quadratic spline with `phi(0) = 0` and `phi'(0) = 1`.

Between knots `k` and `k + 1`, `phi'' = -bends[k]`, and every bend is at least 0. Outside the knots
`phi` is straight, and it stays level from where its slope reaches zero.
"""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from nashprice.demand.sample import Floats


def evaluate(knots: Floats, bends: Floats, index: Floats) -> tuple[Floats, Floats, Floats]:
    """`phi`, its slope, and its derivatives in the bends. Knots and bends run along axis 0."""
    if not len(bends):
        return index, np.ones_like(index), np.empty((0, *index.shape))
    left, right = knots[:-1], knots[1:]
    start = np.minimum(np.maximum(left, 0.0), right)
    drops = bends * (right - start)
    remaining = 1 - np.cumsum(drops, axis=0) + drops
    peaks = np.where(drops >= remaining, start + remaining / np.maximum(bends, 1e-300), np.inf)
    index = np.minimum(index, np.where(remaining > 0, peaks, np.inf).min(axis=0))
    # How far the index has gone through each piece, coming from 0.
    reach = np.minimum(np.maximum(index, left), right) - start
    by_bend = reach * (reach / 2 + start - index)
    return index + (bends * by_bend).sum(axis=0), 1 - (bends * reach).sum(axis=0), by_bend


class ConcaveSpline:
    """One spline, at one index at a time, which is several times faster than through arrays."""

    def __init__(self, knots: Sequence[float], bends: Sequence[float]) -> None:
        self._pieces = [
            (left, right, min(max(0.0, left), right), bend)
            for (left, right), bend in zip(pairwise(knots), bends, strict=True)
        ]
        self._peak = self._find_peak()

    def _find_peak(self) -> float:
        slope = 1.0
        for _, right, start, bend in self._pieces:
            drop = bend * (right - start)
            if drop >= slope:
                return start + slope / bend
            slope -= drop
        return math.inf

    def at(self, index: float) -> tuple[float, float]:
        """`phi` and its slope."""
        value = index = min(index, self._peak)
        slope = 1.0
        for left, right, start, bend in self._pieces:
            if bend:
                reach = (left if index < left else right if index > right else index) - start
                value += bend * reach * (reach / 2 + start - index)
                slope -= bend * reach
        return value, slope
