"""The history lengths at which a model is refitted.

They are fixed in advance, so the model does not depend on when or in what order the observations
arrived. They grow geometrically, so all refits together cost a constant times the last one.
"""

import math
from bisect import bisect_right

GROWTH = 0.12
_LENGTHS = [0]
while _LENGTHS[-1] < 2**63:
    _LENGTHS.append(_LENGTHS[-1] + max(1, int(_LENGTHS[-1] * GROWTH)))


def latest_checkpoint(
    observations: int, half_life: float | None = None, longest: int | None = None
) -> int:
    """The greatest checkpoint that is at most `observations`.

    A model that forgets is also refitted at least four times each half-life. No two checkpoints
    are more than `longest` apart.
    """
    checkpoint = _LENGTHS[bisect_right(_LENGTHS, observations) - 1]
    stride = min(half_life / 4 if half_life else math.inf, longest or math.inf)
    if stride == math.inf:
        return checkpoint
    return observations - (observations - checkpoint) % max(1, int(stride))
