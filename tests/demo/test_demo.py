"""`nashprice demo`, run as a user runs it."""

import json
import re
import signal
import subprocess
import sys

import httpx
import psutil
import pytest
from matplotlib.image import imread

from nashprice import InputError, lab
from nashprice.demo.game import Plan
from nashprice.demo.wares import open_demo_season, open_demo_shop
from nashprice.lab.season import SeasonRun, SeasonSeller
from nashprice.lab.shop import ShopRun, ShopSeller
from nashprice_client import BoardClient, SellerClient
from tests.support.servers import NASHPRICE, clean_environment, run_command
from tests.support.waiting import eventually


@pytest.mark.parametrize("policy", ["adaptive", "spe-br"])
def test_the_json_is_what_the_lab_gets_from_the_same_seed(tmp_path, policy):
    arguments = ["--sellers", 2, "--rounds", 40, "--policy", policy, "--seed", 7, "--json"]
    # These would send a server elsewhere, if the demo passed them on.
    own_settings = {
        "NASHPRICE_API_KEY": "key",
        "NASHPRICE_PRICE_MAX": "1",
        "NASHPRICE_WORKERS": "0",
    }
    done = run_command("demo", *arguments, cwd=tmp_path, env=own_settings)
    assert done.returncode == 0, done.stderr
    study = lab.simulate("paper-2", policy, rounds=40, seeds=[7], workers=1)
    result, (run,) = json.loads(done.stdout), study.runs
    assert result["rounds"] == 40
    assert result["final_prices"] == run.prices[-1].tolist()
    assert result["nash_prices"] == pytest.approx(study.nash_prices)
    assert result["regret_percent"] == pytest.approx(run.regret_percent_by_seller)
    assert "40/40" in done.stderr
    assert [file.name for file in tmp_path.iterdir()] == ["nashprice-demo.png"]
    assert imread(tmp_path / "nashprice-demo.png").std() > 0.05


class Demo:
    """A demo in the background, with a temporary folder that nothing else uses."""

    def __init__(self, folder, *arguments):
        self.scratch = folder / "scratch"
        self.scratch.mkdir()
        self._output = folder / "output"
        with self._output.open("w") as output:
            self.process = subprocess.Popen(
                [*NASHPRICE, "demo", "--stay", *map(str, arguments)],
                cwd=folder,
                env=clean_environment(TMPDIR=str(self.scratch)),
                stdout=output,
                stderr=output,
                start_new_session=True,
                # A background job inherits an ignored Ctrl-C.
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            )

    @property
    def output(self):
        return self._output.read_text()

    def wait_for(self, words):
        eventually(lambda: words in self.output or self.process.poll() is not None)
        assert words in self.output

    def links(self):
        self.wait_for("seller-3  http")
        return dict(re.findall(r"(\S+) +(http://\S+)", self.output))

    def servers(self):
        return psutil.Process(self.process.pid).children(recursive=True)


@pytest.fixture
def start(tmp_path):
    demos = []

    def start(*arguments):
        demos.append(Demo(tmp_path, *arguments))
        return demos[-1]

    yield start
    for demo in demos:
        demo.process.kill()
        demo.process.wait()


def is_running(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_stay_prints_the_table_and_links_that_work_until_ctrl_c(start):
    demo = start("--rounds", 5)
    links = demo.links()
    demo.wait_for("Ctrl-C")
    assert list(links) == ["board", "seller-1", "seller-2", "seller-3"]
    for link in links.values():
        assert httpx.get(link, trust_env=False).headers["content-type"].startswith("text/html")
    assert len(list(demo.scratch.glob("*/*.db"))) == 4
    with BoardClient(links["board"]) as board:
        view = board.market()
    for seller, price in zip(view.sellers, view.history[-1].prices, strict=True):
        assert re.search(rf"{seller.name} +{price:.3f} +{seller.nash_price:.3f} .*%", demo.output)
    demo.process.send_signal(signal.SIGINT)
    assert demo.process.wait(60) == 0


def in_the_lab(seed, days):
    shop, products = open_demo_shop(seed, days)
    return ShopRun.of(shop, ShopSeller(shop, products).play())


@pytest.mark.parametrize("seed", range(3))
def test_the_shops_titles_name_its_true_shelves_and_families(seed):
    shop, products = open_demo_shop(seed, 1)
    settings = list(products.values())
    assert len({each.title for each in settings}) == 100
    assert all(each.title.startswith(each.family) for each in settings)
    for name, count in ("group", 5), ("family", 25):
        labels = [getattr(each, name) for each in settings]
        pairs = set(zip(labels, getattr(shop, name), strict=True))
        assert len(set(labels)) == len(pairs) == count
    price = dict(zip((each.title for each in settings), shop.base_price, strict=True))
    styles = {each.family for each in settings}
    sized = {style for style in styles if f"{style}, small" in price}
    assert set() < sized < styles
    assert all(price[f"{style}, small"] < price[f"{style}, large"] for style in sized)
    assert all(price[f"{style}, red"] == price[f"{style}, navy"] for style in styles - sized)


def test_a_shop_is_played_as_the_lab_plays_it(tmp_path):
    done = run_command("demo", "--shop", "--rounds", 3, "--seed", 4, "--json", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    result = json.loads(done.stdout)
    assert (result["days"], result["products"], result["seed"]) == (3, 100, 4)
    assert result["gain_percent"] == in_the_lab(4, 3).gain_percent
    assert (result["impact"]["products"], result["impact"]["followed_share"]) == (100, 1)
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
def test_a_shop_prints_its_gain_and_stays_with_its_dashboard(start):
    demo = start("--shop", "--rounds", 14)
    eventually(lambda: "Ctrl-C" in demo.output or demo.process.poll() is not None, timeout=900)
    (link,) = re.findall(r"dashboard +(http://\S+)", demo.output)
    assert httpx.get(link, trust_env=False).headers["content-type"].startswith("text/html")
    with SellerClient(link) as client:
        assert client.impact().summary in demo.output
    assert f"leaving prices alone  {in_the_lab(0, 14).gain_percent:+.1f}%" in demo.output
    demo.process.send_signal(signal.SIGINT)
    assert demo.process.wait(60) == 0
    assert not list(demo.scratch.iterdir())


def test_a_shop_whose_server_dies_ends_in_a_sentence(start):
    demo = start("--shop")
    demo.wait_for("dashboard")
    for server in demo.servers():
        server.kill()
    assert demo.process.wait(60) == 1
    assert "Error: The demo's seller failed a request" in demo.output
    assert "Traceback" not in demo.output


def test_a_shop_refuses_the_options_of_a_market(tmp_path):
    done = run_command("demo", "--shop", "--sellers", 2, cwd=tmp_path)
    assert (done.returncode, done.stdout) == (1, "")
    assert "--sellers" in done.stderr


@pytest.mark.slow
@pytest.mark.parametrize(
    ("victim", "ending", "status"),
    [
        ("demo", signal.SIGINT, 130),
        ("demo", signal.SIGTERM, 143),
        ("demo", signal.SIGKILL, -9),
        ("board", signal.SIGKILL, 1),
        ("seller-2", signal.SIGKILL, 1),
    ],
)
def test_however_it_ends_it_leaves_no_process_and_no_file(start, victim, ending, status):
    demo = start("--rounds", 100_000)
    links, servers = demo.links(), demo.servers()
    assert len(servers) == 4 or sys.platform != "linux"
    with BoardClient(links["board"]) as board:  # By then it has done its imports.
        eventually(lambda: board.market().open_round > 1)
    if victim == "demo":
        demo.process.send_signal(ending)
    else:
        port = httpx.URL(links[victim]).port
        (server,) = [s for s in servers if port in [c.laddr.port for c in s.net_connections()]]
        server.send_signal(ending)
    # Python ends by the signal if Ctrl-C met code under `exec`, even when caught. A shell sees 130.
    assert demo.process.wait(60) in ((130, -signal.SIGINT) if status == 130 else (status,))
    if status == -9:  # It could not end them itself.
        eventually(lambda: not any(map(is_running, servers)), timeout=30)
    assert not any(map(is_running, servers))
    assert not list(demo.scratch.iterdir())
    assert "Traceback" not in demo.output
    assert victim == "demo" or f"Error: The demo's {victim}" in demo.output


@pytest.mark.parametrize(
    ("market", "sellers", "words"),
    [(None, 21, "at most 20"), ("paper-50", None, "at most 20"), ("logit", 3, "has 2 sellers")],
)
def test_a_line_up_that_cannot_play_is_refused(market, sellers, words):
    with pytest.raises(InputError, match=words):
        Plan.of(market, sellers, rounds=1, policy="adaptive", seed=0, pace=0)


@pytest.mark.parametrize(("plot", "words"), [("a.txt", ".png"), ("no/a.png", "does not exist")])
def test_a_plot_that_cannot_be_saved_is_refused_before_any_round(tmp_path, plot, words):
    done = run_command("demo", "--plot", plot, cwd=tmp_path)
    assert (done.returncode, done.stdout) == (1, "")
    assert words in done.stderr


@pytest.mark.slow
def test_a_season_is_played_as_the_lab_plays_it(tmp_path):
    done = run_command("demo", "--season", "--seed", 2, "--json", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    result, (season, products) = json.loads(done.stdout), open_demo_season(2)
    in_process = SeasonRun.of(season, SeasonSeller(season, products).play())
    # The service has not seen the stock when it makes its first plan, and the lab has.
    assert result["gain_percent"] == pytest.approx(in_process.gain_percent, abs=1.5)
    assert result["gain_percent"] > 0 == result["rises"]
    assert result["impact"]["clearance"]["products"] == 100
