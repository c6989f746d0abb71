"""`nashprice push` and `nashprice undo`."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING, Annotated

import typer

from nashprice.cli.database import DEFAULT_DATABASE, DatabaseOption
from nashprice.cli.files import say
from nashprice.cli.sync import connected_shop
from nashprice.cli.transfer import open_seller

if TYPE_CHECKING:
    from nashprice.seller.proposals.service import Proposals
    from nashprice_client.models import Proposal

commands = typer.Typer()

AsJson = Annotated[bool, typer.Option("--json", help="Print the proposal as JSON, afterwards.")]

_PROBLEMS_SHOWN = 20


@commands.command(epilog="Example: nashprice push")
def push(
    yes: Annotated[bool, typer.Option("--yes", "-y", help="Push without asking.")] = False,
    as_json: AsJson = False,
    database: DatabaseOption = DEFAULT_DATABASE,
) -> None:
    """Make a proposal, show it, ask, and write its prices to the connected shop.

    If an earlier push or undo was interrupted, it finishes that instead.
    """
    from nashprice.seller.proposals.approving import Approval
    from nashprice.seller.quoting.lists.options import ListChoices

    with _open_proposals(database) as proposals:
        if finished := proposals.finish():
            say(f"Finished proposal {finished[-1]}, which had been interrupted.", err=as_json)
            return _report(proposals.get(finished[-1]), as_json=as_json)
        proposal = proposals.create(ListChoices())
        if not (as_json and yes):
            for line in _describe(proposal):
                say(line, err=as_json)
        if yes or not proposal.changes or _agrees(proposal):
            proposal = proposals.approve(proposal.id, Approval())
    return _report(proposal, as_json=as_json)


@commands.command(epilog="Example: nashprice undo")
def undo(as_json: AsJson = False, database: DatabaseOption = DEFAULT_DATABASE) -> None:
    """Put back the prices from before the last push, except those changed in the shop since."""
    with _open_proposals(database) as proposals:
        proposal = proposals.undo(proposals.last_push())
    _report(proposal, as_json=as_json)


@contextmanager
def _open_proposals(database: str) -> Iterator["Proposals"]:
    with closing(connected_shop()) as shop, open_seller(database, shop=shop) as seller:
        yield seller.proposals


def _describe(proposal: "Proposal") -> Iterator[str]:
    from nashprice.files.writing.screen import describe_price_list, describe_totals

    period = "day" if proposal.round else "round"
    yield from describe_totals(proposal.totals, period)
    yield from describe_price_list(proposal.items, period)
    yield ""


def _agrees(proposal: "Proposal") -> bool:
    """With nobody there to answer, the answer is no."""
    from nashprice.files.errors import counted

    try:
        return typer.confirm(f"Write {counted(proposal.changes, 'price')} to the shop?", err=True)
    except typer.Abort:
        say("", err=True)
        return False


def _report(proposal: "Proposal", *, as_json: bool) -> None:
    """It exits with 1 if the shop refused anything."""
    say(proposal.model_dump_json(indent=2) if as_json else "\n".join(_outcome(proposal)))
    if proposal.error:
        raise typer.Exit(1)


def _outcome(proposal: "Proposal") -> Iterator[str]:
    from nashprice.files.errors import counted
    from nashprice.files.writing.screen import section

    done = [each.status for each in proposal.items if each.new_price != each.current_price]
    if proposal.state == "draft":
        yield f"Nothing was written. Proposal {proposal.id} waits in the dashboard."
    elif proposal.state == "undone" or "undone" in done:
        yield f"Proposal {proposal.id}: {counted(done.count('undone'), 'price')} put back."
    elif not done:
        yield "No price is due to change."
    else:
        yield f"Proposal {proposal.id}: {counted(done.count('pushed'), 'price')} written."
    problems = [f"{each.product}: {each.problem}" for each in proposal.items if each.problem]
    yield from section("Left as they were", problems[:_PROBLEMS_SHOWN])
    if len(problems) > _PROBLEMS_SHOWN:
        yield f"... and {len(problems) - _PROBLEMS_SHOWN:,} more, which the dashboard lists."
