"""Every reason and warning, in the seller's words. Each function's name is its stable code."""

import functools
from collections.abc import Callable, Iterable
from typing import ParamSpec

from nashprice.pricing.results import Reason

_P = ParamSpec("_P")


def _reason(word: Callable[_P, str]) -> Callable[_P, Reason]:
    @functools.wraps(word)
    def build(*args: _P.args, **kwargs: _P.kwargs) -> Reason:
        return Reason(word.__name__, word(*args, **kwargs))

    return build


def _amount(value: float) -> str:
    """To the cent, unless that would hide most of a small amount."""
    cents = abs(value) >= 0.1 or value == round(value, 2)
    return f"{value:,.2f}" if cents else f"{value:.2g}"


def _prices(prices: Iterable[tuple[str, float]]) -> str:
    return ", ".join([f"{name} at {_amount(price)}" for name, price in prices])


# What set the price.


@_reason
def exploration() -> str:
    return "This is a trial price, drawn to learn how demand responds."


@_reason
def best_response(price: float, *, nearby: bool) -> str:
    among = "Among prices near those tried, the" if nearby else "The"
    return f"{among} demand model expects the most profit at {_amount(price)}."


@_reason
def nudge(change: float) -> str:
    way = "up" if change > 0 else "down"
    return f"The price is nudged {way} by {_amount(abs(change))} as a test, to keep learning."


@_reason
def cautious_step(price: float) -> str:
    return (
        f"The model favours going beyond {_amount(price)}, but that is far from any price tried "
        "so far, so the price moves there in steps."
    )


# What the price assumed.


@_reason
def competitor_price_assumed(prices: Iterable[tuple[str, float]]) -> str:
    return f"No price was given, so the last known one is used: {_prices(prices)}."


@_reason
def competitor_price_unknown(name: str) -> str:
    return f"No price is known for {name} yet, so it plays no part."


@_reason
def competitor_price_smoothed(prices: Iterable[tuple[str, float]]) -> str:
    return f"Where a price hops about, its recent average stands in for it: {_prices(prices)}."


@_reason
def competitor_price_doubted(name: str, stated: float, used: float) -> str:
    return (
        f"{name}'s price of {_amount(stated)} is far from any seen before, so it is treated as "
        f"{_amount(used)} until the history bears it out."
    )


@_reason
def context_assumed(name: str, value: float) -> str:
    return f"No value was given for {name}, so it is taken as {value:.4g}."


# Guardrails.


@_reason
def price_bound(setting: str, bound: float) -> str:
    return f"The price is held by {setting}, {_amount(bound)}."


@_reason
def max_change(share: float, last: float) -> str:
    return f"max_change keeps the price within {100 * share:g}% of the last, {_amount(last)}."


@_reason
def tick(step: float) -> str:
    return f"The price is a multiple of the tick, {step:g}."


@_reason
def price_ending(ending: float) -> str:
    return f"The price ends in {ending:g}."


@_reason
def rules_conflict(last: float) -> str:
    return (
        f"No legal price lies within max_change of the last, {_amount(last)}. The bounds come "
        "first, then tick and price_ending, so the price takes the smallest move that meets them."
    )


@_reason
def max_change_waived() -> str:
    return "The last price was 0, and no share of 0 allows a move, so max_change does not apply."


@_reason
def price_frozen(price: float) -> str:
    return (
        f"max_change is smaller than the step from {_amount(price)} to the next legal price, so "
        "the price cannot move. Raise max_change, or allow finer prices."
    )


@_reason
def kept_recoverable(price: float) -> str:
    return (
        f"The price stops at {_amount(price)}: below it, max_change is smaller than the step "
        "between legal prices, and the price could never rise again."
    )


# Why a product is still exploring.


@_reason
def too_few_observations(have: int, need: int) -> str:
    return f"The model needs {need} observations to start from, and has {have}."


@_reason
def history_forgotten() -> str:
    return "half_life leaves too few rounds to learn from. Observe more rounds, or lengthen it."


@_reason
def no_sales() -> str:
    return "Nothing has sold yet, net of returns, so there is no demand to learn from."


@_reason
def constant_demand() -> str:
    return "Demand has been the same at every price, so it does not show the best one."


@_reason
def constant_price() -> str:
    return "The price charged has never changed, so its effect on demand is unknown."


@_reason
def own_effect_not_credible() -> str:
    return (
        "The history does not clearly show demand falling as the price rises. Noise can hide "
        "that, and so can past prices that were raised when demand was high."
    )


# Warnings about a fit.


@_reason
def competitor_not_identifiable(name: str, *, mirrors: bool) -> str:
    if mirrors:
        return (
            f"{name}'s price always moves with yours, so its effect cannot be told apart and it "
            "is ignored. If it is your own listing, remove it from the competitors."
        )
    return f"{name}'s price has not been seen to move, so its effect is unknown and is ignored."


@_reason
def price_outside_data(name: str | None, price: float, low: float, high: float) -> str:
    whose = "A price" if name is None else f"{name}'s price"
    return (
        f"{whose} of {_amount(price)} lies outside those in the fitted history, {_amount(low)} to "
        f"{_amount(high)}, so demand there is extrapolated."
    )


@_reason
def outliers_ignored(rounds: int) -> str:
    counted = "1 round" if rounds == 1 else f"{rounds} rounds"
    return f"The fit leaves out {counted} with a freak order or an absurd price."


@_reason
def fit_not_converged() -> str:
    return "The fit stopped before it had fully settled, so its figures are approximate."


@_reason
def poor_fit() -> str:
    return (
        "On the latest rounds the model predicts clearly worse than plain average demand. If "
        "demand has shifted or has seasons, set half_life or add context."
    )
