"""The board's OpenAPI document is complete, its examples work, and the board keeps to it."""

import subprocess
import sys

import pytest

from nashprice_client import MarketView, PublicRounds, RoundResults, Seat
from tests.board.support import TOKENS, serve_board
from tests.seller.support import ok

REPLIES = {
    ("get", "/market"): MarketView,
    ("get", "/rounds"): PublicRounds,
    ("get", "/seat"): Seat,
    ("post", "/prices"): RoundResults,
    ("get", "/results"): RoundResults,
}


def test_every_route_has_a_summary_its_errors_and_an_example_that_works(http):
    paths = ok(http.get("/openapi.json"))["paths"]
    assert paths.keys() - {path for _, path in REPLIES} == {"/health", "/ready", "/metrics"}
    for (method, path), model in REPLIES.items():
        operation = paths[path][method]
        replies, private = operation["responses"], operation["tags"] == ["seller"]
        assert operation["summary"].lower() != operation["operationId"].replace("_", " ")
        assert {"422", "503"} <= replies.keys()
        assert ("401" in replies) == private == (operation.get("security") == [{"token": []}])
        assert ("409" in replies) == (method == "post")

        shown = replies["200"]["content"]["application/json"]["example"]
        assert model.model_validate(shown).model_dump() == shown
        assert ok(http.request(method, path, json=example_body(operation))).keys() == shown.keys()


def example_body(operation):
    if "requestBody" not in operation:
        return None
    (example,) = operation["requestBody"]["content"]["application/json"]["examples"].values()
    return example["value"]


@pytest.mark.parametrize("secret", [TOKENS[0], "key"], ids=["seller", "operator"])
@pytest.mark.slow
def test_schemathesis_finds_no_server_error_and_no_mismatch(tmp_path, secret):
    """As a seller on the sellers' routes, and with the operator's key on the rest."""
    selection = "--include-tag" if secret in TOKENS else "--exclude-tag"
    # Left out: that every request which fits the schema succeeds. No schema knows the open round.
    checks = ["--checks", "all", "--exclude-checks", "positive_data_acceptance"]
    # Requests that ask to wait are answered at once, as they are while the board drains.
    with serve_board(tmp_path / "board.db", key="key") as served:
        served.play(0, [1.5, 1, 1])
        served.clock.drain()
        command = [sys.executable, "-m", "schemathesis.cli", "run", f"{served.url}/openapi.json"]
        command += [selection, "seller", "--header", f"Authorization: Bearer {secret}", *checks]
        command += ["--seed", "1", "--max-examples", "20", "--suppress-health-check", "all"]
        run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
