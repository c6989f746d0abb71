"""What still answers while one write holds its locks.

No test is timed. Locks never time out here, so a request that waited for one would hang.
"""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from functools import partial

import pytest

from nashprice import pricing
from nashprice.seller import app
from nashprice.seller.service import Seller
from nashprice.storage.database import Database
from nashprice.web import waiting
from tests.seller.support import SETTINGS, held, history, ok, open_api, problem, sales, stock
from tests.support.servers import run_command
from tests.support.waiting import eventually


@contextmanager
def importing(url, names):
    with closing(Database(url)) as database, Seller(database).ledger() as ledger:
        ledger.history.record((name, row) for name in names for row in history(1, start=1000))
        ledger.flush()
        yield


@pytest.fixture
def patient_api(database_url, monkeypatch):
    monkeypatch.setattr(app, "Database", partial(Database, lock_timeout=600))
    with open_api(database_url) as api:
        yield api


def waiters(api):
    return api.app.state.waiting_room._waiting


@pytest.mark.parametrize("group", [None, "mugs"])
def test_reads_answer_although_their_refit_cannot_be_stored(
    patient_api, database_url, tmp_path, group
):
    api = patient_api
    stock(api, 40, group=group)
    with importing(database_url, ["default"]):
        quote = ok(api.get("/price"))
        assert (quote["round"], quote["phase"]) == (40, "best_response")
        assert ok(api.get("/products"))["items"][0]["price"] == quote["price"]
        assert ok(api.get("/estimate"))["ready"]
        ok(api.post("/predict", json={"scenarios": [{"price": 20}]}))
        file = tmp_path / "history.csv"
        result = run_command("export", "--database", database_url, "--output", file)
        assert result.returncode == 0, result.stderr
        assert len(file.read_text().splitlines()) == 41


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_a_quote_waits_to_store_its_plan_and_holds_up_no_read(patient_api, database_url):
    api = patient_api
    stock(api, 40, group="mugs")
    stock(api, 0, "other")
    with ThreadPoolExecutor(1) as thread:
        with importing(database_url, ["other"]):
            with held(pricing, "plan") as reached:
                logged = thread.submit(api.post, "/price")
                assert reached.wait(60)
            assert ok(api.get("/price"))["phase"] == "best_response"
            assert not logged.done()
        assert ok(logged.result())["model_version"].endswith("-k1")


def test_waiting_writers_leave_room_and_all_get_through_afterwards(patient_api, database_url):
    api, names = patient_api, [f"held {n}" for n in range(12)]
    for name in (*names, "free"):
        stock(api, 0, name)
    reports = [{**row, "product": name} for name in names for row in sales(4)]
    with ThreadPoolExecutor(60) as threads:
        with importing(database_url, names):
            created = [threads.submit(api.post, "/observe", json=each) for each in reports]
            batch = {"observations": [{**row, "product": names[0]} for row in sales(5, start=4)]}
            batched = threads.submit(api.post, "/observe/batch", json=batch)
            changed = threads.submit(api.put, f"/products/{names[1]}", json=SETTINGS | {"tick": 1})
            eventually(lambda: waiters(api) == len(reports) + 2)
            for path in ("/ready", "/metrics", "/products", f"/price?product={names[0]}"):
                assert api.get(path).status_code == 200
            if database_url.startswith("postgresql"):
                ok(api.post("/price", json={"product": "free"}))
                ok(api.post("/observe", json={**sales(1)[0], "product": "free"}), 201)
        assert [each.result().status_code for each in created] == [201] * len(reports)
    assert ok(batched.result())["created"] == 5
    assert ok(changed.result())["settings"]["tick"] == 1
    assert waiters(api) == 0


def test_changes_of_many_products_and_files_wait_their_turn_too(patient_api, database_url):
    api, change = patient_api, {"group": "mugs", "settings": {"tick": 1}}
    stock(api, 20, group="mugs")
    file = "Round,Price,Units sold\n500,19.5,42\n"
    with ThreadPoolExecutor(60) as threads:
        with importing(database_url, ["default"]):
            changes = [threads.submit(api.patch, "/products", json=change) for _ in range(45)]
            files = [threads.submit(api.post, "/import", content=file) for _ in range(5)]
            files += [threads.submit(api.post, "/price-list") for _ in range(5)]
            eventually(lambda: waiters(api) == len(changes))
            for path in ("/ready", "/products", "/products/default", "/price", "/impact"):
                assert api.get(path).status_code == 200
        assert sum(ok(each.result())["changed"] for each in changes) == 1
        assert [each.result().status_code for each in files] == [200] * len(files)
    assert ok(api.get("/products/default"))["observations"] == 22


def test_writers_beyond_the_room_are_refused_at_once(patient_api, database_url, monkeypatch):
    api, (first, second) = patient_api, sales(2)
    monkeypatch.setattr(waiting, "MOST_WAITING", 1)
    stock(api, 0)
    with ThreadPoolExecutor(1) as thread, importing(database_url, ["default"]):
        admitted = thread.submit(api.post, "/observe", json=first)
        eventually(lambda: waiters(api))
        problem(api.post("/observe", json=second), 503, "database_unavailable")
    ok(admitted.result(), 201)
    assert [each["round"] for each in ok(api.get("/observations"))["items"]] == [0, 1000]


def test_every_waiter_gives_up_in_the_end_and_stores_nothing(database_url, monkeypatch):
    monkeypatch.setattr(app, "Database", partial(Database, lock_timeout=0.3))
    with open_api(database_url) as api, ThreadPoolExecutor(8) as threads:
        stock(api, 0)
        with importing(database_url, ["default"]):
            for reply in threads.map(lambda row: api.post("/observe", json=row), sales(8)):
                problem(reply, 503, "database_unavailable")
        assert ok(api.get("/products/default"))["observations"] == 1
