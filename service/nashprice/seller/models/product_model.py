"""A product with the model that prices it."""

from dataclasses import dataclass
from hashlib import blake2b

from nashprice import pricing
from nashprice.pricing import Model, Reason
from nashprice.seller.cache import cached_parser
from nashprice.seller.state import ProductState
from nashprice.seller.store.pins import Claim

_LONG_HISTORY = 1000
"""So many numbered rounds have no need of a base price, and are slow to fit again for a new one."""


@dataclass(frozen=True, slots=True)
class ProductModel:
    product: ProductState
    model: Model | None
    model_version: str | None
    is_planned: bool = False
    """Whether the model is a row of a plan, and not the product's own fit."""
    claim: Claim | None = None
    """The pin that a logged quote must write, if the period has none yet."""

    @property
    def phase(self) -> pricing.Phase:
        return pricing.phase(self.product.settings, self.model, self.product.observations)

    @property
    def has_failed(self) -> bool:
        return self.product.fit.failed and not self.is_planned

    @property
    def warnings(self) -> list[Reason]:
        if not self.has_failed:
            return []
        outcome = "the last good model sets the price" if self.model else "there is no model yet"
        message = f"The latest fit failed, so {outcome}. The server's log has the error."
        return [Reason("fit_failed", message)]


def base_of(product: ProductState) -> tuple[float | None, float | None]:
    """The implied base price and the base cost, as far as a model depends on them."""
    is_long = not product.dated and product.observations > _LONG_HISTORY
    is_unused = product.settings.policy != "adaptive" or product.settings.base_price
    return None if is_long or is_unused else product.base_price, product.base_cost


@cached_parser(most_bytes=8_000_000)  # Of JSON. A parsed model takes several times as much.
def parse(model_json: str) -> tuple[Model, str]:
    """The model and its digest. It raises `ValueError` for a model of another release's format."""
    return Model.from_json(model_json), blake2b(model_json.encode(), digest_size=8).hexdigest()
