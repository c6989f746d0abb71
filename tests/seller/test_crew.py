"""Fitting processes: the same prices as without them, and no harm when they die."""

import multiprocessing
import operator
import os
from contextlib import closing
from functools import partial

import psutil
import pytest

from nashprice.seller import crew, fitting
from nashprice.seller.crew import Crew
from nashprice.seller.schemas import PriceRequest
from nashprice.seller.service import Seller
from nashprice.storage.database import Database
from nashprice.storage.migrate import migrate
from tests.seller.support import history, ok, sales, settings, stock
from tests.support.waiting import eventually, is_alive


def process_id(helpers):
    return helpers.start(operator.call, os.getpid)()


def first_quotes(file, helpers):
    names = [f"mug {n}" for n in range(11)]
    with closing(Database(str(file))) as database:
        migrate(database, "seller")
        seller = Seller(database, helpers)
        with seller.ledger() as ledger:
            for name in names:
                ledger.create(name, settings(group="mugs"))
                ledger.record((name, row) for row in history(30, seed=name))
        return seller.quotes.quote_batch([PriceRequest(product=name) for name in names])


def test_a_crew_gives_the_same_quotes_and_outlives_its_processes(tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(crew, "_WORTH_SENDING", 0)
    monkeypatch.setattr(crew, "_PRODUCTS_AT_ONCE", 3)
    monkeypatch.setattr(fitting, "MANY_PRODUCTS", 5)
    alone = first_quotes(tmp_path / "alone.db", None)
    assert all(quote.model_version.endswith("-k1") for quote in alone)
    with closing(Crew(1)) as helpers:
        with monkeypatch.context() as here:
            here.delattr("nashprice.pricing.fit_many")
            assert first_quotes(tmp_path / "helped.db", helpers) == alone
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
    assert Crew(2).map(abs, [-1, -2]) == [1, 2]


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
    assert len(spawned) == (2 if workers == 1 else workers + 2)
    if killed:
        parent.kill()
    else:
        assert server.stop() == 0
        assert "Traceback" not in server.log
    eventually(lambda: not any(map(is_alive, family)))


def test_a_daemon_does_the_work_itself(monkeypatch):
    monkeypatch.setattr(multiprocessing.current_process(), "daemon", True)
    assert Crew(2).map(abs, [-1, -2]) == [1, 2]
