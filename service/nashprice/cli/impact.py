"""`nashprice impact`."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from nashprice.cli.database import DEFAULT_DATABASE, DatabaseOption
from nashprice.cli.files import read_round, say
from nashprice.cli.transfer import finding_product, open_seller

if TYPE_CHECKING:
    from nashprice_client.models import Impact

commands = typer.Typer()

_GROUPS_SHOWN = 12
_VERDICTS = {"gain": "  a gain", "loss": "  a loss", "cannot_tell": ""}


@commands.command(epilog="Example: nashprice impact --group mugs --since 2026-01-01")
def impact(
    group: Annotated[str | None, typer.Option(help="Only this group.")] = None,
    product: Annotated[str | None, typer.Option(help="Only this product.")] = None,
    since: Annotated[
        str | None, typer.Option(help="A round.", show_default="the first quote")
    ] = None,
    until: Annotated[str | None, typer.Option(help="The last round to count.")] = None,
    basis: Annotated[
        Literal["model", "holdout"] | None,
        typer.Option(help="By default the holdout, if there is one."),
    ] = None,
    holdout: Annotated[
        float | None, typer.Option(min=0.001, max=0.5, help="A share to plan for.")
    ] = None,
    database: DatabaseOption = DEFAULT_DATABASE,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON instead of text.")] = False,
) -> None:
    """Show what the service has earned, against what base prices would have."""
    first, last = read_round("--since", since), read_round("--until", until)
    with (
        finding_product("Check its spelling, or leave out --product."),
        open_seller(database) as seller,
    ):
        report = seller.impact.report(
            group=group, product=product, since=first, until=last, basis=basis, holdout=holdout
        )
    say(report.model_dump_json(indent=2) if as_json else "\n".join(describe(report)))


def _measured_by(report: "Impact") -> str:
    if report.basis == "holdout":
        return "the holdout"
    return f"the model, {report.tested_share or 0:.0%} checked by random tests and base weeks"


def describe(report: "Impact") -> Iterator[str]:
    yield report.summary
    if report.profit is not None:
        yield ""
        yield f"  Period           {report.since} to {report.until}"
        yield f"  Products         {report.products:,}"
        yield f"  Profit           {report.profit:,.2f}"
        yield f"  Measured by      {_measured_by(report)}"
    if (stock := report.clearance) and stock.gain_percent:
        yield f"  Dated stock      took {stock.takings:,.2f}, {stock.gain_percent.value:+.1f}%"
    if report.followed_share is not None:
        yield f"  Quotes followed  {report.followed_share:.0%}"
    if (gain := report.gain_if_followed) and (report.followed_share or 0) < 0.95:
        yield f"  If all had been  {gain.value:+,.2f} ({gain.low:+,.2f} to {gain.high:+,.2f})"
    if len(report.groups) > 1:
        largest = sorted(report.groups, key=lambda each: -each.profit)[:_GROUPS_SHOWN]
        width = max(len(each.group or "no group") for each in largest)
        yield "\nThe largest groups"
        for each in largest:
            share = each.gain_percent
            told = (
                f"{share.value:+.1f}% ({share.low:+.1f} to {share.high:+.1f})"
                if share
                else "unknown"
            )
            told += _VERDICTS[each.verdict]
            yield f"  {each.group or 'no group':<{width}}  {each.profit:>14,.2f}  {told}"
    yield ""
    yield from (f"Note: {each.message}" for each in report.warnings)
    if report.holdout:
        yield f"Note: {report.holdout.message}"
