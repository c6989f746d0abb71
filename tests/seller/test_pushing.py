"""Pushes and undos, against fake shops that refuse, throttle, drop and get edited."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest

from nashprice.seller.proposals import lease, pushing
from nashprice.seller.store import leases
from tests.seller.exports import change, settings_of
from tests.seller.support import ok, open_api, problem, select
from tests.support.connected import PRICES, TEES, is_write, item, new_prices, some, statuses
from tests.support.shops.shop import Answer


def go_down_after_a_write(fake, *, nth=1):
    """The write takes effect, and every later request fails."""
    earlier = sum(map(is_write, fake.requests))

    def before_request(_):
        return Answer({}, 503) if sum(map(is_write, fake.requests[:-1])) - earlier >= nth else None

    fake.before_request = before_request


def come_up(fake):
    fake.before_request = lambda _: None


def test_a_push_changes_only_prices_and_an_undo_nothing(live):
    before, draft = live.fake.snapshot(), live.propose()
    live.approve(draft, dry_run=True)
    assert (live.writes(), live.offers()) == ([], {})

    done = live.approve(draft)
    assert (done["state"], done["changes"], done["unfinished"]) == ("pushed", 5, None)
    assert live.prices() == live.offers() == new_prices(draft)
    after = live.fake.snapshot()
    for name, address in live.address.items():
        after["items"][address]["price"] = PRICES[name]
    assert after == before

    writes = len(live.writes())
    assert live.approve(draft) == done
    assert len(live.writes()) == writes
    assert live.undo(done)["state"] == "undone"
    assert (live.fake.snapshot(), live.offers()) == (before, {})
    assert new_prices(live.propose()) == new_prices(draft)
    trail = ok(live.api.get("/changes", params={"kind": "proposal"}))["items"]
    assert [e["after"]["state"] for e in trail[1:]] == ["undone", "pushed", "approved", "draft"]


def test_our_price_is_not_taken_for_the_owners(live):
    live.pass_a_day()
    pushed = new_prices(live.push())
    for step in (lambda: None, live.pull):
        step()
        again = live.propose()
        assert (again["changes"], new_prices(again)) == (0, pushed)
        assert all(each["quoted"] for each in again["items"])
    live.pass_a_day()
    assert settings_of(live.api, "BOWL")["base_price"] == 40


def test_syncing_a_return_to_the_base_price_is_no_edit(any_live):
    """An edit would release the week's pin, and have the price move again on the same day."""
    any_live.push()
    any_live.pass_a_day()
    change(any_live.api, ["MUG"], price_min=19.95, price_max=20.05)
    assert new_prices(any_live.push())["MUG"] == 20
    revisions = select(any_live.url, "SELECT name, revision FROM products")
    any_live.pull()
    assert select(any_live.url, "SELECT name, revision FROM products") == revisions


def test_a_price_that_a_person_changed_is_left_alone_with_its_family(live):
    draft = live.propose()
    live.edit("TEE-M", price=25)
    done = live.approve(draft)
    went = some(new_prices(draft), "MUG", "BOWL")
    assert live.prices() == PRICES | went | {"TEE-M": 25}
    assert live.offers() == went
    assert [statuses(done)[name] for name in TEES] == ["held", "changed_in_shop", "held"]
    assert (done["state"], done["error"]) == ("partly_pushed", None)


def test_a_change_that_was_synced_before_the_approval_is_left_alone_too(any_live):
    draft = any_live.propose()
    any_live.edit("BOWL", price=43.3)
    any_live.fake.delete(any_live.address.pop("MUG"))
    any_live.pull()
    done = any_live.approve(draft)
    assert any_live.prices()["BOWL"] == 43.3
    assert set(any_live.offers()) == set(TEES)
    assert done["state"] == "partly_pushed"


def test_a_refused_variant_takes_its_family_back(live):
    live.refuse("TEE-L")
    done = live.push()
    went = some(new_prices(done), "MUG", "BOWL")
    assert (live.prices(), live.offers()) == (PRICES | went, went)
    assert statuses(done)["TEE-L"] == "failed"
    assert all(item(done, name)["problem"] for name in TEES)
    assert done["state"] == "partly_pushed"
    assert "refused" in done["error"]


def test_a_refused_price_holds_back_the_one_that_must_stay_below_it(any_live):
    change(any_live.api, ["BOWL"], dearer_than="MUG")
    any_live.refuse("BOWL")
    assert statuses(any_live.push())["MUG"] == "held"
    assert some(any_live.prices(), "MUG", "BOWL") == {"MUG": 20, "BOWL": 40}


def test_a_price_that_the_shop_alters_is_taken_back(any_live):
    fake, bowl = any_live.fake, any_live.address["BOWL"]

    def add_a_markup(_):
        if 42 <= fake.tag(bowl).price <= 44:
            fake.edit(bowl, price=99)

    fake.before_request = add_a_markup
    done = any_live.push()
    assert "showed 99" in item(done, "BOWL")["problem"]
    assert any_live.prices()["BOWL"] == 40
    assert "BOWL" not in any_live.offers()


def test_a_key_that_may_only_read_fails_every_item(live):
    live.fake.is_read_only = True
    done = live.push()
    assert set(statuses(done).values()) == {"failed"}
    assert (live.prices(), live.offers(), done["unfinished"]) == (PRICES, {}, None)


def test_throttling_and_dropped_connections_lose_nothing(live):
    draft = live.propose()

    def misbehave_at_the_first_write(request):
        if is_write(request):
            come_up(live.fake)
            live.fake.throttle(2)
            live.fake.drop()
            live.fake.drop(after_acting=True)

    live.fake.before_request = misbehave_at_the_first_write
    assert live.approve(draft)["state"] == "pushed"
    assert live.prices() == live.offers() == new_prices(draft)


def test_an_interrupted_push_is_finished_once_even_after_a_sync(live, monkeypatch):
    monkeypatch.setattr(pushing, "_ITEMS_AT_ONCE", 1)
    draft = live.propose()
    go_down_after_a_write(live.fake, nth=2)
    problem(live.api.post("/proposals/1/approve"), 502, "shop_error")
    (stuck,) = live.proposals()
    assert (stuck["state"], stuck["unfinished"]) == ("approved", "push")
    assert len(live.offers()) < sum(live.prices()[name] != PRICES[name] for name in PRICES)

    come_up(live.fake)
    live.pull()
    assert {name: settings_of(live.api, name)["base_price"] for name in PRICES} == PRICES
    done = live.approve(draft)
    assert (done["state"], done["error"]) == ("pushed", None)
    assert live.prices() == live.offers() == new_prices(draft)
    assert select(live.url, "SELECT times_asked FROM quotes") == [(1,)] * 5


def test_a_family_that_an_interruption_left_split_is_mended_by_the_retry(any_live):
    draft = any_live.propose(only=TEES)
    any_live.refuse("TEE-L")
    go_down_after_a_write(any_live.fake)
    problem(any_live.api.post("/proposals/1/approve"), 502)
    assert any_live.prices()["TEE-S"] != any_live.prices()["TEE-L"]
    come_up(any_live.fake)
    assert any_live.approve(draft)["state"] == "partly_pushed"
    assert (any_live.prices(), any_live.offers()) == (PRICES, {})


def test_an_undo_calls_off_an_interrupted_push(live, monkeypatch):
    monkeypatch.setattr(pushing, "_ITEMS_AT_ONCE", 1)
    draft = live.propose()
    go_down_after_a_write(live.fake, nth=2)
    problem(live.api.post("/proposals/1/approve"), 502)
    come_up(live.fake)
    assert live.undo(draft)["state"] == "undone"
    assert (live.prices(), live.offers()) == (PRICES, {})


def test_an_undo_spares_a_persons_price_and_splits_no_family(live):
    done = live.push()
    live.edit("MUG", price=19)
    live.refuse("TEE-S")
    undone = live.undo(done)
    assert live.prices() == new_prices(done) | {"MUG": 19, "BOWL": 40}
    assert (undone["state"], statuses(undone)["MUG"]) == ("partly_pushed", "changed_in_shop")
    assert set(TEES) <= set(live.offers())

    live.fake.refused.clear()
    assert live.undo(done)["state"] == "undone"
    assert live.prices() == PRICES | {"MUG": 19}


def test_an_undone_price_counts_only_for_the_days_that_it_was_charged(any_live):
    done, first = any_live.push(), any_live.fake.today.toordinal()
    any_live.pass_a_day()
    any_live.undo(done)
    query = "SELECT round, price FROM offers JOIN products ON id = product_id WHERE name = 'BOWL'"
    charged = (first, new_prices(done)["BOWL"])
    assert sorted(select(any_live.url, query)) == [charged, (first + 1, 40)]
    assert item(any_live.propose(), "BOWL")["current_price"] == 40


def test_undoing_a_second_push_brings_back_the_first_ones_offer(any_live):
    first = new_prices(any_live.push())
    change(any_live.api, ["MUG"], price_min=20.6, price_max=20.9)
    second = any_live.push()
    assert any_live.offers()["MUG"] >= 20.6
    any_live.undo(second)
    assert some(any_live.prices(), "MUG") == some(any_live.offers(), "MUG") == some(first, "MUG")


def test_a_typed_price_is_pushed_but_is_no_test(any_live):
    any_live.push(prices={"TEE-S": 32.25}, skip=["MUG"])
    assert some(any_live.prices(), "MUG", *TEES) == {"MUG": 20, **dict.fromkeys(TEES, 32.25)}
    assert set(any_live.offers()) == {"BOWL"}


def test_a_markdown_keeps_the_regular_price_in_view(live):
    before = live.fake.tag(live.address["BOWL"])
    change(live.api, ["BOWL"], price_min=30, price_max=37, markdown_only=True)
    change(live.api, ["BOWL"], sell_by=str(live.fake.today + timedelta(30)))
    done = live.push()
    new, tag = new_prices(done)["BOWL"], live.fake.tag(live.address["BOWL"])
    assert tag == ((40, new, None) if live.fake.platform == "woocommerce" else (new, None, 40))
    assert item(live.propose(), "BOWL")["current_price"] == new
    live.undo(done)
    assert live.fake.tag(live.address["BOWL"]) == before


def test_what_the_shop_does_not_list_or_is_not_due_yet_is_not_pushed(any_live):
    settings = {"price_min": 5, "price_max": 9, "unit_cost": 2, "competitors": []}
    ok(any_live.api.put("/products/CUP", json=settings), 201)
    draft = any_live.propose(start=str(any_live.fake.today + timedelta(3)))
    assert item(draft, "CUP")["reason"]["code"] == "not_in_shop"
    problem(any_live.api.post("/proposals/1/approve"), 409, "too_early")


def test_replicas_that_approve_at_once_write_each_price_once(live):
    draft = live.propose()
    with open_api(live.url, shop=live.fake.environ) as replica, ThreadPoolExecutor(2) as threads:
        replies = list(threads.map(lambda a: a.post("/proposals/1/approve"), [live.api, replica]))
    assert [ok(each)["state"] for each in replies] == ["pushed"] * 2
    assert live.prices() == new_prices(draft)
    assert len({each.path.encode() + each.body for each in live.writes()}) == len(live.writes())
    assert select(live.url, "SELECT times_asked FROM quotes") == [(1,)] * 5


def test_a_lease_passes_on_only_once_it_has_expired(seller):
    first, second = (lease.Lease(seller.database, "work") for _ in range(2))
    with first.held(wait=False):
        with pytest.raises(lease.BusyError), second.held(wait=False):
            pass
        with seller.database.write() as connection:
            connection.exec_driver_sql("UPDATE leases SET expires_at = expires_at - 60")
        with second.held(wait=False), seller.database.write() as connection:
            with pytest.raises(lease.BusyError):
                first.confirm(connection)
            assert not leases.take(connection, "work", "a third", 1)
