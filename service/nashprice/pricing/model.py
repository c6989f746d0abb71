"""Everything that a fit leaves behind for quotes and estimates."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from pydantic import TypeAdapter

from nashprice.demand.adaptive.curve import SmoothCurve
from nashprice.demand.adaptive.section import SmoothSection
from nashprice.demand.belief import Normal
from nashprice.demand.paper.two_step import TwoStepCurve, TwoStepSection
from nashprice.demand.sample import Floats
from nashprice.demand.trend import Trend
from nashprice.pricing.results import FitQuality, Reason

Curve = SmoothCurve | TwoStepCurve
Section = SmoothSection | TwoStepSection

_TRAFFIC_POINTS = 40


@dataclass(frozen=True, slots=True)
class Span:
    """The values that one price took in the fitted rounds."""

    low: float
    mean: float
    high: float
    identified: bool
    """Whether they show this price's effect on demand."""

    def holds(self, price: float) -> bool:
        return self.low <= price <= self.high


@dataclass(frozen=True, slots=True)
class Sources:
    """Where the sensitivity to the own price comes from."""

    own: Normal | None
    assumed: Normal | None
    """From the base price alone."""
    borrowed: Normal | None = None
    """From the base price and the other grouped products."""
    lenders: int = 0


@dataclass(frozen=True, slots=True)
class ShelfTerms:
    """What the plan of its shelf tells one product."""

    forgone: float
    """What its siblings lose, in money, for each further unit that a lower price sells."""
    switching: Normal
    """The share of the buyers lost to a rise who buy one of its siblings."""
    test: float
    """The whole shelf's test, as a share of the base price. Paired shelves have opposite signs."""
    seed: int
    """Draws the direction of that test, alike for the shelf and for the one paired with it."""
    price_level: float
    """The shop's planned prices over its base prices, weighted by sales."""
    nesting: float = 0.0
    """The nesting parameter of the shelf's demand, which is 0 if no buyer switches."""
    weight: float = 1.0
    """The product's weight in the shelf's price index."""
    own_part: float = 1.0
    """The part of its sensitivity that its curve shows, since its siblings' prices stand still."""
    has_base_weeks: bool = False
    """Whether the service has priced the shelf for long enough that there is anything to check."""
    losing_side: int = 0
    """1 if the shelf lately lost money with this price above its base, and -1 if it was below."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Model:
    """A function of the settings, the footing and the earliest `observations` in the history."""

    format: Literal[6] = 6
    """Stored models are a cache: raise this when fits change, and they are all made again."""
    observations: int
    competitors: tuple[str, ...] = ()
    context: tuple[str, ...] = ()
    spans: tuple[Span, ...] = ()
    """The own price's, then each competitor's."""
    usual_context: tuple[float, ...] = ()
    """What an unstated context value stands for."""
    smooth: SmoothCurve | None = None
    """The joint fit. Under `spe-br`, whose estimator has no intervals, it supplies those."""
    two_step: TwoStepCurve | None = None
    obstacle: Reason | None = None
    """Why the model is not good enough to price with."""
    warnings: tuple[Reason, ...] = ()
    nudge: float = 0.0
    """How far to move the price to keep learning."""
    quality: FitQuality | None = None
    base_price: float | None = None
    guess: float | None = None
    """The price to test around while there is no curve to trust, if there is a base price."""
    shelf: ShelfTerms | None = None
    """Set if the model is a row of a shelf's plan."""
    sources: Sources | None = None
    hidden_step: tuple[float, Normal] | None = None
    """The chance of a step that the curve lacks, and the log of its size."""
    away_column: bool = False
    """Whether the last context column is the share of competitors who are away."""
    weekdays: tuple[float, ...] = ()
    traffic: tuple[tuple[int, float], ...] = ()
    """Round numbers, evenly thinned, each with the mean traffic since the one before."""
    trend: Trend | None = None
    """Where traffic is heading. It is estimated only where some stock has a last day."""
    doubted: tuple[int, ...] = ()
    """The latest rounds with a price that is taken to be wrong."""
    stopped: bool = False
    """Whether the history ends in a silence too long for chance."""

    @property
    def curve(self) -> Curve | None:
        return self.two_step or self.smooth

    @property
    def ready(self) -> bool:
        return self.curve is not None and self.obstacle is None

    def to_json(self) -> str:
        return _ADAPTER.dump_json(self).decode()

    @staticmethod
    def from_json(text: str) -> "Model":
        """Raises `ValueError` for a model of another format."""
        return _ADAPTER.validate_json(text)


def thinned(rounds: Floats, traffic: Floats) -> tuple[tuple[int, float], ...]:
    """For `Model.traffic`."""
    points = min(_TRAFFIC_POINTS, len(rounds))
    edges = np.arange(points + 1) * len(rounds) // points
    means = np.add.reduceat(traffic, edges[:-1]) / np.diff(edges)
    ends = rounds[edges[1:] - 1].astype(int)
    return tuple(zip(ends.tolist(), means.round(3).tolist(), strict=True))


_ADAPTER = TypeAdapter(Model)
UNFITTED = Model(observations=0)
