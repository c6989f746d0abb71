"""What a seller in the lab is told, and what it must answer."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass

from nashprice.market import Market
from nashprice.observation import Observation


@dataclass(frozen=True)
class Seat:
    """All that a seller knows before the first round."""

    name: str
    competitors: tuple[str, ...]
    price_min: float
    price_max: float
    unit_cost: float
    context: tuple[str, ...]
    horizon: int
    seed: int


def seats(market: Market, rounds: int, seed: int) -> list[Seat]:
    """Sellers who shared a seed would explore in lockstep, so each gets its own."""
    return [
        Seat(
            name=name,
            competitors=tuple(other for other in market.sellers if other != name),
            price_min=float(market.price_min[place]),
            price_max=float(market.price_max[place]),
            unit_cost=float(market.unit_cost[place]),
            context=market.context_names,
            horizon=rounds,
            seed=1000 * seed + place,
        )
        for place, name in enumerate(market.sellers)
    ]


class Player(ABC):
    """One seller in one run. Subclass it to try a policy of your own."""

    intended: float | None = None
    """The latest price before any nudge. None means the price as posted."""

    def __init__(self, seat: Seat) -> None:
        self.seat = seat
        self.history: list[Observation] = []

    @abstractmethod
    def price(self, round: int, context: Mapping[str, float]) -> float:
        """The price to post. The lab keeps it within the seat's bounds."""

    def observe(self, observation: Observation) -> None:
        """Take in the round's public prices and this seller's own sales."""
        self.history.append(observation)
