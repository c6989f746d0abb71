"""`nashprice board`, as a user starts it."""

import stat

import pytest

from nashprice import InputError
from nashprice.board.tokens import Tokens
from nashprice_client import BoardClient
from tests.support.servers import run_command


def test_with_no_options_it_makes_private_tokens_and_keeps_them(launch, tmp_path):
    server = launch("board")
    file = tmp_path / "nashprice-board.tokens"
    tokens = file.read_text().split()
    assert stat.S_IMODE(file.stat().st_mode) == 0o600
    server.stop()
    server.start()
    for number, token in enumerate(tokens, 1):
        with BoardClient(server.url, token) as client:
            assert client.seat().seller == f"seller-{number}"
        assert token not in server.log
    assert len(tokens) == 3
    assert file.name in server.log


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--market", "nowhere"], "no market named 'nowhere'"),
        (["--host", "0.0.0.0"], "NASHPRICE_API_KEY"),
        (["--deadline", "nan"], "--deadline"),
        (["--tokens", "hunter2,b"], "has 3 sellers"),
    ],
)
def test_a_mistake_gets_a_sentence_and_leaves_no_file(tmp_path, arguments, words):
    done = run_command("board", "--port", 0, *arguments, cwd=tmp_path, env={"COLUMNS": "200"})
    assert done.returncode != 0
    assert words in done.stderr
    assert "Traceback" not in done.stderr
    assert "hunter2" not in done.stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("tokens", [["a", "a "], ["a", ""], ["a", "b c"], ["a", "é"], ["a"]])
def test_tokens_that_could_not_tell_sellers_apart_are_refused(tokens):
    with pytest.raises(InputError):
        Tokens(tokens, 2)
