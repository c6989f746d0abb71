"""What a price maximises: `(valued * price - unit_cost - forgone) * demand`."""

from typing import NamedTuple

from nashprice.pricing.model import Model, Section
from nashprice.pricing.settings import Settings


class Objective(NamedTuple):
    valued: float
    """The share of a price that counts: what the seller keeps, plus the weight on revenue."""
    unit_cost: float
    forgone: float
    """What the product's siblings lose for each further unit that it sells."""

    @classmethod
    def of(cls, settings: Settings, model: Model) -> "Objective":
        return cls(settings.valued, settings.unit_cost, model.shelf.forgone if model.shelf else 0.0)

    @property
    def true_cost(self) -> float:
        """The price at which a sale adds nothing to the objective."""
        return (self.unit_cost + self.forgone) / self.valued

    def margin(self, price: float) -> float:
        return self.valued * price - self.unit_cost - self.forgone

    def value(self, section: Section, price: float) -> float:
        return self.margin(price) * section.demand(price)


def true_cost(settings: Settings, model: Model) -> float:
    """The cost at which a product's own best response maximises the objective."""
    return Objective.of(settings, model).true_cost
