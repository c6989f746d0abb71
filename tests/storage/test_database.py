import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from psycopg.conninfo import conninfo_to_dict
from sqlalchemy.exc import IntegrityError

from nashprice import InputError, NashpriceError
from nashprice.errors import UnavailableError
from nashprice.storage.database import Database
from nashprice.storage.location import parse_location
from nashprice.storage.upserts import Upsert, write_in_order


@pytest.fixture
def database(database_url):
    with closing(Database(database_url)) as database:
        if database.file:
            with database.connect() as connection:
                connection.exec_driver_sql("PRAGMA journal_mode = WAL").all()
        with database.write() as connection:
            connection.exec_driver_sql("CREATE TABLE counter (n INTEGER)")
            connection.exec_driver_sql("INSERT INTO counter VALUES (0)")
        yield database


def count(connection, suffix=""):
    return connection.exec_driver_sql(f"SELECT n FROM counter {suffix}").scalar_one()


def test_no_read_then_write_update_is_lost(database):
    def increment(_):
        with database.write() as connection:
            n = count(connection, "" if database.file else "FOR UPDATE")
            connection.exec_driver_sql(f"UPDATE counter SET n = {n + 1}")

    with ThreadPoolExecutor(8) as threads:
        list(threads.map(increment, range(400)))
    with database.connect() as connection:
        assert count(connection) == 400


def test_a_write_that_raises_is_undone(database):
    def fail_halfway():
        with database.write() as connection:
            connection.exec_driver_sql("UPDATE counter SET n = 7")
            raise KeyError

    with pytest.raises(KeyError):
        fail_halfway()
    with database.write() as connection:
        assert count(connection) == 0


def test_a_read_sees_one_moment_and_blocks_no_writer(database):
    with database.read() as reader:
        assert count(reader) == 0
        with database.write() as writer:
            writer.exec_driver_sql("UPDATE counter SET n = 1")
        assert count(reader) == 0
    with database.read() as reader:
        assert count(reader) == 1


def test_a_locked_database_is_unavailable_until_it_is_released(database, database_url):
    def update(impatient):
        with impatient.write() as connection:
            connection.exec_driver_sql("UPDATE counter SET n = n + 1")

    with closing(Database(database_url, lock_timeout=0.05)) as impatient:
        with database.write() as connection:
            connection.exec_driver_sql("UPDATE counter SET n = 10")
            with pytest.raises(UnavailableError, match="lock"):
                update(impatient)
        update(impatient)
    with database.connect() as connection:
        assert count(connection) == 11


@pytest.mark.parametrize("patience", [0, 0.05])
def test_one_write_may_be_less_patient_than_the_rest(database, database_url, patience):
    def update(patient):
        with patient.write(patience=patience) as connection:
            connection.exec_driver_sql("UPDATE counter SET n = n + 1")

    with closing(Database(database_url, lock_timeout=10**6)) as patient:
        with database.write() as connection:
            connection.exec_driver_sql("UPDATE counter SET n = 10")
            with pytest.raises(UnavailableError, match="lock"):
                update(patient)
        update(patient)
    with database.connect() as connection:
        assert count(connection) == 11


def test_the_writer_lock_holds_against_another_process(tmp_path):
    file = tmp_path / "shop.db"
    attempt = (
        "import sys; from nashprice.storage.database import Database\n"
        "with Database(sys.argv[1], lock_timeout=0.05).sole_writer(): pass"
    )
    command = [sys.executable, "-c", attempt, file]
    with closing(Database(str(file))) as database:
        with database.sole_writer():
            assert b"database is locked" in subprocess.run(command, capture_output=True).stderr
        assert subprocess.run(command).returncode == 0


def test_sqlite_syncs_every_commit_and_checks_foreign_keys(tmp_path):
    with closing(Database(str(tmp_path / "a b%20.db"))) as database, database.connect() as db:
        assert db.exec_driver_sql("PRAGMA synchronous").scalar() == 2
        assert db.exec_driver_sql("PRAGMA fullfsync").scalar() == 1
        assert db.exec_driver_sql("PRAGMA checkpoint_fullfsync").scalar() == 1
        assert db.exec_driver_sql("PRAGMA foreign_keys").scalar() == 1
    assert (tmp_path / "a b%20.db").exists()


def test_a_file_that_is_no_database_is_named_as_such(tmp_path):
    (tmp_path / "sales.csv").write_text("round,price,demand\n" * 100)
    with pytest.raises(UnavailableError, match="not a database") as caught:
        Database(str(tmp_path / "sales.csv")).ping()
    assert not isinstance(caught.value.__cause__, sqlite3.Error)


@pytest.mark.parametrize(
    "location",
    [
        "mysql://shop:hunter2@localhost/shop",
        "postgresql://shop:hunter2@localhost:port/shop",
        "postgresql://shop:a@hunter2@localhost/shop",
        "postgresql://shop:a@hunter2/b@localhost/shop",
        "postgresql://shop:hunter2@localhost:1,localhost:x/shop",
        "postgresql://shop:hunter2@/shop?host=localhost,localhost&port=1,x",
        "postgresql:/shop:hunter2@localhost/shop",
        "postgres:shop:hunter2@localhost",
        "postgresql//shop:hunter2@localhost/shop",
        "shop:hunter2@localhost/shop",
        "host=localhost password=hunter2",
        "Server=localhost;Password=hunter2",
        "sqlite:shop.db",
        "sqlite://",
        ":memory:",
        "no/such/folder/shop.db",
    ],
)
def test_an_unusable_location_is_refused_without_its_password(location):
    with pytest.raises(InputError) as caught:
        Database(location)
    assert "hunter2" not in str(caught.value)


@pytest.mark.parametrize("name", ["shop@2025.db", "a=b.db", "12:30.db", "postgresql.db"])
def test_an_odd_file_name_is_still_a_file(tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    assert Database(name).file == tmp_path / name


@pytest.mark.parametrize(
    "url",
    [
        "postgresql://one:5433,two:5434/shop",
        "postgres://me:a,b%40c@one:1,[::1]:2,%2Frun%2Fpg:3/shop?sslmode=require",
        "postgresql://me@one:1,two:2?target_session_attrs=any",
    ],
)
def test_several_hosts_are_read_as_postgresql_reads_them(url):
    ours = parse_location(f"{url}\n")
    assert {
        **ours.translate_connect_args(username="user", database="dbname"),
        **ours.query,
    } == conninfo_to_dict(url)


def test_an_old_sqlite_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 34, 1))
    with pytest.raises(NashpriceError, match=r"needs 3\.35"):
        Database(str(tmp_path / "shop.db"))


def test_a_skippable_write_does_not_wait_for_another_program(tmp_path):
    file = tmp_path / "shop.db"
    with closing(Database(str(file), lock_timeout=1000)) as database:
        with closing(sqlite3.connect(file)) as other_program:
            other_program.execute("BEGIN IMMEDIATE")
            with pytest.raises(UnavailableError, match="locked"), database.write(patience=0):
                pass
        with database.connect() as connection:
            assert connection.exec_driver_sql("PRAGMA busy_timeout").scalar() == 1_000_000


@pytest.mark.parametrize("keys", [[1], [1, 2]], ids=["one row each", "several"])
def test_upserts_write_every_table_or_none(database_url, keys):
    counted = Upsert("counts", ("id", "n"), "(id) DO UPDATE SET n = counts.n + 1")
    skipped = Upsert("counts", ("id",), "DO NOTHING")
    noted = Upsert("notes", ("id", "note", "size"), "(id) DO NOTHING")

    def write(note):
        rows = {
            counted: [(k, 1) for k in keys],
            skipped: [],
            noted: [(k, note, None) for k in keys],
        }
        with database.write() as connection:
            write_in_order(connection, rows)

    with closing(Database(database_url)) as database:
        with database.write() as connection:
            notes = "notes (id int PRIMARY KEY, note text NOT NULL, size float)"
            for table in "counts (id int PRIMARY KEY, n int)", notes:
                connection.exec_driver_sql(f"CREATE TABLE {table}")
        with pytest.raises(IntegrityError):
            write(None)
        write("100%s'; --")
        write("later")
        with database.read() as connection:
            rows = connection.exec_driver_sql("SELECT * FROM counts NATURAL JOIN notes").all()
    assert sorted(rows) == [(key, 2, "100%s'; --", None) for key in keys]
