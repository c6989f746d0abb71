"""One product's rounds, as the impact report counts them."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Self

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

Steps = Sequence[tuple[int, float]]
"""Values in round order, each after the number of its first round. The first holds before too."""


def in_force(offers: Floats, rounds: Floats, *, dated: bool) -> Floats:
    """For each round, the latest offer. Before the first, its round and price are NaN."""
    offers = offers[offers[:, OFFERED_IN] >= FIRST_DAY] if dated else offers
    place = np.searchsorted(offers[:, OFFERED_IN], rounds, side="right")
    return np.vstack([[np.nan, np.nan, 0, 0, 0], offers])[place]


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

    @classmethod
    def of(
        cls,
        settings: Settings,
        model: Model | None,
        history: History,
        offers: Floats,
        base_prices: Steps,
        unit_costs: Steps,
        promise: float = 0.0,
    ) -> Self:
        """The history is not empty."""
        whole = settings.model_copy(update={"half_life": None}) if settings.half_life else settings
        sample, charged = history.screened(whole).sample, history.prices[:, 0]
        believable = (sample.prices[:, 0] == charged) | history.promoted
        cost, base = (_values(each, sample.rounds) for each in (unit_costs, base_prices))
        offers = in_force(offers, sample.rounds, dated=history.dated)
        rounds = sample, charged, believable, history.promoted, cost, base, offers
        return cls(settings, model, *rounds, promise)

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
    def is_held_with_shelf(self) -> bool:
        """Whether the seller's holdout takes all its siblings in the same weeks."""
        shelf = self.settings.shelf
        return shelf is None or shelf[0] == "family" or self.settings.holdout_by == "group"

    @property
    def shelf_draw(self) -> Floats:
        """Like `draw`, for the weeks in which the whole shelf may go back to its base prices."""
        draws = self.offers[:, HOLDOUT]
        return draws if self.is_held_with_shelf else draws - self.draw

    @property
    def has_curve(self) -> bool:
        return self.model is not None and self.model.smooth is not None


def _values(steps: Steps, rounds: Floats) -> Floats:
    starts, values = np.array(steps, float).T
    return values[np.searchsorted(starts[1:], rounds, side="right")]  # type: ignore[no-any-return]
