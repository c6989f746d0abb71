"""A frozen process answers nothing and closes nothing. No request may wait on it for good."""

from contextlib import closing

import psutil
import pytest

from nashprice.errors import UnavailableError
from nashprice.storage import postgresql, silence
from nashprice.storage.database import Database
from tests.seller.support import ok, open_api, problem, sales, stock
from tests.storage.test_hosted import catch_up, pair  # noqa: F401
from tests.support.pgbouncer import pgbouncer
from tests.support.postgres import Postgres
from tests.support.waiting import eventually

pytestmark = [pytest.mark.slow, pytest.mark.timeout(120)]


@pytest.fixture(autouse=True)
def short_limits(monkeypatch):
    monkeypatch.setattr(silence, "CHECK_SECONDS", 1.5)
    monkeypatch.setitem(postgresql._CLIENT_DEFAULTS, "connect_timeout", 2)


@pytest.fixture
def own(postgres):
    """A server that no other test uses."""
    with Postgres() as server:
        yield server


@pytest.mark.parametrize("is_pooled", [False, True])
def test_a_frozen_database_gives_503_and_then_serves_again(own, is_pooled):
    url = own.new_database()
    with pgbouncer(own, url) as pooled, open_api(pooled if is_pooled else url) as api:
        stock(api, 20)
        ok(api.get("/ready"))
        with own.frozen():
            problem(api.get("/ready"), 503)
            problem(api.post("/price"), 503)
        ok(api.get("/ready"))
        ok(api.post("/price"))


def test_a_promoted_standby_takes_over_from_a_frozen_primary(pair):  # noqa: F811
    primary, standby, both = pair
    with open_api(both) as api:
        stock(api, 20)
        ok(api.get("/ready"))
        catch_up(primary, standby)
        with primary.frozen():
            standby.promote()
            ok(api.get("/ready"))
            ok(api.post("/observe", json=sales(1, start=20)[0]), 201)


def test_a_write_that_meets_the_freeze_halfway_fails_and_stores_nothing(own, monkeypatch):
    monkeypatch.setattr(postgresql, "STATEMENT_SECONDS", 1.0)

    def write():
        with database.write() as connection:
            connection.exec_driver_sql("CREATE TABLE half (done int)")
            with own.frozen():
                connection.exec_driver_sql("INSERT INTO half VALUES (1)")

    with closing(Database(own.new_database())) as database:
        with pytest.raises(UnavailableError, match="did not answer"):
            write()
        with database.connect() as connection:
            assert connection.exec_driver_sql("SELECT to_regclass('half')").scalar() is None
            postgresql.unhurried(connection)
            connection.exec_driver_sql("SELECT pg_sleep(1.5)")


def test_a_frozen_worker_does_not_keep_the_server_from_stopping(launch):
    server = launch("serve", "--workers", 2, "--drain-seconds", 1)
    children = psutil.Process(server.process.pid).children()
    workers = [each for each in children if "spawn_main" in " ".join(each.cmdline())]
    workers[0].suspend()
    server.process.terminate()
    eventually(lambda: server.process.poll() is not None, timeout=60)
    assert not workers[0].is_running()
