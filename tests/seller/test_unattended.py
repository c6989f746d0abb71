"""The unattended loop, one step at a time, and its webhook."""

import hmac
import json
import threading
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from nashprice.errors import InputError
from nashprice.seller.dashboard import catalogue
from nashprice.seller.unattended import repricing, webhook
from nashprice.seller.unattended.loop import Loop, Schedule
from nashprice.seller.unattended.webhook import Webhook
from tests.seller.exports import change
from tests.seller.support import ok, race
from tests.support.connected import PRICES, TEES, new_prices, statuses
from tests.support.servers import run_command
from tests.support.shops.fixtures import only
from tests.support.shops.shop import Answer
from tests.support.waiting import eventually

SECRET, TOKEN = "s3cret-9b1", "t0ken-4f7"


class Receiver(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        self.server.posts.append((self.path, self.headers["X-Nashprice-Signature"], body))
        self.send_response_only(self.server.statuses.pop(0) if self.server.statuses else 204)
        self.send_header("Location", "/elsewhere")
        self.end_headers()


@pytest.fixture
def hook():
    with HTTPServer(("127.0.0.1", 0), Receiver) as server:
        server.posts, server.statuses = [], []
        server.url = f"http://127.0.0.1:{server.server_port}/{TOKEN}"
        threading.Thread(target=server.serve_forever, args=[0.005], daemon=True).start()
        yield server
        server.shutdown()


def events(hook, *fields):
    return [tuple(json.loads(body)[f] for f in ("type", *fields)) for *_, body in hook.posts]


def loop(live, hook=None, auto_approve=None, seconds=0):
    schedule = Schedule(seconds, auto_approve, hook and Webhook(hook.url, SECRET))
    return Loop(live.seller, live.pull, schedule)


def run(times, *arguments, **options):
    for _ in range(times):
        loop(*arguments, **options).step()


def gauge(live, name):
    lines = live.api.get("/metrics").text.splitlines()
    return next(float(each.split()[1]) for each in lines if each.startswith(f"nashprice_{name} "))


def test_by_default_it_writes_nothing_and_keeps_one_draft_waiting(live, hook):
    run(3, live, hook)
    assert [(each["id"], each["state"]) for each in live.proposals()] == [(1, "draft")]
    assert (live.writes(), live.offers()) == ([], {})
    assert events(hook, "proposal", "changes") == [("proposal_waiting", 1, 5)]
    assert gauge(live, "proposals_waiting") == 1
    assert gauge(live, "last_sync_timestamp_seconds") > 0


def test_small_changes_go_by_themselves_and_the_rest_wait(live, hook):
    run(3, live, hook, 0.03)
    (waiting,), (pushed,) = live.proposals(state="draft"), live.proposals(state="pushed")
    assert (len(live.proposals()), waiting["changes"], pushed["changes"]) == (2, 4, 1)
    assert [name for name, price in live.prices().items() if price != PRICES[name]] == ["MUG"]
    assert set(live.offers()) == {"MUG"}

    done = live.approve(waiting)
    run(1, live, hook, 0.03)
    assert live.prices() == new_prices(done)
    assert (len(live.proposals()), len(hook.posts)) == (2, 1)


def test_a_small_change_waits_with_the_large_one_that_it_is_tied_to(any_live):
    change(any_live.api, ["BOWL"], dearer_than="MUG")
    run(1, any_live, auto_approve=0.03)
    assert any_live.writes() == []
    assert [each["changes"] for each in any_live.proposals()] == [5]


def test_it_does_not_redo_what_a_person_undid_or_left_out(live):
    run(1, live, auto_approve=0.03)
    (waiting,), (pushed,) = live.proposals(state="draft"), live.proposals(state="pushed")
    live.undo(pushed)
    assert statuses(live.approve(waiting, skip=TEES))["BOWL"] == "pushed"
    run(2, live, auto_approve=0.03)
    assert [name for name, price in live.prices().items() if price != PRICES[name]] == ["BOWL"]
    assert len(live.proposals()) == 2


def test_it_changes_no_price_twice_in_a_day(any_live):
    run(1, any_live, auto_approve=0.5)
    change(any_live.api, ["MUG"], price_min=20.6, price_max=20.9)
    run(1, any_live, auto_approve=0.5)
    assert any_live.prices()["MUG"] <= 20.4
    any_live.pass_a_day()
    run(1, any_live, auto_approve=0.5)
    assert any_live.prices()["MUG"] >= 20.6


def test_a_refused_price_is_told_once_and_not_tried_every_hour(any_live, hook):
    any_live.refuse("MUG")
    run(3, any_live, hook, 0.5)
    assert events(hook, "proposal") == [("push_failed", 1)]
    assert (len(any_live.proposals()), gauge(any_live, "pushes_failed")) == (1, 1)


def test_a_failed_pull_pushes_nothing(any_live, hook):
    def refuse_orders(request):
        return Answer({}, 500) if "orders" in request.path else None

    any_live.fake.before_request = refuse_orders
    run(2, any_live, hook, 0.5)
    assert (any_live.proposals(), events(hook)) == ([], [("sync_failed",)])
    assert gauge(any_live, "sync_failed") == 1
    any_live.fake.before_request = lambda _: None
    run(1, any_live, hook, 0.5)
    assert (any_live.proposals()[0]["state"], gauge(any_live, "sync_failed")) == ("pushed", 0)


def test_stale_orders_push_nothing(any_live, monkeypatch):
    any_live.fake.advance(days=repricing.STALE_DAYS)
    monkeypatch.setattr(repricing, "today", lambda: any_live.fake.today)
    run(1, any_live, auto_approve=0.5)
    assert any_live.proposals() == []
    assert "No order has arrived" in ok(any_live.api.get("/dashboard/shop"))["error"]


def test_one_replica_runs_and_only_when_it_is_due(live):
    first, second = (loop(live, seconds=3600) for _ in range(2))
    asked = len(live.fake.requests)

    def meanwhile():
        second.step()
        return len(live.fake.requests)

    assert race(first.step, (live.connector, "read_facts"), meanwhile)[1] == asked
    asked = len(live.fake.requests)
    second.step()
    assert (len(live.fake.requests), len(live.proposals())) == (asked, 1)


def test_trouble_with_sales_is_told_when_it_begins(any_live, hook, monkeypatch):
    troubles, real = {}, catalogue.work_out

    def work_out(case, demand):
        return replace(real(case, demand), concerns=troubles.get(case.product.name, ()))

    def step(**concerns):
        troubles.clear()
        troubles.update(concerns)
        any_live.seller.catalogue._kept.clear()
        run(1, any_live, hook)

    monkeypatch.setattr(catalogue, "work_out", work_out)
    both = ("shelf_losing", "sales_stopped")
    for concerns in ({"MUG": both}, {"MUG": both, "BOWL": both}, {}, {"MUG": both[1:]}):
        step(**concerns)
    told = [json.loads(body) for *_, body in hook.posts]
    assert [e["products"] for e in told if "products" in e] == [["MUG"], ["BOWL"], ["MUG"]]
    assert [e["group"] for e in told if e["type"] == "shelf_losing"] == ["Kitchen"]
    assert (gauge(any_live, "sales_stopped"), gauge(any_live, "shelves_losing")) == (1, 0)


def test_an_event_is_signed_and_sent_until_it_is_taken(any_live, hook, monkeypatch, caplog):
    monkeypatch.setattr(webhook, "FIRST_PAUSE_SECONDS", 0)
    hook.statuses += [500, 307]
    run(2, any_live, hook, seconds=3600)
    assert gauge(any_live, "webhook_events_waiting") == 1
    run(2, any_live, hook, seconds=3600)
    assert [path for path, *_ in hook.posts] == [f"/{TOKEN}"] * 3
    assert len(set(events(hook, "id"))) == 1
    for _, signature, body in hook.posts:
        time, digest = (part.partition("=")[2] for part in signature.split(","))
        assert digest == hmac.new(SECRET.encode(), f"{time}.".encode() + body, "sha256").hexdigest()
    assert "status 307" in caplog.text


def test_a_failed_event_waits_before_its_next_attempt(any_live, hook):
    hook.statuses += [500]
    run(2, any_live, hook, seconds=3600)
    assert len(hook.posts) == 1


@pytest.mark.parametrize("url", [f"http://hooks.example/{TOKEN}", TOKEN, "https://", "ftp://a"])
def test_a_webhook_needs_https_and_is_never_quoted(url):
    with pytest.raises(InputError, match="HTTPS") as caught:
        Webhook(url, SECRET)
    assert TOKEN not in str(caught.value)


@only("shopify")
def test_serve_refuses_options_that_cannot_work(fake_shop, tmp_path):
    for arguments, env, words in (
        (["--auto-approve", "0.05"], fake_shop.environ, "Add --sync-every"),
        (["--sync-every", "1"], {}, "needs a connected shop"),
        (["--sync-every", "0"], fake_shop.environ, "above 0"),
        (["--sync-every", "1", "--webhook", fake_shop.url], fake_shop.environ, "WEBHOOK_SECRET"),
    ):
        result = run_command("serve", "--port", "0", *arguments, env=env, cwd=tmp_path)
        assert (result.returncode, words in result.stderr) == (1, True), result.stderr


@pytest.mark.slow
def test_two_servers_run_one_shop(live, hook, launch):
    env = live.fake.environ | {"NASHPRICE_WEBHOOK_SECRET": SECRET, "NASHPRICE_DATABASE": live.url}
    options = "--sync-every", 0.0001, "--auto-approve", 0.03, "--webhook", hook.url
    servers = [launch("serve", *options, "--log-level", "debug", env=env) for _ in range(2)]
    eventually(lambda: hook.posts)
    for _ in range(3):
        synced = gauge(live, "last_sync_timestamp_seconds")
        eventually(lambda last=synced: gauge(live, "last_sync_timestamp_seconds") > last)
    assert [server.stop() for server in servers] == [0, 0]
    assert sorted(each["state"] for each in live.proposals()) == ["draft", "pushed"]
    assert (events(hook), len(live.writes())) == ([("proposal_waiting",)], 1)
    logs = "".join(server.log for server in servers)
    assert not any(each in logs for each in (SECRET, TOKEN, live.fake.secret, '"warning"'))
