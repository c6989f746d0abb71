"""`dearer_than` between the members of families, as constraints on the families' levels.

A price never falls as its family's level rises. So if any levels meet the constraints, there are
lowest and highest ones that do, and propagating bounds along the links finds both.
"""

import math
from collections import Counter, defaultdict, deque
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from nashprice.pricing.guardrails.limits import Range, clip
from nashprice.pricing.settings import Settings
from nashprice.pricing.ties.family import Family, Variant
from nashprice.pricing.ties.projection import project

_GAP = 1e-3
"""Without a tick, a price counts as dearer once it is higher by this share."""
_PATIENCE = 1000
"""A family that has to move more often than this lies on a circle that no prices can meet."""
_TINY = 1e-12


class Link(NamedTuple):
    """One product must cost more than another. `upper` and `lower` number their families."""

    names: tuple[str, str]
    upper: int
    lower: int
    dearer: Variant
    cheaper: Variant
    ratio: float

    def holds(self, upper: float, lower: float) -> bool:
        return self.holds_between(self.dearer.price(upper), self.cheaper.price(lower))

    def holds_between(self, dearer: float, cheaper: float) -> bool:
        return dearer > self.ratio * cheaper

    def holds_at(self, levels: Sequence[float]) -> bool:
        return self.holds(levels[self.upper], levels[self.lower])

    def least_upper(self, lower: float) -> float:
        return self.dearer.level_above(self.ratio * self.cheaper.price(lower))

    def most_lower(self, upper: float) -> float:
        return self.cheaper.level_below(self.dearer.price(upper) / self.ratio)


def find_links(families: Sequence[Family], settings: Mapping[str, Settings]) -> list[Link]:
    """In the order of the names. A link to a product that is not among them is ignored."""
    places = {name: place for place, family in enumerate(families) for name in family.variants}
    links = []
    for name in sorted(places):
        if (other := settings[name].dearer_than) is not None and other in places:
            upper, lower = places[name], places[other]
            pair = families[upper].variants[name], families[lower].variants[other]
            is_fine = any(
                each.rules.ladder is None and each.rules.bounds[0] < each.rules.bounds[1]
                for each in pair
            )
            ratio = 1 + _GAP if is_fine and upper != lower else 1.0
            links.append(Link((name, other), upper, lower, *pair, ratio))
    return links


class Order:
    """The range of levels left to each family. The lows meet every link, and so do the highs."""

    def __init__(self, families: Sequence[Family], links: Sequence[Link]) -> None:
        self.lows = [family.bounds[0] for family in families]
        self.highs = [family.bounds[1] for family in families]
        self.links: list[Link] = []
        self.impossible: list[Link] = []
        """The links that the bounds rule out, given those before them."""
        self._touching: dict[int, list[Link]] = defaultdict(list)
        if not self._add(links):
            self.impossible = [link for link in links if not self._add([link])]

    def range(self, place: int) -> Range:
        return self.lows[place], self.highs[place]

    def narrow(self, place: int, within: Range) -> None:
        """Keep a family to a part of its range, unless that would break a link."""
        if within != self.range(place):
            lows, highs = self.lows.copy(), self.highs.copy()
            lows[place], highs[place] = within
            if self._propagate(lows, highs, [place]):
                self.lows, self.highs = lows, highs

    def nearest(self, wanted: Sequence[float], weights: Sequence[float]) -> list[float]:
        """Levels that meet every link, near those wanted by weighted least squares in logs."""
        targets, lows, highs = (
            [math.log(max(level, _TINY)) for level in each]
            for each in (wanted, self.lows, self.highs)
        )
        differences = [
            (link.upper, link.lower, min(_gap(link, wanted), highs[link.upper] - highs[link.lower]))
            for link in self.links
            if link.upper != link.lower
        ]
        logs = project(targets, weights, lows, highs, differences)
        levels = [clip(math.exp(each), self.range(place)) for place, each in enumerate(logs)]
        # Rounding can break a link, which raising the dearer side mends, or leave a needless gap.
        if not self._propagate(levels, self.highs.copy(), range(len(levels))):
            levels = self.lows.copy()
        for place in sorted(range(len(levels)), key=lambda place: -weights[place]):
            self._approach(levels, place, wanted[place])
        return levels

    def _approach(self, levels: list[float], place: int, wanted: float) -> None:
        """Move one family toward a level, as far as the others let it."""
        before, links = levels[place], self._touching[place]
        levels[place] = clip(wanted, self.range(place))
        for link in links:
            if link.upper != link.lower and not link.holds_at(levels):
                levels[place] = (
                    link.least_upper(levels[link.lower])
                    if link.upper == place
                    else link.most_lower(levels[link.upper])
                )
        levels[place] = clip(levels[place], self.range(place))
        if not all(link.holds_at(levels) for link in links):
            levels[place] = before

    def _add(self, links: Sequence[Link]) -> bool:
        ends = [(place, link) for link in links for place in {link.upper, link.lower}]
        for place, link in ends:
            self._touching[place].append(link)
        lows, highs = self.lows.copy(), self.highs.copy()
        if self._propagate(lows, highs, sorted({place for place, _ in ends})):
            self.lows, self.highs = lows, highs
            self.links += links
            return True
        for place, _ in ends:
            self._touching[place].pop()
        return False

    def _propagate(self, lows: list[float], highs: list[float], changed: Iterable[int]) -> bool:
        """Raise the lows and lower the highs, in place, until both meet every link, if they can."""
        queue, visits = deque(changed), Counter[int]()
        while queue:
            place = queue.popleft()
            visits[place] += 1
            if visits[place] > _PATIENCE + len(self._touching) * len(self._touching[place]):
                return False
            for link in self._touching[place]:
                upper, lower = link.upper, link.lower
                if lower == place and not link.holds_at(lows):
                    level = min(link.least_upper(lows[lower]), highs[upper])
                    if not link.holds(level, lows[lower]):
                        return False
                    lows[upper] = level
                    queue.append(upper)
                if upper == place and not link.holds_at(highs):
                    level = max(link.most_lower(highs[upper]), lows[lower])
                    if not link.holds(highs[upper], level):
                        return False
                    highs[lower] = level
                    queue.append(lower)
        return True


def _gap(link: Link, wanted: Sequence[float]) -> float:
    """About the least difference of log levels at which a link survives rounding."""
    dearer, cheaper = link.dearer, link.cheaper
    price = (wanted[link.upper] * dearer.scale + wanted[link.lower] * cheaper.scale) / 2
    step = min(each.rules.ladder.spacing if each.rules.ladder else 0 for each in (dearer, cheaper))
    return math.log(
        cheaper.scale / dearer.scale * link.ratio * (1 + step / max(price, step, _TINY))
    )
