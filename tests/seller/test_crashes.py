"""A real process, stopped, starved or cut off from its database."""

import json
import socket
import sqlite3
import sys
import time
from contextlib import closing

import psutil
import pytest

from tests.seller.support import ok, problem, sales, stock

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="limits another process")


def test_sigterm_lets_a_request_in_flight_finish(launch):
    server = launch("serve", "--price-min", 10, "--price-max", 30)
    body = json.dumps({"round": 0, "price": 15, "demand": 3}).encode()
    head = (
        "POST /observe HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
        f"Content-Length: {len(body)}\r\nExpect: 100-continue\r\n\r\n"
    )
    with socket.create_connection(("127.0.0.1", server.port), timeout=60) as connection:
        connection.sendall(head.encode())
        assert b"100 Continue" in connection.recv(100)
        server.process.terminate()
        time.sleep(0.5)
        connection.sendall(body)
        assert b"201 Created" in connection.recv(1000)
    assert server.process.wait(60) == 0
    with server.start().http() as http:
        assert ok(http.get("/products/default"))["observations"] == 1


def unavailable(reply):
    problem(reply, 503, "database_unavailable")
    assert reply.headers["retry-after"].isdigit()


def test_a_database_that_is_down_is_a_503_until_it_is_back(launch, postgres):
    url = postgres.new_database().replace("postgres:@", "postgres:hunter2@")
    assert "hunter2" in url
    server = launch("serve", "--database", url)
    with server.http() as http:
        stock(http, 30)
        before, (row,) = ok(http.get("/price")), sales(1, start=30)
        postgres.stop()
        try:
            replies = [http.post("/observe", json=row), http.get("/price"), http.get("/ready")]
            ok(http.get("/health"))
        finally:
            postgres.start()
        for reply in replies:
            unavailable(reply)
            assert "hunter2" not in reply.text + server.log
        assert ok(http.get("/price")) == before
        ok(http.post("/observe", json=row), 201)


@pytest.mark.slow
def test_a_locked_file_is_a_503_for_writes_until_it_is_released(launch, tmp_path):
    with launch("serve").http() as http:
        stock(http, 30)
        before, (row,) = ok(http.get("/price")), sales(1, start=30)
        with closing(sqlite3.connect(tmp_path / "nashprice.db")) as other_program:
            other_program.execute("BEGIN EXCLUSIVE")
            unavailable(http.post("/observe", json=row))
            assert ok(http.get("/price")) == before
        ok(http.post("/observe", json=row), 201)


@linux_only
def test_a_full_disk_is_a_503_until_there_is_room(launch):
    server = launch("serve")
    process = psutil.Process(server.process.pid)
    with server.http() as http:
        stock(http, 30)
        batch = {"observations": sales(10_000, start=30)}
        usual = process.rlimit(psutil.RLIMIT_FSIZE)
        process.rlimit(psutil.RLIMIT_FSIZE, (400_000, usual[1]))
        unavailable(http.post("/observe/batch", json=batch))
        assert ok(http.get("/products/default"))["observations"] == 30
        process.rlimit(psutil.RLIMIT_FSIZE, usual)
        assert ok(http.post("/observe/batch", json=batch))["created"] == 10_000


def repeated(opening, item, closing):
    """A JSON body of almost 10 MB."""
    if "%" in item:
        items = [item % number for number in range(9_900_000 // (len(item % 0) + 1))]
    else:
        items = [item] * (9_900_000 // (len(item) + 1))
    return opening + ",".join(items) + closing


@pytest.mark.slow
@linux_only
def test_every_limit_holds_under_a_memory_cap(launch):
    server = launch("serve")
    process = psutil.Process(server.process.pid)
    report = '{"round": 0, "price": 1, "demand": 1, '
    cases = [
        ("POST", "/observe/batch", repeated('{"observations": [', "{}", "]}")),
        ("POST", "/price/batch", repeated('{"requests": [', "{}", "]}")),
        ("POST", "/observe", repeated(report, '"%06x":0', "}")),
        ("POST", "/observe", repeated(report + '"competitor_prices": {', '"%06x":""', "}}")),
        ("POST", "/observe", repeated(report + '"context": {', '"%06x":""', "}}")),
        ("PUT", "/products/x", repeated('{"competitors": [', "0", "]}")),
    ]
    with server.http() as http:
        stock(http, 30)
        cap = process.memory_info().vms + 500_000_000
        process.rlimit(psutil.RLIMIT_AS, (cap, cap))
        http.headers["Content-Type"] = "application/json"
        for method, path, body in cases:
            assert problem(http.request(method, path, content=body), 422)["code"] != "not_json"
        for path, limit in (("/observe", 10), ("/import", 100)):
            undeclared = (b" " * 1_000_000 for _ in range(limit + 1))
            refused = problem(http.post(path, content=undeclared), 413, "too_large")
            assert f"{limit} MB" in refused["cause"]
        assert ok(http.get("/price"))["round"] == 30
