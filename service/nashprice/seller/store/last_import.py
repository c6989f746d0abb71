"""What the last import did to each product."""

from collections.abc import Mapping
from dataclasses import dataclass

from pydantic import TypeAdapter
from sqlalchemy import Connection, select

from nashprice.listing import Listing
from nashprice.observation import Observation
from nashprice.pricing import Settings
from nashprice.pricing.situation import Shown
from nashprice.pricing.stock.counts import Count
from nashprice.seller.cost_history import CostHistory
from nashprice.seller.store.tables import last_import, products
from nashprice.storage.blocks import in_blocks


@dataclass(frozen=True, slots=True)
class Standing:
    """All of a product that an import can change, but for its rounds."""

    revision: int
    settings_version: int
    settings: Settings
    cost_history: CostHistory | None
    shown: Shown | None
    currency: str | None
    refused_cost: float | None
    listing: Listing | None


@dataclass(frozen=True, slots=True)
class Imprint:
    before: Standing | None
    """None if the import created the product."""
    revision: int
    settings_version: int
    """As the import left them. The rounds that it wrote have revisions up to this one."""
    shown: Shown | None
    replaced: list[Observation]
    counted: Count | None
    recounted: float | None
    """The count of stock that it wrote, and the units that an earlier one gave for that moment."""


_IMPRINT = TypeAdapter(Imprint)


def replace_all(connection: Connection, imprints: Mapping[int, Imprint]) -> None:
    """By product id."""
    connection.execute(last_import.delete())
    for ids in in_blocks(list(imprints)):
        texts = (_IMPRINT.dump_json(imprints[id], exclude_defaults=True).decode() for id in ids)
        rows = [{"product_id": id, "imprint": text} for id, text in zip(ids, texts, strict=True)]
        connection.execute(last_import.insert(), rows)


def take(connection: Connection) -> dict[str, Imprint]:
    """By product name. They are removed, so that two requests cannot both undo the import."""
    owner = select(products.c.id, products.c.name).join(
        last_import, last_import.c.product_id == products.c.id
    )
    names = {row.id: row.name for row in connection.execute(owner)}
    rows = connection.execute(last_import.delete().returning(*last_import.c)).all()
    return {names[id]: _IMPRINT.validate_json(text) for id, text in rows if id in names}
