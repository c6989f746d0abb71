"""Export history as a CSV file."""

from collections.abc import Iterator
from typing import IO

from sqlalchemy import Connection

from nashprice.files.writing.export import write_csv
from nashprice.observation import Observation
from nashprice.seller.service import Seller
from nashprice.seller.store import observations, products


def export_history(seller: Seller, product: str | None, file: IO[bytes]) -> None:
    """Write one product's history, or with None every product's, as it stands at one moment."""
    with seller.database.read() as connection:
        if product is None:
            settings = products.all_settings(connection)
        else:
            settings = {product: products.load(connection, product).settings}
        competitors = {name: 0.0 for each in settings.values() for name in each.competitors}
        context = {name: 0.0 for each in settings.values() for name in each.context}
        # The history keeps names that the settings no longer list, and they need columns too.
        for _, observation in _rows(connection, sorted(settings)):
            competitors.update(observation.market)
            context.update(observation.context)
        rows = _rows(connection, sorted(settings))
        file.writelines(write_csv(rows, list(competitors), list(context)))


def _rows(connection: Connection, names: list[str]) -> Iterator[tuple[str, Observation]]:
    for name in names:
        for observation in observations.oldest_first(connection, products.load(connection, name)):
            yield name, observation
