import json

import pytest
import typer
from typer.main import get_command

from nashprice.cli.main import app
from tests.seller.support import SETTINGS, ok
from tests.support.servers import run_command


def test_variables_set_every_option_and_no_secret_reaches_the_log(launch):
    secrets = {"API_KEY": "full-3f9a", "READ_ONLY_KEY": "look-77c1", "SEED": "918273645546"}
    product = {"PRICE_MIN": "1", "PRICE_MAX": "9", "COMPETITOR": "Corner Shop, Café"}
    variables = {**secrets, **product, "POLICY": "spe-br", "HORIZON": "100", "LOG_LEVEL": "debug"}
    server = launch("serve", env={f"NASHPRICE_{name}": text for name, text in variables.items()})
    with server.http("full-3f9a") as full, server.http("look-77c1") as reader:
        settings = ok(reader.get("/products/default", headers={"Host": "seller-1"}))["settings"]
        assert (settings["competitors"], settings["horizon"]) == (["Corner Shop", "Café"], 100)
        ok(reader.post("/price", json={}), 403)
        ok(full.post("/price", json={}))
        ok(full.get("/price?key=full-3f9a"), 422)
    assert server.stop() == 0
    lines = [json.loads(line) for line in server.log.splitlines()]
    assert lines[0]["url"] == server.url
    assert [line["status"] for line in lines[-3:]] == [403, 200, 422]
    assert not any(secret in server.log for secret in secrets.values())


def test_a_restart_keeps_settings_that_were_changed_over_http_and_says_so(launch):
    server = launch("serve", "--price-min", 10, "--price-max", 20)
    with server.http() as http:
        ok(http.put("/products/default", json=SETTINGS))
        before = ok(http.get("/price"))
    taken = run_command("serve", "--port", server.port)
    assert f"Cannot listen on 127.0.0.1:{server.port}" in taken.stderr
    server.stop()
    with server.start().http() as http:
        assert ok(http.get("/price")) == before
    assert "keeps its stored price_max" in server.log


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--price-min", "5"], "Check --price-max"),
        (["--price-min", "5", "--price-max", "nan"], "finite"),
        (["--host", "0.0.0.0"], "NASHPRICE_API_KEY"),
        (["--board-token", "abc"], "go together"),
        (["--database", "missing/shop.db"], "does not exist"),
        (["--database", "host=localhost password=hunter2"], "postgresql://USER"),
    ],
)
def test_a_mistake_gets_a_sentence_and_leaves_no_file(tmp_path, arguments, words):
    result = run_command("serve", "--port", 0, *arguments, cwd=tmp_path)
    assert result.returncode == 1
    assert words in result.stderr
    assert len(result.stderr.splitlines()) == 1
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(("command", "usual"), [("serve", 8000), ("board", 8100)])
def test_the_port_variable_that_kubernetes_sets_is_passed_over(monkeypatch, command, usual):
    def port(variable):
        monkeypatch.setenv("NASHPRICE_PORT", variable)
        return get_command(app).commands[command].make_context(command, []).params["port"]

    assert (port("tcp://127.0.0.1:80"), port("9000"), port("0")) == (usual, 9000, 0)
    for wrong in ("65536", "-1", "http"):
        with pytest.raises(typer.BadParameter, match="0 to 65535"):
            port(wrong)
