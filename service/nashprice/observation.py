"""What a seller knows about one round."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from math import inf

Round = int | date

AWAY = inf
"""What a competitor with nothing to sell charges, in effect."""


def round_number(round: Round) -> int:
    """Place a round on the number line, where consecutive days are one apart."""
    return round.toordinal() if isinstance(round, date) else round


def next_round(round: Round) -> Round:
    """The round after this one. The calendar's last day is followed by itself."""
    if isinstance(round, date):
        return date.fromordinal(min(round.toordinal() + 1, date.max.toordinal()))
    return round + 1


@dataclass(frozen=True, slots=True)
class Observation:
    """The price charged in one round, what sold, and what else was in view.

    A competitor or context value that was not known is absent from its mapping.
    """

    round: Round
    price: float
    demand: float
    competitor_prices: Mapping[str, float] = field(default_factory=dict)
    context: Mapping[str, float] = field(default_factory=dict)
    sold_out: bool = False
    unavailable: tuple[str, ...] = ()
    """Competitors with nothing to sell, in the order of their names."""

    @property
    def market(self) -> Mapping[str, float]:
        """Each competitor that is known about, at its price or `AWAY`."""
        if not self.unavailable:
            return self.competitor_prices
        return {**self.competitor_prices, **dict.fromkeys(self.unavailable, AWAY)}
