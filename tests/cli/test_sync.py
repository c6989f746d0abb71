"""`nashprice sync` as a real process: what it says, and what survives a kill or a move."""

import json
import os
import random
import threading
import time
from collections import Counter
from datetime import date, timedelta

import pytest

from tests.seller.support import select
from tests.support.forks import Fork
from tests.support.servers import clean_environment, run_command
from tests.support.shops.fixtures import only

KILLS = int(os.environ.get("SYNC_KILLS", 4))
"""For each platform and database."""


def sync(shop, database, *flags):
    result = run_command("sync", "--database", database, *flags, env=shop.environ)
    assert result.returncode == 0, result.stderr
    return result.stdout


def sold(url):
    query = "SELECT name, round, demand FROM observations JOIN products ON id = product_id"
    return {(name, date.fromordinal(day)): n for name, day, n in select(str(url), query) if n}


def truth(shop):
    found = Counter()
    for order in shop.orders.values():
        if order.status == "paid" and order.placed.date() < shop.today:
            for line in order.lines:
                found[line.item.sku, order.placed.date()] += line.units
    return dict(found)


def test_it_says_what_it_did_or_what_to_do(fake_shop, tmp_path):
    database, mug = tmp_path / "shop.db", fake_shop.add_product("MUG", 10, cost=4)
    fake_shop.add_order({mug: 2}, fake_shop.today - timedelta(1))
    assert "Set NASHPRICE_SHOP to" in run_command("sync", "--database", database).stderr
    assert not database.exists()
    wrong = fake_shop.environ | {"NASHPRICE_SHOP_SECRET": "mistyped"}
    refused = run_command("sync", "--database", database, env=wrong)
    assert (refused.returncode, refused.stderr.count("\n"), sold(database)) == (1, 1, {})
    assert "1 listing, and 1 new or changed order." in sync(fake_shop, database)
    assert json.loads(sync(fake_shop, database, "--json"))["orders"] == 0


@pytest.mark.slow
@only("woocommerce")
def test_a_backup_that_is_moved_goes_on_where_it_was(fake_shop, tmp_path, postgres):
    shop, mug = fake_shop, fake_shop.add_product("MUG", 10)
    database, copy, url = tmp_path / "shop.db", tmp_path / "copy.db", postgres.new_database()
    shop.add_order({mug: 2})
    shop.advance(hours=1)
    sync(shop, database)
    assert run_command("backup", copy, "--database", database).returncode == 0
    assert run_command("move", "--database", copy, "--to", url).returncode == 0
    shop.add_order({mug: 3})
    shop.advance(days=1)
    assert json.loads(sync(shop, url, "--json"))["orders"] == 1
    assert list(sold(url).values()) == [5]


@pytest.mark.slow
def test_kills_lose_no_order_and_double_none(fake_shop, database_url, tmp_path):
    shop, rng, asked = fake_shop, random.Random(0), threading.Event()
    goods = [shop.add_product(f"P{n}", 10 + n) for n in range(8)]
    shop.before_request = lambda _: asked.set()
    arguments, env = ["sync", "--database", database_url], clean_environment(**shop.environ)
    states, log = [], tmp_path / "log"

    def start_after_a_days_trade():
        for _ in range(300):
            shop.add_order({rng.choice(goods): 1}, shop.today - timedelta(rng.randrange(5)))
            shop.advance(seconds=288)
        for id in rng.sample(list(shop.orders), 20):
            shop.cancel(id)
        states.append(truth(shop))
        asked.clear()
        process = Fork(arguments, cwd=tmp_path, env=env, stdout=log, stderr=log)
        assert asked.wait(60), log.read_text()
        return process

    process, started = start_after_a_days_trade(), time.monotonic()
    assert process.wait(60) == 0, log.read_text()
    length, kills = time.monotonic() - started, 0
    while kills < KILLS:
        process = start_after_a_days_trade()
        time.sleep(rng.uniform(0, 1.3 * length))
        process.kill()
        assert process.wait(60) <= 0, log.read_text()
        kills += process.poll() < 0
        assert sold(database_url) in states
        if rng.random() < 0.5:
            sync(shop, database_url)
            assert sold(database_url) == truth(shop)
    sync(shop, database_url)
    assert sold(database_url) == truth(shop)
