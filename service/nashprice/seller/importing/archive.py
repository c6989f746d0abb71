"""The stored products, as the reader of files asks about them."""

from collections.abc import Collection, Mapping, Sequence
from datetime import date

from sqlalchemy import Connection

from nashprice.files.options import Catalogue, ImportOptions, KnownProduct, Past
from nashprice.listing import Listing
from nashprice.observation import Round, round_number
from nashprice.pricing import Settings
from nashprice.seller.state import round_at
from nashprice.seller.store import archive, listings, observations, products
from nashprice.storage.database import Database

_SMALL_SHOP = 500
"""So many products are read at once, which lets their names settle a file's encoding too."""
_ROUNDS_RECALLED = 120
_WHOLE_SHOP = 0.1
"""Orders that name this share of the stored products are taken for all of the shop's."""


def catalogue_of(database: Database, options: ImportOptions) -> Catalogue:
    stored = _Archive(database, options.product)
    catalogue = Catalogue({}, options.product, options.new_products, options.add_names, stored)
    return catalogue.including(None) if options.product or stored.size <= _SMALL_SHOP else catalogue


class _Archive:
    def __init__(self, database: Database, only: str | None) -> None:
        self._database, self._only = database, only
        self._has_all = False
        self._found: set[str] = set()
        with database.connect() as connection:
            self.size = products.count(connection, "")

    def find(self, names: Collection[str] | None) -> Mapping[str, KnownProduct]:
        if self._has_all:
            return {}
        self._has_all = names is None
        with self._database.connect() as connection:
            found = self._settings(connection, names)
        self._found.update(found)
        return {
            name: KnownProduct(each.competitors, each.context, each.price_min, each.tax_rate)
            for name, each in found.items()
        }

    def listings(self, ordered_as: Collection[str] | None) -> Mapping[str, Listing]:
        with self._database.connect() as connection:
            return listings.load(connection, ordered_as=ordered_as)

    def past(self, name: str, start: Round) -> Past:
        if name not in self._found:
            return Past()
        with self._database.connect() as connection:
            product = products.load_many(connection, [name]).get(name)
            dated, first = isinstance(start, date), round_number(start)
            if product is None or (product.observations and product.dated != dated):
                return Past()
            span = first - _ROUNDS_RECALLED, first - 1
            rounds = list(observations.oldest_first(connection, product, *span))
            quoted = archive.quoted_prices(connection, product.id)
        # A product with no history may have been quoted for the other kind of round.
        usable = [each for each in quoted if not dated or 0 < each[0] <= date.max.toordinal()]
        return Past(rounds, [(round_at(number, dated), price) for number, price in usable])

    def unsold(self, sold: Collection[str]) -> Sequence[str]:
        if len(self._found.intersection(sold)) < max(_WHOLE_SHOP * self.size, 1):
            return []
        with self._database.connect() as connection:
            others = [name for name in archive.names(connection, grouped=True) if name not in sold]
        self._found.update(others)
        return others

    def _settings(
        self, connection: Connection, names: Collection[str] | None
    ) -> dict[str, Settings]:
        if self._only is not None:
            found = products.load_many(connection, [self._only])
            return {name: product.settings for name, product in found.items()}
        if names is None:
            return products.all_settings(connection)
        rows = archive.spelled_like(connection, names)
        return {name: Settings.model_validate_json(text) for name, text in rows}
