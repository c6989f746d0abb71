"""Proposals with no shop connected: drafts, edits, approval and what gets logged."""

from datetime import timedelta

import pytest

from nashprice.seller.proposals import approving
from tests.seller import exports
from tests.seller.exports import FIRST_DAY, SHOPIFY, change, simple, sizes, sold
from tests.seller.support import ok, problem, race, select
from tests.support.connected import item, new_prices, offers, statuses

TEES = ["TEE-S", "TEE-M"]
ROWS = [simple("MUG", 20), simple("BOWL", 40), *sizes("TEE", {"S": 30, "M": 30})]
DRAWS = "SELECT product_id, round, price, holdout, own_test, shelf_test FROM offers ORDER BY 1"


def stock_shop(api):
    exports.send(api, exports.export(SHOPIFY, *ROWS), exports.orders(*sold(*ROWS)))
    for names, low in ((["MUG"], 20.5), (["BOWL"], 41), (TEES, 31)):
        change(api, names, price_min=low, tick=0.1, price_ending=None)
    return api


@pytest.fixture
def shop(api):
    return stock_shop(api)


@pytest.fixture
def any_shop(sqlite_api):
    return stock_shop(sqlite_api)


def propose(api, **options):
    return ok(api.post("/proposals", params=options), 201)


def approve(api, id=1, **edits):
    return api.post(f"/proposals/{id}/approve", json=edits)


def logged(api, product):
    return ok(api.get("/quotes", params={"product": product}))["items"]


def test_approval_logs_what_a_price_list_would_have_and_a_draft_nothing(shop, database_url):
    draft = propose(shop)
    assert (draft["state"], draft["changes"]) == ("draft", 4)
    assert ok(shop.get("/proposals/1")) == draft
    assert offers(database_url) == {}
    assert logged(shop, "MUG") == []

    assert ok(shop.post("/proposals/1/approve"))["state"] == "approved"
    assert offers(database_url) == new_prices(draft)
    draws = select(database_url, DRAWS)
    assert any(any(row[3:]) for row in draws)
    ok(shop.post("/price-list"))
    assert select(database_url, DRAWS) == draws
    assert [each["times_asked"] for each in logged(shop, "TEE-M")] == [2]


def test_a_late_approval_logs_the_proposed_price_from_the_next_day(shop, database_url):
    draft = propose(shop)
    exports.send(shop, exports.orders(*sold(*ROWS), days=range(28, 37)))
    change(shop, ["MUG"], unit_cost=17)
    assert new_prices(ok(approve(shop))) == new_prices(draft) == offers(database_url)
    day = FIRST_DAY + timedelta(37)
    assert select(database_url, "SELECT DISTINCT round FROM offers") == [(day.toordinal(),)]


def test_edits_move_whole_families_and_are_not_logged(shop, database_url):
    draft = propose(shop)
    edits = {"skip": ["MUG"], "prices": {"TEE-S": 35}}
    preview = ok(approve(shop, dry_run=True, **edits))
    assert ok(shop.get("/proposals/1")) == draft

    done = ok(approve(shop, **edits))
    bowl = new_prices(draft)["BOWL"]
    assert new_prices(done) == {"MUG": 20, "BOWL": bowl, "TEE-S": 35, "TEE-M": 35}
    assert new_prices(preview) == new_prices(done)
    assert (statuses(done)["MUG"], done["changes"]) == ("left_out", 3)
    assert offers(database_url) == {"BOWL": bowl}


def test_leaving_out_one_variant_leaves_out_its_family(any_shop):
    propose(any_shop)
    found = statuses(ok(approve(any_shop, skip=["TEE-M"])))
    assert [found[name] for name in TEES] == ["left_out"] * 2


def test_a_price_that_was_typed_into_the_draft_is_approved_as_typed(any_shop):
    propose(any_shop, price="TEE-S=35")
    assert new_prices(ok(approve(any_shop)))["TEE-M"] == 35
    assert logged(any_shop, "TEE-M") == []


def test_a_bad_edit_approves_nothing(any_shop):
    draft = propose(any_shop)
    problem(approve(any_shop, prices={"MUG": 500}), 422, "typed_price_refused")
    problem(approve(any_shop, prices={"MUG": -1}), 422)
    problem(approve(any_shop, skip=["CUP"]), 404, "unknown_product", "skip")
    problem(approve(any_shop, 7), 404, "unknown_proposal")
    problem(any_shop.post("/proposals", json={"skip": ["MUG"]}), 422, field="body")
    problem(any_shop.post("/proposals/1/undo"), 409, "not_approved")
    assert ok(any_shop.get("/proposals/1")) == draft


def test_approval_obeys_what_has_changed_since_the_draft(shop, database_url):
    propose(shop)
    change(shop, ["MUG"], paused=True)
    change(shop, TEES, price_min=20, price_max=30.5)
    ok(shop.delete("/products/BOWL"), 204)
    done = ok(approve(shop))
    assert statuses(done) == dict.fromkeys(["MUG", *TEES], "held")
    assert "paused" in item(done, "MUG")["problem"]
    assert offers(database_url) == {}


def test_a_new_draft_supersedes_only_those_that_share_a_product(shop):
    for only in (["MUG"], ["BOWL"], ["MUG", *TEES]):
        propose(shop, only=only)
    first = ok(shop.get("/proposals", params={"limit": 2}))
    rest = ok(shop.get("/proposals", params={"after": first["next"]}))
    states = [each["state"] for each in first["items"] + rest["items"]]
    assert (states, rest["next"]) == (["draft", "draft", "superseded"], None)
    assert len(ok(shop.get("/proposals", params={"state": "draft"}))["items"]) == 2
    problem(approve(shop, 1), 409, "proposal_superseded")


def test_two_approvals_at_once_act_once(shop, replica):
    propose(shop)
    slow, quick = race(lambda: approve(shop), (approving, "check"), lambda: approve(replica))
    assert ok(slow) == ok(quick) == ok(approve(shop))
    assert [each["times_asked"] for each in logged(shop, "MUG")] == [1]
    problem(approve(shop, skip=["MUG"]), 409, "already_approved")


def test_undo_withdraws_the_quotes_and_the_trail_names_everyone(shop, database_url):
    draft = ok(shop.post("/proposals", headers={"X-Actor": "ana"}), 201)
    ok(shop.post("/proposals/1/approve", headers={"X-Actor": "bo"}))
    for _ in range(2):
        assert ok(shop.post("/proposals/1/undo", headers={"X-Actor": "cy"}))["state"] == "undone"
    assert offers(database_url) == {}
    problem(approve(shop), 409, "proposal_undone")

    trail = ok(shop.get("/changes", params={"kind": "proposal"}))["items"]
    told = [(each["actor"], each["after"]["state"]) for each in trail]
    assert told == [("cy", "undone"), ("bo", "approved"), ("ana", "draft")]
    assert trail[1]["after"]["prices"] == trail[0]["before"]["prices"] == new_prices(draft)
