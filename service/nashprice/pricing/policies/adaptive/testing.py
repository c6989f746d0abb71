"""Which test to make in a round, and how long it holds."""

import math
from dataclasses import replace
from datetime import date
from itertools import takewhile

from nashprice.demand.adaptive.calendar import WEEK
from nashprice.demand.adaptive.section import JUST_BELOW, SmoothSection
from nashprice.observation import round_number
from nashprice.pricing import reasons, watch
from nashprice.pricing.dice import Dice
from nashprice.pricing.guardrails.enforce import Aim
from nashprice.pricing.holdout import week_of
from nashprice.pricing.model import Model, Section
from nashprice.pricing.policies import spe_br
from nashprice.pricing.policies.adaptive.worth import CALM_STRIDE, largest, opening, search_range
from nashprice.pricing.results import Reason
from nashprice.pricing.settings import Settings
from nashprice.pricing.shop.anchor import Anchor
from nashprice.pricing.situation import Situation

_OPENING_SPREAD = 0.2
"""Of the price range. It grows for as long as the trials show nothing."""
_OPENING_DAYS = 10
"""With no price to start from, trials change daily for this long."""
_GUIDING_SCORE = 1.0
"""How many standard errors below zero the own price's weight must be to steer the trials."""
_WORTH_MOVING = 0.015
"""Within a week, a smaller share of the price is not worth a change."""
_YOUNG = 28
"""A model of fewer days than this wavers, so it needs more to leave a seller's own price."""
_BELOW_PAYBACK, _BELOW_SHARE = 35.0, 0.35
"""A look below the cheapest competitor must promise to repay itself within this many rounds, and
then takes this share of them."""
_ABOVE_PAYBACK, _ABOVE_SHARE = 60.0, 0.15
"""The same for a look above. One round settles it, so it may take longer."""
_AT_A_STEP = 0.4
"""Profit still rises up to a step, so a test down from there costs more, and is made smaller."""
_TRIFLING = 0.03
"""One under this share of the price is dropped: it would only drag down a rival who matches."""

Choice = tuple[Aim, list[Reason]]


def trial(
    settings: Settings, model: Model, section: Section | None, situation: Situation
) -> Choice:
    """A draw around the best guess, or across the range while there is none."""
    if settings.exploration_mean is not None or settings.exploration_sd is not None:
        return spe_br.trial(settings, model, section, situation)
    low, high = settings.price_floor, settings.price_max
    base = settings.base_price or situation.base_price
    dice = _dice(settings, situation, weekly=bool(base) or situation.observations >= _OPENING_DAYS)
    if base:
        guess, nudge = _near_the_base(settings, model, section, Anchor.of(settings, base))
        nudge = _signed(settings, situation, dice, guess, nudge)
        return _calm(settings, situation, Aim(guess, nudge=nudge, dice=dice))

    belief = model.smooth.sensitivity if model.smooth else None
    if section and belief and belief.mean > _GUIDING_SCORE * belief.sd:
        guess = section.best_price(settings.break_even, *search_range(settings, model))
        price = max(low, guess + dice.sign * model.nudge * (0.75 + dice.uniform / 2))
    elif model.obstacle == reasons.no_sales():
        price = low + (high - low) * dice.uniform**3
    else:
        spread = (high - low) * min(_OPENING_SPREAD * (1 + situation.observations / 8), 0.5)
        price = (low + high) / 2 + dice.sign * spread * (0.3 + 0.7 * dice.uniform)
    return Aim(price, dice=dice), []


def test(
    settings: Settings, model: Model, section: Section, situation: Situation, best: Aim
) -> Choice:
    """A nudge of the best response, or a look at the other side of a step that is in doubt."""
    assert isinstance(section, SmoothSection)
    dice = _dice(settings, situation, weekly=True)
    nudge = _signed(settings, situation, dice, best.price, model.nudge)
    if section.curve.step is not None:
        if edges := [each for each in section.lowest if best.price < each < best.price + nudge]:
            nudge = max(edges[0] * JUST_BELOW**4 - best.price, 0.0)
        if any(best.price < each < best.price / JUST_BELOW**4 for each in section.lowest):
            nudge *= _AT_A_STEP * (abs(nudge) > _TRIFLING * best.price)
        return replace(best, nudge=nudge, dice=dice, side=section.chance_cheapest), []
    if model.hidden_step:
        if dice.uniform < _BELOW_SHARE and (aim := _look_below(settings, model, section, best)):
            return replace(aim, dice=dice), []
        today = _dice(settings, situation, weekly=False)
        if today.uniform < _ABOVE_SHARE and (aim := _look_above(settings, model, section, best)):
            return replace(aim, dice=today), [reasons.step_test_above(aim.price * JUST_BELOW)]
    return _calm(settings, situation, replace(best, nudge=nudge, dice=dice))


def _signed(
    settings: Settings, situation: Situation, dice: Dice, price: float, size: float
) -> float:
    """Up or down at random, but ever further up while stock keeps running out.

    A sold-out round hides demand, and a lower price would only sell out again. A test from a base
    price is sized by what sales can teach, which is nothing while most rounds sell out.
    """
    recent = situation.recent
    sell_outs = len(list(takewhile(lambda each: each.sold_out, reversed(recent))))
    is_short = sum(each.sold_out for each in recent[-WEEK:]) > WEEK / 2
    if is_short and (settings.base_price or situation.base_price):
        return max(size, largest(settings, price)) * math.sqrt(max(sell_outs / 2, 1))
    return size * (dice.sign if sell_outs < 2 else math.sqrt(sell_outs / 2))


def _dice(settings: Settings, situation: Situation, *, weekly: bool) -> Dice:
    """Buyers time their purchases, so a test of real days lasts a week, and the next undoes it."""
    if not (weekly and isinstance(situation.round, date)):
        return Dice.roll(settings.seed, situation.product, situation.round)
    week = week_of(round_number(situation.round))
    pair = Dice.roll(settings.seed, situation.product, f"weeks {week // 2}")
    uniform = Dice.roll(settings.seed, situation.product, f"week {week}").uniform
    return Dice(pair.sign * (-1) ** (week % 2), uniform)


def _near_the_base(
    settings: Settings, model: Model, section: Section | None, anchor: Anchor
) -> tuple[float, float]:
    """With no cost there is no telling which way to lean, until sales show it."""
    if model.guess is None:
        return opening(settings, anchor, anchor.beliefs.sensitivity)  # type: ignore[arg-type]
    belief = model.smooth.sensitivity if model.smooth else None
    if section and belief and anchor.has_margin and belief.mean > _GUIDING_SCORE * belief.sd:
        return section.best_price(settings.break_even, *search_range(settings, model)), model.nudge
    return model.guess, model.nudge


def _calm(settings: Settings, situation: Situation, aim: Aim) -> Choice:
    """Real buyers remember a price, so it leaves the seller's own by one stride a week at most."""
    if not isinstance(situation.round, date):
        return aim, []
    base, recent = settings.base_price or situation.base_price, situation.recent
    week, last = week_of(round_number(situation.round)), watch.last_price(settings, recent)
    this_weeks = last if recent and week_of(round_number(recent[-1].round)) == week else None
    if not base:
        return _held(aim, this_weeks, _WORTH_MOVING), []
    earlier = [each for each in recent if week_of(round_number(each.round)) < week]
    has_left = last != base
    known = base, (watch.last_price(settings, earlier) if has_left else None) or base
    # A price that has fallen below cost does not creep up through weeks of losses.
    low = min(known) - CALM_STRIDE * base
    high = max(*known, settings.break_even) + CALM_STRIDE * base
    price, tested = (min(max(each, low), high) for each in (aim.price, aim.price + aim.nudge))
    # Where the rules ask for a longer move, they give the reason.
    is_slowed = price != aim.price and settings.lowest_price < price < settings.price_max
    near = replace(aim, price=price, nudge=tested - price)
    news = _WORTH_MOVING * max(_YOUNG / max(situation.observations, 1), 1)
    return _held(near, this_weeks, news), [reasons.gradual_move()] * is_slowed


def _held(aim: Aim, price: float | None, news: float) -> Aim:
    """Stay at this week's price, unless the aim is more than the share `news` away."""
    is_near = price and abs(aim.price + aim.nudge - price) < news * price
    return replace(aim, stay=price) if is_near else aim


def _look_below(settings: Settings, model: Model, section: SmoothSection, best: Aim) -> Aim | None:
    """Just below the cheapest competitor, if a step there is worth looking for."""
    price = section.lowest[len(section.lowest) // 3] * JUST_BELOW
    if not (model.hidden_step and settings.price_floor < price < best.price):
        return None
    chance, size = model.hidden_step
    most, there = (settings.unit_profit(p) * section.demand(p) for p in (best.price, price))
    gain = there * math.exp(min(size.mean + size.sd / 2, 10.0)) - most
    if _BELOW_PAYBACK * chance * gain <= most - there:
        return None
    return Aim(price, lambda legal: legal * (legal <= price), undercuts=price / JUST_BELOW)


def _look_above(settings: Settings, model: Model, section: SmoothSection, best: Aim) -> Aim | None:
    """Just above the cheapest competitor, if a step there may be passing for a slope.

    A few dear rounds that sold little make demand look steep, and keep the price far too low.
    """
    price = section.lowest[2 * len(section.lowest) // 3] / JUST_BELOW
    highest = min(model.spans[0].high, settings.price_max)
    if not (model.hidden_step and best.price < price < highest) or model.base_price:
        return None
    chance, here, there = model.hidden_step[0], section.demand(best.price), section.demand(price)
    most, margin = settings.unit_profit(best.price) * here, settings.unit_profit(price)
    gain = margin * math.sqrt(here * there) - most  # Were demand half as steep.
    if _ABOVE_PAYBACK * chance * gain <= most - (1 - chance) * margin * there:
        return None
    return Aim(price, lambda legal: -legal if legal >= price else -math.inf)
