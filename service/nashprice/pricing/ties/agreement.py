"""Price a tie set."""

from collections.abc import Sequence

from nashprice.pricing.quoting import quote
from nashprice.pricing.ties.members import Agreed, Tied


def agree(members: Sequence[Tied], *, tests: bool = True) -> dict[str, Agreed]:
    """A price for each product of one round, by name."""
    quotes = {each.situation.product: quote(*each, tests=tests) for each in members}
    return {name: Agreed(q.price, q.best_response, q.reasons) for name, q in quotes.items()}
