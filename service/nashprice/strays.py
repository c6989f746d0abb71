"""A lone round far from all the others, which is most often a mistyped date."""

from collections.abc import Sequence
from itertools import pairwise

_FAR, _TIMES_USUAL = 14, 4
"""A gap is far if it is over so many rounds, and over so many times the usual gap."""
_MOST = 2
FEWEST_OTHERS = 3
"""Among fewer rounds, none stands out."""


def strays_at_end(numbers: Sequence[int], doubted: int | None = None) -> int:
    """How many of the last rounds each lie far beyond those before. `numbers` are in order.

    The rounds from `doubted` on were strays before. They stay so while the others catch up, until
    the gap is no longer than usual. Any stray is borne out by a further round that follows it soon.
    """
    if len(numbers) <= FEWEST_OTHERS or (doubted is None and numbers[-1] - numbers[-2] <= _FAR):
        return 0
    gaps = [after - before for before, after in pairwise(numbers)]
    for count in range(min(_MOST, len(numbers) - FEWEST_OTHERS), 0, -1):
        usual = usual_gap(gaps[:-count])
        if all(
            gap > usual and (is_far(gap, usual) or (doubted is not None and number >= doubted))
            for gap, number in zip(gaps[-count:], numbers[-count:], strict=True)
        ):
            return count
    return 0


def usual_gap(gaps: Sequence[int]) -> int:
    """About the longest, so that weekends count, but not one holiday."""
    ordered = sorted(gaps) or [1]
    return ordered[min(len(ordered) * 9 // 10, len(ordered) - 1 - (len(ordered) > 4))]


def is_far(gap: int, usual: int) -> bool:
    return gap > max(_FAR, _TIMES_USUAL * usual)
