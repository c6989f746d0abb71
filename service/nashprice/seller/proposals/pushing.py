"""Write approved prices to the shop, or put the earlier ones back.

Each step is stored before the shop is asked, and no transaction is open while it is. So after a
crash, any process can see what may have been written, and finish the job.

A push works in blocks of whole tie sets: it reads the shop, marks the items as `pushing`, writes,
reads back, and logs what is live. A marked item may then be at its old price or its new one, and
any other price is a person's. A lease in the database admits one pushing process at a time.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from sqlalchemy import Connection

from nashprice.errors import ConflictError
from nashprice.files.errors import counted
from nashprice.seller.proposals import bookkeeping, trail
from nashprice.seller.proposals.lease import Lease
from nashprice.seller.proposals.writing import Move, Result, carry_out
from nashprice.seller.store import proposal_items, proposals
from nashprice.seller.store.proposal_items import Item
from nashprice.seller.store.proposals import Header
from nashprice.shops.connector import Prices, ShopError
from nashprice.storage.database import Database

_ITEMS_AT_ONCE = 50
"""Few enough that little time passes between reading a price and writing it."""


class Pushes:
    """With no shop, it only withdraws the quotes of a proposal that is undone."""

    def __init__(self, database: Database, shop: Prices | None) -> None:
        self._database, self._shop = database, shop

    def finish(self) -> list[int]:
        """Carry out every push and undo that has been asked for. It returns the proposals' ids."""
        with self._database.connect() as connection:
            waiting = [each.id for each in proposals.unfinished(connection)]
        if waiting and self._shop:
            with self._session(self._shop) as session:
                session.finish()
        return waiting

    def undo(self, id: int) -> None:
        with self._database.write() as connection:
            proposals.lock(connection)
            header = proposals.load(connection, id)
            if header.state == "undone":
                return
            if header.approved_at is None:
                cause = f"Proposal {id} was never approved, so there is nothing to undo."
                raise ConflictError(cause, "Leave it as it is.", code="not_approved")
            if header.state == "approved" and header.job is None:
                _withdraw(connection, header)
                return
        if self._shop is None:
            cause = f"Proposal {id} went to a shop that is not connected here."
            raise ConflictError(cause, "Set NASHPRICE_SHOP and its keys.", code="no_shop")
        with self._session(self._shop) as session:
            session.undo(id)

    @contextmanager
    def _session(self, shop: Prices) -> Iterator["_Session"]:
        lease = Lease(self._database, "prices")
        with lease.held(wait=True):
            yield _Session(self._database, shop, lease)


class _Session:
    """The work of the one process that may write to the shop."""

    def __init__(self, database: Database, shop: Prices, lease: Lease) -> None:
        self._database, self._shop, self._lease = database, shop, lease

    def finish(self) -> None:
        with self._database.connect() as connection:
            headers = proposals.unfinished(connection)
        for header in headers:
            self._run(header)

    def undo(self, id: int) -> None:
        """It calls off what an unfinished push has not written yet."""
        with self._step() as connection:
            header = proposals.load(connection, id)
            if header.state == "undone":
                return
            items = proposal_items.load(connection, id, ("approved", "pushing", "pushed"))
            for item in items:
                if item.is_change:
                    item.status = "left_out" if item.status == "approved" else "undoing"
                elif item.status != "pushed":
                    item.status = "kept"
            header.job = "undo"
            proposal_items.update(connection, id, items)
            proposals.save(connection, header)
        self._run(header)

    def _run(self, header: Header) -> None:
        with self._database.connect() as connection:
            items = proposal_items.load(connection, header.id, ("approved", "pushing", "undoing"))
        try:
            for block in _in_whole_ties(items):
                (self._push if header.job == "push" else self._put_back)(header.id, block)
        except ShopError as error:
            with self._step() as connection:
                header.error = str(error)
                proposals.save(connection, header)
            raise
        with self._step() as connection:
            _conclude(connection, header)

    def _push(self, id: int, items: Sequence[Item]) -> None:
        by_name = {each.name: each for each in items}

        def announce(moves: Sequence[Move]) -> None:
            begun = [by_name[each.name] for each in moves if each.source != each.target]
            for item in begun:
                item.status = "pushing"
            with self._step() as connection:
                proposal_items.update(connection, id, begun)

        results = carry_out(self._shop, list(map(_move, items)), announce, strangers_hold_ties=True)
        for item in items:
            outcome, item.problem = results[item.name]
            if outcome == "arrived":
                item.status = "pushed"
            else:
                item.status = outcome if item.is_change else "kept"
        with self._step() as connection:
            bookkeeping.went_live(connection, [each for each in items if each.status == "pushed"])
            proposal_items.update(connection, id, items)

    def _put_back(self, id: int, items: Sequence[Item]) -> None:
        def announce(_: Sequence[Move]) -> None:
            with self._step():
                pass  # The intent is stored already, so only the lease needs confirming.

        moves = [m._replace(source=m.target, target=m.source) for m in map(_move, items)]
        results = carry_out(self._shop, moves, announce, strangers_hold_ties=False)
        for item in items:
            _note_undo(item, results[item.name])
        with self._step() as connection:
            bookkeeping.came_back(connection, [each for each in items if each.status == "undone"])
            # An interrupted push may have written a price that it did not live to log.
            bookkeeping.went_live(connection, [each for each in items if each.status == "pushed"])
            proposal_items.update(connection, id, items)

    @contextmanager
    def _step(self) -> Iterator[Connection]:
        with self._database.write() as connection:
            self._lease.confirm(connection)
            proposals.lock(connection)
            yield connection


def _move(item: Item) -> Move:
    assert item.before is not None
    assert item.after is not None
    is_begun = item.status != "approved"
    return Move(item.name, item.tie, item.address, item.before, item.after, is_begun)


def _note_undo(item: Item, result: Result) -> None:
    item.problem = result.problem
    if result.outcome == "arrived":
        item.status = "undone"
    else:
        item.status = "changed_in_shop" if result.outcome == "changed_in_shop" else "pushed"


def _in_whole_ties(items: Sequence[Item]) -> Iterator[list[Item]]:
    ties = defaultdict[str, list[Item]](list)
    for item in items:
        ties[item.tie].append(item)
    block: list[Item] = []
    for members in ties.values():
        if block and len(block) + len(members) > _ITEMS_AT_ONCE:
            yield block
            block = []
        block += members
    if block:
        yield block


def _conclude(connection: Connection, header: Header) -> None:
    items, was = proposal_items.load(connection, header.id), header.state
    found = Counter(each.status for each in items if each.is_change or each.status == "held")
    if header.job == "push":
        wrong = found["failed"] + sum(e.status == "pushed" and bool(e.problem) for e in items)
        is_whole = not (wrong or found["changed_in_shop"] or found["held"])
        header.state = "pushed" if is_whole else "partly_pushed"
        header.error = f"The shop refused {counted(wrong, 'price')}." if wrong else None
    else:
        live = found["pushed"]
        header.state = "partly_pushed" if live else "undone"
        header.error = f"{counted(live, 'price')} could not be put back." if live else None
    (trail.pushed if header.job == "push" else trail.undone)(connection, was, header, items)
    header.job = None
    proposals.save(connection, header)
    proposal_items.drop_quotes(connection, header.id)


def _withdraw(connection: Connection, header: Header) -> None:
    """Undo a proposal that was approved with no shop connected."""
    items = [e for e in proposal_items.load(connection, header.id, ["approved"]) if e.is_change]
    bookkeeping.came_back(connection, items)
    for item in items:
        item.status = "undone"
    header.state = "undone"
    proposal_items.update(connection, header.id, items)
    proposals.save(connection, header)
    trail.undone(connection, "approved", header, items)
