"""Real processes, told to stop or orphaned."""

import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from contextvars import copy_context

import psutil
import psycopg
import pytest

from nashprice.errors import UnavailableError
from nashprice.storage.database import Database
from nashprice.storage.errand import Errand, current_errand
from tests.seller.support import ok, problem, stock
from tests.support.postgres import sql
from tests.support.waiting import eventually, is_alive


def refuses(server):
    try:
        socket.create_connection(("127.0.0.1", server.port), timeout=60).close()
    except ConnectionError:
        return True
    return False


def test_after_sigterm_no_worker_accepts_and_an_open_request_ends(launch):
    server = launch("serve", "--workers", 2, "--price-min", 10, "--price-max", 30)
    head = (
        "POST /price HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
        "Content-Length: 2\r\nExpect: 100-continue\r\n\r\n"
    )
    with socket.create_connection(("127.0.0.1", server.port), timeout=60) as connection:
        connection.sendall(head.encode())
        assert b"100 Continue" in connection.recv(100)
        server.process.terminate()
        eventually(lambda: refuses(server))
        connection.sendall(b"{}")
        assert b"200 OK" in connection.recv(1000)
    assert server.process.wait(60) == 0


@pytest.mark.slow
def test_workers_end_with_a_killed_parent_and_free_the_port(launch):
    server = launch("serve", "--workers", 2)
    workers = psutil.Process(server.process.pid).children()
    assert len(workers) >= 2
    try:
        server.process.kill()
        eventually(lambda: not any(map(is_alive, workers)), timeout=60)
    finally:
        for worker in filter(is_alive, workers):
            worker.kill()
    assert refuses(server)


def test_an_import_that_outlives_the_drain_says_so_and_stores_nothing(launch, postgres):
    url = postgres.new_database()
    server = launch("serve", "--database", url, "--drain-seconds", 1)
    with server.http() as http, ThreadPoolExecutor(1) as thread:
        stock(http, 0)
        with psycopg.connect(url) as holder:
            holder.execute("LOCK TABLE observations IN EXCLUSIVE MODE")
            reply = thread.submit(http.post, "/import", content=b"round,price,demand\n1,20,5\n")
            eventually(lambda: sql(url, "SELECT 1 FROM pg_locks WHERE NOT granted"))
            server.process.terminate()
            assert "Nothing was stored" in problem(reply.result(), 503, "shutting_down")["cause"]
    assert server.process.wait(60) == 0
    assert "Traceback" not in server.log
    with server.start().http() as http:
        assert ok(http.get("/observations"))["items"] == []


def test_an_abandoned_request_cannot_commit_and_one_that_has_committed_is_known(database_url):
    def insert(errand, then):
        current_errand.set(errand)
        with database.write() as connection:
            connection.exec_driver_sql("INSERT INTO numbers VALUES (1)")
            assert then()

    with closing(Database(database_url)) as database:
        with database.write() as connection:
            connection.exec_driver_sql("CREATE TABLE numbers (n INTEGER)")
        late, done = Errand(), Errand()
        with pytest.raises(UnavailableError):
            copy_context().run(insert, late, late.abandon)
        copy_context().run(insert, done, lambda: True)
        assert not done.abandon()
        with database.connect() as connection:
            assert connection.exec_driver_sql("SELECT n FROM numbers").all() == [(1,)]
