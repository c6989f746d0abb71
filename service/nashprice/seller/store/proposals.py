"""Proposals, apart from their items."""

from dataclasses import asdict, dataclass
from typing import Literal

from sqlalchemy import ColumnElement, Connection, func, or_, select

from nashprice.errors import NotFoundError
from nashprice.seller.store import leases
from nashprice.seller.store.tables import proposals
from nashprice_client.models import ProposalState

_ADVISORY_LOCK = 0x70726F706F7365


@dataclass(slots=True, kw_only=True)
class Header:
    id: int = 0
    state: ProposalState = "draft"
    job: Literal["push", "undo"] | None = None
    error: str | None = None
    created_at: float = 0.0
    approved_at: float | None = None
    updated_at: float = 0.0
    round: int | None
    changes: int
    digest: str
    options: str
    approval: str | None = None
    totals: str


def lock(connection: Connection) -> None:
    """Wait until no other transaction is changing a proposal. SQLite has only one writer anyway."""
    if connection.dialect.name == "postgresql":
        connection.execute(select(func.pg_advisory_xact_lock(_ADVISORY_LOCK)))


def load(connection: Connection, id: int) -> Header:
    if found := _newest_first(connection, proposals.c.id == id):
        return found[0]
    raise NotFoundError(
        f"There is no proposal {id}.",
        "List them with GET /proposals.",
        field="id",
        code="unknown_proposal",
    )


def add(connection: Connection, header: Header) -> None:
    """It sets the header's id and times."""
    header.created_at = header.updated_at = leases.now(connection)
    values = {name: value for name, value in asdict(header).items() if name != "id"}
    statement = proposals.insert().values(values).returning(proposals.c.id)
    header.id = connection.execute(statement).scalar_one()


def save(connection: Connection, header: Header) -> None:
    header.updated_at = leases.now(connection)
    connection.execute(proposals.update().where(proposals.c.id == header.id).values(asdict(header)))


def page(
    connection: Connection, state: ProposalState | None, before: int | None, limit: int | None
) -> list[Header]:
    chosen = [proposals.c.state == state] if state else []
    chosen += [proposals.c.id < before] if before is not None else []
    return _newest_first(connection, *chosen, limit=limit)


def drafts(connection: Connection) -> list[Header]:
    return page(connection, "draft", None, None)


def unfinished(connection: Connection) -> list[Header]:
    """In the order of their approval."""
    found = _newest_first(connection, proposals.c.job.is_not(None))
    return sorted(found, key=lambda each: each.approved_at or 0)


def failed(connection: Connection, since: float) -> list[Header]:
    """Those whose push or undo went wrong since a time, or is still stuck."""
    is_current = or_(proposals.c.updated_at >= since, proposals.c.job.is_not(None))
    return _newest_first(connection, proposals.c.error.is_not(None), is_current)


def last_approved(connection: Connection, *, pushes_only: bool = False) -> Header | None:
    query = select(proposals).where(proposals.c.approved_at.is_not(None))
    if pushes_only:
        is_for_a_shop = or_(proposals.c.state != "approved", proposals.c.job.is_not(None))
        query = query.where(proposals.c.changes > 0, is_for_a_shop)
    row = connection.execute(query.order_by(proposals.c.approved_at.desc()).limit(1)).first()
    return Header(**row._mapping) if row else None


def _newest_first(
    connection: Connection, *chosen: ColumnElement[bool], limit: int | None = None
) -> list[Header]:
    query = select(proposals).where(*chosen).order_by(proposals.c.id.desc()).limit(limit)
    return [Header(**row._mapping) for row in connection.execute(query).all()]
