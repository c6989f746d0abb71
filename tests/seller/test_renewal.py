"""Who waits for a renewal of the shared knowledge. No test is timed: a wait would hang."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import event

from nashprice import pricing
from nashprice.errors import UnavailableError
from nashprice.seller.models import renewal as shop
from nashprice.seller.schemas import PriceRequest
from nashprice.seller.service import Seller
from nashprice.seller.store import knowledge
from tests.seller.support import history, settings
from tests.support.waiting import eventually

NAMES = [f"mug {n}" for n in range(5)]


@pytest.fixture(autouse=True)
def five_products_are_many(monkeypatch):
    monkeypatch.setattr(shop, "QUICK_TO_RENEW", 2)


def report(seller, start, names=NAMES):
    with seller.ledger() as ledger:
        for name in names:
            ledger.create(name, settings(group="mugs"))
            ledger.record((name, row) for row in history(20, start=start, seed=name))


def version(quote):
    return int(quote.model_version.partition("-k")[2] or 0)


def quote_all(seller):
    return seller.quotes.quote_batch([PriceRequest(product=name) for name in NAMES])


def test_a_large_shop_trades_on_through_a_renewal(seller, monkeypatch):
    server, learn = Seller(seller.database, is_server=True), pricing.learn
    started, released = threading.Event(), threading.Event()

    def held(*arguments, **options):
        started.set()
        assert released.wait(60)
        return learn(*arguments, **options)

    report(server, 0)
    assert set(map(version, quote_all(server))) == {1}  # A batch of them all waits for it.
    report(server, 20)
    monkeypatch.setattr(pricing, "learn", held)
    with ThreadPoolExecutor(1) as thread:
        try:
            assert version(thread.submit(server.quotes.preview, NAMES[0]).result(30)) == 1
            assert started.wait(60)
            assert set(map(version, quote_all(server))) == {1}
            server.observations.observe(NAMES[0], *history(1, start=40))
        finally:
            released.set()
    eventually(lambda: version(server.quotes.preview(NAMES[0])) == 2)


def test_a_refit_still_borrows_when_the_version_of_its_logged_quote_is_gone(seller, monkeypatch):
    monkeypatch.setattr(knowledge, "_VERSIONS_KEPT", 1)
    report(seller, 0)
    quote_all(seller)
    report(seller, 20, NAMES[1:])
    assert list(map(version, quote_all(seller))) == [1, 2, 2, 2, 2]
    refitted = seller.estimates.refit(NAMES[0])
    assert (version(refitted), refitted.evidence.lenders) == (2, 4)
    assert seller.quotes.preview(NAMES[0]).model_version == refitted.model_version


def test_a_command_waits_because_a_thread_would_end_with_it(seller):
    report(seller, 0)
    assert version(seller.quotes.preview(NAMES[0])) == 1


def test_what_was_learnt_before_an_outage_is_not_stored_after_it(seller, monkeypatch):
    def down(*_):
        raise UnavailableError("The primary has gone.")

    report(seller, 0)
    with monkeypatch.context() as outage:
        outage.setattr(knowledge, "add", down)
        assert version(seller.quotes.preview(NAMES[0])) == 0
    for name in NAMES[2:]:  # The standby never heard of these.
        seller.products.delete(name)
    assert seller.estimates.estimate(NAMES[0]).evidence.lenders == 1


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_a_quote_that_finds_a_renewal_due_reads_no_more_of_a_larger_catalogue(seller, monkeypatch):
    """By SQLite's own count of the steps that it takes."""
    steps = []

    def count(connection, *_):
        connection.set_progress_handler(lambda: steps.append(1), 1)

    def steps_of_a_quote(products):
        with seller.ledger() as ledger:
            for n in range(products):
                ledger.create(f"cup {n}", settings(group="cups"))
        steps.clear()
        server = Seller(seller.database, is_server=True)
        server.observations.observe(NAMES[0], *history(1, start=20 + products))
        server.quotes.quote(PriceRequest(product=NAMES[0]))
        return len(steps)

    report(seller, 0)
    monkeypatch.setattr(shop.Shop, "_renew", lambda _: None)
    event.listen(seller.database._backend._engine, "checkout", count)
    assert steps_of_a_quote(10) + 200 > steps_of_a_quote(300) > 0
