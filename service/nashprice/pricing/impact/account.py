"""One product's rounds, as the impact report counts them."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from nashprice.demand.sample import Flags, Floats, Sample
from nashprice.pricing.history import History
from nashprice.pricing.holdout import BASE_WEEK_CHANCE
from nashprice.pricing.model import Model
from nashprice.pricing.settings import Settings

FIRST_DAY = date(1900, 1, 1).toordinal()
"""A dated product's offer before this was for the round 0 of its empty history."""
OFFERED_IN, QUOTED, HOLDOUT, OWN_TEST, SHELF_TEST = range(5)
"""The columns of a product's offers. The last three are a `Draw`."""
_NO_OFFER = np.array([[np.nan, np.nan, 0, 0, 0]])

Steps = Sequence[tuple[int, float]]
"""Values in round order, each after the number of its first round. The first holds before too."""


class Books(NamedTuple):
    """What the seller has on record of a product, beside its history."""

    offers: Floats
    base_prices: Steps
    unit_costs: Steps

    def in_force(self, rounds: Floats, *, dated: bool) -> tuple[Floats, Floats, Floats]:
        """Each round's unit cost, base price and latest offer.

        Before the first offer, its round and price are NaN.
        """
        offers = self.offers[self.offers[:, OFFERED_IN] >= FIRST_DAY] if dated else self.offers
        place = np.searchsorted(offers[:, OFFERED_IN], rounds, side="right")
        latest = np.concatenate([_NO_OFFER, offers])[place]
        return _values(self.unit_costs, rounds), _values(self.base_prices, rounds), latest


def is_held_with_shelf(settings: Settings) -> bool:
    """Whether the seller's holdout takes all a product's siblings in the same weeks."""
    shelf = settings.shelf
    return shelf is None or shelf[0] == "family" or settings.holdout_by == "group"


def shelf_draws(draws: Floats, is_whole: Flags | bool) -> Floats:
    """Those of the draws that can send a whole shelf back to its base prices. The rest are 0."""
    return draws * (is_whole | (np.abs(draws) == BASE_WEEK_CHANCE))  # type: ignore[no-any-return]


@dataclass(frozen=True)
class Account:
    """Arrays have an entry for each round, quoted or not."""

    settings: Settings
    model: Model | None
    sample: Sample
    charged: Floats
    believable: Flags
    """Where the own price is not taken to be wrong."""
    promoted: Flags
    unit_cost: Floats
    base_price: Floats
    """Both are as they held in each round."""
    offers: Floats
    """The one in force in each round."""
    promise: float = 0.0
    """What the best price is expected to gain in a round."""
    stock: float | None = None
    """The units on hand after the last round, if they are known."""

    @classmethod
    def of(
        cls,
        settings: Settings,
        model: Model | None,
        history: History,
        books: Books,
        promise: float = 0.0,
        stock: float | None = None,
    ) -> Self:
        """The history is not empty."""
        whole = settings.model_copy(update={"half_life": None}) if settings.half_life else settings
        sample, charged = history.screened(whole).sample, history.prices[:, 0]
        believable = (sample.prices[:, 0] == charged) | history.promoted
        held = books.in_force(sample.rounds, dated=history.dated)
        return cls(
            settings, model, sample, charged, believable, history.promoted, *held, promise, stock
        )

    def margin(self, prices: Floats) -> Floats:
        return self.settings.kept * prices - self.unit_cost

    @cached_property
    def profit(self) -> Floats:
        return self.margin(self.charged) * self.sample.demand

    @cached_property
    def is_counted(self) -> Flags:
        """The rounds whose profit the report counts."""
        return self.believable & ~np.isnan(self.offers[:, OFFERED_IN])

    @cached_property
    def draw(self) -> Floats:
        """The chance that the seller's own holdout took the round, made negative if it did."""
        draws = self.offers[:, HOLDOUT] * ~self.promoted
        return draws * (np.abs(draws) != BASE_WEEK_CHANCE)  # type: ignore[no-any-return]

    @property
    def is_held_back(self) -> bool:
        """Whether its shelf has lately lost money, so that its price may not go that way again."""
        return bool(self.model and self.model.shelf and self.model.shelf.losing_side)

    @property
    def has_curve(self) -> bool:
        return self.model is not None and self.model.smooth is not None


def _values(steps: Steps, rounds: Floats) -> Floats:
    starts, values = np.array(steps, float).T
    return values[np.searchsorted(starts[1:], rounds, side="right")]  # type: ignore[no-any-return]
