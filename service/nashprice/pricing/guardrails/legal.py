"""The prices that `tick`, `price_ending` and `max_change` allow, in exact arithmetic.

A number means the decimal that a user wrote: 0.1 is one tenth, not the nearest binary fraction.
It is held as a pair of whole numbers, because `fractions.Fraction` would double a quote's time.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple


class Ratio(NamedTuple):
    top: int
    bottom: int

    def __float__(self) -> float:
        return self.top / self.bottom


def exact(value: float) -> Ratio:
    return Ratio(*Decimal(repr(float(value))).as_integer_ratio())


def reach(last: float, share: float) -> tuple[Ratio, Ratio]:
    """The lowest and the highest price within a share of the last."""
    price, (part, whole) = exact(last), exact(share)
    bottom = price.bottom * whole
    return Ratio(price.top * (whole - part), bottom), Ratio(price.top * (whole + part), bottom)


@dataclass(frozen=True, slots=True)
class Ladder:
    """The evenly spaced prices `(base + rung * step) / units`, for whole numbers `rung`."""

    base: int
    step: int
    units: int

    @property
    def spacing(self) -> float:
        return self.step / self.units

    def price(self, rung: int) -> float:
        return (self.base + rung * self.step) / self.units

    def rung_below(self, price: Ratio) -> int:
        """The highest rung at or below a price."""
        return (price.top * self.units - self.base * price.bottom) // (self.step * price.bottom)

    def rung_above(self, price: Ratio) -> int:
        """The lowest rung at or above a price."""
        return -((self.base * price.bottom - price.top * self.units) // (self.step * price.bottom))

    def nearest_rung(self, price: float) -> int:
        top, bottom = price.as_integer_ratio()
        step = self.step * bottom
        return -((2 * (self.base * bottom - top * self.units) + step) // (2 * step))

    def nearest(self, price: float) -> float:
        return self.price(self.nearest_rung(price))

    def lowest_rising_rung(self, share: float) -> int:
        """The lowest rung from which a rise by this share reaches the next."""
        part, whole = exact(share)
        return self.rung_above(Ratio(self.step * whole, self.units * part))


def build_ladder(tick: float | None, ending: float | None) -> Ladder | None:
    """The prices that are multiples of `tick` and end in `ending`; None if neither is set.

    An ending repeats with the next power of ten above it: 0.99 every 1, and 9 or 9.99 every 10.
    Raises `ValueError` if no multiple of the tick has the ending.
    """
    if ending is None:
        return None if tick is None else Ladder(0, *exact(tick))
    period = 10 ** len(str(int(ending))) if ending >= 1 else 1
    end = exact(ending)
    if tick is None:
        return Ladder(end.top, period * end.bottom, end.bottom)

    # In units that make everything whole, solve `multiple * tick = ending (mod period)`.
    step = exact(tick)
    units = math.lcm(step.bottom, end.bottom)
    whole_tick, whole_ending = step.top * units // step.bottom, end.top * units // end.bottom
    common = math.gcd(whole_tick, period * units)
    if whole_ending % common:
        raise ValueError(f"no multiple of tick {tick:g} ends in price_ending {ending:g}")
    cycle = period * units // common
    multiple = whole_ending // common * pow(whole_tick // common, -1, cycle) % cycle
    return Ladder(multiple * whole_tick, cycle * whole_tick, units)


def common_ladder(ladders: Iterable[Ladder | None]) -> Ladder | None:
    """The prices that lie on every ladder. Raises `ValueError` if there are none."""
    common = None
    for ladder in ladders:
        if common is None or ladder is None or ladder == common:
            common = common or ladder
            continue
        units = math.lcm(common.units, ladder.units)
        base, step = (each * units // common.units for each in (common.base, common.step))
        other, stride = (each * units // ladder.units for each in (ladder.base, ladder.step))
        # Solve `base + rung * step = other (mod stride)`.
        divisor = math.gcd(step, stride)
        if (other - base) % divisor:
            raise ValueError("the ladders share no price")
        cycle = stride // divisor
        rung = (other - base) // divisor * pow(step // divisor, -1, cycle) % cycle
        common = Ladder(base + rung * step, step * cycle, units)
    return common
