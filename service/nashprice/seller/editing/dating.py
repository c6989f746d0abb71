"""Work out from which round a new unit cost or base price holds."""

from collections.abc import Collection
from typing import NamedTuple

from sqlalchemy import Connection

from nashprice.errors import InputError
from nashprice.observation import Round, round_number
from nashprice.pricing import Settings
from nashprice.seller.cost_history import ALWAYS, CostHistory
from nashprice.seller.state import ProductState
from nashprice.seller.store import observations, products

DATED_SETTINGS = ("unit_cost", "base_price")


class Correction(NamedTuple):
    """Says that the new values of some settings have held since an earlier round."""

    since: Round
    settings: Collection[str] = DATED_SETTINGS

    def reaches(self, product: ProductState) -> bool:
        """False if `since` lies beyond the product's first round that is not yet observed."""
        product.require_kind(self.since, "since")
        is_later = round_number(self.since) > round_number(product.next_round)
        return not (product.observations and is_later)

    def too_late(self, next_round: Round) -> InputError:
        return InputError(
            f"since is {self.since}, which is after the next round to be observed, {next_round}.",
            "Give an earlier round, or leave it out. A change cannot be scheduled.",
            field="since",
        )


def history_after(
    connection: Connection, product: ProductState, new: Settings, correction: Correction | None
) -> CostHistory | None:
    """The product's cost history once it has the new settings."""
    old, corrected = product.settings, correction.settings if correction else ()
    if not corrected and (new.unit_cost, new.base_price) == (old.unit_cost, old.base_price):
        return product.cost_history
    product.first_quote = products.first_quote(connection, product.id)
    if not (product.observations or product.first_quote):
        return None
    now = round_number(product.next_round)
    since = start = now
    if correction:
        since = min(round_number(correction.since), now)
        first = observations.first_round(connection, product)
        start = ALWAYS if first is None or since <= first else since
    past = product.costs
    if "unit_cost" in corrected:
        changed = past.with_corrected_cost(new.unit_cost, start, product.base_round)
        # To repeat the cost that those rounds have already is to correct nothing.
        past = past if changed.unit_costs == past.unit_costs else changed
    elif new.unit_cost != old.unit_cost:
        past = past.with_cost(new.unit_cost, now)
    if "base_price" in corrected:
        past = past.with_base_price(new.base_price, start, since)
    elif new.base_price != old.base_price:
        # A cost that begins in the coming round is already in force.
        stated_in = now if past.unit_costs[-1][0] == now else now - 1
        past = past.with_base_price(new.base_price, now, stated_in)
    return None if past == CostHistory.constant(new) else past
