"""Histories of about one length, side by side.

A shop's products began on different days. Each history is made up to a round length with rounds of
no weight at its end. The level walks on through them unobserved, which changes no estimate.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

_SHORTEST_STEP = 16
_LONGEST_PADDED = 2048
"""Longer histories are fitted one or two at a time anyway."""


def padded_length(rounds: int) -> int:
    """One of eight lengths to each doubling."""
    step = max(2 ** (rounds.bit_length() - 1) // 8, _SHORTEST_STEP)
    return rounds + -rounds % step if rounds < _LONGEST_PADDED else rounds


def stacked(
    columns: Sequence[NDArray[Any]], length: int, fill: ArrayLike | None = None
) -> NDArray[Any]:
    """With products along the last axis but one. With no `fill`, the last round is repeated."""
    stack = np.empty((*columns[0].shape[:-1], len(columns), length), columns[0].dtype)
    for row, each in enumerate(columns):
        stack[..., row, : each.shape[-1]] = each
        stack[..., row, each.shape[-1] :] = each[..., -1:] if fill is None else fill
    return stack
