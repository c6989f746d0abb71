"""Tie sets: the products that `family` and `dearer_than` link, directly or through others."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple, Protocol, TypeVar

from sqlalchemy import Connection, bindparam, func, select

from nashprice.seller.store.tables import products
from nashprice.storage.blocks import in_blocks

_ADVISORY_LOCK = int.from_bytes(b"nashties")

_LINKS = select(*products.c["id", "name", "settings_version", "family", "dearer_than"])
_BY = {
    column: _LINKS.where(products.c[column].in_(bindparam("values", expanding=True)))
    for column in ("name", "family", "dearer_than")
}


class Linked(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def family(self) -> str | None: ...
    @property
    def dearer_than(self) -> str | None: ...


L = TypeVar("L", bound=Linked)


class Link(NamedTuple):
    id: int
    name: str
    settings_version: int
    family: str | None
    dearer_than: str | None


def sets_of(connection: Connection, names: Collection[str]) -> list[list[Link]]:
    """The whole tie sets of those products. It reads no product outside them."""
    known: dict[str, Link] = {}
    families: set[str] = set()
    found = list(_having(connection, "name", names))
    while new := {each.name: each for each in found if each.name not in known}:
        known |= new
        new_families = {each.family for each in new.values() if each.family} - families
        families |= new_families
        cheaper = {each.dearer_than for each in new.values() if each.dearer_than}
        found = [
            *_having(connection, "family", new_families),
            *_having(connection, "name", [name for name in cheaper if name not in known]),
            *_having(connection, "dearer_than", new),
        ]
    return connected(known[name] for name in sorted(known))


def connected(links: Iterable[L]) -> list[list[L]]:
    """Sort products into tie sets, in the order given. Those with no tie are left out."""
    parents: dict[tuple[str, str], tuple[str, str]] = {}

    def root(node: tuple[str, str]) -> tuple[str, str]:
        while (parent := parents.setdefault(node, node)) != node:
            parents[node] = node = parents[parent]
        return node

    links = list(links)
    for each in links:
        for kind, other in ("family", each.family), ("product", each.dearer_than):
            if other is not None:
                parents[root(("product", each.name))] = root((kind, other))
    sets = defaultdict(list)
    for each in links:
        if ("product", each.name) in parents:
            sets[root(("product", each.name))].append(each)
    return list(sets.values())


def latest_members(connection: Connection, family: str, limit: int) -> list[str]:
    """The ones that were created last."""
    query = select(products.c.name).where(products.c.family == family)
    return list(connection.scalars(query.order_by(products.c.id.desc()).limit(limit)))


def dearer_than(connection: Connection, name: str) -> list[str]:
    """The products that name this one."""
    return [each.name for each in _having(connection, "dearer_than", [name])]


def lock(connection: Connection) -> None:
    """Wait until no other transaction is checking ties. SQLite has only one writer anyway."""
    if connection.dialect.name == "postgresql":
        connection.execute(select(func.pg_advisory_xact_lock(_ADVISORY_LOCK)))


def _having(connection: Connection, column: str, values: Collection[str]) -> Iterator[Link]:
    for some in in_blocks(list(values)):
        yield from map(Link._make, connection.execute(_BY[column], {"values": some}).all())
