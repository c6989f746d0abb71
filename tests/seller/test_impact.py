"""GET /impact and `nashprice impact`, against sums made here from the rows and the true demand."""

import json
from collections import defaultdict
from statistics import mean, median
from types import SimpleNamespace

import pytest

from nashprice.web.access import Keys
from tests.seller import shops
from tests.seller.shops import BASE_PRICE, UNIT_COST, add, day, mean_demand, play
from tests.seller.support import codes, ok, open_api, problem, stock
from tests.support.servers import run_command

GROUPS = {"cup": "china", "mug": "china", "jug": "glass", "urn": None}
FIGURES = ("profit", "gain", "gain_percent", "gain_if_followed", "followed_share")


def impact(api, **query):
    return ok(api.get("/impact", params=query))


def profit(rows):
    return sum((row["price"] - UNIT_COST) * row["demand"] for row in rows)


def expected_profit(price):
    return (price - UNIT_COST) * mean_demand(price)


def true_gain(prices):
    return sum(expected_profit(price) - expected_profit(BASE_PRICE) for price in prices)


def is_near(interval, truth):
    """Within twice the 90% interval, which chance alone misses once in a thousand."""
    return abs(interval["value"] - truth) < interval["high"] - interval["low"]


def open_shop(api, **settings):
    for name, group in GROUPS.items():
        add(api, name, group=group, **settings)


@pytest.fixture(scope="module")
def shop(tmp_path_factory):
    """Four products that followed their quotes for six weeks, from day 56."""
    database = str(tmp_path_factory.mktemp("impact") / "shop.db")
    with open_api(database) as api:
        open_shop(api)
        _, rows = play(api, GROUPS, 6)
        yield SimpleNamespace(api=api, database=database, rows=rows, report=impact(api))


def test_the_whole_shop_is_counted_from_its_first_quote(shop):
    report = shop.report
    assert (report["since"], report["until"], report["products"]) == (day(56), day(97), 4)
    assert report["profit"] == pytest.approx(profit(shop.rows))
    assert (report["basis"], report["followed_share"]) == ("model", 1)
    assert codes(report["warnings"]) == ["model_basis"]


def test_a_gain_that_only_the_model_sees_is_given_as_its_estimate(shop):
    gain, percent = shop.report["gain"], shop.report["gain_percent"]
    assert is_near(gain, true_gain(row["price"] for row in shop.rows))
    assert gain["low"] < gain["value"] < gain["high"]
    at_base_prices = shop.report["profit"] - gain["value"]
    assert percent == pytest.approx({key: 100 * gain[key] / at_base_prices for key in gain})
    assert shop.report["gain_if_followed"] == pytest.approx(gain)
    assert (shop.report["verdict"], shop.report["tested_share"] < 0.5) == ("cannot_tell", True)
    assert f"model's estimate is {gain['value']:+,.2f}" in shop.report["summary"]


def test_products_add_up_to_groups_and_groups_to_the_shop(shop):
    gains = defaultdict(float)
    for name, group in GROUPS.items():
        report = impact(shop.api, product=name)
        assert report["profit"] == pytest.approx(
            profit(row for row in shop.rows if row["product"] == name)
        )
        gains[group] += report["gain"]["value"]
    listed = {each["group"]: each for each in shop.report["groups"]}
    assert {name: each["gain"]["value"] for name, each in listed.items()} == pytest.approx(gains)
    assert shop.report["gain"]["value"] == pytest.approx(sum(gains.values()))
    china = impact(shop.api, group="china")
    assert (china["products"], china["gain"]) == (2, pytest.approx(listed["china"]["gain"]))


def test_a_period_includes_both_its_ends_and_periods_add_up(shop):
    early, late = impact(shop.api, until=day(69)), impact(shop.api, since=day(70))
    assert early["profit"] == pytest.approx(profit(r for r in shop.rows if r["round"] <= day(69)))
    assert late["profit"] == pytest.approx(profit(r for r in shop.rows if r["round"] >= day(70)))
    whole = shop.report["gain"]["value"]
    assert early["gain"]["value"] + late["gain"]["value"] == pytest.approx(whole)
    path = {point["round"]: point["gain"] for point in shop.report["over_time"]}
    assert path[day(69)]["value"] == pytest.approx(early["gain"]["value"])
    assert path[day(97)] == shop.report["gain"]
    one_day = impact(shop.api, since=day(60), until=day(60))
    assert one_day["profit"] == pytest.approx(profit(r for r in shop.rows if r["round"] == day(60)))
    assert impact(shop.api, since="0001-01-01", until="9999-12-31") == shop.report


@pytest.mark.parametrize(
    "period", [{"until": day(55)}, {"since": day(98)}, {"until": "0001-01-01"}]
)
def test_a_period_with_no_quotes_gets_no_made_up_zero(shop, period):
    report = impact(shop.api, **period)
    assert report["verdict"] == "no_data"
    assert [report[name] for name in FIGURES] == [None] * len(FIGURES)
    assert report["over_time"] == report["groups"] == []


def test_a_shop_that_was_never_quoted_gets_no_made_up_zero(api):
    assert impact(api)["verdict"] == "no_data"
    add(api, "mug", days=10)
    ok(api.get("/price", params={"product": "mug"}))  # A preview is no quote.
    shops.report(api, [shops.row("mug", 10, 21.0)])
    report = impact(api)
    assert (report["verdict"], report["profit"], report["gain"]) == ("no_data", None, None)


@pytest.mark.parametrize(
    ("query", "status", "code", "field"),
    [
        ({"group": "tin"}, 404, "unknown_group", "group"),
        ({"group": "glass", "product": "mug"}, 404, "unknown_group", "group"),
        ({"product": "vase"}, 404, "unknown_product", None),
        ({"since": day(70), "until": day(69)}, 422, None, "since"),
        ({"since": "2025-02-30"}, 422, None, "since"),
        ({"until": 5}, 422, "wrong_round_kind", "until"),
        ({"since": 5, "until": day(69)}, 422, "wrong_round_kind", "since"),
        ({"since": day(60), "until": 5}, 422, "wrong_round_kind", "until"),
        ({"basis": "hope"}, 422, None, "basis"),
        ({"holdout": 0.6}, 422, None, "holdout"),
        ({"holdout": "nan"}, 422, None, "holdout"),
    ],
)
def test_a_question_that_cannot_be_answered_names_its_field(shop, query, status, code, field):
    problem(shop.api.get("/impact", params=query), status, code, field)


def test_the_read_only_key_reads_the_report(shop):
    with open_api(shop.database, keys=Keys("full", "reader")) as api:
        problem(api.get("/impact"), 401)
        assert ok(api.get("/impact", headers={"Authorization": "Bearer reader"})) == shop.report


def test_a_seller_who_only_watches_sees_what_following_would_have_earned(sqlite_api, tmp_path):
    open_shop(sqlite_api)
    quoted, rows = play(sqlite_api, GROUPS, 3, charge=lambda quote: BASE_PRICE)
    report = impact(sqlite_api)
    assert report["profit"] == pytest.approx(profit(rows))
    assert report["gain"] == {"value": 0, "low": 0, "high": 0}
    assert report["followed_share"] == 0
    assert "quotes_not_followed" in codes(report["warnings"])
    would = report["gain_if_followed"]
    assert would["value"] > 0
    assert is_near(would, 7 * true_gain(quote["price"] for quote in quoted))
    printed = run_command("impact", "--database", tmp_path / "shop.db").stdout
    assert f"{would['value']:+,.2f}" in printed


def test_a_price_of_the_sellers_own_is_counted_as_charged_and_gets_no_verdict(api):
    add(api, "mug")
    _, followed = play(api, ["mug"], 1)
    _, ignored = play(api, ["mug"], 3, start=63, charge=lambda quote: 14.0)
    report = impact(api)
    assert report["profit"] == pytest.approx(profit(followed + ignored))
    assert report["followed_share"] == 0.25
    assert is_near(report["gain"], true_gain(row["price"] for row in followed + ignored))
    assert report["gain"]["value"] < 0
    assert (report["verdict"], "model_basis" in codes(report["warnings"])) == ("cannot_tell", True)


def test_a_few_slow_days_are_too_early_to_tell(sqlite_api):
    add(sqlite_api, "mug", days=0, base_price=BASE_PRICE)
    price = shops.quotes(sqlite_api, ["mug"], 0)["mug"]["price"]
    shops.report(sqlite_api, [shops.row("mug", number, price, rate=2) for number in range(5)])
    report = impact(sqlite_api)
    assert report["verdict"] == "cannot_tell"
    assert "too early to tell" in report["summary"]


def test_profit_is_after_tax_and_fees_and_the_base_price_setting_is_the_yardstick(sqlite_api):
    add(sqlite_api, "mug", tax_rate=0.25, fee_rate=0.1, base_price=24)
    _, rows = play(sqlite_api, ["mug"], 1, charge=lambda quote: 24.0)
    report = impact(sqlite_api)
    assert report["profit"] == pytest.approx((19.2 - 2.4 - 10) * sum(r["demand"] for r in rows))
    assert report["gain"]["value"] == 0


def test_the_base_price_stays_the_one_charged_before_the_first_quote(sqlite_api):
    add(sqlite_api, "mug")
    play(sqlite_api, ["mug"], 2, charge=lambda quote: 25.0)
    play(sqlite_api, ["mug"], 1, start=70, charge=lambda quote: BASE_PRICE)
    assert impact(sqlite_api, since=day(70))["gain"]["value"] == 0
    assert impact(sqlite_api, until=day(69))["gain"]["value"] > 0


def test_a_price_reported_in_cents_is_not_counted_as_profit(sqlite_api):
    add(sqlite_api, "mug")
    _, rows = play(sqlite_api, ["mug"], 1)
    slips = [shops.row("mug", number, 22.0) | {"price": 2200} for number in (63, 64, 65)]
    shops.report(sqlite_api, slips)
    assert impact(sqlite_api)["profit"] == pytest.approx(profit(rows))


def test_a_round_in_which_only_a_rivals_price_is_doubted_keeps_its_profit(sqlite_api):
    add(sqlite_api, "mug", days=0, competitors=["rival"])
    rows = shops.past("mug") + [shops.row("mug", number, 22.0) for number in range(56, 66)]
    rows = [row | {"competitor_prices": {"rival": 19 + n % 3}} for n, row in enumerate(rows)]
    rows[60]["competitor_prices"] = {"rival": 2000}
    shops.report(sqlite_api, rows[:56])
    shops.quotes(sqlite_api, ["mug"], 56)
    shops.report(sqlite_api, rows[56:])
    assert ok(sqlite_api.post("/estimate", json={"product": "mug"}))["doubted_rounds"] == [day(60)]
    report = impact(sqlite_api)
    assert report["profit"] == pytest.approx(profit(rows[56:]))
    assert is_near(report["gain"], true_gain([22.0] * 10))


def test_a_price_that_sold_nothing_is_not_reported_as_the_base_price(sqlite_api):
    add(sqlite_api, "mug", rate=1)
    shops.quotes(sqlite_api, ["mug"], 56)
    shops.report(sqlite_api, [shops.row("mug", n, 30.0, rate=0) for n in range(56, 63)])
    report = impact(sqlite_api)
    assert "base prices were charged" not in report["summary"]
    assert report["gain"]["low"] < 0


def test_products_that_cannot_be_counted_in_full_are_named_in_warnings(api):
    add(api, "mug")
    add(api, "no cost", unit_cost=0)
    add(api, "no base", days=0)
    _, rows = play(api, ["mug", "no cost", "no base"], 1)
    stock(api, 5, "numbered")
    report = impact(api)
    assert {"no_unit_cost", "no_base_price", "other_round_kind"} <= set(codes(report["warnings"]))
    revenue = sum(row["price"] * row["demand"] for row in rows if row["product"] == "no cost")
    mugs = [row for row in rows if row["product"] == "mug"]
    assert (report["products"], report["profit"]) == (2, pytest.approx(profit(mugs) + revenue))


def test_products_that_were_never_quoted_do_not_hide_those_that_were(sqlite_api):
    add(sqlite_api, "mug")
    _, rows = play(sqlite_api, ["mug"], 1)
    for name in ("numbered", "numbered too"):
        stock(sqlite_api, 5, name)
    assert impact(sqlite_api)["profit"] == pytest.approx(profit(rows))


def forecast_gain(api, product):
    best = ok(api.get("/price", params={"product": product}))["best_response"]
    body = {"product": product, "scenarios": [{"price": best}, {"price": BASE_PRICE}]}
    there, here = ok(api.post("/predict", json=body))["predictions"]
    return there["expected_profit"] - here["expected_profit"]


def test_a_holdout_is_costed_before_it_is_set(shop):
    small, large = (impact(shop.api, holdout=share)["holdout"] for share in (0.1, 0.5))
    assert large["cost"] == pytest.approx(5 * small["cost"])
    gains = [forecast_gain(shop.api, name) for name in GROUPS]
    assert large["cost"] == pytest.approx(0.5 * 7 * sum(gains), rel=0.01)
    # The variance of a comparison goes as 1 / (share * (1 - share)).
    assert small["weeks_to_detect"] == pytest.approx(large["weeks_to_detect"] * 0.25 / 0.09)
    assert f"{small['cost']:,.2f} a week" in small["message"]


def test_a_holdout_is_costed_before_the_first_quote(sqlite_api):
    add(sqlite_api, "mug")
    plan = impact(sqlite_api, holdout=0.2)["holdout"]
    assert plan["cost"] > 0
    assert plan["weeks_to_detect"] > 0


def test_a_product_with_no_cost_joins_a_holdouts_plan_only_once_it_is_quoted(sqlite_api):
    add(sqlite_api, "mug")
    alone = impact(sqlite_api)["holdout"]
    add(sqlite_api, "gift", unit_cost=0)
    assert impact(sqlite_api)["holdout"] == alone
    play(sqlite_api, ["gift"], 2)
    assert impact(sqlite_api)["holdout"]["cost"] > alone["cost"]


def test_asking_for_a_holdout_that_was_never_run_says_so(shop):
    report = impact(shop.api, basis="holdout")
    assert (report["basis"], report["gain"]) == ("model", shop.report["gain"])
    assert "holdout_too_young" in codes(report["warnings"])


def test_with_a_holdout_the_report_rests_on_weeks_at_the_base_price(api):
    open_shop(api, holdout=0.5)
    quoted, rows = play(api, GROUPS, 1)
    assert "holdout_too_young" in codes(impact(api)["warnings"])
    more_quotes, more_rows = play(api, GROUPS, 8, start=63)
    quoted, rows = quoted + more_quotes, rows + more_rows
    held = [quote["price"] for quote in quoted if "holdout" in codes(quote["reasons"])]
    assert 10 <= len(held) <= 26
    assert set(held) == {BASE_PRICE}

    report, by_model = impact(api), impact(api, basis="model")
    assert (report["basis"], by_model["basis"]) == ("holdout", "model")
    assert codes(report["warnings"]) == ["holdout_by_product"]
    assert report["profit"] == by_model["profit"] == pytest.approx(profit(rows))
    assert report["gain"] != by_model["gain"]
    assert is_near(report["gain"], true_gain(row["price"] for row in rows))
    groups = [each["gain"]["value"] for each in report["groups"]]
    assert sum(groups) == pytest.approx(report["gain"]["value"])


def test_a_holdout_that_is_partial_or_not_honoured_is_flagged(sqlite_api):
    open_shop(sqlite_api, holdout=0.5)
    add(sqlite_api, "vase", group="clay")
    play(sqlite_api, [*GROUPS, "vase"], 9, charge=lambda quote: 24.0)
    report = impact(sqlite_api)
    assert {"holdout_partial", "holdout_not_followed"} <= set(codes(report["warnings"]))
    gains = {each["group"]: each["gain"] for each in report["groups"]}
    assert gains["clay"] is None
    assert impact(sqlite_api, group="clay")["basis"] == "model"


def test_the_command_prints_what_the_route_answers(shop):
    def run(*arguments):
        return run_command("impact", "--database", shop.database, *arguments)

    assert json.loads(run("--json").stdout) == shop.report
    chosen = run("--json", "--group", "china", "--since", day(60), "--until", day(70)).stdout
    assert json.loads(chosen) == impact(shop.api, group="china", since=day(60), until=day(70))
    text = run().stdout
    for words in (shop.report["summary"], f"{profit(shop.rows):,.2f}", "china", "no group"):
        assert words in text
    empty = run("--until", day(0))
    assert (empty.returncode, "0.00" in empty.stdout) == (0, False)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--group", "tin"], "'tin'"),
        (["--since", "March"], "--since"),
        (["--database", "typo.db"], "no database"),
    ],
)
def test_the_command_refuses_in_words(shop, tmp_path, arguments, words):
    done = run_command("impact", "--database", shop.database, *arguments, cwd=tmp_path)
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr.startswith("Error: ")
    assert words in done.stderr
    assert not list(tmp_path.iterdir())


def test_when_buyers_turn_against_its_prices_a_shelf_goes_back_and_says_so(sqlite_api):
    names = [f"{group} {number}" for group in "abcdef" for number in range(2)]
    for seed, name in enumerate(names):
        add(sqlite_api, name, rate=200, group=name[0], seed=seed)

    def week(monday, balking):
        asked = shops.quotes(sqlite_api, names, monday)
        rates = {name: 200 * (1 - balking * (asked[name]["price"] > 20.5)) for name in names}
        days = range(monday, monday + 7)
        sales = [shops.row(e, n, asked[e]["price"], rates[e]) for e in names for n in days]
        shops.report(sqlite_api, sales)
        return asked.values()

    for monday in range(56, 182, 7):
        before = week(monday, 0)
    assert impact(sqlite_api)["verdict"] == "gain"
    assert "more than at base prices" in impact(sqlite_api)["summary"]
    assert median(quote["price"] for quote in before) > 22

    for monday in range(182, 266, 7):
        week(monday, 0.5)
        if "shelf_losing" in codes(impact(sqlite_api)["warnings"]):
            break
    held = [each for each in week(monday + 7, 0.5) if "shelf_losing" in codes(each["reasons"])]
    assert mean(quote["price"] for quote in held) == pytest.approx(BASE_PRICE, rel=0.07)
    listing = ok(sqlite_api.get("/dashboard/catalogue"))
    assert "shelf_losing" in [each["concern"] for each in listing["attention"]]
