"""After a pull: push the changes that need no approval, and leave the rest waiting as one draft."""

from sqlalchemy import Connection

from nashprice.errors import NashpriceError
from nashprice.files.cells.dates import today
from nashprice.pricing.situation import week_of
from nashprice.seller.proposals.approving import Approval
from nashprice.seller.proposals.drafting import Draft
from nashprice.seller.quoting.lists.options import ListChoices
from nashprice.seller.service import Seller
from nashprice.seller.store import archive, leases, offers, proposal_items, proposals
from nashprice.seller.store.proposal_items import Item

STALE_DAYS = 3
"""Orders that end longer ago than this are too old to price from."""
_DAY_SECONDS = 86_400
_OVERRULED_DAYS = 7


def require_fresh_orders(seller: Seller) -> None:
    with seller.database.connect() as connection:
        ends = archive.ends(connection)
    # Days with no order are stored as zeros, so it is the last sale that shows orders to arrive.
    last = max((each.sold for each in ends if each.dated and each.sold), default=0)
    if today().toordinal() - last > STALE_DAYS:
        raise NashpriceError(
            f"No order has arrived for the last {STALE_DAYS} days, so no price is changed.",
            "Check that the shop is selling, and that its key may read orders.",
            code="stale_orders",
        )


def reprice(seller: Seller, auto_approve: float | None) -> None:
    """Running it again with the same data stores nothing new."""
    with seller.database.read() as connection:
        resting = sorted(_resting(connection))
        last = proposals.last_approved(connection)
    whole = seller.proposals.draft(ListChoices(skip=resting))
    if auto_approve is None:
        _leave_waiting(seller, whole)
        return
    small = whole
    if large := _large(whole, auto_approve):
        _leave_waiting(seller, seller.proposals.draft(ListChoices(only=large, skip=resting)))
        small = seller.proposals.draft(ListChoices(skip=resting + large))
    # A quote that keeps its price is still that week's test, so it is logged once a week.
    is_logged = last is not None and week_of(last.round or 0) >= week_of(small.header.round or 0)
    is_due = small.header.changes or (not is_logged and any(e.quote for e in small.items))
    if is_due and not _large(small, auto_approve):  # New data may have come between the two lists.
        seller.proposals.approve(seller.proposals.store(small, renew=True), Approval())


def _resting(connection: Connection) -> set[str]:
    """A person's decision stands for a week, and a price that went live or failed for a day."""
    now = leases.now(connection)
    overruled = proposal_items.overruled(connection, now - _OVERRULED_DAYS * _DAY_SECONDS)
    unwritten = proposal_items.unwritten(connection, now - _DAY_SECONDS)
    ends = archive.ends(connection)
    latest = max((each.observed for each in ends if each.dated and each.observed), default=0)
    return overruled | unwritten | offers.names_offered(connection, latest + 1)


def _leave_waiting(seller: Seller, draft: Draft) -> None:
    if draft.header.changes:
        seller.proposals.store(draft, renew=True)


def _large(draft: Draft, share: float) -> list[str]:
    """The members of every tie set in which a price changes by more than the share."""
    ties = {each.tie for each in draft.items if _exceeds(each, share)}
    return [each.name for each in draft.items if each.tie in ties]


def _exceeds(item: Item, share: float) -> bool:
    old, new = item.listed.current_price, item.listed.new_price
    return item.is_change and not (old and new and abs(new - old) <= share * old * (1 + 1e-9))
