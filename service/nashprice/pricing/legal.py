"""The prices that bounds, `tick` and `price_ending` allow, in exact arithmetic."""

import math
from dataclasses import dataclass
from fractions import Fraction


def exact(value: float) -> Fraction:
    """The decimal that a user wrote: 1/10 for 0.1, not the nearest binary fraction."""
    return Fraction(repr(float(value)))


@dataclass(frozen=True, slots=True)
class Ladder:
    """The evenly spaced prices `base + rung * step`, for whole numbers `rung`."""

    base: Fraction
    step: Fraction

    def price(self, rung: int) -> float:
        return float(self.base + rung * self.step)

    def rung_below(self, price: Fraction) -> int:
        """The highest rung at or below a price."""
        return math.floor((price - self.base) / self.step)

    def rung_above(self, price: Fraction) -> int:
        """The lowest rung at or above a price."""
        return math.ceil((price - self.base) / self.step)


def build_ladder(tick: float | None, ending: float | None) -> Ladder | None:
    """The prices that are multiples of `tick` and end in `ending`; None if neither is set.

    An ending repeats with the next power of ten above it: 0.99 every 1, and 9 or 9.99 every 10.
    Raises `ValueError` if no multiple of the tick has the ending.
    """
    if ending is None:
        return None if tick is None else Ladder(Fraction(0), exact(tick))
    period = 10 ** len(str(int(ending))) if ending >= 1 else 1
    if tick is None:
        return Ladder(exact(ending), Fraction(period))

    # In units that make everything whole, solve `multiple * tick = ending (mod period)`.
    units = math.lcm(exact(tick).denominator, exact(ending).denominator)
    whole_tick, whole_ending = int(exact(tick) * units), int(exact(ending) * units)
    common = math.gcd(whole_tick, period * units)
    if whole_ending % common:
        raise ValueError(f"no multiple of tick {tick:g} ends in price_ending {ending:g}")
    cycle = period * units // common
    multiple = whole_ending // common * pow(whole_tick // common, -1, cycle) % cycle
    return Ladder(multiple * exact(tick), cycle * exact(tick))
