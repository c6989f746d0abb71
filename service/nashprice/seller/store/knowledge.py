"""The versions of what grouped products know together, and the count that makes one due."""

import secrets
from hashlib import blake2b
from typing import NamedTuple

from sqlalchemy import Connection, select, text

from nashprice.pricing import Knowledge
from nashprice.seller.cache import Cache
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

_parsed = Cache[Knowledge](most_bytes=2_000_000)


class PlanStatus(NamedTuple):
    changes: int
    version: int
    """0 before the first."""
    due: int


def count_changes(connection: Connection, changes: int) -> None:
    """Call it last in a transaction, which then holds the counter only while it commits."""
    if changes:
        connection.execute(_COUNT, {"slot": secrets.randbelow(_SLOTS), "changes": changes})


def standing(connection: Connection) -> PlanStatus:
    return PlanStatus(*map(int, connection.execute(_STANDING).one()))


def load(connection: Connection, version: int) -> Knowledge | None:
    """None if that version is gone, or is of another release's format."""
    digest = connection.scalar(select(knowledge.c.digest).where(knowledge.c.version == version))
    if not digest:
        return None
    if known := _parsed.get(digest):
        return known
    content = connection.scalar(select(knowledge.c.content).where(knowledge.c.digest == digest))
    try:
        return _parsed.put(digest, Knowledge.from_json(content or ""), len(content or ""))
    except ValueError:
        return None


def to_lend(connection: Connection, version: int) -> Knowledge | None:
    """That version, or the latest if a logged quote has held on to one that was dropped."""
    if not version:
        return None
    return load(connection, version) or load(connection, standing(connection).version)


def add(connection: Connection, new: PlanStatus, content: str) -> None:
    """If another replica has made this version meanwhile, that one stands."""
    digest = blake2b(content.encode(), digest_size=16).hexdigest()
    row = {**new._asdict(), "digest": digest, "content": content}
    connection.execute(upsert(connection, knowledge).on_conflict_do_nothing(), row)
    connection.execute(
        knowledge.delete().where(knowledge.c.version <= new.version - _VERSIONS_KEPT)
    )
