"""A product with its stored model, and whether that model is still the right one."""

from dataclasses import dataclass, replace
from hashlib import blake2b

from nashprice import pricing
from nashprice.observation import round_number
from nashprice.pricing import Knowledge, Model, Reason
from nashprice.seller.cache import cached_parser
from nashprice.seller.state import ProductState

_LONG_HISTORY = 1000
"""So many numbered rounds have no need of a base price, and are slow to fit again for a new one."""


@dataclass(frozen=True, slots=True)
class ProductModel:
    """A product at one moment, with the model that prices it."""

    product: ProductState
    model: Model | None
    model_version: str | None

    @classmethod
    def as_stored(cls, product: ProductState) -> "ProductModel":
        if product.model_json is None:
            return cls(product, None, None)
        try:
            return cls(product, *parse(product.model_json))
        except ValueError:  # Another release wrote it.
            stale = replace(product.fit, stale=True)
            return cls(replace(product, fit=stale, model_json=None), None, None)

    @property
    def phase(self) -> pricing.Phase:
        return pricing.phase(self.product.settings, self.model, self.product.observations)

    @property
    def warnings(self) -> list[Reason]:
        if not self.product.fit.failed:
            return []
        outcome = "the last good model sets the price" if self.model else "there is no model yet"
        message = f"The latest fit failed, so {outcome}. The server's log has the error."
        return [Reason("fit_failed", message)]

    @property
    def anchor(self) -> float | None:
        """The implied base price that its model should start from."""
        product = self.product
        is_long = not product.dated and product.observations > _LONG_HISTORY
        is_unused = product.settings.policy != "adaptive" or product.settings.base_price
        return None if is_long or is_unused else product.base_price

    def version_wanted(self, latest: int) -> int:
        """A logged quote holds its version until the product itself changes, and so repeats."""
        product, quoted = self.product, self.product.quoted
        if not borrows(product):
            return 0
        return quoted.knowledge if quoted and quoted.revision == product.revision else latest

    def is_current(self, latest: int) -> bool:
        fit = self.product.fit
        if fit.stale or (fit.base_price, fit.knowledge) != (
            self.anchor,
            self.version_wanted(latest),
        ):
            return False
        return self._scheduled() <= fit.size

    def size_wanted(self, knowledge: Knowledge | None) -> int:
        """The scheduled size, and at least the rounds that the shared knowledge has seen."""
        product, size = self.product, self._scheduled()
        if knowledge:
            through = knowledge.through(dated=product.dated)
            later = sum(round_number(each.round) > through for each in product.recent)
            size = max(size, product.observations - later if later < len(product.recent) else 0)
        return size if product.fit.stale else max(size, product.fit.size)

    def _scheduled(self) -> int:
        product, fit = self.product, self.product.fit
        valid = None if fit.stale or fit.failed else self.model
        return pricing.fit_size(product.settings, product.observations, valid, dated=product.dated)


def borrows(product: ProductState) -> bool:
    return product.settings.group is not None and product.settings.policy == "adaptive"


@cached_parser(most_bytes=8_000_000)  # Of JSON. A parsed model takes several times as much.
def parse(model_json: str) -> tuple[Model, str]:
    """With its version, which ends in that of the shared knowledge if it used any."""
    model, digest = Model.from_json(model_json), blake2b(model_json.encode(), digest_size=8)
    return model, digest.hexdigest() + (f"-k{model.knowledge}" if model.knowledge else "")
