"""The numbered versions of the plan, and the count of changes that makes the next one due."""

import secrets
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from sqlalchemy import Connection, bindparam, func, select, text

from nashprice.seller.store.tables import latest_plan, plan_rows, products, shop_changes
from nashprice.storage.blocks import in_blocks

_SLOTS = 16

_COUNT = text(
    "INSERT INTO shop_changes VALUES (:slot, :changes)"
    " ON CONFLICT (slot) DO UPDATE SET changes = shop_changes.changes + excluded.changes"
)
_CHANGES = select(func.coalesce(func.sum(shop_changes.c.changes), 0)).scalar_subquery()
_STATUS = select(_CHANGES, *latest_plan.c["version", "changes", "due"])
_ROWS = select(plan_rows).where(
    plan_rows.c.product_id.in_(bindparam("ids", expanding=True)),
    plan_rows.c.version == bindparam("version"),
)
_IS_PLANNED = products.c.shelf.is_not(None)
# The version before the latest stays too, because a request may be about to pin it.
_DROP_UNUSED = text(
    "DELETE FROM plan_rows WHERE version < :latest - 1 AND NOT EXISTS (SELECT 1 FROM pins"
    " WHERE pins.product_id = plan_rows.product_id AND pins.version = plan_rows.version)"
)


class PlanStatus(NamedTuple):
    changes: int
    """How many changes of planned products there have ever been."""
    version: int
    """The latest plan's, or 0 before the first."""
    seen: int
    """How many of the changes that plan has seen."""
    due: int
    """At how many the next plan is due."""

    @property
    def is_due(self) -> bool:
        return self.changes >= self.due


class PlanRow(NamedTuple):
    """One product's model in one version, with what it was made from."""

    product_id: int
    version: int
    edition: int
    shape: int
    base_price: float | None
    base_cost: float | None
    model: str


def count_changes(connection: Connection, changes: int) -> None:
    """Call it last in a transaction, which then holds the counter only while it commits."""
    if changes:
        connection.execute(_COUNT, {"slot": secrets.randbelow(_SLOTS), "changes": changes})


def status(connection: Connection) -> PlanStatus:
    return PlanStatus(*map(int, connection.execute(_STATUS).one()))


def size(connection: Connection, limit: int) -> tuple[int, int]:
    """The number of planned products, counting up to `limit`, and of their observations."""
    some = select(products.c.observations).where(_IS_PLANNED).limit(limit).subquery()
    query = select(func.count(), func.sum(some.c.observations))
    count, observations = connection.execute(query).one()
    return count, int(observations or 0)


def shelves(connection: Connection) -> dict[str, int]:
    """Every shelf in the order of their names, with its number of products."""
    query = select(products.c.shelf, func.count()).where(_IS_PLANNED).group_by(products.c.shelf)
    return dict(sorted((shelf, count) for shelf, count in connection.execute(query)))


def names_on(connection: Connection, shelves: Sequence[str]) -> list[str]:
    query = select(products.c.name)
    blocks = (query.where(products.c.shelf.in_(some)) for some in in_blocks(shelves))
    return sorted(name for block in blocks for name in connection.scalars(block))


def rows(connection: Connection, ids: Collection[int], version: int) -> dict[int, PlanRow]:
    found = {}
    for some in in_blocks(list(ids)):
        for row in connection.execute(_ROWS, {"ids": some, "version": version}).all():
            found[row[0]] = PlanRow._make(row)
    return found


def add(connection: Connection, new: PlanStatus, portions: Iterable[Sequence[PlanRow]]) -> bool:
    """False if another replica has stored this version meanwhile, in which case that one stands."""
    advance = latest_plan.update().where(latest_plan.c.version == new.version - 1)
    values = {"version": new.version, "changes": new.seen, "due": new.due}
    if not connection.execute(advance, values).rowcount:
        return False
    # The lock keeps a product from being deleted now. One that has gone already is left out.
    existing = select(products.c.id).with_for_update(read=True, key_share=True)
    for portion in portions:
        for some in in_blocks(portion):
            among = products.c.id.in_([each.product_id for each in some])
            ids = set(connection.scalars(existing.where(among)))
            if wanted := [each._asdict() for each in some if each.product_id in ids]:
                connection.execute(plan_rows.insert(), wanted)
    return True


def drop_unused(connection: Connection, latest: int) -> None:
    connection.execute(_DROP_UNUSED, {"latest": latest})
