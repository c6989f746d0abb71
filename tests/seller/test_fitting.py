"""Fits that fail, that are slow, and that race with changes."""

import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from nashprice import pricing
from nashprice.seller.cache import Cache
from nashprice.seller.service import Seller
from tests.seller.support import codes, history, ok, preview, sales, settings, stock

REAL_FIT = pricing.fit_many


class HeldFit:
    """Stands in for `pricing.fit_many`, and holds the fits of long histories until released."""

    def __init__(self):
        self.started, self.released, self.sizes = threading.Event(), threading.Event(), []

    def __call__(self, jobs, **options):
        if len(jobs[0].history) > 50:
            self.sizes.append(len(jobs[0].history))
            self.started.set()
            assert self.released.wait(60)
        return REAL_FIT(jobs, **options)


@pytest.fixture
def held(monkeypatch):
    fit = HeldFit()
    monkeypatch.setattr(pricing, "fit_many", fit)
    yield fit
    fit.released.set()


def test_when_a_fit_fails_the_last_good_model_keeps_pricing(api, monkeypatch, caplog):
    def fail(*_, **__):
        raise ArithmeticError("singular")

    stock(api, 30)
    good = ok(api.get("/price"))
    monkeypatch.setattr(pricing, "fit_many", fail)
    ok(api.post("/observe/batch", json={"observations": sales(20, start=30)}))
    for offer in (ok(api.get("/price")), ok(api.post("/price", json={}))):
        assert (offer["phase"], offer["model_version"]) == ("best_response", good["model_version"])
        assert "fit_failed" in codes(offer["reasons"])
    assert "fit_failed" in codes(ok(api.get("/estimate"))["warnings"])
    (logged,) = (each for each in caplog.records if each.message == "fit failed")  # Tried once.
    assert "ArithmeticError: singular" in logged.fields["traceback"]

    ok(api.delete("/observations/3"), 204)
    assert ok(api.get("/price"))["model_version"] == good["model_version"]

    monkeypatch.undo()
    assert "fit_failed" not in codes(ok(api.post("/estimate"))["warnings"])
    assert ok(api.get("/price"))["model_version"] != good["model_version"]


def test_a_slow_fit_blocks_neither_other_products_nor_writes(sqlite_api, held):
    api = sqlite_api
    stock(api, 100, "large")
    stock(api, 20, "small")
    # More requests wait for the large product than the server has threads.
    with ThreadPoolExecutor(60) as clients:
        waiting = [clients.submit(api.get, "/price?product=large") for _ in range(60)]
        assert held.started.wait(60)
        for row in sales(10, start=20):
            ok(api.post("/observe", json={**row, "product": "small"}), 201)
            assert ok(api.post("/price", json={"product": "small"}))["phase"] == "best_response"
        assert not any(request.done() for request in waiting)
        held.released.set()
    assert len({request.result().text for request in waiting}) == 1
    assert len(held.sizes) == 1


@pytest.mark.parametrize(
    ("change", "fits"),
    [
        (lambda s: s.observations.observe_batch([("mug", *history(1, start=100))]), 1),
        (lambda s: s.observations.delete("mug", 100), 1),
        (lambda s: _replace(s, replace(history(1, start=4)[0], demand=0)), 2),
        (lambda s: s.observations.delete("mug", 4), 2),
        (lambda s: s.products.put("mug", settings(unit_cost=3)), 2),
    ],
    ids=["repeat", "delete the latest", "correct", "delete an early one", "settings"],
)
def test_a_fit_is_kept_only_if_what_it_read_still_stands(seller, held, change, fits):
    # With no base price stated, the latest round would be one more thing that the fit rests on.
    seller.products.put("mug", settings(base_price=20))
    seller.observations.observe_batch(("mug", row) for row in history(101))
    with ThreadPoolExecutor(1) as thread:
        pending = thread.submit(preview, seller, "mug")
        assert held.started.wait(60)
        change(seller)
        held.released.set()
        pending.result()
    assert held.sizes[0] <= 100
    replica = Seller(seller.database)
    assert preview(replica, "mug") == preview(seller, "mug")
    assert len(held.sizes) == fits


def _replace(seller, observation):
    with seller.ledger() as ledger:
        ledger.history.record([("mug", observation)], replace=True)


def test_a_model_of_another_format_is_fitted_again(seller):
    seller.products.put("mug", settings())
    seller.observations.observe_batch(("mug", row) for row in history(30))
    before = preview(seller, "mug")
    with seller.database.write() as connection:
        connection.exec_driver_sql("""UPDATE models SET model = '{"format": 999}'""")
    assert preview(Seller(seller.database), "mug") == before


def test_a_cache_stays_within_its_size():
    cache = Cache(most_bytes=1000)
    for key in range(95):
        cache.put(key, "value", 100)
    assert cache.get(94) == "value"
    assert sum(cache.get(key) is not None for key in range(95)) <= 10
