"""`nashprice migrate` and `nashprice backup`."""

from contextlib import closing
from pathlib import Path
from typing import Annotated, Literal

import typer

commands = typer.Typer()

DEFAULT_DATABASE = "nashprice.db"

DatabaseOption = Annotated[
    str,
    typer.Option(
        "--database",
        envvar="NASHPRICE_DATABASE",
        help="A SQLite file, sqlite:///PATH or postgresql://USER:PASSWORD@HOST/NAME.",
    ),
]


@commands.command(epilog="Example: nashprice migrate --database postgresql://shop@localhost/prices")
def migrate(
    database: DatabaseOption = DEFAULT_DATABASE,
    schema: Annotated[Literal["seller", "board"], typer.Option(help="Whose tables.")] = "seller",
) -> None:
    """Create or upgrade a database's tables. A server also does this when it starts."""
    from nashprice.storage import migrate as migrations
    from nashprice.storage.database import Database

    with closing(Database(database)) as opened:
        before, after = migrations.migrate(opened, schema)
    if before == after:
        typer.echo(f"The {schema} schema is up to date, at {after}.")
    else:
        typer.echo(f"The {schema} schema went from {before or 'nothing'} to {after}.")


@commands.command(epilog="Example: nashprice backup monday.db --database nashprice.db")
def backup(
    destination: Annotated[Path, typer.Argument(help="The file to write.")],
    database: DatabaseOption = DEFAULT_DATABASE,
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace that file.")] = False,
) -> None:
    """Copy a SQLite database, even while it serves. To restore, serve the copy."""
    from nashprice.storage.backup import back_up
    from nashprice.storage.database import Database

    with closing(Database(database)) as opened:
        back_up(opened, destination, overwrite=overwrite)
    typer.echo(f"Wrote {destination} ({destination.stat().st_size:,} bytes).")
