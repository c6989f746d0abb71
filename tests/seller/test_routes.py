"""The contract, route by route, on SQLite and on PostgreSQL."""

from datetime import UTC, datetime
from urllib.parse import quote

import pytest

from nashprice.web.access import Keys
from tests.seller.support import SETTINGS, codes, mean_demand, ok, open_api, problem, sales, stock


def test_a_product_learns_its_best_price_from_its_own_quotes(api):
    ok(api.put("/products/default", json=SETTINGS), 201)
    phases = []
    for number, market in enumerate(sales(40)):
        offer = ok(api.post("/price", json={}))
        assert offer["round"] == number
        demand = mean_demand(offer["price"], market["competitor_prices"]["rival"])
        report = {**market, "price": offer["price"], "demand": demand}
        receipt = ok(api.post("/observe", json=report), 201)
        assert receipt["observations"] == number + 1
        phases.append((receipt["phase"], ok(api.get("/price"))["phase"]))
    assert phases[0] == ("exploration", "exploration")
    assert phases[-1] == ("best_response", "best_response")
    final = ok(api.post("/price", json={"competitor_prices": {"rival": 20}}))
    assert final["best_response"] == pytest.approx((130 / 4 + 8) / 2, rel=0.03)


@pytest.mark.parametrize("name", ["Café / crème 250 g", "a/b/", "50%_off?#", "<b>'x'</b>", "商品"])
def test_any_printable_name_works_in_paths_queries_and_bodies(api, name):
    path = f"/products/{quote(name, safe='')}"
    ok(api.put(path, json={**SETTINGS, "competitors": [name]}), 201)
    report = {"product": name, "round": 0, "price": 15, "demand": 1, "competitor_prices": {name: 2}}
    ok(api.post("/observe", json=report), 201)
    assert ok(api.get(path))["observations"] == 1
    assert ok(api.get("/price", params={"product": name}))["competitor_prices"] == {name: 2}
    assert ok(api.get("/products", params={"search": name}))["items"][0]["product"] == name
    ok(api.delete(path), 204)
    problem(api.get(path), 404, "unknown_product", "product")


def test_a_remembered_price_is_as_strict_and_as_private_as_a_fresh_one(tmp_path):
    with open_api(str(tmp_path / "shop.db"), keys=Keys("key")) as api:
        api.headers["Authorization"] = "Bearer key"
        for name in ("a b", "a+b", "a&round=3", "default"):
            stock(api, 0, name)
            fresh, again = (ok(api.get("/price", params={"product": name})) for _ in range(2))
            assert fresh == again
            assert again["product"] == name
        problem(api.get("/price?product=a&round=3"), 422, "unknown_field")
        problem(api.get("/price?produce=default"), 422, "unknown_field")
        problem(api.get("/price?product="), 422)
        problem(api.get("/price", headers={"Authorization": ""}), 401)


def test_a_repeat_is_200_and_other_values_are_409(api):
    stock(api, 0)
    report = {"round": 3, "price": 0.1 + 0.2, "demand": -0.0, "competitor_prices": {"rival": None}}
    assert ok(api.post("/observe", json=report), 201)["created"]
    again = ok(api.post("/observe", json={**report, "competitor_prices": {}}))
    assert (again["created"], again["observations"]) == (False, 1)
    problem(api.post("/observe", json={**report, "price": 0.3}), 409, None, "price")
    assert ok(api.get("/observations"))["items"][0]["price"] == 0.1 + 0.2


def test_an_absent_competitor_takes_its_last_price_and_the_replies_say_so(api):
    stock(api, 1)
    for row in sales(20, start=1):
        receipt = ok(api.post("/observe", json={**row, "competitor_prices": {}}), 201)
    offer = ok(api.post("/price", json={"competitor_prices": {"rival": None}}))
    assert offer["competitor_prices"] == sales(1)[0]["competitor_prices"]
    assert codes(receipt["reasons"]) == ["competitor_price_assumed"]
    assert "competitor_price_assumed" in codes(offer["reasons"])


def test_dates_are_rounds_and_a_product_keeps_to_one_kind(api):
    stock(api, 0)
    ok(api.post("/observe", json={"round": "2024-02-28", "price": 15, "demand": 3}), 201)
    assert ok(api.get("/price"))["round"] == "2024-02-29"
    number = {"round": 5, "price": 15, "demand": 3}
    problem(api.post("/observe", json=number), 422, "wrong_round_kind", "round")
    problem(api.post("/price", json={"round": 5}), 422, "wrong_round_kind", "round")
    ok(api.delete("/observations/2024-02-28"), 204)
    ok(api.post("/observe", json=number), 201)


@pytest.mark.parametrize("last", ["9999-12-31", 10**12])
def test_the_last_possible_round_wedges_nothing(api, last):
    stock(api, 0)
    ok(api.post("/observe", json={"round": last, "price": 15, "demand": 3}), 201)
    assert ok(api.post("/price", json={}))["round"] == last


def test_a_batch_is_all_or_nothing_and_its_error_names_the_item(api):
    stock(api, 2)
    rows = sales(6)
    clash = [*rows, {**rows[4], "demand": 1}]
    refused = api.post("/observe/batch", json={"observations": clash})
    problem(refused, 409, "conflicting_observation", "observations[6].demand")
    refused = api.post(
        "/observe/batch", json={"observations": [rows[3], {**rows[3], "product": "x"}]}
    )
    problem(refused, 404, "unknown_product", "observations[1].product")
    assert ok(api.get("/products/default"))["observations"] == 2
    stored = ok(api.post("/observe/batch", json={"observations": [*rows, rows[5]]}))
    assert stored == {"created": 4, "unchanged": 3, "warnings": []}


def test_a_batch_of_quotes_equals_the_same_quotes_one_by_one(api):
    stock(api, 30, "mug")
    stock(api, 2, "cup")
    requests = [{"product": "mug"}, {"product": "cup", "round": 9}, {"product": "mug", "round": 31}]
    refused = api.post("/price/batch", json={"requests": [*requests, {"product": "jug"}]})
    problem(refused, 404, "unknown_product", "requests[3].product")
    assert ok(api.get("/quotes?product=mug"))["items"] == []
    batch = ok(api.post("/price/batch", json={"requests": requests * 2}))["quotes"]
    assert batch == [ok(api.post("/price", json=request)) for request in requests * 2]
    assert ok(api.post("/price/batch", json={"requests": []})) == {"quotes": []}


def test_observations_page_in_round_order(api):
    stock(api, 0)
    ok(api.post("/observe/batch", json={"observations": sales(7)[::-1]}))
    pages, params = [], {"limit": 1}
    while not pages or params["after"]:
        page = ok(api.get("/observations", params=params))
        pages.append([item["round"] for item in page["items"]])
        params = {"limit": 3, "after": page["next"]}
    assert pages == [[0], [1, 2, 3], [4, 5, 6]]


def test_the_sample_is_even_in_rank_however_the_rounds_are_spaced(api):
    stock(api, 0)
    assert ok(api.get("/sample")) == {"items": [], "observations": 0}
    rows = [{**row, "round": row["round"] ** 3} for row in sales(101)]
    ok(api.post("/observe/batch", json={"observations": rows}))
    thinned = ok(api.get("/sample?size=5"))
    assert [item["round"] for item in thinned["items"]] == [n**3 for n in (0, 25, 50, 75, 100)]
    assert len(ok(api.get("/sample"))["items"]) == thinned["observations"] == 101


def test_the_catalogue_is_searched_without_case_or_accents_and_paged(api):
    for name in ("Crème 1", "CREME 2", "creme_3", "tea"):
        stock(api, 30 if name == "tea" else 0, name)
    first = ok(api.get("/products?search=crÈme&limit=2"))
    rest = ok(api.get("/products", params={"search": "creme", "after": first["next"]}))
    names = [item["product"] for item in first["items"] + rest["items"]]
    assert (names, first["total"], rest["next"]) == (["CREME 2", "Crème 1", "creme_3"], 3, None)
    assert ok(api.get("/products?search=_"))["total"] == 1
    (tea,) = ok(api.get("/products?search=tea"))["items"]
    assert (tea["phase"], tea["price"]) == (
        "best_response",
        ok(api.get("/price?product=tea"))["price"],
    )
    assert first["items"][0]["warnings"] == ok(api.get("/estimate?product=CREME 2"))["warnings"]


def test_estimate_and_predict_before_and_after_there_is_a_fit(api):
    stock(api, 0)
    early = ok(api.get("/estimate"))
    assert (early["ready"], early["theta"], early["model_version"]) == (False, None, None)
    scenarios = {"scenarios": [{"price": 18, "competitor_prices": {"rival": 20}}]}
    problem(api.post("/predict", json=scenarios), 409, "not_fitted")
    ok(api.post("/observe/batch", json={"observations": sales(200)}))
    theta = ok(api.get("/estimate"))["theta"]
    assert theta["competitors"]["rival"] / theta["own"] == pytest.approx(1.5 / -4, rel=0.1)
    (prediction,) = ok(api.post("/predict", json=scenarios))["predictions"]
    assert prediction["expected_demand"] == pytest.approx(mean_demand(18, 20), rel=0.03)


def test_a_refit_on_request_uses_every_observation_and_then_sets_the_price(api):
    stock(api, 200)
    before = ok(api.get("/estimate"))
    assert ok(api.get("/price"))["model_version"] == before["model_version"]
    after = ok(api.post("/estimate"))
    assert before["fitted_observations"] < after["fitted_observations"] == 200
    assert ok(api.get("/price"))["model_version"] == after["model_version"]
    assert after["model_version"] != before["model_version"]


def test_the_log_keeps_inputs_and_settings_beside_the_price_charged(api):
    stock(api, 30)
    request = {"round": 30, "competitor_prices": {"rival": 19.0}}
    offer = ok(api.post("/price", json=request))
    assert ok(api.post("/price", json=request)) == offer
    ok(api.post("/observe", json={"round": 30, "price": 11.5, "demand": 80}), 201)
    ok(api.put("/products/default", json={**SETTINGS, "tick": 0.5}))
    ok(api.get("/price"))
    ok(api.post("/price", json={}))
    first = ok(api.get("/quotes?limit=1"))
    rest = ok(api.get("/quotes", params={"after": first["next"]}))
    (new,), (old,) = first["items"], rest["items"]
    assert (new["round"], new["settings"]["tick"], new["price_charged"]) == (31, 0.5, None)
    assert offer.items() <= old.items()
    assert old["inputs"] == {
        "competitor_prices": {"rival": 19},
        "context": {},
        "observations": 30,
        "unavailable": [],
    }
    assert (old["settings"]["tick"], old["price_charged"], old["times_asked"]) == (None, 11.5, 2)
    assert abs(datetime.now(UTC) - datetime.fromisoformat(old["quoted_at"])).total_seconds() < 600
    assert ok(api.get("/quotes?round=30"))["items"] == [old]


@pytest.mark.parametrize("requests", [[{"round": n} for n in range(3)], [{}] * 5])
def test_quotes_that_are_never_reported_raise_a_warning_until_they_are(api, requests):
    stock(api, 0)
    for request in requests:
        assert "unreported_quotes" not in codes(ok(api.get("/estimate"))["warnings"])
        ok(api.post("/price", json=request))
    assert "unreported_quotes" in codes(ok(api.get("/estimate"))["warnings"])
    ok(api.post("/observe/batch", json={"observations": sales(2)}))
    assert "unreported_quotes" not in codes(ok(api.get("/estimate"))["warnings"])


def test_the_seed_is_never_returned_and_survives_a_put_without_it(api):
    secret = 918273645546372819
    unseeded = {name: value for name, value in SETTINGS.items() if name != "seed"}
    replies = [api.put("/products/default", json={**unseeded, "seed": secret})]
    before = ok(api.post("/price", json={}))
    replies.append(api.put("/products/default", json={**unseeded, "tick": 1}))
    replies.append(api.put("/products/default", json=unseeded))
    assert ok(api.post("/price", json={})) == before
    replies += map(api.get, ("/products", "/products/default", "/quotes", "/estimate"))
    for reply in replies:
        assert reply.is_success
        assert str(secret) not in reply.text
        assert "seed" not in reply.text


def test_two_sellers_who_give_no_seed_do_not_explore_in_step(tmp_path):
    prices = []
    for name in ("one.db", "other.db"):
        with open_api(str(tmp_path / name)) as api:
            stock(api, 0, seed=None)
            prices.append([ok(api.post("/price", json={"round": n}))["price"] for n in range(9)])
    assert prices[0] != prices[1]


@pytest.mark.parametrize("policy", ["adaptive", "spe-br"])
def test_restarts_neither_change_a_quote_nor_replay_exploration(tmp_path, policy):
    def play(api, rounds):
        for _ in range(rounds):
            offer = ok(api.post("/price", json={}))
            assert offer["phase"] == "exploration"
            report = {"round": offer["round"], "price": offer["price"], "demand": 40}
            ok(api.post("/observe", json=report), 201)
            yield offer["price"]

    options = {"policy": policy, "exploration_rounds": 20, "exploration_sd": 2}
    with open_api(str(tmp_path / "steady.db")) as api:
        stock(api, 0, **options)
        steady = list(play(api, 9))
    with open_api(str(tmp_path / "restarted.db")) as api:
        stock(api, 0, **options)
    restarted = []
    for _ in range(3):
        with open_api(str(tmp_path / "restarted.db")) as api:
            restarted += play(api, 3)
    assert restarted == steady
    assert len(set(restarted)) == 9


def test_competitors_come_and_go_and_the_history_stays(api):
    stock(api, 40)
    original = ok(api.get("/price"))
    ok(api.put("/products/default", json={**SETTINGS, "competitors": ["newcomer"]}))
    assert list(ok(api.get("/estimate"))["theta"]["competitors"]) == ["newcomer"]
    first = sales(1)[0]
    ok(api.post("/observe", json=first))  # A retry from before the change is still a repeat.
    del first["round"]
    ok(api.put("/observations/0", json={**first, "demand": 1}))
    ok(api.put("/observations/0", json=first))
    ok(api.put("/products/default", json=SETTINGS))
    assert ok(api.get("/price")) == original


def test_the_model_follows_a_deletion_and_a_late_arrival(api):
    stock(api, 40)
    original = ok(api.get("/price"))
    ok(api.delete("/observations/5"), 204)
    assert ok(api.get("/price"))["model_version"] != original["model_version"]
    problem(api.delete("/observations/5"), 404, "unknown_round")
    problem(api.put("/observations/5", json={"price": 1, "demand": 1}), 404, "unknown_round")
    ok(api.post("/observe", json=sales(1, start=5)[0]), 201)
    assert ok(api.get("/price")) == original


def test_a_product_made_again_starts_afresh(api):
    stock(api, 40)
    ok(api.post("/price", json={}))
    ok(api.get("/price"))
    ok(api.delete("/products/default"), 204)
    problem(api.get("/price"), 404, "unknown_product")
    stock(api, 0)
    assert ok(api.get("/price"))["round"] == 0
    assert ok(api.get("/quotes"))["items"] == ok(api.get("/observations"))["items"] == []


def test_a_price_request_needs_no_body(api):
    stock(api, 3)
    assert ok(api.post("/price")) == ok(api.post("/price", json={}))
