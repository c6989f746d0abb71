"""The demand and profit curves behind a recommendation."""

import textwrap
import warnings
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from nashprice import pricing
from nashprice.files.rows.series import Floats
from nashprice.files.writing.screen import price_text
from nashprice.pricing import Scenario
from nashprice.recommend.advice import Advice
from nashprice.recommend.report import profit_word
from nashprice.values import DEFAULT_PRODUCT

_CURVE_POINTS = 120
_BLUE, _ORANGE, _GREY = "#1f5fa8", "#d9640c", "#6b7280"


def save_plot(advices: Sequence[Advice], path: Path) -> None:
    """One row for each product, in the format that the file's ending names."""
    style = {"axes.spines.top": False, "axes.spines.right": False, "text.parse_math": False}
    with rc_context(style), warnings.catch_warnings():  # type: ignore[arg-type]
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=(11, 4.8 * len(advices)), layout="constrained")
        rows = figure.subfigures(len(advices), squeeze=False)[:, 0]
        for row, advice in zip(rows, advices, strict=True):
            row.suptitle(textwrap.fill(_title(advice), 90), fontsize=13, fontweight="bold")
            if advice.recommendation.price is None:
                _draw_history(row.subplots(), advice)
            else:
                demand, profit = row.subplots(1, 2, sharex=True)
                _draw_curves(demand, profit, advice)
        figure.savefig(path, dpi=130)


def _title(advice: Advice) -> str:
    product, price = advice.recommendation.product, advice.recommendation.price
    subject = "" if product == DEFAULT_PRODUCT else f" for {product}"
    if price is None:
        return f"No price can be recommended{subject}"
    return f"Recommended price{subject}: {price_text(price)}"


def _draw_history(axes: Axes, advice: Advice) -> None:
    _scatter(axes, advice, np.array([each.demand for each in advice.sample]), "Past sales")
    _finish(axes, "Sales", advice)


def _draw_curves(demand: Axes, profit: Axes, advice: Advice) -> None:
    settings, recommendation = advice.settings, advice.recommendation
    marked = np.array([recommendation.last_price, recommendation.price])
    shown = [*marked, *(each.price for each in advice.sample)]
    margin = (max(shown) - min(shown)) / 20
    prices = np.linspace(max(min(shown) - margin, 0), max(shown) + margin, _CURVE_POINTS)
    curves = _predict(advice, [Scenario(price) for price in prices.tolist()])
    sales = _predict(advice, [Scenario(price) for price in marked.tolist()])[0]

    is_adjusted = settings.competitors or settings.context
    label = "Past sales, adjusted to today's conditions" if is_adjusted else "Past sales"
    _scatter(demand, advice, _adjusted_sales(advice), label)
    _band(demand, prices, curves, labelled=True)
    _mark(demand, marked, sales, labelled=False)
    _finish(demand, "Sales", advice)

    _band(profit, prices, curves * settings.unit_profit(prices), labelled=False)
    _mark(profit, marked, sales * settings.unit_profit(marked), labelled=True)
    outside = (prices[0], settings.price_min), (settings.price_max, prices[-1])
    for number, span in enumerate(span for span in outside if span[0] < span[1]):
        label = "" if number else "Outside the bounds"
        profit.axvspan(*span, color=_GREY, alpha=0.12, linewidth=0, label=label)
    _finish(profit, profit_word(recommendation).capitalize(), advice)


def _band(axes: Axes, prices: Floats, curves: Floats, *, labelled: bool) -> None:
    mean, low, high = curves
    label = "Expected, with its 90% interval" if labelled else ""
    axes.plot(prices, mean, color=_BLUE, linewidth=2, label=label)
    axes.fill_between(prices, low, high, color=_BLUE, alpha=0.16, linewidth=0)
    axes.set_xlim(prices[0], prices[-1])


def _mark(axes: Axes, prices: Floats, values: Floats, *, labelled: bool) -> None:
    marks = zip(prices, values, ("Last price", "Recommended"), (_GREY, _ORANGE), strict=True)
    for price, value, name, colour in marks:
        label = f"{name}, {price_text(price)}" if labelled else ""
        axes.plot(price, value, "o", color=colour, ms=9, mec="white", zorder=5, label=label)
        axes.axvline(price, color=colour, linewidth=1, linestyle=":")


def _finish(axes: Axes, what: str, advice: Advice) -> None:
    axes.set(xlabel="Your price", ylabel=f"{what} a {advice.recommendation.period}")
    axes.grid(axis="y", alpha=0.25)
    axes.ticklabel_format(useOffset=False)
    axes.legend(frameon=False, fontsize=9, loc="upper center", bbox_to_anchor=(0.5, -0.14))


def _scatter(axes: Axes, advice: Advice, sales: Floats, label: str) -> None:
    prices = np.array([each.price for each in advice.sample])
    sold_out = np.array([each.sold_out for each in advice.sample])
    for rows, marker, name in ((~sold_out, "o", label), (sold_out, "^", "Sold out: at least this")):
        if rows.any():
            axes.scatter(
                prices[rows], sales[rows], 16, _GREY, marker=marker, alpha=0.45, lw=0, label=name
            )


def _adjusted_sales(advice: Advice) -> Floats:
    """Past sales, scaled to today's competitors' prices and context, as the curve is drawn."""
    sample = advice.sample
    today = _predict(advice, [Scenario(each.price) for each in sample])[0]
    past = replace(advice, situation=replace(advice.situation, context={}))
    then = _predict(past, [Scenario(o.price, o.competitor_prices, o.context) for o in sample])[0]
    factors = np.divide(today, then, out=np.ones(len(sample)), where=then > today / 10)
    return np.asarray(factors * [each.demand for each in sample])


def _predict(advice: Advice, scenarios: list[Scenario]) -> Floats:
    """Rows of mean demand, and of its interval's two ends."""
    found = pricing.predict(advice.settings, advice.model, advice.situation, scenarios)
    return np.array([(p.expected_demand, p.demand_low, p.demand_high) for p in found]).T
