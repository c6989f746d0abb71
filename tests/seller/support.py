"""A small shop with known demand, and ways to talk to its seller."""

import random
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from unittest import mock

from fastapi.testclient import TestClient

from nashprice import pricing
from nashprice.observation import Observation
from nashprice.seller.app import Options, build_app, prepare
from nashprice.seller.store import observations, products
from nashprice.storage.database import Database

SETTINGS = {"price_min": 10, "price_max": 30, "competitors": ["rival"], "unit_cost": 8, "seed": 7}


def settings(**changes):
    return pricing.Settings(**{**SETTINGS, **changes})


def mean_demand(price, rival):
    return 100 - 4 * price + 1.5 * rival


def sales(count, *, start=0, seed=0):
    """Request bodies for /observe. A round's values depend only on its number and the seed."""
    rows = []
    for number in range(start, start + count):
        rng = random.Random(f"{seed}/{number}")
        price, rival = round(rng.uniform(12, 26), 2), round(rng.uniform(15, 25), 2)
        demand = round(mean_demand(price, rival) + rng.gauss(0, 2), 1)
        rows.append(
            {
                "round": number,
                "price": price,
                "competitor_prices": {"rival": rival},
                "demand": demand,
            }
        )
    return rows


def history(count, **options):
    return [Observation(**row) for row in sales(count, **options)]


def preview(seller, name):
    return seller.quotes.preview(name)


def stored(seller, name):
    """The whole history, as `Observation`s."""
    with seller.database.read() as connection:
        return list(observations.oldest_first(connection, products.load(connection, name)))


def open_api(database_url, **options):
    """The application in this process. Use it as a context manager."""
    options = Options(database_url, **options)
    prepare(options)
    return TestClient(build_app(options), base_url="http://localhost")


def ok(response, status=200):
    assert response.status_code == status, response.text
    return response.json() if response.content else None


def stock(api, count, product="default", **changes):
    """Create a product with `count` observations."""
    ok(api.put(f"/products/{product}", json={**SETTINGS, **changes}), 201)
    rows = [{**row, "product": product} for row in sales(count)]
    ok(api.post("/observe/batch", json={"observations": rows}))


def problem(response, status, code=None, field=None):
    body = ok(response, status)
    assert response.headers["content-type"] == "application/problem+json"
    assert body["status"] == status
    assert body["cause"]
    assert body["remedy"]
    assert code is None or body["code"] == code, body
    assert field is None or body["field"] == field, body
    return body


def codes(reasons):
    return [reason["code"] for reason in reasons]


def select(url, query):
    """The rows of a query, as tuples."""
    with closing(Database(url)) as database, database.connect() as connection:
        return [tuple(row) for row in connection.exec_driver_sql(query)]


@contextmanager
def held(owner, name):
    """Stall the first call of a function until the block ends. It yields `reached`, an event."""
    real, reached, released = getattr(owner, name), threading.Event(), threading.Event()

    def stalled(*arguments, **options):
        if not reached.is_set():
            reached.set()
            assert released.wait(60)
        return real(*arguments, **options)

    with mock.patch.object(owner, name, stalled):
        try:
            yield reached
        finally:
            released.set()


def race(slow, stalled_at, meanwhile):
    """Run `meanwhile` while `slow` is stalled at a function. It returns both their results."""
    with ThreadPoolExecutor(1) as thread:
        with held(*stalled_at) as reached:
            pending = thread.submit(slow)
            assert reached.wait(60)
            quick = meanwhile()
        return pending.result(60), quick
