"""Leases, each of which gives some work to one process until it stops renewing."""

import time

from sqlalchemy import Connection, Double, cast, func, select

from nashprice.seller.store.tables import leases
from nashprice.storage.database import upsert


def now(connection: Connection) -> float:
    """By the database's clock, since those of replicas may differ. SQLite's is this machine's."""
    if connection.dialect.name == "sqlite":
        return time.time()
    seconds = cast(func.extract("epoch", func.clock_timestamp()), Double)
    return float(connection.execute(select(seconds)).scalar_one())


def take(connection: Connection, name: str, holder: str, seconds: float) -> bool:
    """False if another holds it."""
    moment = now(connection)
    mine = {"holder": holder, "expires_at": moment + seconds}
    statement = upsert(connection, leases).values(name=name, **mine)
    statement = statement.on_conflict_do_update(
        index_elements=["name"], set_=mine, where=leases.c.expires_at <= moment
    )
    return connection.execute(statement.returning(leases.c.name)).first() is not None


def renew(connection: Connection, name: str, holder: str, seconds: float) -> bool:
    """False if another has taken it meanwhile."""
    mine = leases.update().where(leases.c.name == name, leases.c.holder == holder)
    return connection.execute(mine.values(expires_at=now(connection) + seconds)).rowcount > 0


def release(connection: Connection, name: str, holder: str) -> None:
    connection.execute(leases.delete().where(leases.c.name == name, leases.c.holder == holder))
