"""The prices that each tie set has agreed on for a round."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from typing import NamedTuple

from sqlalchemy import Connection, bindparam, select

from nashprice.seller.store import ties
from nashprice.seller.store.tables import agreements
from nashprice.storage.blocks import in_blocks
from nashprice.storage.upserts import Upsert, write_in_order

_FIND = select(agreements).where(
    agreements.c.product_id.in_(bindparam("ids", expanding=True)),
    agreements.c.round.in_(bindparam("rounds", expanding=True)),
)
_WRITE = Upsert("agreements", ("product_id", "round", "digest", "prices"), "DO NOTHING")
_DROP_OLD = agreements.delete().where(
    agreements.c.product_id == bindparam("id"),
    agreements.c.round < bindparam("keep_from"),
    agreements.c.round != bindparam("also_keep"),
)


class Key(NamedTuple):
    product_id: int
    """The oldest member's."""
    round: int
    digest: int


class Agreement(NamedTuple):
    key: Key
    prices: str
    keep_from: int
    also_keep: int
    """Storing it drops the set's agreements for rounds before `keep_from`, except this one."""


def find(connection: Connection, keys: Collection[Key]) -> dict[Key, str]:
    """The prices, as JSON. It may give further agreements of the same sets."""
    found: dict[Key, str] = {}
    for some in in_blocks(sorted(keys), 500):
        ids, rounds = {key.product_id for key in some}, {key.round for key in some}
        rows = connection.execute(_FIND, {"ids": list(ids), "rounds": list(rounds)}).all()
        found |= {Key._make(row[:3]): row[3] for row in rows}
    return found


def claim(connection: Connection, new: Collection[Agreement]) -> bool:
    """The first writer wins. False if any of them lost to different prices."""
    if not new:
        return True
    # Always in one order, so that two batches cannot deadlock.
    write_in_order(connection, {_WRITE: sorted((*each.key, each.prices) for each in new)})
    stored = find(connection, [each.key for each in new])
    if any(stored.get(each.key) != each.prices for each in new):
        return False
    # A set that is asked about several rounds at once keeps them all.
    earliest = {each.key.product_id: each for each in sorted(new, reverse=True)}
    limits = [
        {"id": id, "keep_from": each.keep_from, "also_keep": each.also_keep}
        for id, each in sorted(earliest.items())
    ]
    connection.execute(_DROP_OLD, limits)
    return True


def reopen(connection: Connection, since: Mapping[str, int]) -> None:
    """Drop those of each named product's tie set, for the round so numbered and later ones."""
    by_round = defaultdict[int, list[int]](list)
    for links in ties.sets_of(connection, since):
        first = min(since[each.name] for each in links if each.name in since)
        by_round[first] += [each.id for each in links]
    for first, ids in sorted(by_round.items()):
        later = agreements.delete().where(agreements.c.round >= first)
        for some in in_blocks(sorted(ids)):
            connection.execute(later.where(agreements.c.product_id.in_(some)))
