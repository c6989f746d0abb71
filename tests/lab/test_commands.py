import json
import os
import re
import signal
import time
from contextlib import suppress
from pathlib import Path
from subprocess import PIPE

import psutil
import pytest
from typer.testing import CliRunner

from nashprice import InputError, lab
from nashprice.cli.main import app
from nashprice.lab import reproduction
from tests.support.servers import NASHPRICE, run_command

GUIDE = Path(__file__).parents[2] / "docs/lab.md"


def examples(language):
    return re.findall(rf"```{language}\n(.*?)```", GUIDE.read_text(), re.DOTALL)


@pytest.fixture
def invoke(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda line: CliRunner().invoke(app, line.split(), catch_exceptions=False)


def test_simulate_plays_the_guides_market_file_and_prints_only_json(tmp_path):
    (tmp_path / "cafes.toml").write_text(examples("toml")[0])
    line = "simulate --market cafes.toml --policy spe-br --rounds 50 --seeds 2 --seed 5 --json"
    printed = json.loads(run_command(*line.split(), cwd=tmp_path).stdout)
    expected = lab.simulate(tmp_path / "cafes.toml", "spe-br", rounds=50, seeds=[5, 6], workers=1)
    assert printed == expected.to_dict()
    assert (tmp_path / "simulation/study.png").exists()


def test_a_bad_market_file_gets_a_sentence(tmp_path):
    (tmp_path / "bad.toml").write_text(examples("toml")[0].replace("weights", "weigths"))
    result = run_command("simulate", "--market", "bad.toml", cwd=tmp_path)
    assert result.returncode == 1
    assert result.stderr == "Error: Market key 'demand.weigths': is not a known key.\n"
    assert not (tmp_path / "simulation").exists()


def test_the_table_shows_a_markets_name_as_text(invoke):
    Path("mine.toml").write_text(examples("toml")[0].replace("two cafes", "[/bold] cafes"))
    output = invoke("simulate --market mine.toml --policy match --rounds 5 --seeds 1").stdout
    assert "[/bold] cafes: 5 rounds" in output


def test_a_folder_that_cannot_be_made_is_reported_before_the_work(invoke):
    Path("file").touch()
    with pytest.raises(InputError, match="Cannot write results"):
        invoke("reproduce --out file/results")


def test_help_lists_every_market_and_policy(invoke):
    words = set(re.findall(r"[\w-]+", invoke("simulate --help").stdout))
    assert {*lab.POLICY_NAMES, *(name for name in lab.MARKET_NAMES if "paper" not in name)} < words


@pytest.mark.slow
def test_reproduce_reports_all_seventeen_settings(invoke, monkeypatch):
    monkeypatch.setattr(reproduction, "QUICK", ((100, 130), 2))
    output = invoke("reproduce --quick").stdout
    assert len(re.findall(r"N=\d, beta", output)) == 17
    assert "of 272 fits" in output
    assert len(list(Path("reproduction").glob("*.png"))) == 3


def test_the_guides_python_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec("\n".join(examples("python")), {})
    assert len([float(line) for line in capsys.readouterr().out.split()]) == 2


def processor_time(processes):
    seconds = 0
    for each in processes:
        with suppress(psutil.NoSuchProcess):
            seconds += each.cpu_times().user
    return seconds


def workers_of(command):
    """Imports start short-lived children too, but only a worker has a second thread."""
    workers = []
    for child in command.children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            if child.num_threads() > 1:
                workers.append(child)
    return workers


@pytest.mark.slow
@pytest.mark.parametrize("seconds_of_work", [0, 0.6], ids=["at the start", "at work"])
@pytest.mark.parametrize(
    ("end", "message"),
    [
        (lambda command, workers: os.killpg(command.pid, signal.SIGINT), ""),
        (lambda command, workers: command.kill(), ""),
        (lambda command, workers: workers[0].kill(), "ended unexpectedly"),
    ],
    ids=["ctrl-c", "parent killed", "worker killed"],
)
def test_an_interrupted_study_leaves_no_worker_and_no_traceback(
    tmp_path, end, message, seconds_of_work
):
    line = "simulate --policy random --seeds 2000 --rounds 3000 --workers 2"
    command = psutil.Popen(
        [*NASHPRICE, *line.split()],
        cwd=tmp_path,
        stderr=PIPE,
        text=True,
        start_new_session=True,
        # A shell makes the jobs that it starts in the background ignore Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        deadline = time.monotonic() + 120
        while not (workers := workers_of(command)) or processor_time(workers) < seconds_of_work:
            assert command.poll() is None, "The command ended by itself."
            assert time.monotonic() < deadline, "No worker got to work."
            time.sleep(0.002)
        end(command, workers)
        # The workers share this pipe, so it only closes once they are all gone.
        errors = command.communicate(timeout=60)[1]
    except BaseException:
        with suppress(ProcessLookupError):
            os.killpg(command.pid, signal.SIGKILL)
        command.communicate(timeout=60)
        raise
    assert command.returncode != 0
    assert message in errors
    assert "Traceback" not in errors
