"""What products learn from each other through the plan, and what stays apart."""

import pytest

from tests.seller import shops
from tests.seller.shops import BASE_PRICE, add, ask, plan_version
from tests.seller.support import codes, ok, open_api

LENDERS = ("cup", "jug", "urn")


def add_lenders(api, group="china"):
    for name in LENDERS:
        add(api, name, group=group)


def estimate(api, product):
    return ok(api.get("/estimate", params={"product": product}))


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
    assert plan_version(together["loner"]) is None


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
    untested = estimate(api, "cup")["evidence"]["own_share"]
    shops.play(api, LENDERS, 12)
    busy, slow, alone = (estimate(api, name) for name in ("cup", "slow", "alone"))
    assert busy["evidence"]["own_share"] > untested + 0.1, "the owner's prices may have a bias"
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
        prices = [ask(sqlite_api, product, 7 * week)["price"] for week in range(8, 28)]
        return sum(prices) / len(prices)

    add_lenders(sqlite_api)
    add(sqlite_api, "new", days=0, base_price=BASE_PRICE, group=group)
    add(sqlite_api, "alone", days=0, base_price=BASE_PRICE)
    assert centre("alone") == pytest.approx(BASE_PRICE, rel=0.02)
    assert centre("new") > 1.02 * centre("alone")
