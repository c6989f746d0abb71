"""What running unattended keeps: how its last run ended, its alerts, and undelivered events."""

from collections.abc import Collection
from typing import NamedTuple

from sqlalchemy import Connection, func, select

from nashprice.seller.store import leases
from nashprice.seller.store.tables import alerts, events, latest_run
from nashprice.storage.blocks import in_blocks


class Run(NamedTuple):
    ended_at: float
    error: str | None


class Event(NamedTuple):
    id: int
    body: str
    attempts: int


def last_run(connection: Connection) -> Run | None:
    row = connection.execute(select(*latest_run.c["ended_at", "error"])).first()
    return Run._make(row) if row else None


def end_run(connection: Connection, error: str | None) -> None:
    connection.execute(latest_run.delete())
    row = {"id": 1, "ended_at": leases.now(connection), "error": error}
    connection.execute(latest_run.insert(), row)


def set_alerts(connection: Connection, kind: str, subjects: Collection[str]) -> list[str]:
    """Replace those of a kind. It returns the subjects that are new, in order."""
    its = alerts.c.kind == kind
    known = set(connection.scalars(select(alerts.c.subject).where(its)))
    for some in in_blocks(sorted(known.difference(subjects))):
        connection.execute(alerts.delete().where(its, alerts.c.subject.in_(some)))
    if new := sorted(set(subjects) - known):
        connection.execute(alerts.insert(), [{"kind": kind, "subject": each} for each in new])
    return new


def count_alerts(connection: Connection, kind: str) -> int:
    return connection.execute(select(func.count()).where(alerts.c.kind == kind)).scalar_one()


def add_event(connection: Connection, body: str) -> None:
    connection.execute(events.insert(), {"body": body, "attempts": 0, "due_at": 0.0})


def due_events(connection: Connection) -> list[Event]:
    """Oldest first."""
    query = select(*events.c["id", "body", "attempts"]).order_by(events.c.id)
    rows = connection.execute(query.where(events.c.due_at <= leases.now(connection)))
    return list(map(Event._make, rows))


def count_events(connection: Connection) -> int:
    return connection.execute(select(func.count()).select_from(events)).scalar_one()


def postpone_event(connection: Connection, event: Event, seconds: float) -> None:
    later = {"attempts": event.attempts + 1, "due_at": leases.now(connection) + seconds}
    connection.execute(events.update().where(events.c.id == event.id).values(later))


def delete_event(connection: Connection, event: Event) -> None:
    connection.execute(events.delete().where(events.c.id == event.id))
