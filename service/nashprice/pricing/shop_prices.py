"""Compare the prices that a shop's orders show with those in its catalogue."""

from collections.abc import Sequence
from itertools import takewhile

from nashprice.observation import Observation
from nashprice.pricing.reasons import amount
from nashprice.pricing.results import Reason

_SAME_LEVEL = 0.02
_LAST_WEEK = 7
_CONVINCING_ROUNDS = 2
"""Sales in one round may be one buyer's coupon."""


def disagreement(listed: float, recent: Sequence[Observation]) -> Reason | None:
    """Set if buyers have lately been paying another price than the listed one, and never that."""
    sold = [each.price for each in recent[-_LAST_WEEK:] if each.demand > 0]
    is_seen = any(abs(each.price - listed) <= _SAME_LEVEL * listed for each in recent)
    if is_seen or len(sold) < _CONVINCING_ROUNDS:
        return None
    return Reason(
        "orders_disagree",
        f"The price stays, as the export gives {amount(listed)} but the latest orders paid "
        f"{amount(sold[-1])}. Tax, subscriptions or a recent change may be the cause. It is "
        "priced once orders show the export's price.",
    )


def latest_change(recent: Sequence[Observation]) -> Observation | None:
    """The round in which the latest price began, if that is in view and sales bear it out."""
    run = list(takewhile(lambda each: each.price == recent[-1].price, reversed(recent)))
    is_borne_out = sum(each.demand > 0 for each in run) >= _CONVINCING_ROUNDS
    return run[-1] if is_borne_out and len(run) < len(recent) else None
