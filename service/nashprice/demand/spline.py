"""A concave, non-decreasing quadratic spline with `phi(0) = 0` and `phi'(0) = 1`.

Between knots `k` and `k + 1`, `phi'' = -bends[k]`, and every bend is at least 0. Outside the knots
`phi` is straight, and it stays level from where its slope reaches zero.
"""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from nashprice.demand.sample import Floats


class ConcaveSpline:
    def __init__(self, knots: Sequence[float], bends: Sequence[float]) -> None:
        self._pieces = [
            (left, right, min(max(0.0, left), right), bend)
            for (left, right), bend in zip(pairwise(knots), bends, strict=True)
        ]
        self._bends = np.array(bends)
        self._peak = self._find_peak()

    def _find_peak(self) -> float:
        slope = 1.0
        for _, right, start, bend in self._pieces:
            drop = bend * (right - start)
            if drop >= slope:
                return start + slope / bend
            slope -= drop
        return math.inf

    def __call__(self, index: Floats) -> tuple[Floats, Floats, Floats]:
        """`phi`, its derivative in the index, and its derivatives in the bends, a column each."""
        left, right, start, _ = np.array(self._pieces).reshape(-1, 4).T[:, :, None]
        index = np.minimum(index, self._peak)
        # How far the index has gone through each piece, coming from 0.
        reach = np.minimum(np.maximum(index, left), right) - start
        by_bend = reach * (reach / 2 + start - index)
        return index + self._bends @ by_bend, 1 - self._bends @ reach, by_bend.T

    def at(self, index: float) -> tuple[float, float]:
        """`phi` and its slope at one index, several times faster than through arrays."""
        value = index = min(index, self._peak)
        slope = 1.0
        for left, right, start, bend in self._pieces:
            if bend:
                reach = (left if index < left else right if index > right else index) - start
                value += bend * reach * (reach / 2 + start - index)
                slope -= bend * reach
        return value, slope
