"""Partial batches, one round's quotes for the whole shop, and previews by the read-only key."""

import pytest
from sqlalchemy import Engine, event

from nashprice.web.access import Keys
from nashprice.web.problems import Problem
from nashprice_client.models import Refusal
from tests.seller.support import ok, open_api, problem, sales, stock

BAD = [
    {"product": "nothing"},
    {"product": "mug", "round": -1},
    {"product": "mug", "competitor_prices": {"stranger": 3}},
    {"prodcut": "mug"},
    {"product": "mug", "round": "2025-01-01"},
    "mug",
    None,
]


def partly(api, requests):
    return api.post("/price/batch?partial=true", json={"requests": requests})


def logged(api, **query):
    return ok(api.get("/quotes", params={"all_products": True, **query}))


def test_a_partial_batch_answers_and_logs_the_good_requests(api):
    stock(api, 12, "mug")
    stock(api, 0, "cup")
    good = [{"product": "mug"}, {"product": "cup"}, {"product": "mug", "round": 20}]
    reply = ok(partly(api, [good[0], *BAD, *good[1:]]))
    assert [each["times_asked"] for each in logged(api)["items"]] == [1, 1, 1]
    assert {"quotes": reply["quotes"]} == ok(api.post("/price/batch", json={"requests": good}))
    assert [each.pop("position") for each in reply["errors"]] == list(range(1, len(BAD) + 1))
    for position, (request, error) in enumerate(zip(BAD, reply["errors"], strict=True), start=1):
        whole = api.post("/price/batch", json={"requests": [good[0]] * position + [request]})
        assert error == {**problem(whole, error["status"]), "request_id": error["request_id"]}
        assert error["field"].startswith(f"requests[{position}]")


def test_a_refusal_has_every_member_of_an_error():
    assert Refusal.model_fields.keys() == {"position", *Problem.model_fields}


def test_a_partial_batch_may_be_all_bad_but_must_be_a_batch(sqlite_api):
    reply = ok(partly(sqlite_api, BAD))
    assert (reply["quotes"], len(reply["errors"])) == ([], len(BAD))
    assert ok(partly(sqlite_api, [])) == {"quotes": [], "errors": []}
    problem(partly(sqlite_api, "mug"), 422, field="requests")
    problem(partly(sqlite_api, [{}] * 10_001), 422, "too_many")


def test_the_stock_of_a_refused_request_moves_no_price(tmp_path):
    def price_of_small(folder, others):
        with open_api(str(tmp_path / folder)) as api:
            for name in ("small", "large"):
                stock(api, 40, name, group="mugs", family="mug", base_price=20, sell_by=50)
            reply = ok(partly(api, [{"product": "small", "stock": 100}, *others]))
            return reply["quotes"][0]["price"]

    glut = {"product": "large", "stock": 5000}
    alone = price_of_small("alone", [])
    assert price_of_small("taken", [glut]) != alone
    assert price_of_small("refused", [{**glut, "context": {"unknown": 1}}]) == alone


def test_one_days_quotes_come_in_pages(api):
    names, day = ["a", "b", "c"], "2025-03-01"
    for name in [*names, "numbered"]:
        stock(api, 0, name)
    requests = [{"product": name, "round": each} for each in (day, "2025-03-02") for name in names]
    requests.append({"product": "numbered", "round": 739_311})  # The number of that day.
    ok(api.post("/price/batch", json={"requests": requests}))
    ok(api.post("/observe", json={**sales(1)[0], "product": "b", "round": day, "demand": 7}), 201)
    first = logged(api, round=day, limit=2)
    second = logged(api, round=day, limit=2, after=first["next"])
    found = first["items"] + second["items"]
    assert [(q["product"], q["demand"]) for q in found] == [("c", None), ("b", 7), ("a", None)]
    assert second["next"] is None
    assert found[1:2] == ok(api.get("/quotes", params={"product": "b", "round": day}))["items"]
    assert len(logged(api)["items"]) == len(requests)


@pytest.mark.parametrize(
    ("query", "index"),
    [("all_products=true&after=9", "round=? AND id<?)"), ("product=default", "(product_id=?")],
)
def test_a_rounds_quotes_are_found_by_the_narrowest_index(sqlite_api, query, index):
    plans = []

    def explain(connection, cursor, statement, values, *_):
        if "FROM quotes" in statement:
            plans.extend(
                row[-1] for row in cursor.execute(f"EXPLAIN QUERY PLAN {statement}", values)
            )

    stock(sqlite_api, 0)
    event.listen(Engine, "before_cursor_execute", explain)
    try:
        ok(sqlite_api.get(f"/quotes?round=3&{query}"))
    finally:
        event.remove(Engine, "before_cursor_execute", explain)
    (step,) = (each for each in plans if " quotes " in each)
    assert index in step


def test_the_read_only_key_may_preview_a_list_and_no_more(tmp_path):
    with open_api(str(tmp_path / "shop.db"), keys=Keys("full", "reader")) as api:
        api.headers["Authorization"] = "Bearer full"
        stock(api, 30, base_price=20)
        expected = ok(api.post("/price-list?dry_run=true"))
        api.headers["Authorization"] = "Bearer reader"
        assert ok(api.post("/price-list?dry_run=True")) == expected
        assert api.post("/price-list?dry_run=1&format=csv").is_success
        for query in ("", "dry_run=false", "dry_run=true&dry_run=0", "group=dry_run=true"):
            refusal = problem(api.post(f"/price-list?{query}"), 403, "read_only_key")
            assert "dry_run=true" in refusal["remedy"]
        for path in ("/import", "/price/batch"):
            problem(api.post(f"{path}?dry_run=true"), 403, "read_only_key")
        assert logged(api)["items"] == []
        api.headers["Authorization"] = "Bearer full"
        ok(api.post("/price-list"))
        assert logged(api)["items"]
