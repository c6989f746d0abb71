"""The rules of a round. Nothing here reads a clock or a database: the time is an argument."""

import math
from dataclasses import dataclass, field, replace
from typing import Self


@dataclass(frozen=True, slots=True)
class Schedule:
    """When rounds close, and how many there are. Times are in seconds."""

    rounds: int | None = None
    deadline: float | None = None
    """How long a round waits for the other sellers after its first price."""
    pace: float = 0.0
    """The shortest that a round lasts."""

    def is_over(self, open_round: int) -> bool:
        return self.rounds is not None and open_round >= self.rounds


@dataclass(frozen=True, slots=True)
class ClosedRound:
    """What happened in a round, in seller order. Each demand is private to its seller."""

    number: int
    prices: list[float]
    posted: list[bool]
    demands: list[float] = field(repr=False)
    sold_out: list[bool] = field(repr=False)


@dataclass(frozen=True, slots=True)
class OpenRound:
    """The round that takes prices now."""

    number: int
    opened_at: float
    last_prices: list[float]
    sealed: list[float | None] = field(repr=False)
    first_posted_at: float | None = None

    @classmethod
    def starting(cls, number: int, last_prices: list[float], now: float) -> Self:
        return cls(number, now, last_prices, [None] * len(last_prices))

    @property
    def posted(self) -> list[bool]:
        return [price is not None for price in self.sealed]

    def seal(self, seller: int, price: float, now: float) -> Self:
        sealed = [*self.sealed[:seller], price, *self.sealed[seller + 1 :]]
        first_posted_at = now if self.first_posted_at is None else self.first_posted_at
        return replace(self, sealed=sealed, first_posted_at=first_posted_at)

    def resume(self, now: float) -> Self:
        """Start the round's time again: nobody could post while the board was down."""
        return replace(self, opened_at=now, first_posted_at=now if any(self.posted) else None)

    def closes_at(self, schedule: Schedule) -> float:
        """When the round closes if no other price arrives; infinite if it would not.

        The deadline runs from the first price, so a market that nobody attends stands still.
        """
        if self.first_posted_at is None or schedule.is_over(self.number):
            return math.inf
        earliest = self.opened_at + schedule.pace if schedule.pace else -math.inf
        if all(self.posted):
            return earliest
        if schedule.deadline is None:
            return math.inf
        return max(earliest, self.first_posted_at + schedule.deadline)

    def closing_prices(self) -> list[float]:
        """The sealed prices, with its last price for each seller that is absent."""
        pairs = zip(self.sealed, self.last_prices, strict=True)
        return [last if price is None else price for price, last in pairs]


def thin(closed: int, most: int) -> list[int]:
    """At most `most` evenly spaced rounds out of the first `closed`, with the first and last.

    The spacing is a power of two, so that a live chart keeps its points from round to round.
    """
    step = 1
    while closed - 1 > step * (most - 1):
        step *= 2
    return [*range(0, closed - 1, step), closed - 1] if closed else []
