"""Every reason and warning, in the seller's words. Each function's name is its stable code."""

import functools
from collections.abc import Callable, Iterable, Sequence
from typing import ParamSpec

from nashprice.observation import Round
from nashprice.pricing.results import Reason

_P = ParamSpec("_P")


def _reason(word: Callable[_P, str]) -> Callable[_P, Reason]:
    @functools.wraps(word)
    def build(*args: _P.args, **kwargs: _P.kwargs) -> Reason:
        return Reason(word.__name__, word(*args, **kwargs))

    return build


def amount(value: float) -> str:
    """To the cent, unless that would hide most of a small amount."""
    cents = abs(value) >= 0.1 or value == round(value, 2)
    return f"{value:,.2f}" if cents else f"{value:.2g}"


def _prices(prices: Iterable[tuple[str, float]]) -> str:
    return ", ".join([f"{name} at {amount(price)}" for name, price in prices])


# What set the price.


@_reason
def exploration() -> str:
    return "This is a trial price, drawn to learn how demand responds."


@_reason
def best_response(price: float, *, nearby: bool, bounded: bool) -> str:
    among = "Among the prices allowed, the" if bounded else "The"
    among = "Among prices near those tried, the" if nearby else among
    return f"{among} demand model expects the most profit at {amount(price)}."


@_reason
def nudge(change: float) -> str:
    way = "up" if change > 0 else "down"
    return f"The price is nudged {way} by {amount(abs(change))} as a test, to keep learning."


@_reason
def shelf_test(share: float) -> str:
    way = "dearer" if share > 0 else "cheaper"
    return (
        f"The whole shelf is tested {100 * abs(share):.2g}% {way}, to see how its sales respond "
        "when all its prices move together."
    )


@_reason
def kept_up_for_siblings(rise: float) -> str:
    return (
        f"The price is kept {amount(rise)} higher than it would be alone, because a lower one "
        "would win many of its buyers from your other products on the same shelf."
    )


@_reason
def revenue_weight(share: float) -> str:
    return f"revenue_weight counts {100 * share:g}% of revenue as profit, to favour sales."


@_reason
def paused(price: float) -> str:
    return f"Pricing is paused, so the price is left at {amount(price)}."


@_reason
def promotion(price: float, *, is_charged: bool) -> str:
    if is_charged:
        return f"Your promotion is on, so the price stays at your sale price, {amount(price)}."
    return (
        f"Your promotion is on, so nothing is tested. Charge your sale price: {amount(price)} is "
        "the everyday one."
    )


@_reason
def family(name: str, multiple: float | None) -> str:
    if multiple is None:
        return f"The price is set for the whole family {name}."
    return f"The price is set for the whole family {name}, at {multiple:.0%} of its base prices."


@_reason
def cautious_step(price: float) -> str:
    return (
        f"The model favours going beyond {amount(price)}, but that is far from any price tried "
        "so far, so the price moves there in steps."
    )


@_reason
def gradual_move() -> str:
    return "To spare buyers a jump, the price goes there by about a tenth a week."


@_reason
def price_held() -> str:
    return "The price stays as it is for the rest of the week, since little has changed."


@_reason
def holdout(base_price: float) -> str:
    return (
        f"This week was drawn for the holdout, so it aims at the base price, {amount(base_price)}."
    )


@_reason
def base_week(base_price: float) -> str:
    return (
        f"This week the whole shelf aims at its base prices, here {amount(base_price)}, to check "
        "that the new prices really earn more."
    )


@_reason
def cheapest(rival: float, chance: float, worth: float) -> str:
    likely = "" if chance == 1 else f", which is {chance:.0%} likely"
    if worth < 0:
        return (
            f"The price is the cheapest, below {amount(rival)}{likely}. Free of rules and tests, "
            f"the best price above it would earn {amount(-worth)} more a round."
        )
    return (
        f"The price is set to be the cheapest, below {amount(rival)}{likely}. That is worth "
        f"{amount(worth)} a round over the best price above it."
    )


@_reason
def not_cheapest(rival: float, worth: float) -> str:
    if worth < 0:
        return (
            f"The price is not below the cheapest competitor, at {amount(rival)}. Free of rules "
            f"and tests, undercutting it would earn {amount(-worth)} more a round."
        )
    return (
        f"The price does not chase the cheapest competitor, at {amount(rival)}. Serving the "
        f"customers who stay is worth {amount(worth)} a round over undercutting it."
    )


@_reason
def step_test(rival: float) -> str:
    return f"As a test, the price goes below {amount(rival)}, to see if being cheapest lifts sales."


@_reason
def step_test_above(rival: float) -> str:
    return f"As a test, the price aims above {amount(rival)}, to see if being cheapest matters."


# Stock.


def units(count: float) -> str:
    shown = f"{count:,.0f}" if count >= 10 or count == round(count) else f"{count:.1f}"
    return f"{shown} unit" if shown == "1" else f"{shown} units"


@_reason
def clearance(price: float, *, only_falls: bool) -> str:
    waits = " A markdown cannot be undone, so one that is in doubt waits." if only_falls else ""
    return f"The stock is expected to take the most by its last day at {amount(price)}.{waits}"


@_reason
def stock_outlook(stock: float, rounds: int, leftover: float, lasts: int) -> str:
    time = "this round" if rounds == 1 else f"{rounds:,} rounds"
    fate = f"about {units(leftover)} would be left over"
    if lasts < rounds:
        fate = f"it would run out after about {max(lasts, 1):,} of them"
    return f"The stock is {units(stock)}, with {time} to go. At this price, {fate}."


@_reason
def response_assumed() -> str:
    return (
        "Sales do not yet show how buyers respond to the price, so that is assumed from the "
        "margin and from the other products."
    )


@_reason
def no_forecast() -> str:
    return "The price stays until there are enough sales to forecast from."


@_reason
def markdown_steps() -> str:
    return "A markdown is at least a tenth of the base price, and the next one waits five rounds."


@_reason
def low_stock(stock: float) -> str:
    return f"The stock of {units(stock)} is about to run out, so nothing is tested downward."


@_reason
def out_of_stock() -> str:
    return "The price stays, as the product is out of stock."


@_reason
def season_over(sell_by: Round) -> str:
    return f"The price stays, as its sell_by, {sell_by}, has passed. Clear or move that to go on."


@_reason
def stock_stale(age: int, stock: float | None, *, is_oversold: bool) -> str:
    if is_oversold:
        return "More has sold than the last count of stock, so that is stale. Report the stock."
    use = "not used" if stock is None else f"taken as {units(stock)}, after the sales since"
    return f"The count of stock is stale, at {age:,} rounds old. It is {use}. Report the stock."


@_reason
def stock_unknown(*, is_other_kind: bool) -> str:
    if is_other_kind:
        return "sell_by is not of the same kind as this round, so the product is priced as usual."
    return "sell_by is set but no stock is known, so the product is priced as usual. Report it."


# What the price assumed.


@_reason
def competitor_price_assumed(prices: Iterable[tuple[str, float]]) -> str:
    return f"No price was given, so the last known one is used: {_prices(prices)}."


@_reason
def competitor_price_unknown(name: str) -> str:
    return f"No price is known for {name} yet, so it plays no part."


@_reason
def competitor_unavailable(names: Iterable[str]) -> str:
    return f"With nothing to sell, so that its customers are on offer: {', '.join(names)}."


@_reason
def competitor_price_smoothed(prices: Iterable[tuple[str, float]]) -> str:
    return f"Where a price hops about, its recent average stands in for it: {_prices(prices)}."


@_reason
def competitor_price_doubted(name: str, stated: float, used: float) -> str:
    return (
        f"{name}'s price of {amount(stated)} is far from any seen before, so it is treated as "
        f"{amount(used)} until the history bears it out."
    )


@_reason
def context_assumed(name: str, value: float) -> str:
    return f"No value was given for {name}, so it is taken as {value:.4g}."


# Guardrails.


@_reason
def price_bound(bound: float, *, is_minimum: bool, earns_more: bool) -> str:
    way, end = ("lower", "minimum") if is_minimum else ("higher", "maximum")
    if earns_more:
        return f"A {way} price would earn more, but {amount(bound)} is your {end}."
    return f"The price can go no {way}, since {amount(bound)} is your {end}."


@_reason
def held_by_family() -> str:
    return "Another of its family is paused, on sale or held by a guardrail, and they move as one."


@_reason
def family_conflict() -> str:
    return (
        "The rules of its family's products leave them no common price, so each keeps to its own. "
        "Check their bounds, base prices, ticks and endings."
    )


@_reason
def dearer_than(dearer: str, cheaper: str, *, is_raised: bool) -> str:
    way = "raised" if is_raised else "lowered"
    return f"The price is {way} so that {dearer} stays dearer than {cheaper}."


@_reason
def dearer_than_impossible(dearer: str, cheaper: str) -> str:
    return (
        f"{dearer} should be dearer than {cheaper}, but their bounds, their families or a pause "
        "do not allow it."
    )


@_reason
def min_margin(share: float, price: float) -> str:
    return f"min_margin of {100 * share:g}% keeps the price at or above {amount(price)}."


@_reason
def compare_at(price: float) -> str:
    return f"The price stays below its compare-at price, {amount(price)}."


@_reason
def planned_sale(price: float) -> str:
    return f"The price stays above the sale price that is planned for it, {amount(price)}."


@_reason
def hold_rounds(price: float, rounds: int) -> str:
    more = "this round" if rounds == 1 else f"{rounds:,} more rounds"
    return f"hold_rounds keeps the price at {amount(price)} for {more}."


@_reason
def hold_overruled(price: float) -> str:
    return f"hold_rounds would keep {amount(price)}, but the other rules no longer allow it."


@_reason
def markdown_only(last: float) -> str:
    return f"markdown_only keeps the price from rising above {amount(last)}."


@_reason
def markdown_overruled(last: float) -> str:
    return f"markdown_only would allow at most {amount(last)}, but no legal price is that low."


@_reason
def not_cut_while_short() -> str:
    return "The price is not cut while stock is short, since the same units would sell for less."


@_reason
def below_cost(price: float, break_even: float, salvage_value: float | None = None) -> str:
    if salvage_value is not None:
        return (
            f"{amount(price)} is below the {amount(break_even)} that covers the cost. The stock is "
            f"already paid for, and a unit that is left over fetches only {amount(salvage_value)}."
        )
    return f"Each sale at {amount(price)} loses money: the cost needs {amount(break_even)}."


@_reason
def no_unit_cost() -> str:
    return "No unit_cost is known, so this maximises revenue. With a cost the price may be higher."


@_reason
def cost_above_price(cost: float, price_max: float) -> str:
    return (
        f"Its cost in your files, {amount(cost)}, is more than even its highest price of "
        f"{amount(price_max)} brings in. Correct the cost, or raise price_max and import it again."
    )


@_reason
def max_change(share: float, last: float, *, weekly: bool = False) -> str:
    start = "where the week began" if weekly else "the last"
    return f"max_change keeps the price within {100 * share:g}% of {start}, {amount(last)}."


@_reason
def tick(step: float) -> str:
    return f"The price is a multiple of the tick, {step:g}."


@_reason
def price_ending(ending: float) -> str:
    return f"The price ends in {ending:g}."


@_reason
def rules_conflict(last: float) -> str:
    return (
        f"No legal price lies within max_change of the last, {amount(last)}. The other rules "
        "come first, so the price takes the smallest move that meets them."
    )


@_reason
def max_change_waived() -> str:
    return "The last price was 0, and no share of 0 allows a move, so max_change does not apply."


@_reason
def price_frozen(price: float) -> str:
    return (
        f"max_change is smaller than the step from {amount(price)} to the next legal price, so "
        "the price cannot move. Raise max_change, or allow finer prices."
    )


@_reason
def kept_recoverable(price: float) -> str:
    return (
        f"The price stops at {amount(price)}: below it, max_change is smaller than the step "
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
def own_effect_not_credible(*, by_tests: bool = False) -> str:
    if by_tests:
        return "The tests show that a higher price costs few sales, if any, so the trials move up."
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
    seen = " to ".join(dict.fromkeys([amount(low), amount(high)]))
    return (
        f"{whose} of {amount(price)} lies outside those in the fitted history, {seen}, so demand "
        "there is extrapolated."
    )


@_reason
def outliers_ignored(rounds: int) -> str:
    counted = "1 round" if rounds == 1 else f"{rounds} rounds"
    return f"The fit leaves out {counted} with a freak order or an absurd price."


@_reason
def doubted_price(name: str | None, price: float, round: Round, *, screened: bool) -> str:
    whose = "Your price" if name is None else f"{name}'s price"
    fate = "left out of the fit" if screened else "spe-br takes it as it is"
    return (
        f"{whose} of {amount(price)} in round {round} is far from the usual ones. It is stored, "
        f"and {fate}. If the feed is wrong, correct the round."
    )


@_reason
def doubted_prices(rounds: Sequence[Round]) -> str:
    more = f", and {len(rounds) - 10} before" if len(rounds) > 10 else ""
    return (
        "These rounds have a price far from the usual ones, and are left out of the fit: "
        f"{', '.join(map(str, rounds[-10:]))}{more}. If the feed is wrong, correct them."
    )


@_reason
def doubted_round(rounds: Sequence[Round]) -> str:
    return (
        f"Round {' and '.join(map(str, rounds))} lies far beyond all the others. It is stored, but "
        "counts only once another follows it. If it is a typo, delete it."
    )


@_reason
def sales_stopped() -> str:
    return (
        "Sales have stopped dead, for longer than chance or the price explains. Check the listing, "
        "the stock and the feed. Those rounds are left out of the fit."
    )


@_reason
def prices_above_base(level: float) -> str:
    return (
        f"The shop's prices as a whole are heading {level - 1:.0%} above their base. Tests cannot "
        "see buyers who leave a dear shop for good, so watch how many customers come back."
    )


@_reason
def shelf_losing(*, was_above: bool) -> str:
    return (
        "Random tests and base weeks show that this shelf lately earned less than at its base "
        f"prices. So, tests aside, this price does not go {'above' if was_above else 'below'} its "
        "base for now."
    )


@_reason
def group_would_help() -> str:
    return "This product sells too little to learn much alone. With a group it learns from others."


@_reason
def fit_not_converged() -> str:
    return "The fit stopped before it had fully settled, so its figures are approximate."


@_reason
def poor_fit() -> str:
    return (
        "The model fits this market badly: it misses sales at some prices, or predicts the latest "
        "rounds worse than their plain mean. If demand has shifted, set half_life or add context."
    )
