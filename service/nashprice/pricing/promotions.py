"""The sales that a seller runs: which rounds they cover, and what is charged in them."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from nashprice.demand.feeds import SLIP_RATIO
from nashprice.observation import Observation, round_number
from nashprice.pricing.settings import Settings


class Period(NamedTuple):
    """The numbers of a promotion's first and last rounds."""

    first: int
    last: int

    def covers(self, number: int) -> bool:
        return self.first <= number <= self.last


class Sale(NamedTuple):
    """Says that the round to price lies in a promotion."""

    price: float | None
    """What was last charged in it, if any of its rounds has been observed."""


def is_promoted(periods: Iterable[Period], number: int) -> bool:
    return any(each.covers(number) for each in periods)


def everyday(periods: Sequence[Period], rounds: Iterable[Observation]) -> list[Observation]:
    """The rounds that lie in no promotion."""
    return [each for each in rounds if not is_promoted(periods, round_number(each.round))]


def sale_in(
    settings: Settings, periods: Iterable[Period], number: int, recent: Sequence[Observation]
) -> Sale | None:
    """None if no promotion covers the round. A slip of the feed is not taken for a sale price."""
    starts = [each.first for each in periods if each.covers(number)]
    if not starts:
        return None
    charged = [
        each.price
        for each in recent
        if min(starts) <= round_number(each.round) <= number
        and settings.price_min / SLIP_RATIO <= each.price <= settings.price_max
    ]
    return Sale(charged[-1] if charged else None)
