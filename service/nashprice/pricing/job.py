"""All that the fit of one product by itself depends on."""

from dataclasses import dataclass
from typing import NamedTuple

from nashprice.demand.belief import Beliefs
from nashprice.demand.sample import Floats
from nashprice.pricing.history import History
from nashprice.pricing.settings import Settings


@dataclass(frozen=True, slots=True)
class Footing:
    """What a fit starts from, beside the settings and the history."""

    product: str = ""
    base_price: float | None = None
    """The price charged before the first quote. The setting of that name comes first."""
    base_cost: float | None = None
    """The unit cost on the base price's date, if that is not today's."""


class Borrowed(NamedTuple):
    """What the plan of its shelf lends to a product whose own curve is fitted."""

    beliefs: Beliefs
    siblings: Floats | None
    """What their prices added to log demand in each round that is remembered."""
    is_credible: bool
    """Whether the shop's sales show demand falling with the price."""


class Job(NamedTuple):
    settings: Settings
    history: History
    footing: Footing = Footing()
    borrowed: Borrowed | None = None
