"""A stored proposal as a reply."""

from collections.abc import Sequence
from datetime import UTC, date, datetime

from pydantic import TypeAdapter

from nashprice.files.writing.review import review_lines
from nashprice.seller.store.proposal_items import Item
from nashprice.seller.store.proposals import Header
from nashprice_client.models import ListTotals, Proposal, ProposalSummary, ProposedPrice

TOTALS = TypeAdapter(list[ListTotals])


def summary(header: Header) -> ProposalSummary:
    approved = header.approved_at
    return ProposalSummary(
        id=header.id,
        state=header.state,
        round=None if header.round is None else date.fromordinal(header.round),
        changes=header.changes,
        created_at=datetime.fromtimestamp(header.created_at, UTC),
        approved_at=None if approved is None else datetime.fromtimestamp(approved, UTC),
        unfinished=header.job,
        error=header.error,
    )


def whole(header: Header, items: Sequence[Item]) -> Proposal:
    return Proposal(
        **dict(summary(header)),
        items=[ProposedPrice(**dict(e.listed), status=e.status, problem=e.problem) for e in items],
        lines=review_lines(each.listed for each in items),
        totals=TOTALS.validate_json(header.totals),
    )
