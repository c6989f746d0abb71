"""Create, change, read and delete products."""

from collections.abc import Sequence

from nashprice.errors import ConflictError
from nashprice.observation import Round
from nashprice.pricing import Settings
from nashprice.seller.editing.bulk_products import NamedSettings, put_products
from nashprice.seller.editing.bulk_settings import ChangeRequest, change_settings
from nashprice.seller.editing.dating import Correction
from nashprice.seller.editing.ledger import open_ledger
from nashprice.seller.state import ProductState
from nashprice.seller.store import products
from nashprice.storage.database import Database
from nashprice_client.models import ChangeReceipt, Product, PutReceipt


class Products:
    def __init__(self, database: Database) -> None:
        self._database = database

    def put(
        self, name: str, settings: Settings, since: Round | None = None
    ) -> tuple[Product, bool]:
        """The product, and whether it is new. Its cost and base price have held from `since`."""
        correction = None if since is None else Correction(since)
        with open_ledger(self._database) as ledger:
            if not (created := ledger.catalogue.create(name, settings)):
                if correction and not correction.reaches(ledger.product(name)):
                    raise correction.too_late(ledger.product(name).next_round)
                ledger.catalogue.change(name, settings, correction)
            return describe(ledger.product(name)), created

    def put_many(self, items: Sequence[NamedSettings], since: Round | None = None) -> PutReceipt:
        return put_products(self._database, items, since)

    def create(self, name: str, settings: Settings) -> Product:
        with open_ledger(self._database) as ledger:
            if not ledger.catalogue.create(name, settings):
                cause = f"There is already a product named {name!r}."
                raise ConflictError(cause, "Choose another name.", field="product")
            return describe(ledger.product(name))

    def ensure(self, name: str, settings: Settings) -> Product:
        """Create the product if it is missing, and otherwise leave it as it is."""
        with open_ledger(self._database) as ledger:
            ledger.catalogue.create(name, settings)
            return describe(ledger.product(name))

    def change(self, request: ChangeRequest, since: Round | None = None) -> ChangeReceipt:
        return change_settings(self._database, request, since)

    def get(self, name: str) -> Product:
        with self._database.connect() as connection:
            return describe(products.load(connection, name))

    def delete(self, name: str) -> None:
        with open_ledger(self._database) as ledger:
            ledger.catalogue.delete(name)

    def all_settings(self) -> dict[str, Settings]:
        with self._database.connect() as connection:
            return products.all_settings(connection)


def describe(product: ProductState) -> Product:
    return Product.model_validate(
        {
            "product": product.name,
            "settings": product.settings.model_dump(exclude={"seed"}),
            "observations": product.observations,
            "last_round": product.last_stored_round,
        }
    )
