"""`nashprice prices`."""

from datetime import datetime
from pathlib import Path
from typing import Annotated

import typer

from nashprice.cli.database import DEFAULT_DATABASE, DatabaseOption
from nashprice.cli.files import as_flags, check_output, options_as_flags, replacing, say
from nashprice.cli.transfer import open_seller
from nashprice.files.options import DecimalMark

commands = typer.Typer()


@commands.command(
    epilog="Example: nashprice prices --into products.csv --changes-only --output upload.csv"
)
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
    changes_only: Annotated[
        bool,
        typer.Option(
            "--changes-only",
            help="Write only the rows that change, with only the columns that the platform needs. "
            "An upload then leaves stock alone.",
        ),
    ] = False,
    group: Annotated[str | None, typer.Option(help="List only this group's products.")] = None,
    skip: Annotated[
        list[str] | None, typer.Option(metavar="PRODUCT", help="Keeps its price. Repeatable.")
    ] = None,
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="PRODUCT", help="Every other keeps its price. Repeatable."),
    ] = None,
    price: Annotated[
        list[str] | None,
        typer.Option(
            metavar="PRODUCT=PRICE",
            help="Your own price instead of the quote. Its family follows. Repeatable.",
        ),
    ] = None,
    decimal: Annotated[
        DecimalMark | None,
        typer.Option(help="The export's decimal mark, if its prices could be read in two ways."),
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
    from nashprice.files.writing.repricing import ProductFile
    from nashprice.files.writing.screen import describe_price_list, describe_totals, section
    from nashprice.seller.quoting.lists.options import PriceListOptions

    with options_as_flags():
        options = PriceListOptions(
            group=group,
            start=start.date() if start else None,
            skip=skip or [],
            only=only or [],
            price=price or [],
            changes_only=changes_only,
            decimal=decimal,
            dry_run=dry_run or output is None,
        )
        export = ProductFile(load_file(into), decimal) if into else None

    def write(content: bytes) -> None:
        with replacing(output) as file:
            file.write(content)

    with open_seller(database) as seller:
        check_output(output, seller.database.file, into)
        found = seller.price_lists.make(options, export, write if output else None)
    if as_json:
        return say(found.model_dump_json(indent=2))
    period = "day" if found.round else "round"
    notes = [
        as_flags(note.message) for note in found.notes if output or note.code == "unknown_rows"
    ]
    for line in (
        *describe_totals(found.totals, period),
        *describe_price_list(found.items, period),
        *section("Before you upload", notes),
    ):
        say(line)
    if output is None:
        return say("\nNothing is logged. To take these prices, add --output FILE.")
    since = f", as prices from {found.round}" if found.round else ""
    logged = "No quote is logged" if found.dry_run else f"Its quotes are logged{since}"
    return say(f"\nThe list is in {output}. {logged}.")
