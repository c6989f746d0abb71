"""Turn the price that a policy wants into one that breaks no rule."""

import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from nashprice.pricing import reasons
from nashprice.pricing.dice import Dice
from nashprice.pricing.guardrails.legal import Ladder, exact
from nashprice.pricing.guardrails.limits import Limit, Rule, Rules, allowed, clip, explain, limits
from nashprice.pricing.guardrails.moves import Past
from nashprice.pricing.results import Draw, Reason
from nashprice.pricing.settings import Settings

_NEAR_THE_PEAK = 0.995
"""A legal price that earns this share of the aim's profit needs no search for a better one."""
_RUNGS_SEARCHED = 64


@dataclass(frozen=True, slots=True)
class Aim:
    """The price that a policy wants, and how to choose among legal prices near it."""

    price: float
    merit: Callable[[float], float] | None = None
    """Without it, the nearest legal price is taken."""
    nudge: float = 0.0
    """The test to add to it, up or down."""
    shelf_test: float = 0.0
    """The part of that which the whole shelf makes, as a share of the base price."""
    own_test: float = 0.0
    """The part that the product's own dice decided, as a share of the price."""
    dice: Dice | None = None
    """For the choice between legal prices, if the test has a draw of its own."""
    is_steady: bool = False
    """Whether this week's price may stand instead, if it is near."""
    side: Callable[[float], float] | None = None
    """The chance of being cheapest at a price. A test that would change it much is not made."""
    span: tuple[float, float] | None = None
    """Where else to look for a legal price, if the merit has more than one peak."""
    undercuts: float | None = None
    """The competitor's price that a test means to get below. The rules may not let it."""

    def draw(self, holdout: float) -> Draw:
        return Draw(holdout, self.own_test, self.shelf_test)

    def crosses(self, best: float, tested: float) -> bool:
        return self.side is not None and abs(self.side(tested) - self.side(best)) >= 0.2


def enforce(settings: Settings, aim: Aim, past: Past, dice: Dice) -> tuple[float, list[Reason]]:
    """The legal price for an aim, and what shaped it."""
    rules = Rules.of(settings)
    found = limits(rules, past)
    within = allowed(rules, found)
    best, wanted = place(rules, aim, settings.break_even, dice)
    price = clip(wanted, within)
    stays = aim.is_steady and may_stay(settings, rules, past, found, aim.price + aim.nudge)
    if stays and past.stay and within[0] <= past.stay.price <= within[1]:
        price, notes = past.stay.price, [reasons.price_held()]
    else:
        notes = explain(found, wanted, price)
    test = price - clip(best, within) if aim.nudge else 0.0
    return price, [*test_notes(aim, test), *notes, *rule_notes(settings, past, aim, best, price)]


def place(rules: Rules, aim: Aim, break_even: float, dice: Dice) -> tuple[float, float]:
    """The legal prices for an aim without its test and with it. A test never makes a loss."""
    if (ladder := rules.ladder) is None:
        best = clip(aim.price, rules.bounds)
        tested = clip(max(aim.price + aim.nudge, min(break_even, aim.price)), rules.bounds)
    else:
        bottom, top = (ladder.nearest_rung(each) for each in rules.bounds)
        rung = _best_rung(ladder, aim, bottom, top)
        if ladder.price(rung) < break_even <= aim.price:
            rung = min(rung + 1, top)
        moved = min(max(rung + _nudge_rungs(ladder, aim.nudge, aim.dice or dice), bottom), top)
        best, tested = ladder.price(rung), ladder.price(moved)
        if tested < min(best, break_even):
            tested = best
    return best, best if aim.crosses(best, tested) else tested


def may_stay(
    settings: Settings, rules: Rules, past: Past, found: Sequence[Limit], wanted: float
) -> bool:
    """Whether this week's price is legal, no loss, and near enough to the one wanted."""
    if past.stay is None or any(each.rule is Rule.HOLD_ROUNDS for each in found):
        return False
    price, low, high = past.stay
    wanted = clip(wanted, allowed(rules, [e for e in found if e.rule is Rule.WEEKLY_LIMIT]))
    return low < wanted < high and price >= settings.break_even and rules.nearest(price) == price


def paused_price(settings: Settings, past: Past, base: float | None) -> float:
    """The last price charged, as it is. Only the bounds and `min_margin` overrule it."""
    price, rules = base if past.held_for is None else past.last, Rules.of(settings)
    if price is None:
        return rules.nearest((settings.price_min + settings.price_max) / 2)
    return price if settings.lowest_price <= price <= settings.price_max else rules.nearest(price)


def test_notes(aim: Aim, test: float) -> list[Reason]:
    if not test:
        return []
    return [reasons.nudge(test), *([reasons.shelf_test(aim.shelf_test)] if aim.shelf_test else [])]


def rule_notes(settings: Settings, past: Past, aim: Aim, best: float, price: float) -> list[Reason]:
    """About the bounds, the tick and the ending. `best` is the legal price without a test."""
    notes = [reasons.max_change_waived()] if settings.max_change and past.last == 0 else []
    is_aim = price == best
    earns_more = is_aim and aim.merit is not None
    notes += bound_notes(settings, past, aim.price, earns_more=earns_more) if is_aim else []
    notes += [] if notes and is_aim else bound_notes(settings, past, price)
    if settings.tick is not None:
        notes.append(reasons.tick(settings.tick))
    if settings.price_ending is not None:
        notes.append(reasons.price_ending(settings.price_ending))
    return notes


def bound_notes(
    settings: Settings, past: Past, price: float, *, earns_more: bool = False
) -> list[Reason]:
    if price <= settings.price_min:
        return [reasons.price_bound(settings.price_min, is_minimum=True, earns_more=earns_more)]
    if price <= settings.lowest_price:
        return [reasons.min_margin(settings.min_margin or 0.0, settings.lowest_price)]
    # A price that may only fall is not held back by its maximum, unless it had to come down to it.
    is_capped = not settings.markdown_only or (past.last or 0) > settings.price_max
    if price >= settings.price_max and is_capped:
        return [reasons.price_bound(settings.price_max, is_minimum=False, earns_more=earns_more)]
    return []


def _best_rung(ladder: Ladder, aim: Aim, bottom: int, top: int) -> int:
    """One of the two beside the aim, unless both fall so far short that another peak is higher."""
    below = ladder.rung_below(exact(aim.price))
    merit = aim.merit or (lambda price: -abs(price - aim.price))
    neighbours = [min(max(rung, bottom), top) for rung in (below, below + 1)]
    best = max(neighbours, key=lambda rung: merit(ladder.price(rung)))
    if aim.span is None or merit(ladder.price(best)) >= _NEAR_THE_PEAK * merit(aim.price):
        return best
    low = max(ladder.rung_above(exact(aim.span[0])), bottom)
    high = min(ladder.rung_below(exact(aim.span[1])), top)
    others = range(low, high + 1, max((high - low) // _RUNGS_SEARCHED, 1))
    return max([best, *others], key=lambda rung: merit(ladder.price(rung)))


def _nudge_rungs(ladder: Ladder, nudge: float, dice: Dice) -> int:
    """Round a nudge at random so that its mean square, which is what teaches, stays the same.

    A nudge of a third of a coarse tick thus becomes a whole tick in one round of nine.
    """
    whole, part = divmod(min(abs(nudge) / ladder.spacing, sys.float_info.max), 1)
    further = dice.uniform < part * (whole + part / 2) / (whole + 0.5)
    return (1 if nudge > 0 else -1) * (int(whole) + further)
