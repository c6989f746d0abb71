import sqlite3
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from nashprice import NashpriceError
from nashprice.storage.backup import back_up
from nashprice.storage.database import Database
from nashprice.storage.migrate import migrate
from tests.seller.support import ok, open_api, sales, stock
from tests.support.servers import run_command


def test_migrate_creates_the_schema_once(database_url):
    assert "from nothing to" in run_command("migrate", "--database", database_url).stdout
    assert "up to date" in run_command("migrate", env={"NASHPRICE_DATABASE": database_url}).stdout


def test_a_seller_and_a_board_can_share_a_database(database_url):
    with closing(Database(database_url)) as database:
        assert [migrate(database, schema)[0] for schema in ("seller", "board")] == [None, None]
        assert all(len(set(migrate(database, schema))) == 1 for schema in ("seller", "board"))


def test_a_database_from_a_newer_version_is_refused_untouched(tmp_path):
    file = tmp_path / "future.db"
    with closing(sqlite3.connect(file)) as connection, connection:
        connection.execute("CREATE TABLE alembic_version_seller (version_num TEXT)")
        connection.execute("INSERT INTO alembic_version_seller VALUES ('9999')")
    before = file.read_bytes()
    result = run_command("serve", "--port", 0, "--database", file)
    assert result.returncode == 1
    assert "Upgrade the package" in result.stderr
    assert file.read_bytes() == before
    assert list(tmp_path.iterdir()) == [file]


def test_a_backup_taken_under_writes_restores_to_the_same_quote(tmp_path):
    live, copy, done = str(tmp_path / "live.db"), tmp_path / "copy.db", threading.Event()

    def keep_writing():
        for start in range(0, 100_000, 10):
            batch = [{**row, "product": "busy"} for row in sales(10, start=start)]
            ok(api.post("/observe/batch", json={"observations": batch}))
            if done.wait(0.01):
                return

    with open_api(live) as api, ThreadPoolExecutor(1) as thread:
        stock(api, 40)
        stock(api, 0, "busy")
        before = ok(api.post("/price", json={}))
        writing = thread.submit(keep_writing)
        result = run_command("backup", copy, "--database", live)
        done.set()
        writing.result()
    assert result.returncode == 0, result.stderr
    with open_api(str(copy)) as restored:
        assert ok(restored.get("/price")) == before
        assert len(ok(restored.get("/quotes"))["items"]) == 1
        busy = ok(restored.get("/sample?product=busy&size=2"))
        assert busy["observations"] % 10 == 0
        assert busy["items"][-1]["round"] == busy["observations"] - 1


@pytest.mark.parametrize(
    ("source", "destination", "words"),
    [
        ("absent.db", "copy.db", "no database"),
        ("shop.db", "notes.txt", "--overwrite"),
        ("shop.db", "shop.db", "in use"),
        ("shop.db", "absent/copy.db", "does not exist"),
        ("notes.txt", "copy.db", "not a database"),
        ("postgresql:///shop", "copy.db", "pg_dump"),
    ],
)
def test_a_backup_that_cannot_be_made_changes_no_file(
    tmp_path, monkeypatch, source, destination, words
):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "shop.db").touch()
    (tmp_path / "notes.txt").write_text("notes\n" * 100)
    before = {file: file.read_bytes() for file in tmp_path.iterdir()}
    with pytest.raises(NashpriceError, match=words):
        back_up(Database(source), tmp_path / destination)
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before
