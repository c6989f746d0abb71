"""What a decision starts from, beside the settings and the model."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import NamedTuple, Self

from nashprice.observation import Observation, Round, next_round, round_number
from nashprice.pricing.promotions import Sale
from nashprice.pricing.settings import Settings
from nashprice.pricing.stock.counts import Stock

RECENT_ROUNDS = 16
"""How many of the latest observations a decision looks at, however long the history is."""


def week_of(number: int) -> int:
    """Dated weeks start on Mondays."""
    return (number - 1) // 7


class Shown(NamedTuple):
    """What the shop's catalogue last showed of a product."""

    price: float | None
    """None if it was our own quote for a round that is not observed yet."""
    after: int
    """The number of the shop's latest round at that time."""
    floor: float | None = None
    ceiling: float | None = None
    """The price must stay strictly between a planned sale price and a compare-at price."""
    reduced: tuple[float | None, float] | None = None
    """If it shows a reduction with no dates: what buyers pay, as for `price`, and the old price."""

    def under(self, settings: Settings) -> "Shown":
        """A product that is being cleared goes on from its reduced price, whoever set that."""
        if self.reduced is None or not settings.is_clearing:
            return self
        return Shown(self.reduced[0], self.after, None, self.reduced[1])

    def price_since(self, recent: Sequence[Observation]) -> float | None:
        """Its price, if that is newer than the last one observed, and differs from it."""
        if recent and (
            round_number(recent[-1].round) > self.after or recent[-1].price == self.price
        ):
            return None
        return self.price


@dataclass(frozen=True, slots=True)
class Situation:
    """The end of a product's history, and what the request says about the round to price."""

    product: str
    round: Round
    observations: int
    """How many there are in all."""
    recent: Sequence[Observation]
    """The latest `RECENT_ROUNDS` observations outside promotions, oldest first."""
    last_known: Mapping[str, float]
    """Each competitor's latest observed price, however old."""
    competitor_prices: Mapping[str, float] = field(default_factory=dict)
    """The prices that the request states. Here and above, one who is away has the price `AWAY`."""
    context: Mapping[str, float] = field(default_factory=dict)
    base_price: float | None = None
    """The price charged before the first quote."""
    price_since: int | None = None
    """The number of the round in which the last price began, if that is before `recent`."""
    base_cost: float | None = None
    """The unit cost on the base price's date, if that is not today's."""
    sale: Sale | None = None
    """None unless the round lies in a promotion."""
    shown: Shown | None = None
    """None if no export or connector has listed the product."""
    stock: Stock | None = None
    """Before the round. None if it has never been counted."""
    strays: Sequence[Round] = ()
    """Stored rounds that lie far ahead of the others, and play no part."""
    refused_cost: float | None = None
    """A cost that a file gave, which no price within the bounds would cover."""

    @classmethod
    def after(
        cls, product: str, observations: Sequence[Observation], round: Round | None = None
    ) -> Self:
        """The situation at the end of a history in round order, by default for the next round."""
        if round is None:
            round = next_round(observations[-1].round) if observations else 0
        last_known: dict[str, float] = {}
        for observation in observations:
            last_known.update(observation.market)
        return cls(product, round, len(observations), observations[-RECENT_ROUNDS:], last_known)

    def base(self, settings: Settings) -> float | None:
        """The base price: the one that is set, or else the one charged before the first quote."""
        return settings.base_price or self.base_price

    def this_week(self) -> Sequence[Observation]:
        """The recent rounds from the Monday of a dated round on."""
        if not isinstance(self.round, date):
            return ()
        monday = self.round.toordinal() - self.round.weekday()
        return [each for each in self.recent if round_number(each.round) >= monday]

    def at_start_of_week(self) -> Self:
        """The history as it was on Monday, cut to the rounds that stay in view all week."""
        if not isinstance(self.round, date):
            return self
        since = len(self.this_week())
        return replace(
            self,
            round=date.fromordinal(self.round.toordinal() - self.round.weekday()),
            observations=self.observations - since,
            recent=list(self.recent)[: len(self.recent) - since][7 - RECENT_ROUNDS :],
        )


@dataclass(frozen=True, slots=True)
class Scenario:
    """A price to predict demand at. What it leaves out is taken from the situation."""

    price: float
    competitor_prices: Mapping[str, float] = field(default_factory=dict)
    context: Mapping[str, float] = field(default_factory=dict)
