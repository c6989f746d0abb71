"""What a seller can do with proposals."""

from nashprice.errors import NotFoundError
from nashprice.seller.proposals import approving, drafting, replies
from nashprice.seller.proposals.approving import Approval
from nashprice.seller.proposals.drafting import Draft
from nashprice.seller.proposals.pushing import Pushes
from nashprice.seller.quoting.lists.making import PriceLists
from nashprice.seller.quoting.lists.options import ListChoices
from nashprice.seller.store import proposal_items, proposals
from nashprice.shops.connector import Prices
from nashprice.storage.database import Database
from nashprice_client.models import Proposal, ProposalPage, ProposalState


class Proposals:
    def __init__(self, database: Database, lists: PriceLists, shop: Prices | None) -> None:
        self.has_shop = shop is not None
        self._database, self._lists, self._pushes = database, lists, Pushes(database, shop)

    def create(self, choices: ListChoices) -> Proposal:
        """It supersedes every draft that covers any of the same products."""
        new = self.draft(choices)
        self.store(new)
        return replies.whole(*new)

    def draft(self, choices: ListChoices) -> Draft:
        """What `create` would store."""
        return drafting.draft(self._lists, choices, has_shop=self.has_shop)

    def store(self, new: Draft, *, renew: bool = False) -> int:
        with self._database.write() as connection:
            drafting.store(connection, new, renew=renew)
        return new.header.id

    def get(self, id: int) -> Proposal:
        return replies.whole(*self._load(id))

    def page(self, state: ProposalState | None, after: int | None, limit: int) -> ProposalPage:
        with self._database.connect() as connection:
            found = proposals.page(connection, state, after, limit + 1)
        cursor = str(found[limit - 1].id) if len(found) > limit else None
        return ProposalPage(items=list(map(replies.summary, found[:limit])), next=cursor)

    def approve(self, id: int, approval: Approval) -> Proposal:
        """With a shop, it pushes too. A repeat only finishes a push that was interrupted."""
        stored, has_shop = self._load(id), self.has_shop
        if not approving.is_repeat(stored.header, approval):
            with self._database.connect() as connection:
                options = approving.list_options(connection, stored, approval, has_shop=has_shop)
            checked = approving.check(self._lists, stored, options, has_shop=has_shop)
            if approval.dry_run:
                return replies.whole(*checked)
            with self._database.write() as connection:
                approving.store(connection, checked, approval, has_shop=has_shop)
        elif approval.dry_run or stored.header.job is None:
            return replies.whole(*stored)
        self._pushes.finish()
        return self.get(id)

    def undo(self, id: int) -> Proposal:
        self._pushes.undo(id)
        return self.get(id)

    def finish(self) -> list[int]:
        """Finish the pushes and undos that were interrupted, and give their proposals' ids."""
        return self._pushes.finish()

    def last_push(self) -> int:
        """The id of the last proposal that was approved to change a price in the shop."""
        with self._database.connect() as connection:
            header = proposals.last_approved(connection, pushes_only=True)
        if header is None:
            cause = "No price has been pushed yet."
            raise NotFoundError(cause, "There is nothing to undo.", code="unknown_proposal")
        return header.id

    def _load(self, id: int) -> Draft:
        with self._database.read() as connection:
            return Draft(proposals.load(connection, id), proposal_items.load(connection, id))
