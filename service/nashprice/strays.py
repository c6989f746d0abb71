"""A lone round far from all the others, which is most often a mistyped date."""

from collections.abc import Sequence
from itertools import pairwise

FAR = 14
"""Days are far apart by more than this, if that is also over `_TIMES_USUAL` their usual gap."""
_TIMES_USUAL = 4
_FAR_NUMBERS, _TIMES_LARGER = 100, 5
"""Programs may skip numbered rounds at will. A mistyped one has a digit too many."""
_MOST = 2
FEWEST_OTHERS = 3
"""Among fewer rounds, none stands out."""


def strays_at_end(numbers: Sequence[int], doubted: int | None = None, *, dated: bool) -> int:
    """How many of the last rounds each lie far beyond those before. `numbers` are in order.

    The rounds from `doubted` on were strays before. They stay so while the others catch up, until
    the gap is no longer than usual. Any stray is borne out by a further round that follows it soon.
    """
    pairs = list(pairwise(numbers))
    for count in range(min(_MOST, len(numbers) - FEWEST_OTHERS), 0, -1):
        usual = usual_gap([after - before for before, after in pairs[:-count]])
        if all(
            is_far(before, after, usual, dated=dated)
            or (doubted is not None and after >= doubted and after - before > usual)
            for before, after in pairs[-count:]
        ):
            return count
    return 0


def usual_gap(gaps: Sequence[int]) -> int:
    """About the longest, so that weekends count, but not one holiday."""
    ordered = sorted(gaps) or [1]
    return ordered[min(len(ordered) * 9 // 10, len(ordered) - 1 - (len(ordered) > 4))]


def is_far(before: int, after: int, usual: int = 1, *, dated: bool) -> bool:
    if not dated and (after - before <= _FAR_NUMBERS or after < _TIMES_LARGER * before):
        return False
    return after - before > max(FAR, _TIMES_USUAL * usual)
