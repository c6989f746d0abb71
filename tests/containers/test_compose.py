"""The Dockerfile and both compose files, in real containers on stand-in base images.

The tests share one market, and each leaves it playing.
"""

import os
import re

import httpx
import numpy as np
import pytest

from nashprice_client import AuthError, BoardClient, SellerClient
from tests.board.support import as_observed, every_item
from tests.containers.stack import ENGINE, ROOT, SELLERS, SERVERS, built_stack, what_is_missing
from tests.containers.standins import run
from tests.support.waiting import eventually

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def stack():
    if missing := what_is_missing():
        in_ci_with_docker = os.environ.get("CI") and missing != ENGINE
        (pytest.fail if in_ci_with_docker else pytest.skip)(f"needs {missing}")
    with built_stack() as stack:
        stack.compose("up", "--detach", "--no-build")
        for server in SERVERS:
            wait_until_healthy(stack, server)
        yield stack


@pytest.fixture
def board(stack):
    with BoardClient(stack.url("board"), retries=8) as client:
        yield client


def wait_until_healthy(stack, server):
    status = ["docker", "inspect", "--format={{.State.Health.Status}}", stack.container(server)]
    eventually(lambda: run(*status).strip() == "healthy", timeout=300)


def wait_for_round(board, posted):
    """The first round from now on in which exactly these sellers post."""
    after = board.market().open_round - 1

    def matching():
        rounds = board.rounds(after=after, limit=1000).items
        return [each.round for each in rounds if each.posted == posted]

    return eventually(matching)[0]


def assert_history_is_whole(stack, seller):
    """What the seller stored is what the board told it, for every round from the first."""
    with BoardClient(stack.url("board"), stack.tokens[seller]) as board:
        told = every_item(board.results)
    with SellerClient(stack.url(seller), stack.keys[seller]) as client:
        eventually(lambda: client.product().observations >= len(told))
        stored = every_item(client.observations)[: len(told)]
    assert [each.round for each in stored] == list(range(len(told)))
    assert [each.model_dump() for each in stored] == as_observed(told)
    return told


def test_prices_approach_nash(board):
    eventually(lambda: board.market().open_round >= 300, timeout=600)
    nash = np.array([seller.nash_price for seller in board.market().sellers])
    prices = np.array([each.prices for each in board.rounds(limit=300).items])

    def distance(prices):
        return np.linalg.norm(prices - nash, axis=-1) / np.linalg.norm(nash)

    # The seeds are random, as they are for users, so the bounds are wide. Midpoints are 60% away.
    assert distance(prices[-50:].mean(axis=0)) < 0.2
    assert distance(prices[-50:]).mean() < distance(prices[:5]).mean()


@pytest.mark.parametrize("seller", ["seller-2", "seller-3"], ids=["sqlite", "postgresql"])
def test_rounds_go_on_without_a_seller_and_it_catches_up(stack, board, seller):
    others = [name != seller for name in SELLERS]
    stack.compose("stop", seller)
    assert stack.inspect(seller)["State"]["ExitCode"] == 0
    first_missed = wait_for_round(board, others)
    eventually(lambda: board.market().open_round > first_missed + 3)

    stack.compose("rm", "--force", seller)  # Its history must be in a volume.
    stack.compose("up", "--detach", "--no-build", "--no-deps", seller)
    wait_for_round(board, [True] * 3)
    told = assert_history_is_whole(stack, seller)
    missed = told[first_missed : first_missed + 3]
    assert [(each.posted, each.price) for each in missed] == [
        (False, told[first_missed - 1].price)
    ] * 3
    with SellerClient(stack.url(seller), stack.keys[seller]) as client:
        assert client.quotes(round=first_missed - 10).items, "only its own database holds these"


def test_sellers_rejoin_a_board_that_was_killed(stack, board):
    before = board.rounds(limit=1000).items
    stack.compose("kill", "board")
    stack.compose("start", "board")
    wait_until_healthy(stack, "board")
    wait_for_round(board, [True] * 3)
    assert board.rounds(limit=len(before)).items == before
    for seller in SELLERS:
        assert_history_is_whole(stack, seller)


def test_the_override_puts_one_seller_on_postgresql(stack, board):
    wait_for_round(board, [True] * 3)
    files = {name: run("docker", "exec", stack.container(name), "ls", "/data") for name in SELLERS}
    assert ["nashprice.db" in listing for listing in files.values()] == [True, True, False]
    psql = ["docker", "exec", stack.container("postgres"), "psql", "--username=nashprice", "-tA"]
    assert int(run(*psql, "--command=SELECT count(*) FROM products")) == 1


def test_servers_are_not_root_and_open_only_on_loopback(stack):
    volumes = set()
    for server in SERVERS:
        details = stack.inspect(server)
        assert run("docker", "exec", details["Id"], "id", "-u").strip() == "10001"
        assert details["NetworkSettings"]["Ports"] == {
            "8000/tcp": [{"HostIp": "127.0.0.1", "HostPort": str(stack.ports[server])}]
        }
        volumes |= {mount["Name"] for mount in details["Mounts"] if mount["Type"] == "volume"}
    assert len(volumes) == len(SERVERS)
    assert not stack.inspect("postgres")["HostConfig"]["PortBindings"]


def test_the_image_holds_only_pinned_packages_and_no_build_tools(stack):
    program = (
        "from importlib.metadata import *; [print(d.name, d.version) for d in distributions()]"
    )
    listing = run("docker", "exec", stack.container("board"), "python", "-c", program)
    installed = {
        re.sub("[_.]", "-", name.lower()) + f"=={version}"
        for name, version in map(str.split, listing.splitlines())
        if name != "nashprice"
    }
    assert installed <= set((ROOT / "constraints.txt").read_text().splitlines())
    assert any(pin.startswith("numpy==") for pin in installed)
    assert not any(pin.startswith(("hatchling==", "pip==")) for pin in installed)


def test_a_key_opens_only_its_own_seller(stack):
    with (
        SellerClient(stack.url("seller-1"), stack.keys["seller-2"]) as client,
        pytest.raises(AuthError),
    ):
        client.observations()


def test_logs_hold_the_links_and_no_secret(stack):
    logs = stack.compose("logs", "--no-color")
    for server in SERVERS:
        assert f"Open {stack.url(server)}/" in logs
        page = httpx.get(stack.url(server), trust_env=False)
        assert page.headers["content-type"].startswith("text/html")
    for secret in (*stack.keys.values(), *stack.tokens.values(), stack.password):
        assert secret not in logs
    assert "Traceback" not in logs


def test_the_main_file_stands_alone(stack):
    assert set(stack.compose("config", "--services", postgres=False).split()) == set(SERVERS)
