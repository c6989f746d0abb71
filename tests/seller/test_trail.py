"""The trail says who changed what, and holds nothing that did not happen."""

import pytest
from typer.testing import CliRunner

from nashprice.actor import acting_as
from nashprice.cli.main import app
from nashprice.seller.editing import trail
from nashprice.seller.store import changes
from tests.seller.support import SETTINGS, history, ok, problem, sales, settings, stock


def entries(api, **query):
    """Oldest first."""
    return ok(api.get("/changes", params=query))["items"][::-1]


def sides(entry):
    return entry["action"], entry["before"], entry["after"]


def test_a_products_life_outlives_it(api):
    ok(api.put("/products/mug", json=SETTINGS, headers={"X-Actor": "ann"}), 201)
    ok(api.put("/products/mug", json=SETTINGS))
    ok(api.put("/products/mug", json={**SETTINGS, "unit_cost": 9, "seed": 8}))
    ok(api.patch("/products", json={"products": ["mug"], "settings": {"title": "Mug"}}))
    last = ok(api.get("/products/mug"))["settings"]
    ok(api.delete("/products/mug", headers={"X-Actor": "bob"}), 204)
    created, costed, titled, deleted = found = entries(api, product="mug")
    assert sides(created) == ("created", None, {**last, "unit_cost": 8, "title": None})
    assert sides(costed) == ("changed", {"unit_cost": 8}, {"unit_cost": 9})
    assert sides(titled) == ("changed", {"title": None}, {"title": "Mug"})
    assert sides(deleted) == ("deleted", last, None)
    assert [each["actor"] for each in found] == ["ann", None, None, "bob"]
    assert "seed" not in str(found)


def test_a_backdated_cost_says_since_when(sqlite_api):
    stock(sqlite_api, 5)
    for since in (3, 1, 1):
        change = {"products": ["default"], "settings": {"unit_cost": 9}}
        ok(sqlite_api.patch("/products", params={"since": since}, json=change))
    found = [(each["round"], each["before"], each["after"]) for each in entries(sqlite_api)[1:]]
    assert found == [
        (3, {"unit_cost": 8}, {"unit_cost": 9}),
        (1, {"unit_cost": 9}, {"unit_cost": 9}),
    ]


def test_a_rule_that_goes_with_a_deleted_product_is_recorded(sqlite_api):
    stock(sqlite_api, 0, "small", group="mugs", base_price=15)
    stock(sqlite_api, 0, "large", group="mugs", base_price=20, dearer_than="small")
    ok(sqlite_api.delete("/products/small"), 204)
    freed = entries(sqlite_api, product="large")[-1]
    assert sides(freed) == ("changed", {"dearer_than": "small"}, {"dearer_than": None})


def test_corrections_and_deletions_are_recorded_and_reports_are_not(api):
    stock(api, 0)
    first = {"price": 20, "demand": 5, "competitor_prices": {"rival": 21}}
    ok(api.post("/observe", json={**first, "round": "2025-03-01"}), 201)
    ok(api.put("/observations/2025-03-01", json=first))
    assert entries(api, kind="observation") == []
    ok(api.put("/observations/2025-03-01", json={**first, "demand": 6}))
    file = "round,price,demand\n2025-03-01,19,6\n2025-03-02,19,7\n"
    ok(api.post("/import?overwrite=true", content=file, headers={"X-Actor": "nightly"}))
    ok(api.delete("/observations/2025-03-01"), 204)
    corrected, imported, deleted = found = entries(api, kind="observation")
    assert {(each["product"], each["round"]) for each in found} == {("default", "2025-03-01")}
    assert sides(corrected) == ("changed", {"demand": 5}, {"demand": 6})
    assert (imported["actor"], imported["after"]) == ("nightly", {"price": 19})
    assert deleted["after"] is None
    assert deleted["before"].items() >= {**first, "price": 19, "demand": 6}.items()


def test_a_corrected_count_of_stock_is_recorded(sqlite_api):
    stock(sqlite_api, 0)
    outcome = {"price": 20, "demand": 5, "stock": 30}
    ok(sqlite_api.post("/observe", json={**outcome, "round": 4}), 201)
    for _ in range(2):
        ok(sqlite_api.put("/observations/4", json={**outcome, "stock": 3}))
    (entry,) = entries(sqlite_api, kind="observation")
    assert (entry["round"], entry["before"], entry["after"]) == (4, {"stock": 30}, {"stock": 3})


def test_a_command_names_itself(sqlite_api, tmp_path):
    stock(sqlite_api, 0)
    arguments = ["set", "--database", str(tmp_path / "shop.db"), "--product", "default", "tick=1"]
    assert CliRunner().invoke(app, arguments).exit_code == 0
    assert entries(sqlite_api)[-1]["actor"] == "nashprice set"


def test_promotions_are_recorded(sqlite_api):
    stock(sqlite_api, 0)
    sale = {"start": 3, "end": 5, "products": ["default"], "group": None}
    for body in (sale, sale, {**sale, "end": 6}):
        assert sqlite_api.put("/promotions/spring", json=body).is_success
    ok(sqlite_api.delete("/promotions/spring"), 204)
    found = entries(sqlite_api, kind="promotion")
    assert {each["name"] for each in found} == {"spring"}
    assert list(map(sides, found)) == [
        ("created", None, sale),
        ("changed", {"end": 5}, {"end": 6}),
        ("deleted", {**sale, "end": 6}, None),
    ]


def test_a_dry_run_or_a_refusal_leaves_nothing(api, monkeypatch):
    monkeypatch.setattr(trail, "BATCH_SIZE", 1)  # Entries are written before the end is known.
    stock(api, 2, group="mugs")
    before = entries(api)
    file = "product,round,price,demand\ndefault,0,19,6\nnew,0,19,6\n"
    assert (
        ok(api.post("/import?overwrite=true&dry_run=true&new_products=create", content=file))[
            "updated"
        ]
        == 1
    )
    problem(api.put("/products/default", json={**SETTINGS, "dearer_than": "nothing"}), 422)
    assert entries(api) == before


def test_an_import_makes_one_entry_for_a_new_product(sqlite_api):
    rows = "".join(f"mug,{row['round']},{row['price']},{row['demand']},4\n" for row in sales(20))
    ok(
        sqlite_api.post(
            "/import?new_products=create", content="product,round,price,demand,unit_cost\n" + rows
        )
    )
    (created,) = entries(sqlite_api)
    assert sides(created) == ("created", None, ok(sqlite_api.get("/products/mug"))["settings"])


def test_many_corrections_are_written_in_batches_and_read_in_pages(seller, monkeypatch):
    seller.products.put("mug", settings())
    seller.observations.observe_batch(("mug", each) for each in history(25))
    sizes, add = [], changes.add
    monkeypatch.setattr(trail, "BATCH_SIZE", 10)
    monkeypatch.setattr(changes, "add", lambda to, some: (sizes.append(len(some)), add(to, some)))
    with acting_as("the loop"), seller.ledger() as ledger:
        ledger.history.record((("mug", each) for each in history(25, seed=1)), replace=True)
    assert sizes == [10, 10, 5]
    first = seller.changes.page("mug", "observation", None, 20)
    second = seller.changes.page("mug", "observation", int(first.next), 5)
    assert [each.round for each in first.items + second.items] == list(range(24, -1, -1))
    assert second.next is None
    assert {each.actor for each in first.items} == {"the loop"}


@pytest.mark.parametrize("encoding", ["utf-8", "latin-1"])
def test_an_actor_may_have_accents(sqlite_api, encoding):
    ok(
        sqlite_api.put("/products/a", json=SETTINGS, headers={"X-Actor": "Zoë".encode(encoding)}),
        201,
    )
    assert entries(sqlite_api)[0]["actor"] == "Zoë"


def test_an_actor_that_is_no_name_is_refused(sqlite_api):
    for actor, words in (("a" * 201, "at most 200"), ("a\tb", "control characters")):
        reply = sqlite_api.put("/products/a", json=SETTINGS, headers={"X-Actor": actor})
        assert words in problem(reply, 422, field="X-Actor")["cause"]
    problem(sqlite_api.get("/products/a"), 404)
