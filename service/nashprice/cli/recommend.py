"""`nashprice recommend`."""

import json
from pathlib import Path
from typing import Annotated, Any

import typer

from nashprice.cli.files import (
    Files,
    as_flags,
    progress_on_stderr,
    replacing,
    say,
    settings_as_flags,
    with_options,
)
from nashprice.errors import InputError
from nashprice.files.errors import quoted
from nashprice.files.options import ReadOptions
from nashprice.values import MAX_MAGNITUDE

commands = typer.Typer()

_PLOT_FORMATS = (".png", ".svg", ".pdf")
_MOST_PLOTTED = 12


def _rule(help: str, *names: str) -> Any:
    return typer.Option(*names, help=help, rich_help_panel="Pricing")


def _stated(name: str, help: str) -> Any:
    return typer.Option(name, help=help, metavar="NAME=NUMBER", rich_help_panel="Pricing")


@commands.command(
    epilog="Example: nashprice recommend sales.csv --unit-cost 11 --price-ending 0.99 --plot p.png"
)
@with_options(ReadOptions)
def recommend(
    files: Files,
    *,
    options: ReadOptions,
    product: Annotated[str | None, typer.Option(help="One of the files' products.")] = None,
    plot: Annotated[
        Path | None,
        typer.Option(dir_okay=False, help="Save the demand and profit curves: png, svg or pdf."),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", dir_okay=False, help="Write every product's advice as CSV."),
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON instead of text.")] = False,
    unit_cost: Annotated[
        float | None,
        _rule("For every product, in place of the files' costs.", "--unit-cost", "--cost"),
    ] = None,
    margin: Annotated[
        float | None, _rule("For products with no cost: the share of the price that is profit.")
    ] = None,
    tax_rate: Annotated[float | None, _rule("Tax included in the prices, e.g. 0.2.")] = None,
    fee_rate: Annotated[
        float | None, _rule("The share of a price that a marketplace keeps.")
    ] = None,
    price_min: Annotated[
        float | None, _rule("By default the lowest seen, or a quarter below today's.")
    ] = None,
    price_max: Annotated[
        float | None, _rule("By default the highest seen, or a quarter above today's.")
    ] = None,
    tick: Annotated[float | None, _rule("The price is a multiple of it, e.g. 0.05.")] = None,
    price_ending: Annotated[float | None, _rule("The price ends so, e.g. 0.99.")] = None,
    max_change: Annotated[
        float | None, _rule("The largest move from the last price, as a share, e.g. 0.1.")
    ] = None,
    half_life: Annotated[
        float | None, _rule("Rounds after which an observation counts half.")
    ] = None,
    competitor_prices: Annotated[
        list[str] | None,
        _stated("--competitor-price", "A competitor's price now, if not its last. Repeatable."),
    ] = None,
    context: Annotated[
        list[str] | None,
        _stated("--context", "A context value in the round to price, e.g. weekend=1. Repeatable."),
    ] = None,
) -> None:
    """Recommend a price from a file of past sales, with its reasons. No server is needed."""
    from nashprice.files.sheets.unpack import load_file
    from nashprice.files.writing.price_list import write_price_list
    from nashprice.recommend import report
    from nashprice.recommend.advice import advise
    from nashprice.recommend.inputs import read_histories
    from nashprice.recommend.terms import Request

    if plot and plot.suffix.lower() not in _PLOT_FORMATS:
        raise InputError(f"{plot} names no format for the plot.", "End it in .png, .svg or .pdf.")
    if margin is not None and not 0 < margin < 1:
        raise InputError(f"--margin cannot be {margin:g}.", "Give a share of the price, like 0.4.")
    rules = {
        "tax_rate": tax_rate,
        "fee_rate": fee_rate,
        "unit_cost": unit_cost,
        "price_min": price_min,
        "price_max": price_max,
        "tick": tick,
        "price_ending": price_ending,
        "max_change": max_change,
        "half_life": half_life,
    }
    request = Request(
        {name: value for name, value in rules.items() if value is not None},
        _named_numbers("--competitor-price", competitor_prices, lowest=0),
        _named_numbers("--context", context, lowest=-MAX_MAGNITUDE),
        margin,
    )
    with replacing(output, *files) as file, progress_on_stderr() as progress:
        histories, notes = read_histories(
            map(load_file, files), options, product, request, progress
        )
        if plot and len(histories) > _MOST_PLOTTED:
            cause = f"A plot holds at most {_MOST_PLOTTED} products, not {len(histories):,}."
            raise InputError(cause, "Choose one with --product.")
        recommendations, plotted = [], []
        for advice in advise(histories, request, progress):
            recommendations.append(advice.recommendation)
            plotted += [advice] if plot else []
        file.write(write_price_list(report.price_list(recommendations)))

    if plot:
        from nashprice.recommend.plot import save_plot

        save_plot(plotted, plot)
    notes = [as_flags(note) for note in notes]
    if as_json:
        found = [each.model_dump(mode="json") for each in recommendations]
        say(json.dumps({"recommendations": found, "notes": notes}, indent=2))
    else:
        say(settings_as_flags(report.describe(recommendations, notes)))
    if output:
        say(f"The list is in {output}.", err=True)
    if plot:
        say(f"The plot is in {plot}.", err=True)


def _named_numbers(option: str, texts: list[str] | None, *, lowest: float) -> dict[str, float]:
    numbers = {}
    for text in texts or ():
        name, _, number = text.rpartition("=")
        try:
            numbers[name] = float(number)
        except ValueError:
            name = ""
        if not name or not lowest <= numbers[name] <= MAX_MAGNITUDE:
            raise InputError(
                f"{option} cannot use {quoted(text)}.",
                f"Write NAME=NUMBER, with a number from {lowest:g} to {MAX_MAGNITUDE:g}.",
            )
    return numbers
