"""Gather the commands, and turn failures into sentences."""

import os
import sys
from typing import Annotated

import typer

from nashprice import NashpriceError, __version__
from nashprice.actor import acting_as
from nashprice.cli import (
    board,
    database,
    demo,
    impact,
    lab,
    prices,
    recommend,
    serve,
    settings,
    transfer,
)

app = typer.Typer(
    help="Learn a seller's demand from its own sales, and best-respond to competitors.",
    epilog="Example: nashprice demo",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for module in (demo, recommend, serve, transfer, settings, prices, impact, database, board, lab):
    app.add_typer(module.commands)


def _show_version(asked: bool) -> None:
    if asked:
        typer.echo(f"nashprice {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    context: typer.Context,
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    context.with_resource(acting_as(f"nashprice {context.invoked_subcommand}"))


def main() -> None:
    # The matrices are small, so BLAS threads only compete with other processes. The commands
    # import NumPy when they run, which is after this.
    for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    try:
        app(prog_name="nashprice")
    except NashpriceError as error:
        sys.exit(f"Error: {error}")
    except OSError as error:
        subject = f": {error.filename}" if error.filename else ""
        sys.exit(f"Error: {error.strerror or error}{subject}.")
