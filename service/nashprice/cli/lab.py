"""`nashprice simulate` and `nashprice reproduce`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from rich.console import Group

commands = typer.Typer()

Out = Annotated[Path, typer.Option(file_okay=False, help="The folder for tables and plots.")]
Workers = Annotated[
    int | None, typer.Option(min=1, max=256, help="Processes.", show_default="one for each core")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON instead of tables.")]


@commands.command(
    epilog="Example: nashprice simulate --market logit --policy adaptive --policy undercut:by=0.05"
)
def simulate(
    market: Annotated[
        str,
        typer.Option(
            help="A .toml file, or paper-N-BETA, logit, linear, constant-elasticity, heavy-tailed, "
            "yes-or-no, few-units, expensive, monopoly, shop, weekend, shift, limited-stock, "
            "buy-box, challenge, challenge-duopoly, price-wars or price-wars-weighted."
        ),
    ] = "paper-2-0.84",
    policy: Annotated[
        list[str] | None,
        typer.Option(
            help="Once for all sellers, or once for each: adaptive, spe-br, spe-br-published, "
            "linear, log-log, gradient, ucb, match, undercut, fixed, random, greedy, "
            "least-squares, cheapest, two-bound or informed. "
            "Parameters follow a colon, as in adaptive:half_life=50,tick=0.01.",
            show_default="adaptive",
        ),
    ] = None,
    rounds: Annotated[int, typer.Option(min=1, help="Rounds in each run.")] = 400,
    seeds: Annotated[int, typer.Option(min=1, max=100_000, help="How many runs.")] = 8,
    seed: Annotated[int, typer.Option(min=0, help="The seed of the first run.")] = 0,
    out: Out = Path("simulation"),
    workers: Workers = None,
    as_json: AsJson = False,
) -> None:
    """Play pricing policies in a simulated market, and measure the profit that they lose."""
    from nashprice import lab
    from nashprice.lab import report, tables

    tables.require_writable(out)
    study = lab.simulate(
        market,
        policy or "adaptive",
        rounds=rounds,
        seeds=range(seed, seed + seeds),
        workers=workers,
        progress=True,
    )
    _show(tables.to_json(study.to_dict()) if as_json else report.describe_study(study))
    study.save(out)
    typer.echo(f"Tables and a plot are in {out}.", err=True)


@commands.command(epilog="Example: nashprice reproduce --quick")
def reproduce(
    quick: Annotated[
        bool, typer.Option("--quick", help="Three short horizons and three repeats: a rough look.")
    ] = False,
    out: Out = Path("reproduction"),
    workers: Workers = None,
    as_json: AsJson = False,
) -> None:
    """Run the paper's three experiments, and set the slopes beside its bounds."""
    from nashprice.lab import report, reproduction, tables

    tables.require_writable(out)
    size = reproduction.QUICK if quick else reproduction.FULL
    result = reproduction.reproduce(*size, workers=workers, progress=True)
    _show(tables.to_json(result.to_dict()) if as_json else report.describe_reproduction(result))
    report.save_reproduction(result, out)
    typer.echo(f"Tables and plots are in {out}.", err=True)


def _show(result: "str | Group") -> None:
    from rich.console import Console

    if isinstance(result, str):
        typer.echo(result, nl=False)
    else:
        Console().print(result)
