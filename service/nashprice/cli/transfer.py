"""`nashprice import`, `nashprice undo-import` and `nashprice export`."""

import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from nashprice.cli.database import DEFAULT_DATABASE, DatabaseOption
from nashprice.cli.files import Files, as_flags, progress_on_stderr, replacing, say, with_options
from nashprice.errors import InputError, NotFoundError
from nashprice.files.errors import counted, listed, quoted
from nashprice.files.options import ImportOptions
from nashprice.values import DEFAULT_PRODUCT

if TYPE_CHECKING:
    from nashprice.seller.service import Seller
    from nashprice.shops.connector import Prices
    from nashprice_client.models import ImportedFile, ImportedProduct, ImportReport

commands = typer.Typer()

_PRODUCTS_SHOWN = 5


@commands.command(
    "import", epilog="Example: nashprice import sales.csv competitors.csv --product mug --dry-run"
)
@with_options(ImportOptions)
def import_(
    files: Files,
    *,
    options: ImportOptions,
    database: DatabaseOption = DEFAULT_DATABASE,
    as_json: Annotated[bool, typer.Option("--json", help="Print the report as JSON.")] = False,
) -> None:
    """Store past sales and competitors' prices, all or nothing. A server may be running."""
    from nashprice.files.sheets.unpack import load_file
    from nashprice.seller.importing.run import import_files

    may_create = options.new_products == "create"
    with (
        open_seller(database, may_create=may_create, dry_run=options.dry_run) as seller,
        progress_on_stderr() as progress,
    ):
        report = import_files(seller, map(load_file, files), options, progress)
    say(report.model_dump_json(indent=2) if as_json else "\n".join(_describe(report)))


@commands.command("undo-import", epilog="Example: nashprice undo-import")
def undo_import(database: DatabaseOption = DEFAULT_DATABASE) -> None:
    """Take the last import back: its rounds, new products, settings and stock."""
    from nashprice.seller.importing import undoing

    with open_seller(database) as seller:
        done = undoing.undo_import(seller)
    say(
        f"Removed {counted(done.removed, 'observation')} and "
        f"{counted(done.deleted_products, 'new product')}, and restored "
        f"{counted(done.restored, 'observation')}."
    )
    if done.kept_products:
        say(f"Edited or quoted since, so their settings stay: {listed(done.kept_products)}.")


@commands.command(epilog="Example: nashprice export --product mug --output mug.csv")
def export(
    product: Annotated[str, typer.Option(help="The product to export.")] = DEFAULT_PRODUCT,
    all_products: Annotated[
        bool, typer.Option("--all-products", help="Export every product instead.")
    ] = False,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", dir_okay=False, help="A file to write, instead of stdout."),
    ] = None,
    database: DatabaseOption = DEFAULT_DATABASE,
) -> None:
    """Write the history as a CSV file that import reads back exactly."""
    import shutil

    from nashprice.seller.exporting import export_history

    with (
        finding_product("Name one with --product, or give --all-products."),
        open_seller(database) as seller,
        replacing(output, seller.database.file) as spare,
    ):
        export_history(seller, None if all_products else product, spare)
        if output is None:
            spare.seek(0)
            shutil.copyfileobj(spare, sys.stdout.buffer)


@contextmanager
def finding_product(remedy: str) -> Iterator[None]:
    """The usual remedy for an unknown product names routes, and a command has no server."""
    try:
        yield
    except NotFoundError as error:
        if error.code == "unknown_product":
            error.remedy = remedy
        raise


@contextmanager
def open_seller(
    url: str, *, may_create: bool = False, dry_run: bool = False, shop: "Prices | None" = None
) -> Iterator["Seller"]:
    """A mistyped path must not leave a new, empty database behind, and neither must a dry run."""
    from tempfile import TemporaryDirectory

    from nashprice.seller.service import Seller
    from nashprice.storage.database import Database
    from nashprice.storage.migrate import migrate

    with TemporaryDirectory() as scratch:
        database = Database(url)
        if database.file and not database.file.exists():
            if not may_create:
                raise InputError(
                    f"There is no database at {database.file}.",
                    "Name yours with --database. To start one from a file, run nashprice import "
                    "FILE --new-products create.",
                )
            if dry_run:
                database = Database(f"{scratch}/dry-run.db")
        with closing(database):
            migrate(database, "seller")
            yield Seller(database, shop=shop)


def _describe(report: "ImportReport") -> Iterator[str]:
    for file in report.files:
        yield from _describe_file(file)
    yield from map(_describe_product, report.products[:_PRODUCTS_SHOWN])
    if (more := len(report.products) - _PRODUCTS_SHOWN) > 0:
        yield f"... and {counted(more, 'more product')}."
    if report.listed_products:
        yield f"{counted(len(report.listed_products), 'product')} with no sales in these files."
    yield from (f"Note: {as_flags(note)}" for note in report.notes)
    counts = f"{report.updated:,} updated, {report.unchanged:,} unchanged"
    if report.dry_run:
        yield f"\nDry run, so nothing is stored: {report.imported:,} to import, {counts}."
    else:
        yield f"\n{report.imported:,} imported, {counts}."


def _describe_file(file: "ImportedFile") -> Iterator[str]:
    yield f"{file.name}: {counted(file.rows, 'row')} below the header on line {file.header_line}"
    # A shop's export has dozens of columns, and a note names those that are not used.
    shown = [column for column in file.columns if column.role != "unused"]
    headers = [quoted(column.header) for column in shown]
    for header, column in zip(headers, shown, strict=True):
        name = f" {quoted(column.name)}" if column.name else ""
        yield f"  {header:<{max(map(len, headers))}}  ->  {column.role}{name}"
    yield ""


def _describe_product(product: "ImportedProduct") -> str:
    span = f"{product.first_round} to {product.last_round}"
    return (
        f"Product {quoted(product.product)}: {counted(product.rounds, 'round')} of sales, {span}."
    )
