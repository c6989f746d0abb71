"""`nashprice sync`."""

import os
from collections.abc import Iterator
from contextlib import closing
from typing import TYPE_CHECKING, Annotated

import typer

from nashprice.cli.database import DEFAULT_DATABASE, DatabaseOption
from nashprice.cli.files import progress_on_stderr, say
from nashprice.cli.transfer import open_seller
from nashprice.errors import InputError
from nashprice.files.errors import counted

if TYPE_CHECKING:
    from nashprice.seller.syncing import SyncReport
    from nashprice.shops.connector import Connector

commands = typer.Typer()


@commands.command(epilog="Example: nashprice sync --database shop.db")
def sync(
    database: DatabaseOption = DEFAULT_DATABASE,
    as_json: Annotated[bool, typer.Option("--json", help="Print the report as JSON.")] = False,
) -> None:
    """Pull products, costs, stock and orders from the connected shop. It changes nothing there."""
    from nashprice.seller.syncing import pull

    with (
        closing(connected_shop()) as connector,
        open_seller(database, may_create=True) as seller,
        progress_on_stderr() as progress,
    ):
        report = pull(seller, connector, progress)
    say(report.model_dump_json(indent=2) if as_json else "\n".join(_describe(report)))


def connected_shop() -> "Connector":
    from nashprice.shops import connect

    if (connector := connect(os.environ)) is None:
        raise InputError(
            "No shop is connected.",
            "Set NASHPRICE_SHOP to shopify or woocommerce, and set NASHPRICE_SHOP_URL, "
            "NASHPRICE_SHOP_KEY and NASHPRICE_SHOP_SECRET.",
        )
    return connector


def _describe(report: "SyncReport") -> Iterator[str]:
    yield (
        f"{report.shop}: {counted(report.listings, 'listing')}, and "
        f"{counted(report.orders, 'new or changed order')}."
    )
    yield from (f"Note: {note}" for note in report.notes)
    yield (
        f"\nDays of sales up to {report.last_day}: {report.imported:,} imported, "
        f"{report.updated:,} updated, {report.removed:,} removed."
    )
