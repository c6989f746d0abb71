"""`nashprice demo`."""

import json
import signal
import sys
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from nashprice import InputError
from nashprice.cli.options import Policy

if TYPE_CHECKING:
    from nashprice.demo.processes import Servers

commands = typer.Typer()

_WATCHING_PACE = 0.1
_PLOT_KINDS = (".png", ".svg", ".pdf")


@commands.command(epilog="Example: nashprice demo --sellers 2 --policy spe-br --stay")
def demo(
    sellers: Annotated[
        int | None, typer.Option(min=1, help="Each is a process.", show_default="3")
    ] = None,
    rounds: Annotated[
        int | None,
        typer.Option(
            min=1, max=100_000, help="How many to play.", show_default="400, or 90 days of a shop"
        ),
    ] = None,
    policy: Annotated[Policy, typer.Option(help="How every seller learns.")] = "adaptive",
    seed: Annotated[
        int, typer.Option(min=0, max=10**12, help="The same seed gives the same prices.")
    ] = 0,
    market: Annotated[
        str | None, typer.Option(help="Any market of simulate.", show_default="the paper's")
    ] = None,
    plot: Annotated[
        Path, typer.Option(dir_okay=False, help="Where to save the prices' plot.")
    ] = Path("nashprice-demo.png"),
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON instead of a table.")] = False,
    stay: Annotated[
        bool, typer.Option("--stay", help="Print the pages' links, and serve until Ctrl-C.")
    ] = False,
    pace: Annotated[
        float | None,
        typer.Option(
            min=0,
            max=60,
            help="Seconds that a round lasts at least.",
            show_default=f"0, or {_WATCHING_PACE} with --stay",
        ),
    ] = None,
    shop: Annotated[
        bool, typer.Option("--shop", help="Play one seller's shop of 100 products instead.")
    ] = False,
    season: Annotated[
        bool, typer.Option("--season", help="Sell that shop's stock by a date instead.")
    ] = False,
) -> None:
    """Watch sellers learn their prices: a board and each seller run as real processes."""
    from nashprice.demo import report
    from nashprice.demo.game import Outcome, Plan, start_game

    # Unwind as Ctrl-C does, so that the servers are ended and their files removed.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    if season:
        if shop or rounds or sellers or market or pace or policy != "adaptive":
            raise InputError(
                "--season plays one seller's twelve weeks.",
                "Leave out --shop, --rounds, --sellers, --market, --policy and --pace.",
            )
        return _play_a_season(seed, as_json=as_json, stay=stay)
    if shop:
        if sellers or market or pace or policy != "adaptive":
            raise InputError(
                "--shop plays one seller's own shop.",
                "Leave out --sellers, --market, --policy and --pace.",
            )
        return _play_a_shop(seed, rounds, as_json=as_json, stay=stay)
    rounds = rounds or 400
    _require_plot_path(plot)
    if pace is None:
        pace = _WATCHING_PACE if stay else 0
    plan = Plan.of(market, sellers, rounds=rounds, policy=policy, seed=seed, pace=pace)
    typer.echo(report.opening(plan), err=True)
    with start_game(plan) as game:
        if stay:
            typer.echo(report.links(game.links), err=as_json)
        outcome = Outcome.of(plan, report.with_progress(game.closed_rounds(), rounds))
        if as_json:
            typer.echo(json.dumps(outcome.summary(), indent=2))
        else:
            report.print_table(outcome)

        from nashprice.demo.plot import plot_outcome

        plot_outcome(outcome).savefig(plot)
        typer.echo(f"The plot is in {plot}.", err=True)
        if stay:
            _stay(game.servers)
    return None


def _play_a_shop(seed: int, days: int | None, *, as_json: bool, stay: bool) -> None:
    from nashprice.demo import report
    from nashprice.demo.processes import temporary_servers
    from nashprice.demo.shop import DAYS, ShopGame

    days = days or DAYS
    with temporary_servers() as servers:
        game = ShopGame(servers, seed, days)
        if stay:
            typer.echo(report.links({"dashboard": game.url}), err=as_json)
        outcome = game.outcome(report.with_progress(game.days(), days))
        summary = json.dumps(report.shop_summary(outcome), indent=2)
        typer.echo(summary if as_json else report.describe_shop(outcome))
        if stay:
            _stay(servers)


def _play_a_season(seed: int, *, as_json: bool, stay: bool) -> None:
    from nashprice.demo import report
    from nashprice.demo.processes import temporary_servers
    from nashprice.demo.season import SeasonGame

    with temporary_servers() as servers:
        game = SeasonGame(servers, seed)
        if stay:
            typer.echo(report.links({"dashboard": game.url}), err=as_json)
        outcome = game.outcome(report.with_progress(game.days(), game.length))
        summary = json.dumps(report.shop_summary(outcome), indent=2)
        typer.echo(summary if as_json else report.describe_season(outcome))
        if stay:
            _stay(servers)


def _stay(servers: "Servers") -> None:
    with suppress(KeyboardInterrupt):
        typer.echo("The pages are still up. Press Ctrl-C to stop.", err=True)
        servers.stay()


def _require_plot_path(plot: Path) -> None:
    """Say so now, and not after the rounds have been played."""
    if plot.suffix.lower() not in _PLOT_KINDS:
        raise InputError(f"The plot's name must end in one of {', '.join(_PLOT_KINDS)}.")
    if not plot.parent.is_dir():
        raise InputError(f"The plot's folder {plot.parent} does not exist.", "Create it first.")
