"""Everything that a fit leaves behind for quotes and estimates."""

from dataclasses import dataclass
from typing import Literal

from pydantic import TypeAdapter

from nashprice.demand.paper.two_step import TwoStepCurve, TwoStepSection
from nashprice.demand.smooth import SmoothCurve, SmoothSection
from nashprice.pricing.results import FitQuality, Reason

Curve = SmoothCurve | TwoStepCurve
Section = SmoothSection | TwoStepSection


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


@dataclass(frozen=True, slots=True, kw_only=True)
class Model:
    """A function of the settings and of the earliest `observations` in the history."""

    format: Literal[1] = 1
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


_ADAPTER = TypeAdapter(Model)
UNFITTED = Model(observations=0)
