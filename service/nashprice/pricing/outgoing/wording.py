"""Say why a price changes, in a shopkeeper's words.

A quote's reasons compare its price with the best one. A shopkeeper compares it with today's, so a
rise that stops short of the best price must not be called a cut.
"""

from collections.abc import Sequence

from nashprice.pricing.outgoing.change import Change
from nashprice.pricing.reasons import amount
from nashprice.pricing.results import Reason

_NOTICEABLE = 0.01
"""A best price that is nearer than this share to another counts as the same."""
_AT_BASE = {"holdout", "base_week"}
_LIMITS = {"price_bound", "min_margin", "max_change", "gradual_move", "compare_at", "planned_sale"}
_STOCK = {"stock_outlook", "not_cut_while_short", "season_over", "out_of_stock", "markdown_only"}
_HOLDS = {*_LIMITS, "hold_rounds", "held_by_family", *_STOCK} - {"gradual_move"}
_RIVALS = {"cheapest", "not_cheapest", "step_test", "step_test_above"}


def explain(change: Change, best: float | None, said: Sequence[Reason]) -> Reason:
    """`best` is the quote's best response, and `said` its reasons, whose first gives the code."""
    now, new, codes = change.current_price, change.new_price, {each.code for each in said}

    if change.family:  # A family's line speaks for all of it, and shows its stock beside.
        said = [each for each in said if each.code != "stock_outlook"]

    def among(wanted: set[str]) -> list[str]:
        return [each.message for each in said if each.code in wanted]

    if now is None or new is None:
        sentences = ["This is its first price."]
    elif new == now:
        sentences = ["No change this time.", *among(_HOLDS)]
    else:
        way = 1 if new > now else -1
        is_toward_best = best is not None and way * (best - now) > _NOTICEABLE * now
        if (
            "clearance" in codes
            and change.settings.lowest_price <= now <= change.settings.price_max
        ):
            sentences = [_CLEARS[way], *among({"stock_outlook", "max_change", "dearer_than"})]
        elif forced := _forced(change, now, new, codes):
            sentences = [forced]
        elif best is not None and is_toward_best:
            sentences = [_GAINS[way]]
            if way * (new - best) > _NOTICEABLE * best:
                sentences += ["It goes a little further than that needs, as a test."]
            elif way * (best - new) > _NOTICEABLE * best or "price_bound" in codes:
                sentences += _limit(new, way, change, among(_LIMITS - {"price_bound"}))
        else:
            sentences = [f"{_WAYS[way]}: a test, to learn how buyers respond to this price."]
        sentences += among(_RIVALS | {"dearer_than_impossible"})
    return Reason(said[0].code, " ".join(sentences))


def typed(now: float | None, new: float, *, sibling: str | None = None) -> Reason:
    way = "Set" if now is None or new == now else _WAYS[1 if new > now else -1]
    cause = "you typed this price" if sibling is None else f"it follows your price for {sibling!r}"
    return Reason("typed", f"{way}: {cause}.")


_WAYS = {1: "Up", -1: "Down"}
_GAINS = {
    1: "Up: the higher margin should outweigh the sales that it loses.",
    -1: "Down: the extra sales should outweigh the lower margin.",
}
_CLEARS = {
    1: "Up: the stock should still sell by its last day at a higher price.",
    -1: "Down: a markdown should take more from the stock by its last day.",
}


def _forced(change: Change, now: float, new: float, codes: set[str]) -> str | None:
    """A cause that is stronger than the model's choice."""
    settings, way = change.settings, _WAYS[1 if new > now else -1]
    if now < settings.lowest_price:
        return f"Up: today's price is below the least you allow, {amount(settings.lowest_price)}."
    if now > settings.price_max:
        return f"Down: today's price is above the most you allow, {amount(settings.price_max)}."
    if now < settings.break_even and new > now:
        return "Up: today's price does not cover the cost."
    if "dearer_than" in codes:
        return f"{way}: this is the nearest price that keeps the order you set with dearer_than."
    if codes & _AT_BASE:
        return f"{way}: a week at your usual price, to check that the new prices earn more."
    return None


def _limit(new: float, way: int, change: Change, limits: list[str]) -> list[str]:
    """What stops the price from going further the same way."""
    if way > 0 and new >= change.settings.price_max:
        return [f"It stops at your maximum, {amount(new)}."]
    if way < 0 and new <= change.settings.price_min:
        return [f"It stops at your minimum, {amount(new)}."]
    return limits[:1]
