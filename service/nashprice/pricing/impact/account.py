"""One product's rounds, as the impact report counts them."""

from dataclasses import dataclass
from datetime import date
from typing import Self

import numpy as np

from nashprice.demand.sample import Flags, Floats, Sample
from nashprice.pricing.history import History
from nashprice.pricing.holdout import BASE_WEEK_CHANCE
from nashprice.pricing.model import Model
from nashprice.pricing.settings import Settings

FIRST_DAY = date(1900, 1, 1).toordinal()
"""A dated product's offer before this was for the round 0 of its empty history."""


@dataclass(frozen=True, slots=True)
class Account:
    """Arrays have an entry for each round, quoted or not."""

    settings: Settings
    model: Model | None
    base_price: float
    sample: Sample
    believable: Flags
    """Where the own price is not taken to be wrong."""
    offered_in: Floats
    """The round of the quote in force, or NaN before the first."""
    quoted: Floats
    draw: Floats
    """The chance that the quote in force was held out, made negative if it was."""

    @classmethod
    def of(
        cls,
        settings: Settings,
        model: Model | None,
        base_price: float,
        history: History,
        offers: Floats,
    ) -> Self:
        """The history is not empty."""
        whole = settings.model_copy(update={"half_life": None}) if settings.half_life else settings
        sample = history.screened(whole).sample
        believable = sample.prices[:, 0] == history.prices[:, 0]
        offers = offers[offers[:, 0] >= FIRST_DAY] if history.dated else offers
        place = np.searchsorted(offers[:, 0], sample.rounds, side="right")
        in_force = np.vstack([[np.nan, np.nan, 0.0], offers[:, :3]])[place]
        in_force[np.abs(in_force[:, 2]) == BASE_WEEK_CHANCE, 2] = 0
        return cls(settings, model, base_price, sample, believable, *in_force.T)

    @property
    def profit(self) -> Floats:
        return self.settings.unit_profit(self.sample.prices[:, 0]) * self.sample.demand

    def counted(self, since: float, until: float) -> Flags:
        rounds = self.sample.rounds
        return self.believable & ~np.isnan(self.offered_in) & (rounds >= since) & (rounds <= until)
