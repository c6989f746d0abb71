"""Fitting processes: the same prices as without them, and no harm when they die."""

import multiprocessing
import operator
import os
from contextlib import closing
from functools import partial

import psutil
import pytest
from sqlalchemy import make_url

from nashprice.errors import NotFoundError
from nashprice.seller import crew, fitting
from nashprice.seller.crew import Crew
from nashprice.seller.schemas import PriceRequest
from nashprice.seller.service import Seller
from nashprice.storage.database import Database
from nashprice.storage.migrate import migrate
from tests.seller.support import history, ok, sales, settings, stock
from tests.support.waiting import eventually, is_alive

NAMES = [f"mug {n}" for n in range(11)]


def process_id(helpers):
    return helpers.start(operator.call, os.getpid)()


@pytest.fixture
def five_products_are_many(monkeypatch):
    monkeypatch.setattr(crew, "_WORTH_SENDING", 0)
    monkeypatch.setattr(crew, "_PRODUCTS_AT_ONCE", 3)
    monkeypatch.setattr(fitting, "MANY_PRODUCTS", 5)


def stocked(database, helpers, names=NAMES):
    migrate(database, "seller")
    seller = Seller(database, helpers)
    with seller.ledger() as ledger:
        for place, name in enumerate(names):
            ledger.create(name, settings(group="mugs"))
            ledger.record((name, row) for row in history(30 + place, seed=name))
    return seller


def logged(seller):
    pages = (seller.quotes.page(name, None, None, 10).items for name in NAMES)
    return [{(each.round, each.price, each.times_asked) for each in page} for page in pages]


def test_a_crew_gives_and_stores_what_single_requests_would(
    database_url, tmp_path, monkeypatch, five_products_are_many
):
    requests = [PriceRequest(product=name) for name in [*NAMES, NAMES[0]]]
    requests += [PriceRequest(product=NAMES[4], round=3), PriceRequest(product=NAMES[4], round=99)]
    with closing(Database(str(tmp_path / "alone.db"))) as database:
        seller = stocked(database, None)
        alone, log = list(map(seller.quotes.quote, requests)), logged(seller)
    assert all(quote.model_version.endswith("-k1") for quote in alone)

    monkeypatch.delattr("nashprice.pricing.fit_many")  # So this process can fit nothing.
    with closing(Database(database_url)) as database, closing(Crew(1)) as helpers:
        seller = stocked(database, helpers)
        with monkeypatch.context() as here:
            here.delattr("nashprice.pricing.quote")
            assert seller.quotes.quote_batch(requests) == alone
        assert logged(seller) == log
        assert Seller(database).quotes.preview(NAMES[1]) == alone[1]
        assert seller.estimates.refit(NAMES[1]).phase == "best_response"

        # The longest histories go first, but it is the first refusal that is reported.
        requests[2] = PriceRequest(product="jug")
        requests[10] = PriceRequest(product=NAMES[10], competitor_prices={"nobody": 1})
        with pytest.raises(NotFoundError) as refused:
            seller.quotes.quote_batch(requests)
        assert (refused.value.field, refused.value.code) == (
            "requests[2].product",
            "unknown_product",
        )
        assert logged(seller) == log


def test_where_the_crew_cannot_connect_the_server_does_the_work(postgres, five_products_are_many):
    url = postgres.new_database()
    with closing(Database(url)) as database, closing(Crew(1)) as helpers:
        seller = stocked(database, helpers)
        with closing(Database(postgres.url())) as admin, admin.connect() as connection:
            name = make_url(url).database
            connection.exec_driver_sql(f"ALTER DATABASE {name} ALLOW_CONNECTIONS false")
        quotes = seller.quotes.quote_batch([PriceRequest(product=name) for name in NAMES])
    assert all(quote.model_version.endswith("-k1") for quote in quotes)


def test_only_a_large_catalogue_starts_the_crew_early(tmp_path, five_products_are_many):
    file = tmp_path / "shop.db"
    with closing(Database(str(file))) as database, closing(Crew(1)) as helpers:
        stocked(database, helpers, NAMES[:4]).fitter.prepare()
        assert helpers.is_asleep
        seller = stocked(database, helpers, NAMES[4:5])
        seller.fitter.prepare()
        assert not helpers.is_asleep
        seller.quotes.quote_batch([PriceRequest(product=name) for name in NAMES[:5]])
    assert not file.with_name("shop.db-wal").exists()  # The file alone holds everything.


def test_a_crew_outlives_its_processes(caplog):
    with closing(Crew(1)) as helpers:
        with pytest.raises(ZeroDivisionError):
            helpers.start(partial(operator.truediv, 1), 0)()

        first = psutil.Process(process_id(helpers))
        assert first.pid != os.getpid()
        first.suspend()
        interrupted = helpers.start(abs, -3)
        first.kill()
        assert interrupted() == 3
        assert "fitting processes failed" in caplog.text
        second = psutil.Process(process_id(helpers))
        assert second.pid not in (first.pid, os.getpid())
    eventually(lambda: not is_alive(second))
    assert process_id(helpers) == os.getpid()


def test_where_no_process_can_start_the_caller_does_the_work(monkeypatch):
    def refuse(_):
        raise OSError("Function not implemented")

    monkeypatch.setattr(crew, "_new_pool", refuse)
    assert list(Crew(2).map(abs, [-1, -2])) == [1, 2]


@pytest.mark.slow
@pytest.mark.parametrize(("workers", "killed"), [(1, False), (1, True), (2, False), (2, True)])
def test_no_process_outlives_its_server(launch, workers, killed):
    server = launch("serve", "--workers", workers, "--fitting-processes", 2)
    parent = psutil.Process(server.process.pid)
    with server.http() as http:
        stock(http, 10_000)
        ok(http.post("/observe/batch", json={"observations": sales(10_000, start=10_000)}))
        assert ok(http.get("/price"))["phase"] == "best_response"
    family = parent.children(recursive=True)
    spawned = [each for each in family if "spawn_main" in " ".join(each.cmdline())]
    assert len(spawned) == (1 if workers == 1 else workers + 1)  # One fit needs one process.
    if killed:
        parent.kill()
    else:
        assert server.stop() == 0
        assert "Traceback" not in server.log
    eventually(lambda: not any(map(is_alive, family)))


def test_a_daemon_does_the_work_itself(monkeypatch):
    monkeypatch.setattr(multiprocessing.current_process(), "daemon", True)
    assert list(Crew(2).map(abs, [-1, -2])) == [1, 2]
