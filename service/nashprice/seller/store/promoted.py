"""Which rounds of a product lie in a promotion."""

from collections import defaultdict
from collections.abc import Collection

from sqlalchemy import Connection, bindparam, exists, select

from nashprice.observation import Observation, Round, round_number
from nashprice.pricing import RECENT_ROUNDS
from nashprice.pricing.promotions import Period, everyday
from nashprice.seller.cost_history import ALWAYS
from nashprice.seller.state import ProductState
from nashprice.seller.store import observations
from nashprice.seller.store.tables import promotion_targets
from nashprice.storage.blocks import in_blocks

SHOP = "shop"
ANY_PROMOTION = exists().select_from(promotion_targets)

_column = promotion_targets.c
_ENDING_SINCE = select(_column.target, _column.first_round, _column.last_round).where(
    _column.target.in_(bindparam("targets", expanding=True)),
    _column.dated == bindparam("dated"),
    _column.last_round >= bindparam("since"),
)


def group_target(group: str) -> str:
    return f"group {group}"


def product_target(product: ProductState) -> str:
    return f"product {product.id}"


def periods(
    connection: Connection, products: Collection[ProductState], since: int = ALWAYS
) -> dict[int, list[Period]]:
    """By product id, its promotions that end in round `since` or later.

    They have the product's kind of round, or either kind while it has no history.
    """
    found: dict[int, list[Period]] = {each.id: [] for each in products}
    for dated in (False, True):
        owners = defaultdict[str, list[int]](list)
        for product in products:
            if product.dated == dated or not product.observations:
                for target in _targets(product):
                    owners[target].append(product.id)
        for targets in in_blocks(list(owners)):
            values = {"targets": targets, "dated": dated, "since": since}
            for target, first, last in connection.execute(_ENDING_SINCE, values).all():
                for id in owners[target]:
                    found[id].append(Period(first, last))
    return found


def attach(connection: Connection, products: Collection[ProductState]) -> None:
    """Give each product its current promotions, and its latest rounds outside them.

    Promotions that ended before those rounds are never read.
    """
    by_start = defaultdict[int, list[ProductState]](list)
    for product in products:
        start = round_number(product.recent[0].round) if product.recent else ALWAYS
        # Products whose recent rounds start at about the same time share a query.
        by_start[start - start % RECENT_ROUNDS].append(product)
    for since, some in by_start.items():
        found = periods(connection, some, since)
        for product in some:
            product.promotions = found[product.id]
            usual = everyday(product.promotions, product.recent)
            if len(usual) < len(product.recent):
                if product.observations > len(product.recent):
                    before = round_number(product.recent[0].round) - 1
                    missing = RECENT_ROUNDS - len(usual)
                    usual = latest_everyday(connection, product, before, missing) + usual
                product.outside_sales = usual


def reach_back(connection: Connection, product: ProductState, round: Round) -> None:
    """Add what a quote for a past round needs: the promotions then, and the rounds before it."""
    number = round_number(round)
    earlier = periods(connection, [product], number)[product.id]
    product.earlier[number] = latest_everyday(connection, product, number - 1, RECENT_ROUNDS)
    product.promotions = sorted({*product.promotions, *earlier})


def latest_everyday(
    connection: Connection, product: ProductState, through: int, count: int
) -> list[Observation]:
    """The last `count` rounds outside promotions up to the round numbered `through`, in order."""
    found: list[Observation] = []
    while len(found) < count and (
        page := observations.latest(connection, product, through, 2 * RECENT_ROUNDS)
    ):
        start = round_number(page[0].round)
        covering = periods(connection, [product], start)[product.id]
        found = everyday(covering, page) + found
        through = min([start, *(each.first for each in covering if each.covers(start))]) - 1
    return found[-count:]


def _targets(product: ProductState) -> list[str]:
    group = product.settings.group
    return [SHOP, product_target(product), *([] if group is None else [group_target(group)])]
