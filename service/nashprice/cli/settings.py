"""`nashprice set`."""

import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from nashprice.cli.database import DEFAULT_DATABASE, DatabaseOption
from nashprice.cli.files import read_round, say
from nashprice.cli.transfer import finding_product, open_seller
from nashprice.errors import InputError
from nashprice.files.errors import counted, quoted

if TYPE_CHECKING:
    from nashprice.seller.importing.rules import RulesReport
    from nashprice.seller.service import Seller

commands = typer.Typer()

_OF_ONE_PRODUCT = "title", "family", "dearer_than", "unit_cost", "base_price"
"""Given to a whole shop, these are a forgotten --product, and would overwrite every real value."""


@commands.command("set", epilog="Example: nashprice set --group mugs price_ending=0.99")
def set_(
    assignments: Annotated[
        list[str] | None,
        typer.Argument(metavar="NAME=VALUE...", help="With no value, it takes its default."),
    ] = None,
    product: Annotated[
        list[str] | None, typer.Option(help="Repeatable.", show_default="every product")
    ] = None,
    group: Annotated[str | None, typer.Option(help="Every product of this group.")] = None,
    sheet: Annotated[
        Path | None,
        typer.Option(
            "--from",
            metavar="FILE",
            help="A sheet with a row for each product, and a column for each setting.",
        ),
    ] = None,
    skip_unknown: Annotated[
        bool, typer.Option("--skip-unknown", help="Skip the file's unknown products.")
    ] = False,
    since: Annotated[
        str | None, typer.Option(help="The earlier round from which a cost or base price held.")
    ] = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Store nothing.")] = False,
    database: DatabaseOption = DEFAULT_DATABASE,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON instead of text.")] = False,
) -> None:
    """Change some settings of many products, all or none. A server may be running."""
    from nashprice.files.sheets.unpack import load_file
    from nashprice.seller.editing.bulk_settings import change_each
    from nashprice.seller.importing.rules import RulesOptions, RulesReport, import_rules
    from nashprice.seller.importing.typed_settings import read_assignments

    if bool(assignments) == (sheet is not None):
        raise InputError("Give either NAME=VALUE or --from FILE.", "See nashprice set --help.")
    if sum([bool(product), group is not None, sheet is not None]) > 1:
        raise InputError("Only one of --product, --group and --from can choose the products.")
    changes, first = read_assignments(assignments or []), read_round("--since", since)
    with finding_product("Check its spelling."), open_seller(database) as seller, _as_typed():
        if sheet:
            options = RulesOptions(since=first, skip_unknown=skip_unknown, dry_run=dry_run)
            report = import_rules(seller, load_file(sheet), options)
        else:
            names = product or _members(seller, group, changes)
            receipt = change_each(
                seller.database, names, lambda *_: changes, first, dry_run=dry_run
            )
            report = RulesReport(**dict(receipt), columns={}, notes=[], dry_run=dry_run)
    say(report.model_dump_json(indent=2) if as_json else "\n".join(_describe(report)))


def _members(seller: "Seller", group: str | None, settings: Collection[str]) -> list[str]:
    every = seller.products.all_settings()
    names = [name for name, its in every.items() if group in (None, its.group)]
    if not names:
        where = "" if group is None else f" in a group named {quoted(group)}"
        raise InputError(f"There is no product{where}.", "Check the database and the spelling.")
    own = [name for name in _OF_ONE_PRODUCT if name in settings]
    if group is None and len(names) > 1 and own:
        cause = f"That would give all {len(names):,} products the same {own[0]}."
        raise InputError(cause, "Choose them with --product or --group.")
    return names


@contextmanager
def _as_typed() -> Iterator[None]:
    """Word an error for the command line, which has no `settings` object and does have flags."""
    try:
        yield
    except InputError as error:
        error.cause = re.sub(r"\bsettings\.(?=\w)", "", error.cause)
        error.remedy = re.sub(r"\bsettings\.(?=\w)", "", error.remedy)
        error.remedy = error.remedy.replace("skip the unknown products", "add --skip-unknown")
        raise


def _describe(report: "RulesReport") -> Iterator[str]:
    width = max((len(quoted(header)) for header in report.columns), default=0)
    yield from (
        f"  {quoted(header):<{width}}  ->  {role}" for header, role in report.columns.items()
    )
    yield from (f"Note: {note}" for note in report.notes)
    verb = "Dry run, so nothing is stored. It would change" if report.dry_run else "Changed"
    rest = f" {report.unchanged:,} had those settings already." if report.unchanged else ""
    yield f"{verb} {counted(report.changed, 'product')}.{rest}"
