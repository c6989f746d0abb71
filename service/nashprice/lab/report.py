"""Results for people: text for a terminal, and the reproduction's files."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from rich import box
from rich.console import Group
from rich.table import Table
from rich.text import Text

from nashprice.lab import tables
from nashprice.lab.plots.rates import save_rates
from nashprice.lab.reproduction import PAPER_BOUNDS, Reproduction
from nashprice.lab.statistics import Mean
from nashprice.lab.study import Study

_MEASURE_NAMES = {
    "regret_percent": "Regret, % of attainable profit",
    "regret": "Regret, in money",
    "nash_distance_percent": "Distance from Nash, %",
    "theta_error": "Error of theta",
    "link_error_percent": "Error of the link, %",
    "collusion_index": "Collusion: 0 Nash, 1 joint profit",
}


def describe_study(study: Study) -> Group:
    heading = f"{study.market.name}: {study.rounds:,} rounds, {len(study.runs):,} seeds"
    if study.contraction is None:
        heading += "\nWhere sellers must vary their prices in equilibrium, Nash is the mean price."
    else:
        heading += f", contraction constant {study.contraction:.2f}"
    sellers = (
        [cell if isinstance(cell, str) else _figure(cell) for cell in row.values()]
        for row in study.to_dict()["sellers"]
    )
    measures = (
        [_MEASURE_NAMES[key], _figure(mean.mean), _interval(mean)]
        for key, mean in study.summary.items()
    )
    return Group(
        Text(heading, style="bold"),
        _table(["Seller", "Policy"], ["Final price", "Nash", "Joint profit", "Regret %"], sellers),
        _table(["Measure"], ["Mean", "95% interval"], measures),
    )


def describe_reproduction(reproduction: Reproduction) -> Group:
    parts: list[Text | Table] = []
    findings = reproduction.findings
    for experiment in dict.fromkeys(finding.setting.experiment for finding in findings):
        rows = (
            [each.setting.label, *(_slope(each.slope(key), b) for key, b in PAPER_BOUNDS.items())]
            for each in findings
            if each.setting.experiment == experiment
        )
        parts.append(_table([experiment], ["Regret slope  ", "Nash distance slope  "], rows))
    means = reproduction.to_dict()["means"]
    fits, rising, longer = (
        sum(row[key] for row in means)
        for key in ("fits", "own_effect_not_negative", "explored_longer")
    )
    notes = (
        "Slopes are of log mean against log horizon, with 95% intervals.\n"
        "* marks one above the paper's bound: 5/7 for regret, -1/7 for Nash distance.\n"
        f"The own-price effect was not negative in {rising:,} of {fits:,} fits.\n"
        f"With those whose link came out flat, {longer:,} sellers had to explore for longer."
    )
    return Group(*parts, Text(notes))


def save_reproduction(reproduction: Reproduction, folder: Path) -> None:
    """Write `reproduction.json`, `slopes.csv`, `means.csv` and a plot of each experiment."""
    tables.write_results(folder, "reproduction", reproduction.to_dict(), ["slopes", "means"])
    save_rates(reproduction.findings, folder)


def _table(words: Sequence[str], numbers: Sequence[str], rows: Iterable[Sequence[str]]) -> Table:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False)
    for header in (*words, *numbers):
        table.add_column(header, justify="left" if header in words else "right", overflow="fold")
    for row in rows:
        table.add_row(*map(Text, row))
    return table


def _figure(value: float) -> str:
    return f"{value:,.{3 if abs(value) < 10 else 2 if abs(value) < 1000 else 0}f}"


def _interval(mean: Mean) -> str:
    if mean.low is None or mean.high is None:
        return "-"
    return f"{_figure(mean.low)} to {_figure(mean.high)}"


def _slope(slope: Mean, bound: float) -> str:
    mark = "*" if slope.mean > bound else " "
    return f"{slope.mean:.3f} ({slope.low:.2f} to {slope.high:.2f}) {mark}"
