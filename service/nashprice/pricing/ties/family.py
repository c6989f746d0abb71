"""The prices that a family can take.

A family has one degree of freedom, its level, which is the price of its first member before
rounding. Each other member's price is the level times the ratio of their base prices, rounded to
its nearest legal price. A product without a family is a family of one.
"""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from nashprice.pricing.guardrails.legal import Ladder, common_ladder, exact
from nashprice.pricing.guardrails.limits import Range, Rules, clip, legal_range
from nashprice.pricing.settings import Settings

_RESIDUE = 1e-9
"""Prices that differ by a smaller share differ only by floating-point error."""


@dataclass(eq=False, slots=True)
class Variant:
    """The members of a family that have one base price, and therefore one price."""

    scale: float
    """Its base price over that of the family's first member."""
    rules: Rules
    span: Range
    """What its bounds and `min_margin` allow, whatever the tick and the ending."""
    marks: list[float] = field(default_factory=list)
    """Prices that must come out exactly, such as the ends of its limits."""

    def price(self, level: float) -> float:
        price = level * self.scale
        if self.rules.ladder is None:
            near = [
                mark
                for mark in (*self.rules.bounds, *self.marks)
                if abs(mark - price) <= _RESIDUE * price
            ]
            price = near[0] if near else price
        return self.rules.nearest(price)

    def step(self, level: float) -> float:
        """The distance between its legal prices, as a share of its price at a level."""
        ladder = self.rules.ladder
        return ladder.spacing / max(self.price(level), ladder.spacing) if ladder else 0.0

    def unrounded(self, level: float) -> float:
        """Its price at a level, were there no tick or ending."""
        return clip(float(f"{level * self.scale:.13g}"), self.span)

    def levels(self, low: float, high: float) -> Range:
        """The levels at which its price lies between two legal prices."""
        lowest, highest = self.rules.bounds
        return (
            (low - self._slack(low)) / self.scale if low > lowest else 0.0,
            (high + self._slack(high)) / self.scale if high < highest else math.inf,
        )

    def level_above(self, price: float) -> float:
        """The lowest level at which it costs more than a price, bounds aside."""
        if ladder := self.rules.ladder:
            above = ladder.price(ladder.rung_below(exact(price)) + 1)
            return self.levels(above, above)[0]
        return (price + 10 * _RESIDUE * (price or 1)) / self.scale

    def level_below(self, price: float) -> float:
        """The highest level at which it costs less than a price, bounds aside."""
        if ladder := self.rules.ladder:
            below = ladder.price(ladder.rung_above(exact(price)) - 1)
            return self.levels(below, below)[1]
        return price * (1 - 10 * _RESIDUE) / self.scale

    def _slack(self, price: float) -> float:
        """How far from a legal price another still rounds to it."""
        if self.rules.ladder is None:
            return 0.1 * _RESIDUE * price
        return max(0.499999 * self.rules.ladder.spacing - 1e-14 * price, 0.0)


@dataclass(eq=False, slots=True)
class Family:
    variants: dict[str, Variant]
    """By the name of each member."""
    bounds: Range
    """The levels that every member's bounds allow, or the one level that a paused member holds."""
    is_whole: bool
    """False if the members' rules leave no common price, so that each keeps to its own."""

    @classmethod
    def of(
        cls,
        members: Mapping[str, Settings],
        bases: Mapping[str, float],
        paused: Mapping[str, float] | None = None,
    ) -> "Family":
        """`bases` is empty if no base price is known, and `paused` holds prices that are fixed."""
        paused = paused or {}
        first = bases.get(next(iter(members)), 1.0)
        scales = {name: bases.get(name, 1.0) / first for name in members}
        changes = [each.max_change for each in members.values() if each.max_change]
        hold = max(each.hold_rounds or 0 for each in members.values())
        moves = min(changes, default=None), hold, any(e.markdown_only for e in members.values())
        alike: dict[float, list[str]] = {}
        variants, is_whole = {}, True
        for name in members:
            if name in paused:
                fixed = paused[name], paused[name]
                variants[name] = Variant(scales[name], Rules(fixed, None, None, 0), fixed)
            else:
                alike.setdefault(scales[name], []).append(name)
        for scale, names in alike.items():
            shared = _shared([members[name] for name in names])
            is_whole = is_whole and shared is not None
            for group in [names] if shared else [[name] for name in names]:
                own = shared or Rules.of(members[group[0]])[:2]
                marks = [*paused.values(), *([bases[group[0]]] if bases else [])]
                span = _span([members[name] for name in group])
                variant = Variant(scale, Rules(own[0], own[1], *moves), span, marks)
                variants.update(dict.fromkeys(group, variant))

        low = max(each.lowest_price / scales[name] for name, each in members.items())
        high = min(each.price_max / scales[name] for name, each in members.items())
        is_whole = is_whole and low <= high * (1 + _RESIDUE)
        bounds = min(low, high), max(low, high)
        if paused:
            name = min(paused)
            bounds = (clip(paused[name] / scales[name], bounds),) * 2
        return cls({name: variants[name] for name in members}, bounds, is_whole)


def family_key(name: str, settings: Settings) -> tuple[str, str]:
    return ("product", name) if settings.family is None else ("family", settings.family)


def base_prices(members: Mapping[str, tuple[Settings, float | None]]) -> dict[str, float]:
    """Each member's base price, from those that are known. Empty if none is.

    A member without one takes the family's commonest that lies within its bounds, or else the
    middle of its bounds.
    """
    known = Counter(base for _, base in members.values() if base)
    if not known:
        return {}
    commonest = sorted(known, key=lambda base: (-known[base], base))

    def borrowed(settings: Settings) -> float:
        fitting = (base for base in commonest if settings.price_min <= base <= settings.price_max)
        return next(fitting, (settings.price_min + settings.price_max) / 2)

    return {name: base or borrowed(settings) for name, (settings, base) in members.items()}


def _span(members: list[Settings]) -> Range:
    return max(each.lowest_price for each in members), min(each.price_max for each in members)


def _shared(members: list[Settings]) -> tuple[Range, Ladder | None] | None:
    """The bounds and the ladder of the prices that are legal for them all, if any is."""
    try:
        ladder = common_ladder(each.ladder for each in members)
    except ValueError:
        return None
    low, high = legal_range(ladder, *_span(members))
    return ((low, high), ladder) if low <= high else None
