"""Refuse a transaction that leaves a family or a `dearer_than` unable to hold."""

from collections.abc import Collection, Iterator

from sqlalchemy import Connection

from nashprice import pricing
from nashprice.errors import InputError
from nashprice.seller.state import ProductState
from nashprice.seller.store import products, ties

LARGE_FAMILY = 32

_NO_PART_IN_TIES = {"title", "seed", "competitors", "context"}


def check_ties(connection: Connection, created: Collection[str], changed: Collection[str]) -> None:
    """Call it once, at the end, so that a set may pass through states that would be refused."""
    if not (created or changed):
        return
    # Even a product with no tie needs the lock, since another transaction may be naming it.
    ties.lock(connection)
    if len(created) == 1 and not changed and _adds_no_rule(connection, *created):
        return
    for _, error in broken_ties(connection, {*created, *changed}):
        raise error


def broken_ties(
    connection: Connection, names: Collection[str]
) -> Iterator[tuple[list[str], InputError]]:
    """The tie sets of those products that cannot hold, each with the cause."""
    for links in ties.sets_of(connection, names):
        found = products.load_many(connection, [each.name for each in links])
        try:
            pricing.check_ties({n: (each.settings, each.base_price) for n, each in found.items()})
        except InputError as error:
            yield list(found), error


def _adds_no_rule(connection: Connection, name: str) -> bool:
    """Whether a new product has no tie, or joins a large family as the twin of a recent member.

    Most variants are twins. To read the whole family for each would take quadratic time.
    """
    new = products.load_many(connection, [name]).get(name)
    if new is None or not new.is_tied:
        return True
    if new.settings.family is None or new.settings.dearer_than or new.is_named:
        return False
    latest = ties.latest_members(connection, new.settings.family, LARGE_FAMILY)
    if len(latest) < LARGE_FAMILY:
        return False
    others, rules = products.load_many(connection, set(latest) - {name}), _rules(new)
    return any(_rules(each) == rules for each in others.values())


def _rules(product: ProductState) -> tuple[object, ...]:
    settings = product.settings
    return settings.base_price or product.base_price, settings.model_dump(exclude=_NO_PART_IN_TIES)
