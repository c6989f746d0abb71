"""`nashprice prices`."""

from datetime import datetime
from pathlib import Path
from typing import Annotated

import typer

from nashprice.cli.database import DEFAULT_DATABASE, DatabaseOption
from nashprice.cli.files import options_as_flags, replacing, say
from nashprice.cli.transfer import open_seller

commands = typer.Typer()


@commands.command(epilog="Example: nashprice prices --into products.csv --output upload.csv")
def prices(
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            dir_okay=False,
            help="Write the list as CSV, and log its quotes. Without it, the list is only shown.",
        ),
    ] = None,
    into: Annotated[
        Path | None,
        typer.Option(
            metavar="EXPORT",
            help="Your Shopify or WooCommerce product export. The output is then that file, with "
            "only its prices changed.",
        ),
    ] = None,
    group: Annotated[str | None, typer.Option(help="List only this group's products.")] = None,
    skip: Annotated[
        list[str] | None, typer.Option(metavar="PRODUCT", help="Keeps its price. Repeatable.")
    ] = None,
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="PRODUCT", help="Every other keeps its price. Repeatable."),
    ] = None,
    start: Annotated[
        datetime | None,
        typer.Option(
            formats=["%Y-%m-%d"],
            help="The first day of the prices. By default, the day after the last sales.",
        ),
    ] = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Log no quote.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print the whole list as JSON.")] = False,
    database: DatabaseOption = DEFAULT_DATABASE,
) -> None:
    """Quote every product, as a list to review or to upload. A server may be running."""
    from nashprice.files.sheets.unpack import load_file
    from nashprice.files.writing.price_list import write_price_list
    from nashprice.files.writing.repricing import ProductFile
    from nashprice.files.writing.screen import describe_price_list
    from nashprice.seller.quoting.price_list import PriceListOptions, repriced

    with options_as_flags():
        options = PriceListOptions(
            group=group,
            start=start.date() if start else None,
            skip=skip or [],
            only=only or [],
            dry_run=dry_run or output is None,
        )
        export = ProductFile(load_file(into)) if into else None
    # The file is opened first, so that no quote is logged for a list that cannot be written.
    with open_seller(database) as seller, replacing(output, seller.database.file, into) as file:
        found = seller.price_lists.make(options, export)
        file.write(repriced(export, found) if export else write_price_list(found.items))
    if as_json:
        return say(found.model_dump_json(indent=2))
    say("\n".join(describe_price_list(found.items, "day" if found.round else "round")))
    if output is None:
        return say("\nNothing is logged. To take these prices, add --output FILE.")
    since = f", as prices from {found.round}" if found.round else ""
    logged = "No quote is logged" if found.dry_run else f"Its quotes are logged{since}"
    return say(f"\nThe list is in {output}. {logged}.")
