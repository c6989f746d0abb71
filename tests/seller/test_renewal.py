"""When the plan is renewed, who waits for it, and what a failure leaves. A wait would hang."""

import multiprocessing
import os
import signal
from contextlib import closing

import pytest
from sqlalchemy import event

from nashprice import pricing
from nashprice.errors import UnavailableError
from nashprice.seller.models import planning, renewal
from nashprice.seller.schemas import PriceRequest
from nashprice.seller.service import Seller
from nashprice.seller.store import pins, plans
from nashprice.storage.database import Database
from tests.seller.support import held, history, race, select, settings
from tests.support.waiting import eventually

NAMES = [f"mug {n}" for n in range(5)]


@pytest.fixture(autouse=True)
def five_products_are_many(monkeypatch):
    monkeypatch.setattr(renewal, "QUICK_TO_RENEW", 2)


def report(seller, start, names=NAMES, rounds=20, group="mugs"):
    with seller.ledger() as ledger:
        for name in names:
            ledger.catalogue.create(name, settings(group=group, base_price=20))
            ledger.history.record((name, row) for row in history(rounds, start=start, seed=name))


def version(quote):
    return int((quote.model_version or "").partition("-k")[2] or 0)


def previewed(seller, name=NAMES[0]):
    return version(seller.quotes.preview(name))


def quote_all(seller):
    return seller.quotes.quote_batch([PriceRequest(product=name) for name in NAMES])


def versions(seller):
    return set(map(version, quote_all(seller)))


def test_versions_follow_the_data_and_outlive_the_process(seller):
    report(seller, 0, rounds=100)
    first = quote_all(seller)
    assert set(map(version, first)) == {1}
    assert quote_all(Seller(seller.database)) == first
    report(seller, 100, rounds=1)
    assert versions(seller) == {1}
    report(seller, 101, rounds=14)
    assert versions(seller) == {2}


def test_a_planned_product_is_never_fitted_alone(seller, database_url):
    report(seller, 0)
    seller.products.put("new", settings(group="mugs", base_price=20))
    assert [*versions(seller), previewed(seller, "new")] == [1, 1]
    assert select(database_url, "SELECT * FROM models") == []


def test_a_receipt_takes_its_phase_from_the_plan(seller, database_url):
    report(seller, 0)
    quote_all(seller)
    assert seller.observations.observe(NAMES[0], *history(1, start=20)).phase == "best_response"
    assert select(database_url, "SELECT * FROM models") == []


def test_a_large_shop_trades_on_through_a_renewal(seller):
    server = Seller(seller.database, is_server=True)
    report(server, 0)
    assert versions(server) == {1}  # A batch of them all waits for it.
    report(server, 20)
    with held(pricing, "plan") as reached:
        assert previewed(server) == 1
        assert reached.wait(60)
        assert version(server.quotes.quote(PriceRequest(product=NAMES[1]))) == 1
        server.observations.observe(NAMES[0], *history(1, start=40))
    eventually(lambda: previewed(server, NAMES[2]) == 2)


def test_a_batch_waits_for_a_renewal_that_is_under_way_but_not_for_ever(seller, monkeypatch):
    server = Seller(seller.database, is_server=True)
    report(server, 0)
    quote_all(server)
    report(server, 20)
    monkeypatch.setattr(renewal, "LONGEST_WAIT_SECONDS", 0.01)
    with held(pricing, "plan") as reached:
        previewed(server)
        assert reached.wait(60)
        assert versions(server) == {1}
    monkeypatch.undo()
    report(server, 40, rounds=1)
    assert versions(server) == {2}


def test_a_command_waits_because_a_thread_would_end_with_it(seller):
    report(seller, 0)
    assert previewed(seller) == 1


def test_of_two_replicas_the_first_to_store_a_version_stands(seller, database_url):
    report(seller, 0, rounds=100)

    def overtake():
        report(seller, 100, NAMES[1:], rounds=1)
        return Seller(seller.database).quotes.preview(NAMES[0])

    slow, quick = race(lambda: seller.quotes.preview(NAMES[0]), (pricing, "plan"), overtake)
    assert slow == quick
    assert select(database_url, "SELECT version, count(*) FROM plan_rows GROUP BY 1") == [(1, 5)]


def test_a_product_deleted_during_a_renewal_is_left_out(seller, database_url):
    report(seller, 0)
    found, _ = race(
        lambda: previewed(seller), (pricing, "plan"), lambda: seller.products.delete(NAMES[4])
    )
    assert found == 1
    assert select(database_url, "SELECT count(*) FROM plan_rows") == [(4,)]


def test_an_edit_that_a_running_renewal_missed_gets_one_of_its_own(seller):
    report(seller, 0, rounds=100)
    race(
        lambda: previewed(seller),
        (pricing, "plan"),
        lambda: seller.products.put(NAMES[1], settings(group="mugs", base_price=21)),
    )
    assert [previewed(seller), previewed(seller, NAMES[1])] == [1, 2]


@pytest.mark.parametrize("step", [(pricing, "plan"), (pins, "drop_spent")], ids=["plan", "store"])
def test_a_failed_renewal_leaves_the_last_plan_pricing(seller, database_url, monkeypatch, step):
    calls = []

    def fail(*_):
        calls.append(1)
        raise FloatingPointError

    report(seller, 0)
    quote_all(seller)
    with monkeypatch.context() as patch:
        patch.setattr(*step, fail)
        report(seller, 20)
        assert [previewed(seller, name) for name in NAMES] == [1] * 5
    assert len(calls) == 1
    assert select(database_url, "SELECT DISTINCT version FROM plan_rows") == [(1,)]
    report(seller, 40, rounds=1)
    assert versions(seller) == {2}


def _renew_and_die(url):
    """It dies with the new rows written, and not committed."""
    plans.drop_unused = lambda *_: os.kill(os.getpid(), signal.SIGKILL)
    with closing(Database(url)) as database:
        previewed(Seller(database))


def test_a_killed_renewal_leaves_the_last_plan_pricing(seller, database_url):
    report(seller, 0)
    quote_all(seller)
    report(seller, 20)
    seller.database.close()  # A child must not inherit open connections.
    child = multiprocessing.get_context("fork").Process(target=_renew_and_die, args=[database_url])
    child.start()
    child.join(60)
    assert child.exitcode == -signal.SIGKILL
    assert select(database_url, "SELECT version, count(*) FROM plan_rows GROUP BY 1") == [(1, 5)]
    assert version(seller.models.load(NAMES[0], renew=False)) == 1
    assert versions(seller) == {2}


def test_only_a_row_of_the_same_shape_stands_in_while_renewals_fail(seller, monkeypatch):
    report(seller, 0)
    quote_all(seller)
    monkeypatch.setattr(pricing, "plan", lambda _: 1 / 0)
    edits = {"unit_cost": 9}, {"competitors": []}, {"context": ["rain"]}, {"group": "cups"}
    for name, edit in zip(NAMES, edits, strict=False):
        seller.products.put(name, settings(**{"group": "mugs", "base_price": 20, **edit}))
    found = quote_all(seller)
    assert list(map(version, found)) == [1, 0, 0, 0, 1]
    assert {each.phase for each in found} == {"best_response"}


def test_a_plan_of_another_format_is_made_again_and_pinned(seller, database_url):
    report(seller, 0)
    before = quote_all(seller)
    with seller.database.write() as connection:
        connection.exec_driver_sql("""UPDATE plan_rows SET model = '{"format": 999}'""")
    assert [each.price for each in quote_all(seller)] == [each.price for each in before]
    assert select(database_url, "SELECT DISTINCT version FROM pins") == [(2,)]


def test_what_was_planned_before_an_outage_is_not_stored_after_it(seller, monkeypatch):
    def down(*_):
        raise UnavailableError("The primary has gone.")

    report(seller, 0)
    with monkeypatch.context() as outage:
        outage.setattr(plans, "add", down)
        assert previewed(seller) == 0
    for name in NAMES[2:]:  # The standby never heard of these.
        seller.products.delete(name)
    assert seller.estimates.estimate(NAMES[0]).evidence.lenders == 1


def test_a_large_catalogue_is_planned_in_portions_of_whole_shelves(seller, monkeypatch):
    real, portions = pricing.plan, []

    def plan(members):
        portions.append(sorted(each.name for each in members))
        return real(members)

    monkeypatch.setattr(pricing, "plan", plan)
    monkeypatch.setattr(planning, "PORTION", 4)
    monkeypatch.setattr(planning, "_BYTES_IN_MEMORY", 1)
    report(seller, 0)
    for group in "ab":
        report(seller, 0, [f"{group}1", f"{group}2"], group=group)
    assert [*versions(seller), previewed(seller, "a1"), previewed(seller, "b2")] == [1, 1, 1]
    assert [name for portion in portions for name in portion] == ["a1", "a2", "b1", "b2", *NAMES]
    assert len(portions) > 1
    assert portions[-1] == NAMES


def test_all_blocks_of_a_batch_get_one_version(seller, monkeypatch):
    monkeypatch.setattr("nashprice.seller.quoting.quotes._PRODUCTS_AT_ONCE", 2)
    report(seller, 0, rounds=100)
    assert previewed(seller) == 1
    seller.products.put(NAMES[4], settings(group="mugs", base_price=21))
    assert versions(seller) == {2}


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
@pytest.mark.parametrize("family", [None, "mug"])
def test_a_single_quote_reads_no_more_of_a_larger_shelf(seller, monkeypatch, family):
    """By SQLite's own count of the steps that it takes, with a renewal due."""
    steps = []

    def count(connection, *_):
        connection.set_progress_handler(lambda: steps.append(1), 1)

    def steps_of_a_quote(products):
        with seller.ledger() as ledger:
            for n in range(products):
                ledger.catalogue.create(f"cup {n}", settings(group="mugs", family=f"cup {n // 2}"))
        steps.clear()
        server = Seller(seller.database, is_server=True)
        server.products.put(NAMES[0], settings(group="mugs", family=family, horizon=products))
        server.observations.observe(NAMES[0], *history(1, start=20 + products))
        server.quotes.quote(PriceRequest(product=NAMES[0]))
        return len(steps)

    report(seller, 0)
    seller.products.put(NAMES[1], settings(group="mugs", family=family))
    quote_all(seller)
    monkeypatch.setattr(renewal.Renewals, "_renew", lambda *_: None)
    event.listen(seller.database._backend._engine, "checkout", count)
    assert steps_of_a_quote(10) + 200 > steps_of_a_quote(300) > 0
