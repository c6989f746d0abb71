"""What goes into an agreement between tied products, and what comes out."""

from dataclasses import dataclass
from typing import NamedTuple

from nashprice.pricing.model import Model
from nashprice.pricing.results import NO_DRAW, Draw, Reason
from nashprice.pricing.settings import Settings
from nashprice.pricing.situation import Situation


class Tied(NamedTuple):
    """One product of a tie set. Its name is `situation.product`."""

    settings: Settings
    model: Model | None
    situation: Situation


@dataclass(frozen=True, slots=True)
class Agreed:
    """One product's price, after every guardrail, and what set it."""

    price: float
    best_response: float | None
    reasons: list[Reason]
    draw: Draw = NO_DRAW
