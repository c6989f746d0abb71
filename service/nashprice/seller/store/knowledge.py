"""The versions of what grouped products know together, and the count that makes one due."""

import secrets
from hashlib import blake2b
from typing import NamedTuple

from sqlalchemy import Connection, select, text

from nashprice.seller.store.tables import knowledge
from nashprice.storage.database import upsert

_SLOTS = 16
_VERSIONS_KEPT = 4

_COUNT = text(
    "INSERT INTO shop_changes VALUES (:slot, :changes)"
    " ON CONFLICT (slot) DO UPDATE SET changes = shop_changes.changes + excluded.changes"
)
_STANDING = text(
    "SELECT (SELECT coalesce(sum(changes), 0) FROM shop_changes), coalesce(k.version, 0),"
    " coalesce(k.due, 1) FROM (SELECT max(version) AS version FROM knowledge) AS latest"
    " LEFT JOIN knowledge AS k ON k.version = latest.version"
)


class Standing(NamedTuple):
    changes: int
    version: int
    """0 before the first."""
    due: int


def count_changes(connection: Connection, changes: int) -> None:
    """Call it last in a transaction, which then holds the counter only while it commits."""
    if changes:
        connection.execute(_COUNT, {"slot": secrets.randbelow(_SLOTS), "changes": changes})


def standing(connection: Connection) -> Standing:
    return Standing(*map(int, connection.execute(_STANDING).one()))


def digest(connection: Connection, version: int) -> str | None:
    found: str | None = connection.scalar(
        select(knowledge.c.digest).where(knowledge.c.version == version)
    )
    return found


def content(connection: Connection, digest: str) -> str | None:
    found: str | None = connection.scalar(
        select(knowledge.c.content).where(knowledge.c.digest == digest)
    )
    return found


def add(connection: Connection, new: Standing, content: str) -> None:
    """If another replica has made this version meanwhile, that one stands."""
    digest = blake2b(content.encode(), digest_size=16).hexdigest()
    row = {**new._asdict(), "digest": digest, "content": content}
    connection.execute(upsert(connection, knowledge).on_conflict_do_nothing(), row)
    connection.execute(
        knowledge.delete().where(knowledge.c.version <= new.version - _VERSIONS_KEPT)
    )
