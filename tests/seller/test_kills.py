"""SIGKILL under load, 200 times for servers and once for PostgreSQL."""

import random
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import count, pairwise

import httpx
import pytest

from tests.seller.support import SETTINGS, mean_demand, ok, sales
from tests.support.postgres import Postgres

pytestmark = pytest.mark.slow

BATCH = 25
RULES = {"tick": 0.05, "max_change": 0.04, "min_margin": 0.55, "hold_rounds": 2, "base_price": 19}


class Client:
    """Works until the service fails, and remembers what was acknowledged."""

    def __init__(self):
        self.busy = threading.Event()

    def run(self, server):
        with server.http() as self._http, suppress(httpx.TransportError, ConnectionError):
            while True:
                self.step()
                self.busy.set()

    def post(self, path, body):
        reply = self._http.post(path, json=body)
        if reply.status_code == 503:
            raise ConnectionError
        assert reply.is_success, reply.text
        return reply.json()


class Writer(Client):
    """Reports rounds to its own product, and never sends one again."""

    def __init__(self, product, size, group=None):
        super().__init__()
        self.settings = {product: {**SETTINGS, "group": group}}
        self._product, self._size, self._starts = product, size, count(0, size)
        self._acknowledged = set()

    def step(self):
        rows = sales(self._size, start=next(self._starts))
        rows = [{**row, "product": self._product} for row in rows]
        if self._size == 1:
            assert self.post("/observe", rows[0])["created"]
        else:
            self.post("/observe/batch", {"observations": rows})
        self._acknowledged.update(row["round"] for row in rows)
        time.sleep(0.01)

    def check(self, http):
        rounds = [each["round"] for each in everything(http, "/observations", self._product)]
        assert self._acknowledged <= set(rounds)
        assert len(rounds) == self._size * len({n // self._size for n in rounds})
        assert ok(http.get(f"/products/{self._product}"))["observations"] == len(rounds)
        assert ok(http.get("/price", params={"product": self._product}))["round"] == rounds[-1] + 1


class Trader(Client):
    """Charges each quote for a group of products. After a failure it takes up where it was."""

    def __init__(self, group, size):
        super().__init__()
        self.settings = {f"{group} {n}": {**SETTINGS, **RULES, "group": group} for n in range(size)}
        self._quotes, self._reports = [], []

    def step(self):
        round = len(self._reports)
        if len(self._quotes) == round:
            requests = [{"product": name, "round": round} for name in self.settings]
            self._quotes.append(self.post("/price/batch", {"requests": requests})["quotes"])
        reports = [self._outcome(quote) for quote in self._quotes[round]]
        self.post("/observe/batch", {"observations": reports})
        self._reports.append(reports)

    def check(self, http):
        for position, name in enumerate(self.settings):
            quotes = [each[position] for each in self._quotes]
            logged = [{k: each[k] for k in quotes[0]} for each in everything(http, "/quotes", name)]
            assert [quote for quote in quotes if quote not in logged] == []
            stored = everything(http, "/observations", name)
            assert len(self._reports) <= len(stored) <= len(quotes)
            for row, quote in zip(stored, quotes, strict=False):
                assert row | {"product": name} == row | self._outcome(quote)
            check_guardrails([quote["price"] for quote in quotes])

    def _outcome(self, quote):
        (row,) = sales(1, start=quote["round"], seed=quote["product"])
        demand = round(mean_demand(quote["price"], row["competitor_prices"]["rival"]))
        return {**row, "product": quote["product"], "price": quote["price"], "demand": demand}


def check_guardrails(prices):
    for price in prices:
        assert SETTINGS["price_min"] <= price <= SETTINGS["price_max"]
        assert price / RULES["tick"] == pytest.approx(round(price / RULES["tick"]))
        assert 1 - SETTINGS["unit_cost"] / price >= RULES["min_margin"] - 1e-9
    assert all(abs(b / a - 1) <= RULES["max_change"] + 1e-9 for a, b in pairwise(prices))
    changes = [n for n, (a, b) in enumerate(pairwise(prices)) if a != b]
    assert changes
    assert all(b - a >= RULES["hold_rounds"] for a, b in pairwise(changes))


def everything(http, path, product):
    items, params = [], {"product": product, "limit": 1000}
    while not items or params["after"]:
        page = ok(http.get(path, params=params))
        items += page["items"]
        params["after"] = page["next"]
    return items


@contextmanager
def shop(server):
    """Gives the clients, and checks at the end that the server has all that it told them."""
    writers = [Writer("single", 1, "mugs"), Writer("batch", BATCH), Writer("other batch", BATCH)]
    clients = [*writers, Trader("mugs", 3), Trader("cups", 2)]
    with server.http() as http:
        for client in clients:
            for name, settings in client.settings.items():
                ok(http.put(f"/products/{name}", json=settings), 201)
    yield clients
    with server.http() as http:
        for client in clients:
            client.check(http)


def under_load(server, clients, kill, *, after, steps=1):
    with ThreadPoolExecutor(len(clients)) as threads:
        running = [threads.submit(client.run, server) for client in clients]
        were_busy = True
        for client in clients * steps:
            were_busy = were_busy and client.busy.wait(60)
            client.busy.clear()
        time.sleep(after)
        kill()
    for client, done in zip(clients, running, strict=True):
        done.result()
        client.busy.clear()
    assert were_busy


def test_killed_servers_lose_nothing_halve_no_batch_and_break_no_guardrail(launch, database_url):
    server = launch("serve", "--database", database_url, "--log-level", "warning")
    rng = random.Random(0)
    with shop(server) as clients:
        for _ in range(150 if database_url.startswith("sqlite") else 50):
            under_load(server, clients, server.kill, after=rng.uniform(0, 0.05))
            server.start()


@pytest.mark.usefixtures("postgres")
def test_a_killed_postgresql_loses_nothing_and_the_server_recovers_by_itself(launch):
    with Postgres(durable=True) as database:
        server = launch("serve", "--database", database.url(), "--log-level", "warning")
        with shop(server) as clients:
            under_load(server, clients, database.kill, after=0.01, steps=30)
            database.start()
            under_load(server, clients, server.kill, after=0, steps=5)
            server.start()
    assert "Traceback" not in server.log
