import pytest
from typer.main import get_command
from typer.testing import CliRunner

from nashprice.cli.main import app
from tests.support.servers import run_command


@pytest.mark.parametrize("command", get_command(app).commands)
def test_every_commands_help_has_an_example(command):
    result = CliRunner().invoke(app, [command, "--help"], env={"COLUMNS": "200"})
    _, _, example = result.output.partition("Example")
    assert f"nashprice {command}" in example


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["recomend"], "recommend"),
        (["recommend", "missing.csv"], "missing.csv"),
        (["serve", "--price-min", "nan", "--price-max", "3"], "--price-min"),
        (["export", "--database", "missing.db"], "missing.db"),
        (["board", "--market", "bazaar"], "bazaar"),
    ],
)
def test_a_mistake_gets_a_sentence_and_no_traceback(arguments, cause, tmp_path):
    result = run_command(*arguments, cwd=tmp_path, env={"COLUMNS": "500"})
    assert result.returncode != 0
    assert cause in result.stderr
    assert "Traceback" not in result.stderr
    assert result.stdout == ""
