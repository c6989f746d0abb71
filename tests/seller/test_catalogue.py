"""The rows behind the dashboard's first page."""

import pytest

from nashprice.seller.dashboard import catalogue
from tests.seller.support import SETTINGS, ok, problem, sales, stock


def listing(api, **query):
    return ok(api.get("/dashboard/catalogue", params=query))


def names(api, **query):
    return [row["product"] for row in listing(api, **query)["items"]]


@pytest.fixture
def worked_out(monkeypatch):
    seen, real = [], catalogue.work_out

    def noting(fitted, *rest):
        seen.append(fitted.product.name)
        return real(fitted, *rest)

    monkeypatch.setattr(catalogue, "work_out", noting)
    return seen


def test_a_row_says_what_the_public_routes_do(api):
    stock(api, 40, "mug", base_price=14, fee_rate=0.1)
    ok(api.post("/price", json={"product": "mug"}))
    [row] = listing(api)["items"]
    quote = ok(api.get("/price?product=mug"))
    scenarios = [{"price": 14}, {"price": quote["price"]}]
    reply = ok(api.post("/predict", json={"product": "mug", "scenarios": scenarios}))
    before, after = (each["expected_profit"] for each in reply["predictions"])
    assert (row["current_price"], row["next_price"]) == (sales(40)[-1]["price"], quote["price"])
    assert row["gain"] == pytest.approx(after - before)
    assert row["gain"] > 0


def test_only_what_has_changed_is_worked_out_again(api, worked_out):
    for name in ("cup", "mug", "urn"):
        stock(api, 20, name)
    listing(api)
    worked_out.clear()
    assert names(api, search="U", order="product", descending=True) == ["urn", "mug", "cup"]
    assert worked_out == []

    ok(api.post("/observe", json=sales(1, start=20)[0] | {"product": "mug"}), 201)
    ok(api.delete("/products/urn"), 204)
    ok(api.put("/products/urn", json=SETTINGS), 201)
    rows = listing(api, order="current_price")["items"]
    assert sorted(worked_out) == ["mug", "urn"]
    assert (rows[-1]["product"], rows[-1]["current_price"]) == ("urn", None)


def test_grouped_rows_follow_what_the_others_learn(sqlite_api):
    for name in ("cup", "mug", "urn"):
        stock(sqlite_api, 12, name, group="china")
    before = listing(sqlite_api)["items"][0]
    more = [row | {"product": name} for name in ("mug", "urn") for row in sales(80, start=12)]
    ok(sqlite_api.post("/observe/batch", json={"observations": more}))
    after = listing(sqlite_api)["items"][0]
    assert after["next_price"] == ok(sqlite_api.get("/price?product=cup"))["price"]
    assert after != before


def test_a_large_catalogue_is_worked_out_a_little_at_a_time(sqlite_api, monkeypatch, worked_out):
    monkeypatch.setattr(catalogue, "_ROWS_AT_ONCE", 2)
    monkeypatch.setattr(catalogue, "PAGE_SIZE", 3)
    for number in range(9):
        bounds = {"price_min": 10 + 10 * number, "price_max": 15 + 10 * number}
        ok(sqlite_api.put(f"/products/{number}", json=SETTINGS | bounds), 201)
    dearest = {"order": "next_price", "descending": True}
    assert (listing(sqlite_api, **dearest)["pending"], len(worked_out)) == (6, 3)
    while listing(sqlite_api, catch_up=True)["pending"]:
        pass
    assert names(sqlite_api, **dearest) == names(sqlite_api, offset=9, **dearest) == list("876")
    assert names(sqlite_api, offset=6, **dearest) == list("210")
    assert len(worked_out) == 9


def test_attention_goes_to_the_most_valuable_first(api):
    def sell(name, factor, change=lambda row: {}, **settings):
        ok(api.put(f"/products/{name}", json=SETTINGS | settings), 201)
        rows = [row | {"product": name, "demand": factor * row["demand"]} for row in sales(60)]
        ok(api.post("/observe/batch", json={"observations": [r | change(r) for r in rows]}))

    sell("fine", 1)
    sell("small", 1, unit_cost=0)
    sell("large", 5, unit_cost=0)
    sell("stopped", 50, lambda row: {"demand": 0} if row["round"] >= 42 else {})
    sell("cents", 2, lambda row: {"price": 1900} if row["round"] == 59 else {})
    attention = listing(api)["attention"]
    found = {each["concern"]: [one["product"] for one in each["worst"]] for each in attention}
    assert [each for each in found.items() if each[0] != "price_bound"] == [
        ("sales_stopped", ["stopped"]),
        ("no_unit_cost", ["large", "small"]),
        ("doubted_prices", ["cents"]),
    ]
    assert ok(api.get("/dashboard/names?concern=no_unit_cost&search=sm")) == ["small"]
    assert names(api, group="none such") == []
    problem(api.get("/dashboard/catalogue?order=seed"), 422, field="order")


def test_a_row_starts_where_the_price_list_does_and_claims_no_gain_without_a_cost(sqlite_api):
    stock(sqlite_api, 40, "mug", base_price=14)
    stock(sqlite_api, 40, "urn", unit_cost=0)
    mug, urn = listing(sqlite_api)["items"]
    listed = ok(sqlite_api.post("/price-list?dry_run=true"))["items"]
    current = {each["product"]: each["current_price"] for each in listed}
    assert current == {"mug": mug["current_price"], "urn": urn["current_price"]}
    assert (mug["current_price"], urn["gain"]) == (14, None)
