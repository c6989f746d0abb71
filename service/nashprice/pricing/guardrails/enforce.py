"""Turn the price that a policy wants into one that breaks no rule.

Where rules collide, the bounds and `min_margin` come first, then `tick` and `price_ending`, then
`hold_rounds`, then `max_change`.
"""

import sys
from collections.abc import Callable
from dataclasses import dataclass

from nashprice.pricing import reasons
from nashprice.pricing.dice import Dice
from nashprice.pricing.guardrails.legal import Ladder, exact, reach
from nashprice.pricing.results import Reason
from nashprice.pricing.settings import Settings

_NEAR_THE_PEAK = 0.995
"""A legal price that earns this share of the aim's profit needs no search for a better one."""
_RUNGS_SEARCHED = 64


@dataclass(frozen=True, slots=True)
class Aim:
    """The price that a policy wants, and how to choose among legal prices near it."""

    price: float
    profit: Callable[[float], float] | None = None
    """Without it, the nearest legal price is taken."""
    nudge: float = 0.0
    """The test to add to it, up or down."""
    dice: Dice | None = None
    """For the choice between legal prices, if the test has a draw of its own."""
    stay: float | None = None
    """A price to keep instead, if it is legal and no loss."""
    side: Callable[[float], float] | None = None
    """The chance of being cheapest at a price. A test that would change it much is not made."""
    span: tuple[float, float] | None = None
    """Where else to look for a legal price, if profit has more than one peak."""
    undercuts: float | None = None
    """The competitor's price that a test means to get below. The rules may not let it."""

    def crosses(self, best: float, tested: float) -> bool:
        return self.side is not None and abs(self.side(tested) - self.side(best)) >= 0.2


def enforce(
    settings: Settings, aim: Aim, last: float | None, dice: Dice, held_for: int | None = None
) -> tuple[float, list[Reason]]:
    """The legal price for an aim, and what shaped it. The last price is `held_for` rounds old."""
    notes: list[Reason] = []
    if last is not None and held_for is not None and held_for < (settings.hold_rounds or 0):
        if is_legal(settings, last):
            return last, [reasons.hold_rounds(last, (settings.hold_rounds or 0) - held_for)]
        notes.append(reasons.hold_overruled(last))
    if aim.stay is not None and aim.stay >= settings.break_even and is_legal(settings, aim.stay):
        test = [reasons.nudge(aim.stay - aim.price)] if aim.nudge and aim.stay != aim.price else []
        return aim.stay, [*test, reasons.price_held(), *_bound_notes(settings, aim.stay)]
    dice = aim.dice or dice
    if settings.max_change is None:
        last = None
    elif last == 0:
        last = None
        notes.append(reasons.max_change_waived())
    if settings.ladder is None:
        return _any_price(settings, aim, last, notes), notes
    return _ladder_price(settings, settings.ladder, aim, last, dice, notes), notes


def is_legal(settings: Settings, price: float) -> bool:
    ladder = settings.ladder
    is_on_a_rung = ladder is None or ladder.price(ladder.rung_below(exact(price))) == price
    return is_on_a_rung and settings.lowest_price <= price <= settings.price_max


def _any_price(settings: Settings, aim: Aim, last: float | None, notes: list[Reason]) -> float:
    def clip(price: float) -> float:
        return min(max(price, settings.lowest_price), settings.price_max)

    wanted = clip(max(aim.price + aim.nudge, min(settings.break_even, aim.price)))
    if aim.crosses(clip(aim.price), wanted):
        wanted = clip(aim.price)
    price = wanted
    if last is not None and settings.max_change:
        low, high = map(float, reach(last, settings.max_change))
        reachable = min(max(wanted, low), high)
        price = clip(reachable)
        if price != reachable:
            notes.append(reasons.rules_conflict(last))
        elif price != wanted:
            notes.append(reasons.max_change(settings.max_change, last))
    if aim.nudge and price == wanted != clip(aim.price):
        notes.append(reasons.nudge(price - clip(aim.price)))
    notes += _bound_notes(settings, price)
    return price


def _ladder_price(
    settings: Settings,
    ladder: Ladder,
    aim: Aim,
    last: float | None,
    dice: Dice,
    notes: list[Reason],
) -> float:
    bottom = ladder.rung_above(exact(settings.lowest_price))
    top = ladder.rung_below(exact(settings.price_max))
    best = _best_rung(ladder, aim, bottom, top)
    if ladder.price(best) < settings.break_even <= aim.price:
        best = min(best + 1, top)
    wanted = min(max(best + _nudge_rungs(ladder, aim.nudge, dice), bottom), top)
    if wanted < best and ladder.price(wanted) < settings.break_even:
        wanted = best
    if aim.crosses(ladder.price(best), ladder.price(wanted)):
        wanted = best
    rung = wanted
    if settings.max_change:
        rung = _within_change(ladder, wanted, (bottom, top), last, settings.max_change, notes)
    if rung == wanted != best:
        notes.append(reasons.nudge((rung - best) * ladder.spacing))
    if rung == wanted:
        notes += _bound_notes(settings, aim.price)
    if settings.tick is not None:
        notes.append(reasons.tick(settings.tick))
    if settings.price_ending is not None:
        notes.append(reasons.price_ending(settings.price_ending))
    return ladder.price(rung)


def _best_rung(ladder: Ladder, aim: Aim, bottom: int, top: int) -> int:
    """One of the two beside the aim, unless both fall so far short that another peak is higher."""
    below = ladder.rung_below(exact(aim.price))
    merit = aim.profit or (lambda price: -abs(price - aim.price))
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


def _within_change(
    ladder: Ladder,
    wanted: int,
    bounds: tuple[int, int],
    last: float | None,
    share: float,
    notes: list[Reason],
) -> int:
    """The rung nearest to `wanted` that `max_change` allows, and that the price can leave again."""
    low, high = bounds
    rung = wanted
    if last is not None:
        lowest, highest = reach(last, share)
        low, high = max(low, ladder.rung_above(lowest)), min(high, ladder.rung_below(highest))
        if low > high:
            notes.append(reasons.rules_conflict(last))
            return _best_rung(ladder, Aim(last), *bounds)
        rung = min(max(wanted, low), high)
        if rung != wanted:
            frozen = low == high and ladder.price(rung) == last
            notes.append(reasons.price_frozen(last) if frozen else reasons.max_change(share, last))
    recoverable = ladder.lowest_rising_rung(share)
    if rung < recoverable <= high and recoverable < bounds[1]:
        notes.append(reasons.kept_recoverable(ladder.price(recoverable)))
        return recoverable
    return rung


def _bound_notes(settings: Settings, price: float) -> list[Reason]:
    if price <= settings.price_min:
        return [reasons.price_bound("price_min", settings.price_min)]
    if price <= settings.lowest_price:
        return [reasons.min_margin(settings.min_margin or 0.0, settings.lowest_price)]
    if price >= settings.price_max:
        return [reasons.price_bound("price_max", settings.price_max)]
    return []
