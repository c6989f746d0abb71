"""Add a dump of the current schema, with data, to `schemas/`."""

import sqlite3
import tempfile
from contextlib import closing
from dataclasses import replace
from datetime import date
from pathlib import Path

from nashprice.seller.schemas import PriceRequest
from nashprice.seller.service import Seller
from nashprice.web.database import Database
from nashprice.web.migrate import migrate
from tests.seller.support import history, settings

PAPER, DATED = "paper", "Café / crème 250 g"


def trade(seller):
    seller.products.put(PAPER, settings(policy="spe-br", horizon=100, tick=0.01))
    seller.observations.observe_batch((PAPER, row) for row in history(20))
    seller.quotes.quote(PriceRequest(product=PAPER))

    seller.products.put(DATED, settings(context=["weekend"]))
    for row in history(30):
        day = date(2025, 1, 1 + row.round)
        if day.day == 30:
            seller.quotes.quote(PriceRequest(product=DATED))
        weekend = {"weekend": float(day.weekday() >= 5)}
        seller.observations.observe(
            DATED, replace(row, round=day, context=weekend, sold_out=day.day == 9)
        )
    seller.products.put(DATED, settings(context=["weekend"], tick=0.05))
    seller.quotes.quote(PriceRequest(product=DATED))


def main():
    with tempfile.TemporaryDirectory() as folder:
        with closing(Database(f"{folder}/shop.db")) as database:
            _, revision = migrate(database, "seller")
            trade(Seller(database))
        target = Path(__file__).with_name("schemas") / f"{revision}.sql"
        with (
            closing(sqlite3.connect(database.file)) as shop,
            target.open("x", encoding="utf-8") as dump,
        ):
            dump.writelines(f"{statement}\n" for statement in shop.iterdump())


if __name__ == "__main__":
    main()
