"""Bad input gets a 4xx problem that names field and cause, and stores nothing."""

import json

import pytest

from tests.seller.support import SETTINGS, ok, open_api, problem, stock

REPORT = {"round": 9, "price": 15, "demand": 3}
JSON = {"Content-Type": "application/json"}
MANY = [f"name {n}" for n in range(101)]


@pytest.fixture(scope="module")
def api(tmp_path_factory):
    with open_api(str(tmp_path_factory.mktemp("bad") / "shop.db")) as api:
        stock(api, 3, context=["weekend"])
        views = ("/products", "/observations", "/quotes")
        before = [ok(api.get(view)) for view in views]
        yield api
        assert [ok(api.get(view)) for view in views] == before


def send(api, method, path, body):
    """Through `json.dumps`, which writes NaN and lone surrogates as a careless client would."""
    return api.request(method, path, content=json.dumps(body), headers=JSON)


@pytest.mark.parametrize(
    ("change", "field", "cause"),
    [
        ({"price": float("nan")}, "price", "finite"),
        ({"demand": float("inf")}, "demand", "finite"),
        ({"demand": True}, "demand", "number"),
        ({"demand": "3"}, "demand", "number"),
        ({"demand": None}, "demand", "number"),
        ({"demand": 1e13}, "demand", "1000000000000"),
        ({"demand": 10**400}, "demand", "number"),
        ({"price": -1}, "price", "greater than or equal to 0"),
        ({"sold_out": 1}, "sold_out", "boolean"),
        *[
            ({"round": bad}, "round", "YYYY-MM-DD")
            for bad in (-1, 1.5, True, "7", 2**63, "2023-02-29", "20240101", None, float("nan"), [])
        ],
        ({"product": ""}, "product", "at least 1"),
        ({"product": "x" * 201}, "product", "200"),
        ({"product": "a\x00b"}, "product", "printable"),
        ({"product": "\ud800"}, "product", "string"),
        ({"competitor_prices": {"rivl": 3}}, "competitor_prices.rivl", "Known: 'rival'"),
        ({"competitor_prices": {"rivl": None}}, "competitor_prices.rivl", "Known: 'rival'"),
        ({"competitor_prices": {"rival": float("nan")}}, "competitor_prices.rival", "finite"),
        ({"competitor_prices": {"\ud800": 1}}, None, "string"),
        ({"competitor_prices": [3]}, "competitor_prices", "dictionary"),
        ({"competitor_prices": dict.fromkeys(MANY, "x")}, "competitor_prices", "at most 100"),
        ({"context": {"rain": 1}}, "context.rain", "Known: 'weekend'"),
        ({"context": dict.fromkeys(MANY[:51], 1)}, "context", "at most 50"),
        ({"demnad": 3}, "demnad", "Did you mean 'demand'"),
        ({"\ud800": 3}, None, "not a known field"),
    ],
)
def test_a_bad_observation_alone_or_in_a_batch(api, change, field, cause):
    bad = {**REPORT, **change}
    assert cause in problem(send(api, "POST", "/observe", bad), 422, field=field)["detail"]
    batch = send(api, "POST", "/observe/batch", {"observations": [{**REPORT, "round": 8}, bad]})
    assert problem(batch, 422)["field"].startswith(f"observations[1].{field or ''}")


@pytest.mark.parametrize(
    ("change", "field", "cause"),
    [
        ({"price_min": 31}, "price_max", "above price_min"),
        ({"price_max": float("nan")}, "price_max", "finite"),
        ({"competitors": ["a", "a"]}, "competitors", "twice"),
        ({"competitors": ["a", 1]}, "competitors[1]", "string"),
        ({"competitors": MANY}, "competitors", "at most 100"),
        ({"context": MANY[:51]}, "context", "at most 50"),
        ({"policy": "spe-br"}, "horizon", "needs horizon"),
        ({"s": -1}, "s", "above -1"),
        ({"tick": 100}, "tick", "no price"),
        ({"seed": 2**63}, "seed", "less than"),
        ({"unitcost": 1}, "unitcost", "Did you mean 'unit_cost'"),
    ],
)
def test_bad_settings(api, change, field, cause):
    reply = send(api, "PUT", "/products/default", {**SETTINGS, **change})
    assert cause in problem(reply, 422, field=field)["detail"]


@pytest.mark.parametrize(
    ("method", "url", "status", "field"),
    [
        ("GET", "/price?prodcut=mug", 422, "prodcut"),
        ("GET", "/price?product=%00", 422, "product"),
        ("GET", "/estimate?product=mug", 404, "product"),
        ("POST", "/estimate?product=mug", 422, "product"),
        ("GET", "/observations?limit=1001", 422, "limit"),
        ("GET", "/observations?after=yesterday", 422, "after"),
        ("GET", "/observations?after=2024-01-01", 422, "after"),
        ("GET", f"/quotes?after={2**64}", 422, "after"),
        ("GET", "/products?search=%00", 422, "search"),
        ("GET", "/sample?size=1", 422, "size"),
        ("DELETE", f"/observations/{2**64}", 422, "round"),
        ("DELETE", "/products/", 422, "product"),
        ("DELETE", "/products/default%0A", 422, "path"),
        ("POST", "/observe", 422, "body"),
        ("PATCH", "/price", 405, None),
        ("GET", "/prices", 404, None),
    ],
)
def test_a_bad_url(api, method, url, status, field):
    problem(api.request(method, url), status, field=field)


@pytest.mark.parametrize("body", [b"{", b"\xff\xfe\xfd", b"[" * 100_000, b"9" * 5000], ids=len)
def test_a_body_that_is_not_json(api, body):
    problem(api.post("/observe", content=body, headers=JSON), 422, "not_json")


def test_curls_default_content_type_gets_the_header_to_send(api):
    form = {"Content-Type": "application/x-www-form-urlencoded"}
    reply = api.post("/observe", content=json.dumps(REPORT), headers=form)
    assert "Content-Type: application/json" in problem(reply, 422, "not_json")["remedy"]


@pytest.mark.parametrize(
    ("path", "items", "item"),
    [
        ("/observe/batch", "observations", REPORT),
        ("/price/batch", "requests", {}),
        ("/predict", "scenarios", {"price": 1}),
    ],
)
def test_lists_state_their_limit_and_name_a_bad_item(api, path, items, item):
    too_many = problem(api.post(path, json={items: [item] * 10_001}), 422, "too_many", items)
    assert "10000" in too_many["cause"]
    stranger = {**item, "competitor_prices": {"x": 1}, **({"round": 8} if "round" in item else {})}
    reply = api.post(path, json={items: [item, stranger]})
    problem(reply, 422, "unknown_competitor", f"{items}[1].competitor_prices.x")
