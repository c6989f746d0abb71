"""`nashprice migrate`, `backup`, `move` and `trim`."""

from contextlib import closing
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Annotated, Literal

import typer

from nashprice import InputError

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


@commands.command(epilog="Example: nashprice move --to postgresql://shop@localhost/prices")
def move(
    to: Annotated[
        str, typer.Option(envvar="NASHPRICE_MOVE_TO", help="An empty PostgreSQL database's URL.")
    ],
    database: DatabaseOption = DEFAULT_DATABASE,
) -> None:
    """Copy all of a SQLite database to PostgreSQL. Stop its servers first. The file stays."""
    from nashprice.storage import move as moving
    from nashprice.storage.database import Database

    with closing(Database(database)) as source, closing(Database(to)) as destination:
        counts = moving.move(source, destination)
    for table, rows in sorted(counts.items()):
        typer.echo(f"{rows:>13,}  {table}")
    typer.echo("All of it is in PostgreSQL. Start the servers with that URL as --database.")


@commands.command(epilog="Example: nashprice trim --keep-days 90")
def trim(
    keep_days: Annotated[
        int | None, typer.Option(min=0, max=100_000, help="Keep this many days of quotes.")
    ] = None,
    before: Annotated[
        datetime | None,
        typer.Option(formats=["%Y-%m-%d"], help="Or delete those from before this day, in UTC."),
    ] = None,
    database: DatabaseOption = DEFAULT_DATABASE,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Only count them.")] = False,
) -> None:
    """Delete old entries of the quote log, even while it serves. No price or report changes."""
    from nashprice.seller.quoting.trimming import trim_log
    from nashprice.storage.database import Database

    if before and keep_days is None:
        cutoff = before.replace(tzinfo=UTC)
    elif keep_days is not None and not before:
        cutoff = datetime.now(UTC) - timedelta(days=keep_days)
    else:
        raise InputError("trim needs to know what is old.", "Give one of --keep-days and --before.")
    with closing(Database(database)) as opened:
        count = trim_log(opened, cutoff, dry_run=dry_run)
    verb, noun = "Would delete" if dry_run else "Deleted", "quote" if count == 1 else "quotes"
    typer.echo(f"{verb} {count:,} {noun} from before {cutoff:%Y-%m-%d %H:%M} UTC.")
