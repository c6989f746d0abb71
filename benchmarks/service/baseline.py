"""FastAPI with nothing of ours: an empty route, and one that durably commits one row."""

import argparse

import sqlalchemy as sa
import uvicorn
from fastapi import FastAPI
from pydantic import BaseModel


class Row(BaseModel):
    round: int
    price: float
    demand: float


def build(url):
    engine = sa.create_engine(url.replace("postgresql://", "postgresql+psycopg://"))
    if engine.name == "sqlite":

        @sa.event.listens_for(engine, "connect")
        def as_durably(connection, _):
            connection.executescript("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL")

    columns = (sa.Column(name, sa.Double) for name in Row.model_fields)
    rows = sa.Table("rows", sa.MetaData(), *columns)
    rows.create(engine)
    app = FastAPI()

    @app.get("/ready")
    async def empty():
        return {}

    @app.post("/commit", status_code=201)
    def commit(row: Row):
        with engine.begin() as connection:
            connection.execute(rows.insert(), row.model_dump())
        return {}

    return app


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("url")
    parser.add_argument("--port", type=int)
    given = parser.parse_args()
    uvicorn.run(build(given.url), port=given.port, access_log=False, timeout_keep_alive=3600)
