"""Many products are created or replaced together, or not at all."""

from tests.seller.support import SETTINGS, ok, problem, stock


def put(api, products, **query):
    items = [{"product": name, "settings": {**SETTINGS, **own}} for name, own in products]
    return api.put("/products", json={"products": items}, params=query)


def stored(api):
    return {each["product"]: each["settings"] for each in ok(api.get("/products"))["items"]}


def test_it_creates_and_replaces_and_keeps_histories(api):
    stock(api, 3, "mug", tick=0.05)
    stock(api, 0, "cup")
    stock(api, 0, "other")
    products = [("pot", {}), ("mug", {"unit_cost": 9}), ("cup", {})]
    assert ok(put(api, products)) == {"created": 1, "changed": 1, "unchanged": 1}
    assert ok(put(api, products)) == {"created": 0, "changed": 0, "unchanged": 3}
    mug = ok(api.get("/products/mug"))
    assert (mug["observations"], mug["settings"]["unit_cost"]) == (3, 9)
    assert mug["settings"]["tick"] is None
    assert stored(api).keys() == {"cup", "mug", "other", "pot"}
    assert len(ok(api.get("/changes"))["items"]) == 5


def test_ties_are_checked_on_the_result(api):
    def shelf(group):
        member = {"group": group, "family": "mugs", "base_price": 20}
        return [("a", {"group": group, "dearer_than": "c"}), ("b", member), ("c", member)]

    assert ok(put(api, shelf("kitchen")))["created"] == 3
    assert ok(put(api, shelf("garden")))["changed"] == 3
    before = stored(api)
    broken = [("new", {}), *shelf("hall")]
    broken[3][1].update(dearer_than="nothing")
    broken[2] = "b", {**broken[2][1], "dearer_than": None}
    problem(put(api, broken), 422, "dearer_than_unknown", "products[3].settings.dearer_than")
    problem(put(api, shelf("hall")[1:2]), 422, "family_spans_groups", "products[0].settings.family")
    assert stored(api) == before


def test_an_error_names_its_item_and_stores_nothing(sqlite_api):
    stock(sqlite_api, 3, "old")
    for item, code, field in (
        (("b", {"price_min": "low"}), "invalid_input", "products[1].settings.price_min"),
        (("b", {"tik": 1}), "unknown_field", "products[1].settings.tik"),
        (("a", {}), "repeated_product", "products[1].product"),
        (("old", {"sell_by": "2030-01-01"}), "wrong_round_kind", "products[1].settings.sell_by"),
    ):
        problem(put(sqlite_api, [("a", {}), item]), 422, code, field)
    assert stored(sqlite_api).keys() == {"old"}


def test_since_backdates_those_that_it_reaches(sqlite_api):
    stock(sqlite_api, 9, "selling")
    stock(sqlite_api, 2, "stopped")
    products = [(name, {"unit_cost": 9}) for name in ("new", "selling", "stopped")]
    assert "9" in problem(put(sqlite_api, products, since=10), 422, field="since")["cause"]
    wrong = problem(put(sqlite_api, products, since="2030-01-01"), 422, "wrong_round_kind", "since")
    assert "'selling'" in wrong["cause"]
    assert ok(put(sqlite_api, products, since=4)) == {"created": 1, "changed": 2, "unchanged": 0}
    alone = sqlite_api.put("/products/selling?since=4", json={**SETTINGS, "unit_cost": 9})
    assert alone.is_success
    assert [c["round"] for c in ok(sqlite_api.get("/changes?product=selling"))["items"]] == [
        4,
        None,
    ]
