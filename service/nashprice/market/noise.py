"""Turn mean demand into the demand of one round.

Every draw is the quantile of a uniform number that depends only on the seed, the round and the
seller. So a board and the lab draw the same demand, and two policies meet the same luck.
"""

import math
from functools import lru_cache

import numpy as np
from scipy.special.cython_special import ndtri, pdtr

_ROUNDS_PER_BLOCK = 128


def luck(seed: int, round: int, sellers: int) -> list[float]:
    """One uniform number in (0, 1) for each seller."""
    block, row = divmod(round, _ROUNDS_PER_BLOCK)
    return _block_of_luck(seed, block, sellers)[row]


@lru_cache(maxsize=8)
def _block_of_luck(seed: int, block: int, sellers: int) -> list[list[float]]:
    # Starting a generator costs more than a whole round, so one serves many rounds. NumPy
    # promises to keep the raw stream, but not the output of its distributions.
    stream = np.random.PCG64(np.random.SeedSequence(seed, spawn_key=(block,)))
    bits = stream.random_raw((_ROUNDS_PER_BLOCK, sellers)) >> np.uint64(12)
    rows: list[list[float]] = ((bits + 0.5) / 2.0**52).tolist()
    return rows


def normal_quantile(level: float) -> float:
    return float(ndtri(level))


def poisson_quantile(level: float, mean: float) -> float:
    """The smallest count whose cumulative probability reaches `level`."""
    z = normal_quantile(level)
    # The Cornish-Fisher approximation is within a step or two.
    count = float(max(round(mean + math.sqrt(mean) * z + (z * z - 1) / 6), 0))
    while pdtr(count, mean) < level:
        count += 1
    while count > 0 and pdtr(count - 1, mean) >= level:
        count -= 1
    return count
