"""No route shows a sealed price, or one seller's demand to another.

Two boards are given different secrets, and everything that an outsider can fetch must be the same
on both. That also catches a leak that is rounded, summed or otherwise disguised.
"""

import re

import pytest

from tests.board.support import TOKENS, serve_board
from tests.seller.support import problem

KEY = "operators-key"
PRIVATE = [("GET", "/seat"), ("GET", "/results"), ("POST", "/prices")]


def everything_seen(served, secret):
    """The replies to every documented GET, and to guesses at the first seller's sealed price."""
    with served.http(secret) as http:
        paths = http.get("/openapi.json").json()["paths"]
        reads = ["/", *(path for path in paths if "get" in paths[path] and path != "/metrics")]
        queries = ["", "?after=0", "?after=1", "?seller=seller-1", "?points=2"]
        replies = [http.get(path + query) for path in reads for query in queries]
        for round, price in [(1, 0.123456), (1, 2.654321), (0, 0.5), (2, 1)]:
            replies.append(http.post("/prices", json={"round": round, "price": price}))
    assert len(reads) >= 7
    return [(each.status_code, each.text, each.headers["content-length"]) for each in replies]


def seen_on_a_board(folder, secret, *, seed, sealed):
    with serve_board(folder / f"{seed}-{sealed}.db", key=KEY, seed=seed) as served:
        served.play(0, [0.5, 1.0, 1.5])
        served.play(1, [sealed])
        return everything_seen(served, secret)


@pytest.mark.parametrize("secret", [None, KEY, TOKENS[1]], ids=["anyone", "operator", "rival"])
def test_no_reply_depends_on_a_sealed_price(tmp_path, secret):
    low, high = (seen_on_a_board(tmp_path, secret, seed=1, sealed=p) for p in (0.123456, 2.654321))
    assert low == high


@pytest.mark.parametrize("secret", [None, KEY], ids=["anyone", "operator"])
def test_no_public_reply_depends_on_any_demand_or_the_seed(tmp_path, secret):
    one, other = (seen_on_a_board(tmp_path, secret, seed=seed, sealed=1.0) for seed in (1, 2))
    assert one == other


def test_a_sellers_replies_depend_on_its_own_demand_alone(tmp_path):
    seen = []
    for seed in (1, 2):
        with serve_board(tmp_path / f"{seed}.db", seed=seed) as served:
            served.play(0, [0.5, 1.0, 1.5])
            own = served.board.market.sell([0.5, 1.0, 1.5], 0, seed).demand[1]
            texts = [text for _, text, _ in everything_seen(served, TOKENS[1])]
            assert any(repr(own) in text for text in texts)
            seen.append([text.replace(repr(own), "own") for text in texts])
    assert seen[0] == seen[1]


def test_metrics_count_requests_and_rounds_and_need_the_key(tmp_path):
    with serve_board(tmp_path / "board.db", key=KEY) as served:
        served.play(0, [0.5, 1.0, 1.5])
        served.play(1, [0.123456])
        with served.http(TOKENS[0]) as seller, served.http(KEY) as operator:
            problem(seller.get("/metrics"), 401)
            text = operator.get("/metrics").text
    assert 'nashprice_requests_total{method="POST",route="/prices",status="200"}' in text
    assert set(re.findall(r"^nashprice_board_(\S+) ", text, re.MULTILINE)) == {
        "absences_created",
        "absences_total",
        "long_polls",
        "open_round",
    }
    labels = set(re.findall(r'(\w+)="', "".join(re.findall("^nashprice.*", text, re.MULTILINE))))
    assert labels == {"method", "route", "status", "le"}


@pytest.mark.parametrize("secret", [None, KEY, TOKENS[0][:-1], TOKENS[0] + "x", ",".join(TOKENS)])
def test_only_a_token_opens_a_sellers_routes(tmp_path, secret):
    with serve_board(tmp_path / "board.db", key=KEY) as served, served.http(secret) as http:
        for method, path in PRIVATE:
            reply = http.request(method, path, json={"round": 0, "price": 1})
            problem(reply, 401, "unauthorized")
            assert reply.headers["www-authenticate"] == "Bearer"
        assert served.board.advance().posted == [False] * 3


def test_a_board_with_no_key_refuses_other_sites(http):
    problem(http.get("/market", headers={"Host": "shop.example"}), 403, "foreign_host")
    problem(http.get("/seat", headers={"Origin": "http://shop.example"}), 403, "foreign_origin")
