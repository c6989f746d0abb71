"""Families and `dearer_than`: how they are stored, refused, quoted and listed."""

from concurrent.futures import ThreadPoolExecutor
from itertools import permutations

import pytest

from nashprice import pricing
from nashprice.errors import InputError
from nashprice.pricing.outgoing.ties import Line, also_left_alone
from nashprice.seller.editing import tie_checks
from nashprice.seller.quoting.quotes import Quotes
from nashprice.seller.store import ties
from tests.seller import shops
from tests.seller.shops import PRODUCT, add, ask, day, past, patch, peek, plan_version, report
from tests.seller.support import held, ok, open_api, problem, race, select, settings
from tests.support.waiting import eventually

SIZES = ["small", "medium", "large"]
TIED = {"group": "shirts", "base_price": 20, "tick": 0.01}


def add_family(api):
    for seed, name in enumerate(SIZES):
        add(api, name, family="tee", seed=seed, **TIED)
    add(api, "polo", **TIED)


def setting(api, product, name):
    return ok(api.get(f"/products/{product}"))["settings"][name]


def listed(api, **query):
    return {each["product"]: each for each in ok(api.post("/price-list", params=query))["items"]}


def test_a_tie_set_is_found_from_any_of_its_members(seller):
    links = {
        "a1": {"family": "a"},
        "a2": {"family": "a", "dearer_than": "b"},
        "b": {"dearer_than": "c1"},
        "c1": {"family": "c"},
        "c2": {"family": "c"},
        "d": {"dearer_than": "c2"},
    }
    with seller.ledger() as ledger:
        for name, link in (links | {"a": {}, "x": {"family": "x"}}).items():
            ledger.catalogue.create(name, settings(group="all", **link))
    with seller.database.connect() as connection:

        def names(*of):
            return [[each.name for each in its] for its in ties.sets_of(connection, of)]

        assert [names(name) for name in links] == [[list(links)]] * len(links)
        assert names("a", "x", "d") == [list(links), ["x"]]


@pytest.mark.parametrize(
    ("products", "change", "named"),
    [
        (["small"], {"group": "coats"}, "small"),
        (["polo"], {"dearer_than": "coat"}, "coat"),
        (["polo"], {"dearer_than": "nothing"}, "nothing"),
        (["polo"], {"dearer_than": "vest"}, "vest"),
        (["polo"], {"group": "coats"}, "vest"),
        (["small"], {"price_min": 29}, "medium"),
    ],
    ids=["spans groups", "other group", "unknown", "circle", "the cheaper leaves", "no price"],
)
def test_ties_that_cannot_hold_are_refused_and_store_nothing(api, products, change, named):
    add(api, "small", 0, family="tee", **TIED)
    add(api, "medium", 0, family="tee", **TIED, price_max=25)
    add(api, "polo", 0, **TIED)
    add(api, "vest", 0, dearer_than="polo", **TIED)
    add(api, "coat", 0, group="coats")
    before = ok(api.get(f"/products/{products[0]}"))
    assert named in problem(patch(api, products, **change), 422)["cause"]
    problem(api.put(f"/products/{products[0]}", json=before["settings"] | change), 422)
    assert ok(api.get(f"/products/{products[0]}")) == before


def test_a_refused_product_is_not_created_and_a_family_can_move_as_one(api):
    add_family(api)
    problem(api.put("/products/huge", json=PRODUCT | {"family": "tee", "group": "coats"}), 422)
    problem(api.get("/products/huge"), 404)
    assert ok(patch(api, SIZES, group="coats"))["changed"] == 3


def test_a_large_family_is_read_again_only_for_a_member_with_new_rules(seller, monkeypatch):
    real, read = pricing.check_ties, []
    monkeypatch.setattr(pricing, "check_ties", lambda found: read.append(len(found)) or real(found))
    for n in range(80):
        seller.products.put(
            f"size {n}", settings(family="tee", base_price=20 + n % 3, title=str(n))
        )
    assert max(read) < tie_checks.LARGE_FAMILY
    with pytest.raises(InputError, match="spans groups"):
        seller.products.put("odd", settings(family="tee", base_price=20, group="coats"))
    assert read[-1] == 81


def test_an_import_that_would_split_a_family_stores_nothing(api):
    add_family(api)
    file = f"Date,Product,Category,Price,Units sold\n{day(56)},small,coats,20,3\n"
    assert "small" in problem(api.post("/import?overwrite=true", content=file), 422)["cause"]
    assert ok(api.get("/products/small"))["observations"] == 56


@pytest.mark.parametrize("database_url", ["postgresql"], indirect=True)
@pytest.mark.parametrize("second", [{"dearer_than": "a"}, {"group": "other"}])
def test_two_changes_that_are_only_wrong_together_cannot_both_commit(seller, database_url, second):
    for name in "ab":
        seller.products.put(name, settings(group="all"))
    waiting = "SELECT 1 FROM pg_locks WHERE locktype = 'advisory' AND NOT granted"
    with ThreadPoolExecutor(2) as threads:
        with held(pricing, "check_ties") as reached:
            one = threads.submit(seller.products.put, "a", settings(group="all", dearer_than="b"))
            assert reached.wait(60)
            other = threads.submit(seller.products.put, "b", settings(**{"group": "all", **second}))
            eventually(lambda: select(database_url, waiting))
        assert one.result()[0].settings["dearer_than"] == "b"
        assert isinstance(other.exception(), InputError)


def test_deleting_a_product_frees_those_that_were_dearer(api):
    add(api, "cheap", **TIED)
    add(api, "dear", dearer_than="cheap", **TIED)
    ask(api, "dear")
    ok(api.delete("/products/cheap"), 204)
    assert setting(api, "dear", "dearer_than") is None
    assert ask(api, "dear")["phase"] == "best_response"


def test_a_title_changes_no_quote_and_can_be_searched(api):
    add_family(api)
    before = ask(api, "small")
    assert ok(patch(api, ["small"], title="Crème T-shirt"))["changed"] == 1
    assert ask(api, "small") == before
    (entry,) = ok(api.get("/quotes?product=small"))["items"]
    assert (entry["times_asked"], entry["settings"]["title"]) == (2, "Crème T-shirt")
    found = ok(api.get("/products", params={"search": "CREME sma"}))["items"]
    assert [each["product"] for each in found] == ["small"]
    (row,) = ok(api.get("/dashboard/catalogue?search=t-shirt"))["items"]
    assert (row["title"], row["family"]) == ("Crème T-shirt", "tee")


def test_a_family_agrees_in_every_order_whatever_is_reported_meanwhile(api, replica):
    add_family(api)
    for week, order in enumerate(permutations(SIZES)):
        number = 56 + 14 * week
        first = ask(api, order[0], number)
        report(api, past(order[0], 14, start=number) + past("polo", 14, start=number))
        assert plan_version(peek(api, "polo")) > plan_version(first)
        assert peek(replica, order[1])["price"] == first["price"]
        rest = [ask(replica, order[1], number), shops.quotes(api, order, number)[order[2]]]
        assert {(q["price"], plan_version(q)) for q in rest} == {
            (first["price"], plan_version(first))
        }
        report(api, [row for name in order[1:] for row in past(name, 14, start=number)])


def test_the_price_does_not_depend_on_who_asks_first_or_what_the_request_says(tmp_path):
    def price(file, first, **request):
        with open_api(str(tmp_path / file)) as api:
            for name in SIZES:
                add(api, name, family="tee", competitors=["rival"], **TIED)
            return ask(api, first, **request)["price"]

    assert price("a.db", "small") == price("b.db", "large", competitor_prices={"rival": 13})


def test_members_that_race_across_a_report_log_one_price(api, replica):
    add_family(api)
    ask(api, "small", 56)

    def overtake():
        report(replica, [shops.row(name, 56, 14) for name in SIZES])
        return ask(replica, "large", 57)

    late, early = race(lambda: ask(api, "small", 57), (Quotes, "log"), overtake)
    assert late["price"] == early["price"]
    assert len(ok(api.get("/quotes", params={"product": "small", "round": day(57)}))["items"]) == 1


def test_a_change_to_one_member_reaches_them_all(api):
    add_family(api)
    before = ask(api, "small")["price"]
    ok(patch(api, ["large"], price_max=before - 1))
    assert ask(api, "small")["price"] == ask(api, "large")["price"] <= before - 1


@pytest.mark.parametrize("edit", ["correct", "delete"])
def test_an_edit_of_a_members_last_round_reaches_a_price_that_was_agreed(api, edit):
    add(api, "small", group="mugs")
    add(api, "large", group="mugs", dearer_than="small", max_change=0.02)
    report(api, [shops.row("small", 56, 15.0), shops.row("large", 56, 25.0)])
    assert ask(api, "large", 57)["price"] == pytest.approx(25, rel=0.021)
    path, query = f"/observations/{day(56)}", {"product": "large"}
    if edit == "correct":
        ok(api.put(path, params=query, json={"price": 20.0, "demand": 60}))
    else:
        ok(api.delete(path, params=query), 204)
    assert ask(api, "large", 57)["price"] == pytest.approx(20, rel=0.021)


def test_an_imported_count_of_any_member_reaches_a_price_that_was_agreed(api):
    for name in "small", "large":
        add(api, name, family="coat", sell_by=day(83), markdown_only=True)
    for name in "small", "large":
        report(api, [shops.row(name, 56, 20.0) | {"stock": 100}])
    assert ask(api, "small", 57)["price"] == 20
    ok(api.post("/import", content=b"SKU,Stock\nlarge,90000\n"))
    assert ask(api, "small", 57)["price"] < 20


def test_a_new_size_is_priced_in_the_round_of_its_family(api):
    add_family(api)
    add(api, "huge", 0, family="tee", **TIED)
    new, old = ask(api, "huge"), ask(api, "small")
    assert (new["round"], new["price"]) == (day(56), old["price"])


def test_the_cheaper_product_knows_of_the_rule_too(api):
    add(api, "cheap", **TIED)
    add(api, "dear", dearer_than="cheap", **TIED, price_max=19)
    assert ask(api, "cheap")["price"] < ask(api, "dear")["price"] <= 19


def test_every_preview_shows_the_agreed_price_and_stores_none(api, database_url):
    def previews():
        catalogue = {e["product"]: e["price"] for e in ok(api.get("/products"))["items"]}
        rows = {e["product"]: e["next_price"] for e in ok(api.get("/dashboard/catalogue"))["items"]}
        what_if = ok(api.post("/dashboard/what-if?product=large", json={}))
        return {
            peek(api, "large")["price"],
            catalogue["large"],
            rows["large"],
            what_if["quote"]["price"],
            ok(api.get("/dashboard/product?product=large"))["quote"]["price"],
            listed(api, dry_run=True)["large"]["new_price"],
        }

    add_family(api)
    (before,) = previews()
    ok(patch(api, ["small"], price_max=before - 1))
    shown = previews()
    assert select(database_url, "SELECT 1 FROM agreements UNION SELECT 1 FROM pins") == []
    assert shown == {ask(api, "small")["price"]} == previews() != {before}


def test_a_refit_releases_the_whole_set(api):
    add_family(api)
    ask(api, "small")
    report(api, past("polo", 7, start=56))
    refitted = ok(api.post("/estimate", json={"product": "large"}))
    assert (
        [plan_version(ask(api, name)) for name in SIZES] == [plan_version(refitted)] * 3 != [1] * 3
    )


def test_old_agreements_are_dropped(api, database_url):
    add_family(api)
    for number in range(56, 76):
        found = shops.quotes(api, SIZES, number)
        report(api, [shops.row(name, number, quote["price"]) for name, quote in found.items()])
    assert select(database_url, "SELECT count(*) FROM agreements") == [(8,)]


@pytest.mark.parametrize("why", ["skipped", "paused"])
def test_a_list_that_leaves_one_size_alone_leaves_the_family_alone(api, why):
    add_family(api)
    ok(patch(api, ["medium"], paused=why == "paused"))
    items = listed(api, skip=["medium"] * (why == "skipped"))
    assert [items[name]["reason"]["code"] for name in SIZES] == [
        "family_left_alone",
        why,
        "family_left_alone",
    ]
    assert "medium" in items["small"]["reason"]["message"]
    assert [name for name, item in items.items() if item["quoted"]] == ["polo"]
    assert [ok(api.get(f"/quotes?product={name}"))["items"] for name in SIZES] == [[]] * 3


def test_a_list_breaks_no_order_by_leaving_one_side_alone(api):
    add(api, "cheap", **TIED, price_min=22)
    add(api, "dear", dearer_than="cheap", **TIED | {"base_price": 21})
    assert listed(api, dry_run=True)["cheap"]["new_price"] >= 22
    cheap = listed(api, skip="dear")["cheap"]
    assert (cheap["new_price"], cheap["reason"]["code"]) == (20, "order_kept")


def test_leaving_alone_spreads_only_as_far_as_it_must():
    lines = {
        "skipped": Line(None, None, 10, None),
        "falls below": Line("pair", "skipped", 11, 10),
        "its twin": Line("pair", None, 11, 10),
        "rises past the twin": Line(None, None, 9, 12),
        "stays above": Line(None, "skipped", 12, 11),
        "catches up": Line(None, "skipped", 8, 9),
    }
    lines["its twin"] = lines["its twin"]._replace(dearer_than="rises past the twin")
    assert {name: why.code for name, why in also_left_alone(lines).items()} == {
        "falls below": "order_kept",
        "its twin": "family_left_alone",
        "rises past the twin": "order_kept",
    }
