"""Real processes that share one database."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest

from nashprice.seller.schemas import PriceRequest
from tests.seller.support import SETTINGS, history, ok, sales, settings

PRODUCT = ("--price-min", 10, "--price-max", 30, "--competitor", "rival")


def hammer(clients):
    """Every client reports the same rounds at once, some in reverse. Each must be stored once."""

    def report(numbered):
        number, http = numbered
        rows = sales(50)[:: -1 if number % 2 else 1]
        statuses = [http.post("/observe", json=row).status_code for row in rows[:20]]
        batch = ok(http.post("/observe/batch", json={"observations": rows}))
        assert set(statuses) <= {200, 201}
        return statuses.count(201) + batch["created"]

    with ThreadPoolExecutor(len(clients)) as threads:
        assert sum(threads.map(report, enumerate(clients))) == 50
    stored = ok(clients[0].get("/observations"))["items"]
    assert stored == [
        {**row, "context": {}, "sold_out": False, "unavailable": []} for row in sales(50)
    ]
    assert ok(clients[0].get("/products/default"))["observations"] == 50


def agreed_quote(clients):
    with ThreadPoolExecutor(len(clients)) as threads:
        quotes = list(threads.map(lambda http: ok(http.get("/price")), clients))
        quotes += threads.map(lambda http: ok(http.post("/price", json={})), clients)
    assert all(quote == quotes[0] for quote in quotes)
    return quotes[0]


def test_three_replicas_start_at_once_store_once_and_agree(launch, postgres):
    url = postgres.new_database()
    replicas = [launch("serve", "--database", url, *PRODUCT, wait=False) for _ in range(3)]
    with ExitStack() as stack:
        clients = [stack.enter_context(each.wait_until_ready().http()) for each in replicas * 2]
        agreed_quote(clients)  # So all three use the seed that one of them drew.
        hammer(clients)
        seen = [agreed_quote(clients)]
        ok(clients[0].put("/products/default", json={**SETTINGS, "unit_cost": 12}))
        seen.append(agreed_quote(clients))
        ok(clients[1].put("/observations/7", json={"price": 20, "demand": 45}))
        seen.append(agreed_quote(clients))
        ok(clients[2].post("/estimate"))
        seen.append(agreed_quote(clients))
    assert len({quote["price"] for quote in seen}) == 4


@pytest.mark.slow
def test_workers_share_a_database_and_their_metrics(launch, database_url):
    server = launch("serve", "--database", database_url, "--workers", 2, *PRODUCT)
    with ExitStack() as stack:
        clients = [stack.enter_context(server.http()) for _ in range(8)]
        hammer(clients)
        agreed_quote(clients)
        created = 'nashprice_requests_total{method="POST",route="/observe/batch",status="200"} 8.0'
        assert all(created in http.get("/metrics").text for http in clients)
    assert server.stop() == 0


def test_batches_over_the_same_products_in_opposite_orders_do_not_deadlock(seller):
    names = [f"product {n}" for n in range(20)]
    for name in names:
        seller.products.put(name, settings())

    def work(turn):
        order = names[:: -1 if turn % 2 else 1]
        seller.quotes.quote_batch([PriceRequest(product=name, round=99) for name in order])
        row = history(1, start=turn)[0]
        return seller.observations.observe_batch((name, row) for name in order).created

    with ThreadPoolExecutor(4) as threads:
        assert sum(threads.map(work, range(8))) == 160
