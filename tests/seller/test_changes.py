"""PATCH /products."""

from nashprice.seller.editing import bulk_settings as changes
from tests.seller.support import SETTINGS, ok, problem, stock

NAMES = ("cup", "mug", "urn")


def fill(api):
    ok(api.put("/products/cup", json=SETTINGS | {"group": "china", "tick": 0.5}), 201)
    stock(api, 30, "mug", group="china")
    ok(api.put("/products/urn", json=SETTINGS | {"price_max": 12}), 201)
    return settings_of(api)


def settings_of(api):
    return {name: ok(api.get(f"/products/{name}"))["settings"] for name in NAMES}


def patch(api, **body):
    return api.patch("/products", json=body)


def test_a_group_changes_and_all_else_stays(api):
    before = fill(api)
    change = {"tax_rate": 0.2, "tick": None}
    assert ok(patch(api, group="china", settings=change)) == {"changed": 2, "unchanged": 0}
    assert settings_of(api) == before | {name: before[name] | change for name in ("cup", "mug")}
    assert ok(patch(api, group="china", settings=change)) == {"changed": 0, "unchanged": 2}
    assert ok(api.get("/products/mug"))["observations"] == 30


def test_a_change_prices_as_putting_the_same_settings_does(api):
    stock(api, 30, "mug")
    ok(api.get("/price?product=mug"))
    change = {"products": ["mug", "mug"], "settings": {"unit_cost": 12, "seed": None}}
    ok(api.patch("/products?since=0", json=change))
    patched = ok(api.get("/price?product=mug"))["price"]
    ok(api.delete("/products/mug"), 204)
    stock(api, 30, "mug", unit_cost=12)
    assert ok(api.get("/price?product=mug"))["price"] == patched


def test_one_product_that_refuses_stops_them_all(api, monkeypatch):
    monkeypatch.setattr(changes, "_PRODUCTS_AT_ONCE", 2)
    before = fill(api)
    reply = patch(api, products=NAMES, settings={"unit_cost": 13})
    assert "'urn'" in problem(reply, 422, field="settings.unit_cost")["cause"]
    reply = patch(api, products=["vase", *NAMES], settings={"unit_cost": 9})
    problem(reply, 404, "unknown_product", "products[0]")
    problem(patch(api, group="glass", settings={"unit_cost": 9}), 404, "unknown_group", "group")
    assert settings_of(api) == before


def test_products_can_move_to_another_group_and_null_restores_a_default(api):
    fill(api)
    ok(patch(api, group="china", settings={"group": "pots", "unit_cost": None}))
    assert ok(patch(api, group="pots", settings={"unit_cost": 0}))["unchanged"] == 2
    problem(patch(api, group="china", settings={"unit_cost": 0}), 404)


def test_leaving_the_papers_policy_frees_the_curves_shape(sqlite_api):
    ok(sqlite_api.put("/products/mug", json=SETTINGS | {"policy": "spe-br", "horizon": 99}), 201)
    ok(patch(sqlite_api, products=["mug"], settings={"policy": "adaptive"}))
    assert ok(sqlite_api.get("/products/mug"))["settings"]["s"] == "auto"


def test_a_bad_request_names_its_field(sqlite_api):
    before = fill(sqlite_api)
    for body, field in [
        ({"settings": {"tick": 1}}, "products"),
        ({"products": ["mug"], "group": "china", "settings": {"tick": 1}}, "products"),
        ({"products": [], "settings": {"tick": 1}}, "products"),
        ({"group": "china"}, "settings"),
        ({"group": "china", "settings": {}}, "settings"),
        ({"group": "china", "settings": {"tic": 1}}, "settings.tic"),
        ({"group": "china", "settings": {"tick": "1"}}, "settings.tick"),
        ({"group": "china", "settings": {"s": [1]}}, "settings.s"),
        ({"group": "china", "settings": {"holdout": 0.6}}, "settings.holdout"),
        ({"group": "china", "settings": {"price_min": None}}, "settings.price_min"),
        ({"group": "china", "settings": {"competitors": ["a", 3]}}, "settings.competitors[1]"),
    ]:
        problem(patch(sqlite_api, **body), 422, field=field)
    assert settings_of(sqlite_api) == before
