"""Notice what needs a person. An event is made when a cause begins, and not while it lasts."""

import json
import uuid
from collections.abc import Collection
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import Connection

from nashprice.files.errors import counted, listed
from nashprice.seller.dashboard.catalogue import Filter
from nashprice.seller.service import Seller
from nashprice.seller.store import catalogue, leases, proposals, unattended
from nashprice.seller.store.proposals import Header

_FAILURE_SECONDS = 7 * 86_400


def failed_pushes(connection: Connection) -> list[Header]:
    """Those of the last week, and any that is still stuck."""
    return proposals.failed(connection, leases.now(connection) - _FAILURE_SECONDS)


class Alerts:
    def __init__(self, seller: Seller, *, makes_events: bool) -> None:
        self._seller, self._makes_events = seller, makes_events

    def check_work(self) -> None:
        """The proposals and the last run, which is cheap enough to do at any moment."""
        with self._seller.database.write() as connection:
            waiting = {str(each.id): each for each in proposals.drafts(connection) if each.changes}
            for id in unattended.set_alerts(connection, "proposal_waiting", waiting):
                changes = waiting[id].changes
                text = f"Proposal {id} waits for approval, with {counted(changes, 'change')}."
                self._tell(connection, "proposal_waiting", text, proposal=int(id), changes=changes)
            failed = {str(each.id): each for each in failed_pushes(connection)}
            for id in unattended.set_alerts(connection, "push_failed", failed):
                text = f"Proposal {id} did not reach the shop in full. {failed[id].error}"
                self._tell(connection, "push_failed", text, proposal=int(id))
            run = unattended.last_run(connection)
            error = run and run.error
            if unattended.set_alerts(connection, "sync_failed", ["shop"] if error else []):
                self._tell(connection, "sync_failed", f"Nothing is being pushed. {error}")

    def check_sales(self) -> None:
        """It needs every product's quote, so it follows a pull."""
        losing = self._seller.catalogue.names(Filter(concern="shelf_losing"))
        stopped = self._seller.catalogue.names(Filter(concern="sales_stopped"))
        with self._seller.database.write() as connection:
            groups = _groups_of(connection, set(losing))
            for group in unattended.set_alerts(connection, "shelf_losing", groups):
                text = f"The group {group!r} is earning less than at its base prices."
                self._tell(connection, "shelf_losing", text, group=group)
            if names := unattended.set_alerts(connection, "sales_stopped", stopped):
                text = f"Sales have stopped for {listed(names)}."
                self._tell(connection, "sales_stopped", text, products=names)

    def _tell(self, connection: Connection, kind: str, text: str, **details: Any) -> None:
        if self._makes_events:
            stamp = datetime.now(UTC).isoformat(timespec="seconds")
            event = {"id": str(uuid.uuid4()), "type": kind, "created_at": stamp, "text": text}
            unattended.add_event(connection, json.dumps(event | details))


def _groups_of(connection: Connection, names: Collection[str]) -> set[str]:
    return {e.group for e in catalogue.stamps(connection) if e.group and e.name in names}
