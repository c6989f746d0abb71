"""A whole shop, moved to PostgreSQL or restored from a backup, by the manual's own commands."""

import sqlite3
from contextlib import closing

import pytest
from sqlalchemy import MetaData

from nashprice.seller.unattended.loop import Loop, Schedule
from nashprice.seller.unattended.webhook import Webhook
from nashprice.storage.database import Database
from tests.releases.record import read_back
from tests.releases.test_stored import RELEASES, restore
from tests.seller.support import ok, open_api, sales, stock
from tests.support.connected import connected_to
from tests.support.postgres import sql
from tests.support.servers import run_command
from tests.support.shops.woocommerce import FakeWooCommerce

NAMES = ("mug", "Café\\N 'cup'")
UNATTENDED = {"alerts", "events", "latest_run", "leases"}


def trade(http):
    """With secret seeds, changed settings, a family, a log, and a last product that is gone."""
    for name in NAMES:
        stock(http, 30, name, group="kitchen", family="set", seed=None, holdout=0.2, base_price=20)
    ok(http.put("/promotions/sale", json={"start": 3, "end": 9, "products": [NAMES[1]]}), 201)
    for row in sales(3, start=30):
        for name in NAMES:
            price = ok(http.post("/price", json={"product": name}))["price"]
            ok(http.post("/observe", json={**row, "product": name, "price": price / 1.1}), 201)
    change = {"products": ["mug"], "settings": {"tick": 0.05, "unit_cost": 9}}
    ok(http.patch("/products", json=change))
    ok(http.post("/price", json={"product": "mug"}))
    stock(http, 20, "alone")
    ok(http.post("/price", json={"product": "alone", "stock": 500}))
    ok(http.post("/import", content="Handle,Title,Variant SKU,Variant Price\na,A,alone,20\n"))
    ok(http.get("/price?product=alone"))
    ok(http.post("/proposals"), 201)
    stock(http, 0, "gone")
    ok(http.delete("/products/gone"), 204)


def answers(http):
    paths = ("/price", "/quotes", "/observations", "/estimate", "/changes")
    return [ok(http.get(path, params={"product": name})) for name in NAMES for path in paths]


def contents(url):
    with closing(Database(str(url))) as database, database.connect() as connection:
        found = MetaData()
        found.reflect(connection)
        return {
            name: sorted(map(repr, connection.execute(table.select())))
            for name, table in found.tables.items()
        }


def pull_an_order(file):
    """Of today, so that it adds no observation."""
    with FakeWooCommerce() as shop:
        shop.add_order({shop.add_product("JUG", 10, is_draft=True): 1})
        assert run_command("sync", "--database", file, env=shop.environ).returncode == 0


def move(file, url):
    return run_command("move", "--database", file, env={"NASHPRICE_MOVE_TO": url})


def test_a_move_keeps_every_row_and_every_answer(launch, postgres, tmp_path):
    file, url = tmp_path / "nashprice.db", postgres.new_database()
    server = launch("serve")
    with server.http() as http:
        trade(http)
        before = answers(http)
    assert "in use" in move(file, url).stderr
    server.kill()
    pull_an_order(file)
    result = move(file, url)
    assert result.returncode == 0, result.stderr
    assert contents(url) == contents(file)
    empty = {name for name, rows in contents(url).items() if not rows}
    assert empty == UNATTENDED, "trade() must leave a row in every other table."
    assert "already holds data" in move(file, url).stderr
    with open_api(url) as api:
        assert answers(api) == before
        stock(api, 0, "new")
        latest = ok(api.post("/price", json={"product": "mug"}))
        assert ok(api.get("/quotes?product=mug"))["items"][0]["round"] == latest["round"]
    assert sql(url, "SELECT id FROM products WHERE name = 'new'")[0][0] > 4


@pytest.mark.slow
def test_a_connected_shop_goes_on_after_a_move(postgres, tmp_path, waits):
    file, url = tmp_path / "shop.db", postgres.new_database()
    with connected_to("woocommerce", str(file)) as live:
        schedule = Schedule(3600, 0.03, Webhook(f"{live.fake.url}/no-hook", "secret"))
        Loop(live.seller, live.pull, schedule).step()
        copy = tmp_path / "copy.db"
        assert run_command("backup", copy, "--database", file).returncode == 0
        assert move(copy, url).returncode == 0
        assert contents(url) == contents(copy)
        assert all(contents(url)[name] for name in UNATTENDED - {"leases"})
        with open_api(url, shop=live.fake.environ) as api:
            assert ok(api.post("/proposals/1/approve"))["state"] == "pushed"
            assert ok(api.post("/proposals"), 201)["id"] == 3


def test_an_old_release_moves_with_its_board(postgres, tmp_path):
    file, url = tmp_path / "old.db", postgres.new_database()
    for schema in ("seller", "board"):
        restore(RELEASES[0], schema, f"sqlite:///{file}")
    result = move(file, url)
    assert result.returncode == 0, result.stderr
    assert contents(url) == contents(file)
    with open_api(url) as moved, open_api(str(file)) as old:
        assert read_back(moved) == read_back(old)


def test_a_move_that_fails_halfway_stores_nothing(postgres, tmp_path):
    file, url = tmp_path / "shop.db", postgres.new_database()
    with open_api(str(file)) as api:
        stock(api, 5)
    with closing(sqlite3.connect(file)) as connection, connection:
        connection.execute("UPDATE observations SET demand = 'many' WHERE round = 4")
    result = move(file, url)
    assert (result.returncode, len(result.stderr.splitlines())) == (1, 1)
    assert "many" in result.stderr
    assert sql(url, "SELECT * FROM products") == []


@pytest.mark.parametrize(("to", "words"), [("b.db", "to PostgreSQL"), (None, "no database")])
def test_a_move_of_the_wrong_things_leaves_no_file(postgres, tmp_path, to, words):
    assert words in run_command("move", "--to", to or postgres.url(), cwd=tmp_path).stderr
    assert list(tmp_path.iterdir()) == []


def test_a_backup_of_a_live_server_restores_all_after_the_loss_of_its_files(launch, tmp_path):
    server = launch("serve")
    with server.http() as http:
        trade(http)
        before = answers(http)
        assert run_command("backup", "monday.db", cwd=tmp_path).returncode == 0
        assert contents(tmp_path / "monday.db") == contents(tmp_path / "nashprice.db")
        ok(http.delete("/products/mug"), 204)
    server.kill()
    for file in tmp_path.glob("nashprice.db*"):
        file.unlink()
    with launch("serve", "--database", "monday.db").http() as http:
        assert answers(http) == before
        ok(http.post("/observe", json={**sales(1, start=33)[0], "product": "mug"}), 201)


def test_pg_dump_restores_all_under_a_running_server(postgres):
    url, dump = postgres.new_database(), postgres.folder / "monday.dump"
    with open_api(url) as api:
        trade(api)
        before, rows = answers(api), contents(url)
        postgres.run("pg_dump", "--format=custom", "--file", dump, url)
        ok(api.post("/observe", json={**sales(1, start=33)[0], "product": "mug"}), 201)
        assert answers(api) != before
        postgres.run("pg_restore", "--clean", "--single-transaction", "--dbname", url, dump)
        assert contents(url) == rows
        assert answers(api) == before
