"""PostgreSQL behind a real pooler, with a real standby, and with a host's own settings."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from urllib.parse import quote

import pytest

from nashprice.errors import UnavailableError
from nashprice.storage import postgresql
from nashprice.storage.database import Database
from tests.seller.support import SETTINGS, ok, open_api, problem, sales, stock
from tests.support.pgbouncer import pgbouncer
from tests.support.postgres import Postgres, name_in, sql
from tests.support.servers import run_command
from tests.support.waiting import eventually


@pytest.fixture(params=["direct", "pgbouncer"])
def hosted(request, postgres):
    """A database whose host rounds floats, by each way of reaching it."""
    url = postgres.new_database()
    sql(url, f"ALTER DATABASE {name_in(url)} SET extra_float_digits = 0")
    with ExitStack() as stack:
        yield url if request.param == "direct" else stack.enter_context(pgbouncer(postgres, url))


def test_many_clients_are_served_and_their_repeats_are_recognised(hosted):
    def trade(name):
        stock(api, 0, name)
        for row in sales(8):
            report = {**row, "product": name, "price": row["price"] / 1.1, "demand": 100 / 3}
            ok(api.post("/price", json={"product": name}))
            ok(api.post("/observe", json=report), 201)
            ok(api.post("/observe", json=report), 200)
        return ok(api.get("/observations", params={"product": name}))["items"]

    with open_api(hosted) as api, ThreadPoolExecutor(6) as threads:
        for stored in threads.map(trade, "abcdef"):
            assert [each["price"] for each in stored] == [row["price"] / 1.1 for row in sales(8)]
        ok(api.get("/ready"))


def test_every_kind_of_transaction_has_our_settings(hosted):
    with closing(Database(hosted, lock_timeout=3)) as database:
        for opened in (database.connect, database.read, database.write) * 8:
            with opened() as connection:
                query = "SELECT 0.1::float8 + 0.2::float8, current_setting('lock_timeout')"
                assert connection.exec_driver_sql(query).one() == (0.1 + 0.2, "3s")
    # Nothing is left behind for the pooler's other clients.
    assert sql(hosted, "SHOW lock_timeout") == [("0",)]
    assert sql(hosted, "SELECT name FROM pg_prepared_statements") == []


def test_no_query_is_compiled_however_dear_the_planner_thinks_it(hosted):
    query = "EXPLAIN SELECT sum(n) FROM generate_series(1, 1000000000) n"
    if sql(hosted, "SELECT pg_jit_available()") != [(True,)]:
        pytest.skip("This PostgreSQL cannot compile queries.")
    assert ("JIT:",) in sql(hosted, query)
    with closing(Database(hosted)) as database:
        for opened in (database.connect, database.read, database.write):
            with opened() as connection:
                assert "JIT:" not in connection.exec_driver_sql(query).scalars().all()


def test_a_writer_that_falls_silent_loses_its_locks(hosted, monkeypatch):
    def fall_silent():
        with database.write() as silent:
            monkeypatch.undo()
            silent.exec_driver_sql("UPDATE counter SET n = n + 10")
            with database.write() as other:
                other.exec_driver_sql("UPDATE counter SET n = n + 1")

    sql(hosted, "CREATE TABLE counter AS SELECT 0 AS n")
    monkeypatch.setattr(postgresql, "IDLE_SECONDS", 0.5)
    with closing(Database(hosted, lock_timeout=60)) as database:
        with pytest.raises(UnavailableError):
            fall_silent()
        database.ping()
    assert sql(hosted, "SELECT n FROM counter") == [(1,)]


@pytest.fixture
def pair(postgres):
    """A primary, its standby, and a URL that names both."""
    with Postgres() as primary, Postgres(standby_of=primary) as standby:
        hosts = ",".join(f"{quote(str(each.folder), safe='')}:5432" for each in (primary, standby))
        yield primary, standby, f"postgresql://postgres@{hosts}/postgres"


def catch_up(primary, standby):
    ((written,),) = sql(primary.url(), "SELECT pg_current_wal_lsn()")
    eventually(lambda: sql(standby.url(), f"SELECT pg_last_wal_replay_lsn() >= '{written}'")[0][0])


def fence(server):
    """Make it read-only and leave its connections open, as some hosts demote a primary."""
    sql(server.url(), "ALTER SYSTEM SET default_transaction_read_only = on")
    sql(server.url(), "SELECT pg_reload_conf()")
    eventually(lambda: sql(server.url(), "SHOW transaction_read_only") == [("on",)])


def test_a_failover_is_followed_and_no_cache_outlives_the_lost_writes(pair):
    primary, standby, both = pair
    with open_api(both) as api, open_api(primary.url()) as pinned:
        stock(api, 40, group="mugs")
        catch_up(primary, standby)
        standby.promote()
        # These reach only the old primary. The new one will give their revisions to other changes.
        lost = {**SETTINGS, "group": "mugs", "price_max": 21}
        ok(api.put("/products/default", json=lost))
        assert ok(api.post("/price"))["price"] == ok(api.get("/price"))["price"] <= 21
        ok(pinned.get("/ready"))
        fence(primary)

        ok(api.put("/products/default", json={**lost, "price_min": 25, "price_max": 30}))
        after = ok(api.get("/price"))
        assert 25 <= after["price"] <= 30
        assert ok(api.get("/quotes"))["items"] == []
        ok(api.get("/ready"))
        with open_api(standby.url()) as fresh:
            assert ok(fresh.get("/price")) == after

        problem(pinned.get("/ready"), 503)
        problem(pinned.post("/observe", json=sales(1, start=40)[0]), 503)

        # The old primary comes back as a standby, and is still named first.
        primary.stop("immediate")
        (primary.data / "standby.signal").touch()
        primary.start()
        standby.stop()
        problem(api.get("/ready"), 503)
        standby.start()
        ok(api.post("/observe", json=sales(1, start=40)[0]), 201)
        problem(pinned.get("/ready"), 503)


def test_no_row_or_shared_knowledge_outlives_the_lost_writes(pair):
    def report(sold):
        for name in names:
            rows = [{**row, "product": name} for row in sales(20, start=20)]
            rows = [{**row, "demand": sold(row)} for row in rows]
            ok(api.post("/observe/batch", json={"observations": rows}))

    def answers(http):
        quotes = [ok(http.get("/price", params={"product": name})) for name in names]
        return quotes, ok(http.get("/dashboard/catalogue")), ok(http.get("/estimate?product=mug"))

    (primary, standby, both), names = pair, ("cup", "mug")
    with open_api(both) as api:
        for name in names:
            stock(api, 20, name, group="china")
        catch_up(primary, standby)
        standby.promote()
        report(lambda row: row["demand"])
        lost = answers(api)
        fence(primary)
        # As many changes, so every revision and version gets the number that it had.
        report(lambda row: row["demand"] + 30 - row["price"])
        after = answers(api)
    assert after[0][0]["price"] != lost[0][0]["price"]
    with open_api(standby.url()) as fresh:
        assert answers(fresh) == after


def test_a_user_who_may_not_create_tables_gets_a_sentence_and_can_serve_the_owners(postgres):
    owner = postgres.new_database()
    sql(owner, "CREATE ROLE clerk LOGIN; REVOKE CREATE ON SCHEMA public FROM PUBLIC")
    clerk = owner.replace("postgres:@", "clerk:hunter2@")

    def refusal():
        result = run_command("serve", "--port", 0, "--database", clerk)
        assert (result.returncode, len(result.stderr.splitlines())) == (1, 1), result.stderr
        assert "hunter2" not in result.stderr
        return result.stderr

    assert "may not create" in refusal()
    assert run_command("migrate", "--database", owner).returncode == 0
    assert "Grant its user" in refusal()
    sql(owner, "GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA public TO clerk")
    sql(owner, "GRANT USAGE ON ALL SEQUENCES IN SCHEMA public TO clerk")
    with open_api(clerk) as api:
        stock(api, 30)
        ok(api.post("/price"))


def test_an_unknown_option_in_the_url_is_named(postgres):
    with pytest.raises(UnavailableError, match="sslmod"):
        Database(f"{postgres.url()}&sslmod=require").ping()
