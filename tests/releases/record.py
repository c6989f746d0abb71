"""Keep this release as a fixture: python -m tests.releases.record

It writes a folder named for the version, with the public surface, a database of each kind for a
seller, a connected shop and a board, what the first two answered, and the seller's export. Never
change a released folder.
"""

import json
import sqlite3
import tempfile
from contextlib import closing
from datetime import date
from pathlib import Path

from nashprice import __version__
from tests.board.support import open_board
from tests.releases import live_shop
from tests.releases.surface import surface
from tests.seller.support import SETTINGS, ok, open_api, sales, stock
from tests.support.postgres import Postgres

PAPER, DATED = "paper", "Café / crème 250 g"


def trade(api):
    stock(api, 20, PAPER, policy="spe-br", horizon=100, tick=0.01)
    ok(api.post("/price", json={"product": PAPER}))

    product, settings = {"product": DATED}, {**SETTINGS, "context": ["weekend"]}
    ok(api.put(f"/products/{DATED}", json=settings), 201)
    for row in sales(30):
        day = date(2025, 1, 1 + row["round"])
        if day.day == 30:
            ok(api.post("/price", json=product))
        more = {"context": {"weekend": float(day.weekday() >= 5)}, "sold_out": day.day == 9}
        ok(api.post("/observe", json=row | product | more | {"round": str(day)}), 201)
    ok(api.put(f"/products/{DATED}", json={**settings, "tick": 0.05}))
    ok(api.post("/price", json=product))

    for name in ("cup", "mug"):
        stock(api, 20, name, group="china", base_price=20, tax_rate=0.1, holdout=0.5)
    for name in ("cup", "mug"):
        ask = {"product": name, "round": 20, "unavailable": ["rival"]}
        sold = {"price": ok(api.post("/price", json=ask))["price"], "demand": 70}
        ok(api.post("/observe", json=ask | sold), 201)


def read_back(api):
    """All that is stored, as the routes give it."""
    return {
        name: {
            "product": ok(api.get(f"/products/{name}")),
            "observations": ok(api.get("/observations", params={"product": name}))["items"],
            "quotes": ok(api.get("/quotes", params={"product": name}))["items"],
        }
        for name in [each["product"] for each in ok(api.get("/products"))["items"]]
    }


def play(location):
    """Two closed rounds of `paper-3`, in one of which a seller is absent, and a sealed price."""
    seconds = [1.8e9]
    with open_board(location, seed=11, now=lambda: seconds[0], deadline=5) as board:
        for round, prices in enumerate([[1.5, 1.2, 2.0], [0.7, None, 1.4], [0.625]]):
            for seller, price in enumerate(prices):
                if price is not None:
                    board.post(seller, round, price)
            if None in prices:
                seconds[0] += 5
                board.advance()


def dump(location, postgres):
    if not location.startswith("postgresql"):
        with closing(sqlite3.connect(location)) as connection:
            return "".join(f"{statement}\n" for statement in connection.iterdump())
    lines = postgres.run("pg_dump", "--inserts", "--no-owner", location).splitlines(keepends=True)
    return "".join(line for line in lines if line.strip() and not line.startswith(("--", "\\")))


def main():
    folder = Path(__file__).with_name(__version__)
    folder.mkdir()
    files = {"surface.txt": "\n".join(surface()) + "\n"}
    with tempfile.TemporaryDirectory() as scratch, Postgres() as postgres:
        for kind in ("sqlite", "postgresql"):
            seller, connected, board = (
                f"{scratch}/{name}.db" if kind == "sqlite" else postgres.new_database()
                for name in ("seller", "shop", "board")
            )
            with open_api(seller) as api:
                trade(api)
                files[f"seller.{kind}.json"] = json.dumps(read_back(api), ensure_ascii=False) + "\n"
                files["export.csv"] = api.get("/export", params={"all_products": True}).text
            with live_shop.opened(connected) as shop:
                live_shop.trade(shop)
                answered = {"products": read_back(shop.api), **live_shop.read_back(shop.api)}
                files[f"shop.{kind}.json"] = json.dumps(answered, ensure_ascii=False) + "\n"
            dumped = dump(connected, postgres)
            files[f"shop.{kind}.sql"] = dumped.replace(shop.fake.url, live_shop.ADDRESS)
            play(board)
            files[f"seller.{kind}.sql"] = dump(seller, postgres)
            files[f"board.{kind}.sql"] = dump(board, postgres)
    for name, text in files.items():
        (folder / name).write_bytes(text.encode())


if __name__ == "__main__":
    main()
