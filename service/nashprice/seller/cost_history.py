"""A product's unit costs and base prices, each with the round from which it held."""

from bisect import bisect_right
from dataclasses import dataclass, replace
from operator import itemgetter
from typing import Self, TypeVar

from nashprice.pricing import Settings

V = TypeVar("V")
Steps = tuple[tuple[int, V], ...]
"""Values in round order, each after the number of its first round."""

ALWAYS = -1
"""Comes before every round, so a value that starts here holds for the whole past."""


@dataclass(frozen=True, slots=True)
class CostHistory:
    unit_costs: Steps[float]
    """0 means that the cost was not known."""
    base_prices: Steps[float | None]
    """None means that none was stated, so the implied one held."""
    stated_cost: float
    """The unit cost that was in force when today's base price was stated."""
    stated_in: int | None = None
    """The round to which that cost belongs, or None if the base price came with the product."""
    is_by_hand: bool = False
    """Whether today's base price was taken from the shop, where the owner had set it."""

    @classmethod
    def constant(cls, settings: Settings) -> Self:
        cost = settings.unit_cost
        return cls(((ALWAYS, cost),), ((ALWAYS, settings.base_price),), cost)

    def unit_cost(self, round_number: int) -> float:
        return _value_in(self.unit_costs, round_number)

    def base_price(self, round_number: int) -> float | None:
        return _value_in(self.base_prices, round_number)

    def with_cost(self, cost: float, start: int) -> Self:
        """The cost holds from `start` on. A first cost holds for the whole past."""
        if start == ALWAYS or not any(value for _, value in self.unit_costs):
            return replace(self, unit_costs=((ALWAYS, cost),), stated_cost=cost)
        return replace(self, unit_costs=_from(self.unit_costs, start, cost))

    def with_corrected_cost(self, cost: float, start: int, base_round: int) -> Self:
        """A correction that reaches back to the base price's date changes its cost too.

        `base_round` is taken for that date if the base price came with the product.
        """
        corrected = self.with_cost(cost, start)
        stated_in = base_round if self.stated_in is None else self.stated_in
        return replace(corrected, stated_cost=cost) if start <= stated_in else corrected

    def with_base_price(self, price: float | None, start: int, stated_in: int) -> Self:
        """The price holds from `start` on. A first base price holds for the whole past."""
        is_first = not any(value for _, value in self.base_prices)
        steps = _from(self.base_prices, ALWAYS if is_first else start, price)
        if steps == self.base_prices:
            return self
        return type(self)(self.unit_costs, steps, self.unit_cost(stated_in), stated_in)


def _value_in(steps: Steps[V], round_number: int) -> V:
    return steps[bisect_right(steps, round_number, key=itemgetter(0)) - 1][1]


def _from(steps: Steps[V], start: int, value: V) -> Steps[V]:
    earlier = tuple(step for step in steps if step[0] < start)
    return earlier if earlier and earlier[-1][1] == value else (*earlier, (start, value))
