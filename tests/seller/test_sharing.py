"""What grouped products know together: who lends, who borrows, and how quotes still repeat."""

import re
import threading

import pytest

from nashprice import pricing
from nashprice.seller.models import renewal as shop
from nashprice.seller.store import knowledge, products
from tests.seller import shops
from tests.seller.shops import BASE_PRICE, add, day, past, report
from tests.seller.support import codes, ok, open_api
from tests.support.waiting import eventually

LENDERS = ("cup", "jug", "urn")


def add_lenders(api, group="china"):
    for name in LENDERS:
        add(api, name, group=group)


def lenders_report(api, fortnight):
    """Enough new days to make a renewal due."""
    report(api, [row for name in LENDERS for row in past(name, 14, start=56 + 14 * fortnight)])


def ask(api, product, **request):
    return ok(api.post("/price", json={"product": product, **request}))


def estimate(api, product):
    return ok(api.get("/estimate", params={"product": product}))


def shared_version(reply):
    found = re.search(r"-k(\d+)$", reply["model_version"] or "")
    return found and int(found[1])


def test_versions_follow_the_data_and_outlive_the_process(database_url):
    with open_api(database_url) as api:
        add_lenders(api)
        first = ask(api, "cup")
        assert {shared_version(ask(api, name)) for name in LENDERS * 3} == {shared_version(first)}
        lenders_report(api, 0)
        second = ask(api, "cup")
        assert shared_version(second) == shared_version(first) + 1
    with open_api(database_url) as restarted:
        assert ask(restarted, "cup") == second
        assert shared_version(ask(restarted, "jug")) == shared_version(second)


def test_a_logged_request_repeats_on_any_replica_after_others_have_reported(database_url):
    with open_api(database_url) as one, open_api(database_url) as other:
        add_lenders(one)
        add(one, "mug", rate=1, group="china")
        logged = ask(one, "mug", round=day(56))
        for fortnight in range(knowledge._VERSIONS_KEPT + 1):
            lenders_report(one, fortnight)
            latest = ask(other, "cup")
            assert ask(one, "cup") == latest
            assert ask(other, "mug", round=day(56)) == logged
        assert shared_version(latest) > shared_version(logged) + knowledge._VERSIONS_KEPT
        ok(one.get("/impact"))
        assert estimate(other, "mug")["model_version"] == logged["model_version"]
        assert shops.quotes(one, ["mug"], 56) == {"mug": logged}

        report(one, [shops.row("mug", 56, logged["price"], rate=1)])
        assert shared_version(ask(other, "mug")) == shared_version(latest)


@pytest.mark.parametrize("step", [(pricing, "learn"), (knowledge, "add")], ids=["learn", "store"])
def test_a_failed_renewal_leaves_the_last_good_version_pricing(api, monkeypatch, step):
    def fail(*arguments):
        raise FloatingPointError

    add_lenders(api)
    good = shared_version(ask(api, "cup"))
    with monkeypatch.context() as patch:
        patch.setattr(*step, fail)
        lenders_report(api, 0)
        quote = ask(api, "cup")
    assert (shared_version(quote), quote["phase"]) == (good, "best_response")
    lenders_report(api, 1)
    assert shared_version(ask(api, "cup")) == good + 1


def test_a_large_shops_renewal_holds_up_no_quote_and_no_report(api, monkeypatch):
    began, may_end, lenders = threading.Event(), threading.Event(), products.lenders

    def slow(*arguments):
        """Stall the renewal while it is reading."""
        began.set()
        assert may_end.wait(60)
        return lenders(*arguments)

    add_lenders(api)
    for name in ("bowl", "mug"):
        add(api, name, group="china")
    old = shared_version(ask(api, "cup"))
    monkeypatch.setattr(shop, "QUICK_TO_RENEW", 0)
    monkeypatch.setattr(products, "lenders", slow)
    lenders_report(api, 0)
    try:
        assert shared_version(ask(api, "cup")) == old
        assert began.wait(60)
        ok(api.post("/observe", json=shops.row("mug", 56, BASE_PRICE)), 201)
        assert shared_version(ask(api, "mug")) == old
    finally:
        may_end.set()
    eventually(lambda: shared_version(ok(api.get("/price?product=jug"))) == old + 1)


def test_a_failed_first_renewal_leaves_each_product_pricing_alone(sqlite_api, monkeypatch):
    monkeypatch.setattr(pricing, "learn", lambda *arguments: 1 / 0)
    add_lenders(sqlite_api)
    quote = ask(sqlite_api, "cup")
    assert (shared_version(quote), quote["phase"]) == (None, "best_response")


def test_an_ungrouped_product_neither_borrows_nor_lends(tmp_path):
    def quotes(name, *, grouped, ungrouped):
        with open_api(str(tmp_path / name)) as api:
            if ungrouped:
                add(api, "loner")
            if grouped:
                add_lenders(api)
            return shops.quotes(api, ["loner"] * ungrouped + list(LENDERS) * grouped, 56)

    together = quotes("both.db", grouped=True, ungrouped=True)
    apart = quotes("one.db", grouped=False, ungrouped=True)
    apart |= quotes("other.db", grouped=True, ungrouped=False)
    assert together == apart
    assert shared_version(together["loner"]) is None


def test_sharing_stays_within_one_database(tmp_path):
    def mug(name):
        with open_api(str(tmp_path / name)) as api:
            add(api, "mug", rate=1, group="china")
            return estimate(api, "mug")

    before = mug("before.db")
    with open_api(str(tmp_path / "neighbour.db")) as neighbour:
        add_lenders(neighbour)
        ask(neighbour, "cup")
        assert mug("after.db") == before


def test_the_estimate_tells_own_evidence_from_borrowed(sqlite_api):
    api = sqlite_api
    add_lenders(api)
    add(api, "slow", rate=0.5, group="china")
    add(api, "alone", rate=0.5)
    busy, slow, alone = (estimate(api, name) for name in ("cup", "slow", "alone"))
    for each in (busy, slow, alone):
        shares = [each["evidence"][f"{kind}_share"] for kind in ("own", "borrowed", "assumed")]
        assert min(shares) >= 0
        assert sum(shares) == pytest.approx(1)
    assert busy["evidence"]["own_share"] > 0.5 > slow["evidence"]["own_share"]
    assert slow["evidence"]["borrowed_share"] > slow["evidence"]["own_share"]
    assert (slow["evidence"]["group"], slow["evidence"]["lenders"]) == ("china", len(LENDERS))
    borrowed = slow["evidence"]["borrowed"]
    assert borrowed["low"] < -slow["elasticities"]["price"] / 16 < borrowed["high"] < 0
    assert (alone["evidence"]["borrowed"], alone["evidence"]["borrowed_share"]) == (None, 0)


def test_only_a_slow_product_with_no_group_is_told_that_one_would_help(sqlite_api):
    api = sqlite_api
    add(api, "busy")
    add(api, "slow", rate=0.5)
    assert "group_would_help" not in codes(estimate(api, "busy")["warnings"])
    assert "group_would_help" in codes(estimate(api, "slow")["warnings"])
    ok(api.patch("/products", json={"products": ["slow"], "settings": {"group": "china"}}))
    assert "group_would_help" not in codes(estimate(api, "slow")["warnings"])


def test_a_product_that_leaves_its_group_prices_as_if_it_never_had_one(sqlite_api):
    api = sqlite_api
    add_lenders(api)
    add(api, "mug", rate=2)
    alone = ask(api, "mug")
    ok(api.patch("/products", json={"products": ["mug"], "settings": {"group": "china"}}))
    assert ask(api, "mug")["price"] != alone["price"]
    ok(api.patch("/products", json={"products": ["mug"], "settings": {"group": None}}))
    assert ask(api, "mug") == alone


@pytest.mark.parametrize("group", ["china", "another"])
def test_a_new_product_leans_the_way_that_the_shop_has_learnt(sqlite_api, group):
    def centre(product):
        """A test in one week is undone in its neighbour, so an even number of weeks cancels."""
        prices = [ask(sqlite_api, product, round=day(7 * week))["price"] for week in range(8, 28)]
        return sum(prices) / len(prices)

    add_lenders(sqlite_api)
    add(sqlite_api, "new", days=0, base_price=BASE_PRICE, group=group)
    add(sqlite_api, "alone", days=0, base_price=BASE_PRICE)
    assert centre("alone") == pytest.approx(BASE_PRICE, rel=0.02)
    assert centre("new") > 1.02 * centre("alone")
