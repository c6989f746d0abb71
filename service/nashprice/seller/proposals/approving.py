"""Approve a draft: its own prices and the seller's edits, checked against today's rules."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date

from pydantic import BaseModel, ConfigDict, Field
from sqlalchemy import Connection

from nashprice.errors import ConflictError, NotFoundError
from nashprice.files.cells.dates import today
from nashprice.files.errors import listed
from nashprice.pricing import Reason
from nashprice.seller.proposals import bookkeeping, trail
from nashprice.seller.proposals.drafting import Draft, as_items, fix, hold_unwritable
from nashprice.seller.proposals.replies import TOTALS
from nashprice.seller.quoting.lists.entries import SKIPPED, Entry
from nashprice.seller.quoting.lists.making import PriceLists
from nashprice.seller.quoting.lists.options import ListChoices, PriceListOptions
from nashprice.seller.quoting.lists.shop import Shop
from nashprice.seller.store import archive, leases, proposal_items, proposals
from nashprice.seller.store.proposal_items import Item
from nashprice.seller.store.proposals import Header
from nashprice.values import Name, Positive

_CHANGED = Reason("changed_in_shop", "The price stays, as it has changed since this was proposed.")


class Approval(BaseModel):
    """With no edits, every price is approved as it was proposed."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    skip: list[Name] = Field([], description="These keep their prices, and so do their families.")
    prices: dict[Name, Positive] = Field(
        {}, description="Your own price for a product. Its family follows in proportion."
    )
    dry_run: bool = Field(False, strict=True, description="Show the result, and approve nothing.")

    @property
    def edits(self) -> str:
        """The same text for the same edits."""
        return repr((sorted(set(self.skip)), sorted(self.prices.items())))


def is_repeat(header: Header, approval: Approval) -> bool:
    """False for a draft. It raises if the proposal can no longer be approved in this way."""
    if header.state == "draft":
        return False
    if header.state in ("superseded", "undone"):
        cause = f"Proposal {header.id} has been {header.state}."
        raise ConflictError(cause, "Approve a newer one.", code=f"proposal_{header.state}")
    if header.approval != approval.edits:
        cause = f"Proposal {header.id} is approved already, with other edits."
        raise ConflictError(cause, "Undo it, or make a new one.", code="already_approved")
    return True


def list_options(
    connection: Connection, stored: Draft, approval: Approval, *, has_shop: bool
) -> PriceListOptions:
    """Those of the list that checks it."""
    choices = ListChoices.model_validate_json(stored.header.options)
    names = {each.name for each in stored.items}
    for field in ("skip", "prices"):
        if unknown := sorted(set(getattr(approval, field)).difference(names)):
            cause = f"The proposal has no product {listed(unknown)}."
            raise NotFoundError(cause, "Spell it as it does.", field=field, code="unknown_product")
    start, ends = choices.start, archive.ends(connection)
    if start and has_shop and start > today() and not approval.dry_run:
        cause = f"These prices start on {start}, and approving would push them now."
        raise ConflictError(cause, "Approve them on that day.", code="too_early")
    last = max((each.observed for each in ends if each.dated and each.observed), default=1)
    return PriceListOptions(
        group=choices.group,
        start=start if start and start > date.fromordinal(last) else None,
        skip=list({each.name for each in ends}.intersection(approval.skip)),
        price=[f"{name}={price!r}" for name, price in approval.prices.items()],
        dry_run=approval.dry_run,
    )


def check(lists: PriceLists, stored: Draft, options: PriceListOptions, *, has_shop: bool) -> Draft:
    """The draft as it would be approved. No price in it is quoted again."""
    proposed = {each.product_id: each for each in stored.items}

    def amend(entries: Mapping[str, Entry], shop: Shop) -> list[str]:
        for entry in entries.values():
            if has_shop:
                hold_unwritable(entry)
        return [n for n, e in entries.items() if _restore(e, proposed.get(e.product_id), shop)]

    found, entries, shop = lists.unlogged(options, amend)
    items = [each for each in as_items(found, entries, shop) if each.product_id in proposed]
    skipped = {each.tie for each in items if each.name in options.skip}
    for item in items:
        old, price = proposed[item.product_id], item.listed.new_price
        if item.status == "proposed":
            item.quote = old.quote if item.listed.quoted else None
            if has_shop and price is not None:
                listing, was = shop.stored[item.name], item.listed.was_price
                item.after = listing.tag_at(price, was) if item.is_change else listing.tag
        elif old.is_change and item.tie in skipped:
            item.status = "left_out"
        elif old.is_change:
            item.status, item.problem = "held", item.listed.reason.message
    header = replace(
        stored.header,
        changes=sum(each.is_change for each in items),
        totals=TOTALS.dump_json(found.totals).decode(),
    )
    return Draft(header, items)


def store(connection: Connection, checked: Draft, approval: Approval, *, has_shop: bool) -> None:
    """Of several approvals at once, only the first is stored."""
    header, items = checked
    proposals.lock(connection)
    if is_repeat(proposals.load(connection, header.id), approval):
        return
    approved = [each for each in items if each.status == "proposed"]
    for item in approved:
        item.status = "approved"
    if not has_shop:
        bookkeeping.went_live(connection, approved)
    header.state, header.job = "approved", "push" if has_shop else None
    header.approval, header.approved_at = approval.edits, leases.now(connection)
    proposals.save(connection, header)
    proposal_items.replace(connection, header.id, items)
    trail.approved(connection, header, items)


def _restore(entry: Entry, item: Item | None, shop: Shop) -> bool:
    """Give a fresh entry what was proposed. True if that is another price than it had."""
    if item is None:
        fix(entry, SKIPPED)
        return False
    was, stored = item.listed, shop.stored.get(entry.name)
    tag = stored.tag if stored and stored.address else None
    if entry.change.current_price != was.current_price or tag != item.before:
        fix(entry, _CHANGED)
    if entry.is_fixed or (was.quoted and entry.change.new_price is None):
        return False
    reason = Reason(was.reason.code, was.reason.message)
    if item.status != "proposed":
        entry.hold(reason)
        return False
    is_same = was.quoted and entry.change.new_price == was.new_price
    if not is_same:
        entry.hold(reason)
    entry.reason = reason
    entry.change = replace(entry.change, new_price=was.new_price, is_typed=not was.quoted)
    return not is_same
