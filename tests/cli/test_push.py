"""`nashprice push` and `nashprice undo`, as real processes, some of which are killed."""

import json
import os
import random
import time

import pytest

from tests.seller.support import ok, select
from tests.support.connected import PRICES, is_write, new_prices
from tests.support.forks import Fork
from tests.support.servers import clean_environment, run_command

KILLS = int(os.environ.get("PUSH_KILLS", "4"))


def nashprice(shop, *arguments):
    return run_command(*arguments, "--database", shop.url, env=shop.fake.environ)


def test_push_asks_first_and_undo_goes_back_only_one_push(any_live):
    assert "nothing to undo" in nashprice(any_live, "undo").stderr
    unanswered = nashprice(any_live, "push")
    assert "5 up" in unanswered.stdout
    assert "Write 5 prices to the shop?" in unanswered.stderr
    assert any_live.writes() == []

    pushed = json.loads(nashprice(any_live, "push", "--yes", "--json").stdout)
    assert (pushed["state"], new_prices(pushed)) == ("pushed", any_live.prices())
    assert "No price is due" in nashprice(any_live, "push", "--yes").stdout
    for _ in range(2):
        assert "5 prices put back" in nashprice(any_live, "undo").stdout
        assert any_live.prices() == PRICES


def test_push_names_what_failed_and_exits_with_1(any_live):
    any_live.refuse("MUG")
    result = nashprice(any_live, "push", "--yes")
    assert result.returncode == 1
    assert "4 prices written" in result.stdout
    assert "- MUG: " in result.stdout


def test_push_needs_a_shop(tmp_path):
    assert "No shop is connected" in run_command("push", "--yes", cwd=tmp_path).stderr


def kill_during(shop, arguments, rng, folder):
    """At one of its first requests after the first write begins, or a moment later."""
    env, log, begun = clean_environment(**shop.fake.environ), folder / "log", []
    countdown, pause = rng.randrange(3), rng.choice([0, rng.uniform(0, 0.01)])

    def before_request(request):
        if begun or is_write(request):
            begun.append(request)
        if len(begun) > countdown and not pause:
            process.kill()
            process.wait()

    shop.fake.before_request = before_request
    arguments = [*arguments, "--database", shop.url]
    process = Fork(arguments, cwd=folder, env=env, stdout=log, stderr=log)
    while pause and len(begun) <= countdown and process.poll() is None:
        time.sleep(0.001)
    if pause:
        time.sleep(pause)
        process.kill()
    status = process.wait(120)
    shop.fake.before_request = lambda _: None
    with shop.seller.database.write() as connection:  # Instead of waiting for the lease to expire.
        connection.exec_driver_sql("UPDATE leases SET expires_at = 0")
    return status


@pytest.mark.slow
def test_a_killed_push_or_undo_is_finished_once(live, tmp_path):
    rng, kills, pushes = random.Random(0), 0, 0
    while kills < KILLS:
        kills += kill_during(live, ["push", "--yes"], rng, tmp_path) < 0
        pushes += 1
        id = live.proposals()[0]["id"]
        approved = new_prices(ok(live.api.get(f"/proposals/{id}")))
        assert all(price in (PRICES[n], approved[n]) for n, price in live.prices().items())
        assert live.offers().items() <= live.prices().items()

        if live.proposals()[0]["unfinished"]:
            assert "interrupted" in nashprice(live, "push", "--yes").stdout
        assert (live.proposals()[0]["id"], live.proposals()[0]["state"]) == (id, "pushed")
        assert live.prices() == live.offers() == approved
        assert select(live.url, "SELECT SUM(times_asked) FROM quotes") == [(5 * pushes,)]

        kill_during(live, ["undo"], rng, tmp_path)
        assert all(price in (PRICES[n], approved[n]) for n, price in live.prices().items())
        assert nashprice(live, "undo").returncode == 0
        assert (live.prices(), live.offers()) == (PRICES, {})
