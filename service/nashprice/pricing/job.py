"""All that one product's fit depends on."""

from typing import NamedTuple

from nashprice.pricing.history import History
from nashprice.pricing.settings import Settings
from nashprice.pricing.shop.knowledge import Footing


class Job(NamedTuple):
    settings: Settings
    history: History
    footing: Footing = Footing()
