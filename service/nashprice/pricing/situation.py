"""What a decision starts from, beside the settings and the model."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Self

from nashprice.observation import Observation, Round, next_round

RECENT_ROUNDS = 16
"""How many of the latest observations a decision looks at, however long the history is."""


@dataclass(frozen=True, slots=True)
class Situation:
    """The end of a product's history, and what the request says about the round to price."""

    product: str
    round: Round
    observations: int
    """How many there are in all."""
    recent: Sequence[Observation]
    """The latest `RECENT_ROUNDS` observations, oldest first."""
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


@dataclass(frozen=True, slots=True)
class Scenario:
    """A price to predict demand at. What it leaves out is taken from the situation."""

    price: float
    competitor_prices: Mapping[str, float] = field(default_factory=dict)
    context: Mapping[str, float] = field(default_factory=dict)
