"""A real board process, killed, stopped or cut off from its database."""

import random
import sqlite3
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress

import psutil
import pytest

from nashprice.market import named_market
from nashprice_client import BoardClient, ConflictError, TransportError
from tests.board.support import ENVIRONMENT, SEED, TOKENS, every_item
from tests.seller.support import ok, problem
from tests.support.waiting import eventually

KILLS = 50


class Player:
    """Posts as fast as it can, and notes everything that the board ever tells it.

    Each attempt has a new price, so a round that was closed twice would show two demands.
    """

    def __init__(self, url, token, absence):
        self.client = BoardClient(url, token, retries=0)
        self.acknowledged, self.told = [], []
        self._absence = absence
        self._rng = random.Random(token)

    def run(self, done):
        while not done.is_set():
            try:
                self._play_a_round()
            except TransportError:
                time.sleep(0.02)

    def _play_a_round(self):
        page = self.client.results(after=self.told[-1].round if self.told else None, limit=1000)
        self.told += page.items
        if page.posted or self._rng.random() < self._absence:
            self.told += self.client.results(after=page.open_round - 1, wait=1).items
            return
        price = self._rng.uniform(0, 3)
        with suppress(ConflictError):
            self.told += self.client.post_price(page.open_round, price).items
            self.acknowledged.append((page.open_round, price))


@pytest.mark.slow
def test_sigkill_under_load_loses_no_price_and_draws_no_demand_twice(launch, database_url):
    options = ["--database", database_url, "--deadline", 0.03]
    server = launch("board", *options, env=ENVIRONMENT)
    players = [Player(server.url, *each) for each in zip(TOKENS, (0, 0, 0.3), strict=True)]
    done, rng = threading.Event(), random.Random(0)
    with ThreadPoolExecutor(len(players)) as threads:
        running = [threads.submit(player.run, done) for player in players]
        try:
            for _ in range(KILLS):
                enough = len(players[0].acknowledged) + 2
                eventually(lambda enough=enough: len(players[0].acknowledged) >= enough)
                time.sleep(rng.uniform(0, 0.05))
                server.crash()
        finally:
            done.set()
        for each in running:
            each.result()

    server.wait_until_ready()
    for player in players:
        with player.client as client:
            eventually(lambda: not client.results(limit=1).posted)
            final = every_item(client.results)
        assert [each.round for each in final] == list(range(len(final)))
        assert len(player.told) >= KILLS
        assert [final[each.round] for each in player.told] == player.told
        assert [(round, final[round].price) for round, _ in player.acknowledged] == (
            player.acknowledged
        )
        assert all(final[round].posted for round, _ in player.acknowledged)
    assert not all(each.posted for each in final), "some rounds should close at their deadline"
    assert server.log.count("listening on") == KILLS + 1
    assert '"level": "error"' not in server.log


def test_sigterm_answers_open_long_polls_and_the_log_keeps_no_secret(launch):
    server = launch("board", "--deadline", 0, "--log-level", "debug", env=ENVIRONMENT)
    clients = [BoardClient(server.url, token, retries=0) for token in TOKENS]
    with ThreadPoolExecutor(2) as threads, server.http(TOKENS[0] + "-typo") as http:
        for client in clients:
            client.post_price(0, 1.0)
        problem(http.get(f"/results?token={TOKENS[1]}"), 422)
        problem(http.get("/results"), 401)
        sealed = threads.submit(clients[0].post_price, 1, 0.7654321, wait=60)
        public = threads.submit(clients[1].rounds, after=0, wait=60)
        eventually(lambda: "nashprice_board_long_polls 2.0" in http.get("/metrics").text)
        assert server.stop() == 0
        assert sealed.result().posted
        assert public.result().items == []

    server.start()
    assert clients[0].results().posted
    demands = named_market("paper-3").sell([1.0] * 3, 0, SEED).demand
    assert '"route": "/prices"' in server.log
    for secret in (*TOKENS, SEED, 0.7654321, *demands):
        assert str(secret)[:12] not in server.log
    for client in clients:
        client.close()


def post(http, round):
    return http.post("/prices", json={"round": round, "price": 1})


def assert_unavailable(reply):
    problem(reply, 503, "database_unavailable")
    assert reply.headers["retry-after"].isdigit()


def test_while_the_database_is_down_replies_are_503_and_then_the_clock_goes_on(launch, postgres):
    url = postgres.new_database().replace("postgres:@", "postgres:hunter2@")
    server = launch("board", "--database", url, "--deadline", 1, env=ENVIRONMENT)
    with server.http(TOKENS[0]) as http, server.http() as anyone:
        ok(post(http, 0))
        postgres.stop()
        try:
            public = [anyone.get(path) for path in ("/market", "/rounds", "/ready")]
            replies = [post(http, 0), http.get("/results"), *public]
            ok(anyone.get("/health"))
            eventually(lambda: "cannot advance" in server.log)
        finally:
            postgres.start()
        for reply in replies:
            assert_unavailable(reply)
            assert "hunter2" not in reply.text + server.log
        assert len({reply.json()["cause"] for reply in public}) == 1, (
            "the driver's words name hosts"
        )
        assert ok(http.get("/results?wait=30"))["items"][0]["posted"]
        ok(post(http, 1))
        assert ok(http.get("/results?after=0&wait=30"))["items"]


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="limits another process")
def test_a_locked_or_full_file_is_a_503_for_prices_until_it_passes(launch, tmp_path):
    server = launch("board", "--market", "paper-1", "--tokens", "only", "--log-level", "error")
    process = psutil.Process(server.process.pid)
    with server.http("only") as http:
        with closing(sqlite3.connect(tmp_path / "nashprice-board.db")) as other_program:
            other_program.execute("BEGIN EXCLUSIVE")
            assert_unavailable(post(http, 0))
            assert ok(http.get("/market"))["open_round"] == 0
        ok(post(http, 0))

        usual = process.rlimit(psutil.RLIMIT_FSIZE)
        process.rlimit(psutil.RLIMIT_FSIZE, (1000, usual[1]))
        assert_unavailable(post(http, 1))
        assert ok(http.get("/market"))["open_round"] == 1
        process.rlimit(psutil.RLIMIT_FSIZE, usual)
        assert ok(post(http, 1))["open_round"] == 2
