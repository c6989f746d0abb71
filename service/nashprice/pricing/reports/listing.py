"""What a line of a price list says, whether the list comes from a database or from files."""

from nashprice.pricing.results import Interval, Reason

LARGE_MOVE = 0.25
STALE_ROUNDS = 14
"""A product whose history ends longer before the shop's is not known to be on offer."""

NO_COST = Reason(
    "no_unit_cost",
    "The price stays, as no cost is known. Give it one: from your product export, or as a margin.",
)


def not_selling(last_round: object) -> Reason:
    message = f"The price stays: with no sales after {last_round}, it may be out of stock or gone."
    return Reason("not_selling", message)


def rank(gain: Interval | None, *, moves: bool) -> tuple[bool, float]:
    """Sorts the changes first, by their gains."""
    return not moves, -gain.value if gain else 0.0
