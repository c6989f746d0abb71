"""Which test to make in a round, and how long it holds."""

import math
from dataclasses import replace
from datetime import date

from nashprice.demand.adaptive.section import JUST_BELOW, SmoothSection
from nashprice.observation import Round, round_number
from nashprice.pricing import reasons
from nashprice.pricing.anchor import Anchor
from nashprice.pricing.dice import Dice
from nashprice.pricing.guardrails import moves
from nashprice.pricing.guardrails.enforce import Aim
from nashprice.pricing.model import Model, Section
from nashprice.pricing.objective import Objective, true_cost
from nashprice.pricing.policies import spe_br
from nashprice.pricing.policies.adaptive.worth import largest, opening, search_range
from nashprice.pricing.results import Reason
from nashprice.pricing.settings import Settings
from nashprice.pricing.situation import Situation, week_of

_OPENING_SPREAD = 0.2
"""Of the price range. It grows for as long as the trials show nothing."""
_GUIDING_SCORE = 1.0
"""How many standard errors above zero the sensitivity must be to steer the trials."""
_BELOW_PAYBACK, _BELOW_SHARE = 35.0, 0.35
"""A look below the cheapest competitor must promise to repay itself within this many rounds, and
then takes this share of them."""
_ABOVE_PAYBACK, _ABOVE_SHARE = 60.0, 0.15
"""The same for a look above. One round settles it, so it may take longer."""
_AT_A_STEP = 0.4
"""Profit still rises up to a step, so a test down from there costs more, and is made smaller."""
_TRIFLING = 0.03
"""One under this share of the price is dropped: it would only drag down a rival who matches."""

_NO_SALES = reasons.no_sales().code


def has_own_trials(settings: Settings) -> bool:
    return settings.exploration_mean is not None or settings.exploration_sd is not None


def trial(
    settings: Settings, model: Model, section: Section | None, situation: Situation
) -> tuple[Aim, list[Reason]]:
    """A draw around the best guess, or across the range while there is none."""
    if has_own_trials(settings):
        drawn_for = situation.at_start_of_week() if model.shelf else situation
        return spe_br.trial(settings, model, section, drawn_for)
    belief, guided = model.smooth.sensitivity if model.smooth else None, None
    if section and belief and belief.mean > _GUIDING_SCORE * belief.sd:
        near = moves.cautious_range(settings, model, situation, search_range(settings, model))
        guided = section.best_price(true_cost(settings, model), *near)

    if base := situation.base(settings):
        anchor = Anchor.of(settings, base, situation.base_cost)
        # With no cost there is no telling which way to lean, until sales show it.
        if guided is None or model.guess is None or not anchor.has_margin:
            guided = first_guess(settings, model, situation)
        size = opening(settings, anchor)[1] if model.guess is None else model.nudge
        return nudged(settings, model, situation, Aim(guided), size), []

    low, high = settings.price_floor, settings.price_max
    dice = _dice(settings, situation, weekly=True)
    if guided is not None:
        price = max(low, guided + dice.sign * model.nudge * (0.75 + dice.uniform / 2))
    elif model.obstacle and model.obstacle.code == _NO_SALES:
        price = low + (high - low) * dice.uniform**3
    else:
        spread = (high - low) * min(_OPENING_SPREAD * (1 + situation.observations / 8), 0.5)
        price = (low + high) / 2 + dice.sign * spread * (0.3 + 0.7 * dice.uniform)
    return Aim(price, dice=dice), []


def first_guess(settings: Settings, model: Model, situation: Situation) -> float:
    """The price to test around with no curve to trust, for a product that has a base price.

    Under exponential demand the best price moves one for one with the cost. So the guess falls by
    as much as `revenue_weight` lowers the true cost, up to one stride.
    """
    base = model.base_price or situation.base(settings)
    assert base is not None
    guess = model.guess
    if guess is None:
        guess = opening(settings, Anchor.of(settings, base, situation.base_cost))[0]
    if model.shelf:  # Its plan has allowed for revenue_weight.
        return guess
    fall = min(
        settings.break_even - settings.unit_cost / settings.valued, moves.WEEKLY_LIMIT * base
    )
    return max(guess - fall, settings.price_floor)


def test(
    settings: Settings, model: Model, section: Section, situation: Situation, best: Aim
) -> tuple[Aim, list[Reason]]:
    """A nudge of the best response, or a look at the other side of a step that is in doubt."""
    assert isinstance(section, SmoothSection)
    tested = nudged(settings, model, situation, best, model.nudge)
    dice, nudge = tested.dice, tested.nudge
    assert dice is not None
    if section.curve.step is not None:
        if edges := [each for each in section.lowest if best.price < each < best.price + nudge]:
            nudge = max(edges[0] * JUST_BELOW**4 - best.price, 0.0)
        if any(best.price < each < best.price / JUST_BELOW**4 for each in section.lowest):
            nudge *= _AT_A_STEP * (abs(nudge) > _TRIFLING * best.price)
        return replace(tested, nudge=nudge, side=section.chance_cheapest, is_steady=False), []
    if model.hidden_step:
        aim = _look_below(settings, model, section, best) if dice.uniform < _BELOW_SHARE else None
        if aim and _is_in_reach(settings, model, situation, aim.price):
            return replace(aim, dice=dice), []
        today = _dice(settings, situation, weekly=False)
        if today.uniform < _ABOVE_SHARE and (aim := _look_above(settings, model, section, best)):
            return replace(aim, dice=today), [reasons.step_test_above(aim.price * JUST_BELOW)]
    return tested, []


def nudged(settings: Settings, model: Model, situation: Situation, aim: Aim, size: float) -> Aim:
    """Add the product's own test and its shelf's."""
    dice = _dice(settings, situation, weekly=True)
    nudge, shelf_test = size * dice.sign, 0.0
    own_test = nudge / aim.price if aim.price > 0 else 0.0
    if model.shelf and model.base_price:
        shelf_test = model.shelf.test * _sign(model.shelf.seed, "shelf", situation.round)
        nudge += shelf_test * model.base_price
    return replace(
        aim, nudge=nudge, own_test=own_test, shelf_test=shelf_test, dice=dice, is_steady=True
    )


def upward(
    settings: Settings, model: Model, situation: Situation, aim: Aim, *, sells_out: bool
) -> Aim:
    """The test of a product that is short of stock, in place of the one that was drawn.

    Sales that the stock always caps cannot show the best price, so then it starts from the last.
    """
    nudge = model.nudge
    if sells_out and (before := situation.at_start_of_week().recent):
        nudge = max(before[-1].price + largest(settings, aim.price) - aim.price, nudge)
    return replace(aim, nudge=nudge, own_test=0.0, shelf_test=0.0, undercuts=None)


def _sign(seed: int | None, name: str, round: Round) -> int:
    """Buyers time their purchases, so a test of real days lasts a week, and the next undoes it."""
    if not isinstance(round, date):
        return Dice.roll(seed, name, round).sign
    pair, second = divmod(week_of(round_number(round)), 2)
    return Dice.roll(seed, name, f"weeks {pair}").sign * (-1 if second else 1)


def _dice(settings: Settings, situation: Situation, *, weekly: bool) -> Dice:
    seed, name, round = settings.seed, situation.product, situation.round
    if not (weekly and isinstance(round, date)):
        return Dice.roll(seed, name, round)
    week = Dice.roll(seed, name, f"week {week_of(round_number(round))}")
    return Dice(_sign(seed, name, round), week.uniform)


def _is_in_reach(settings: Settings, model: Model, situation: Situation, price: float) -> bool:
    """A look that the weekly limit would stop short of the competitor teaches nothing."""
    weekly = moves.past(settings, model, situation).weekly
    return weekly is None or price >= weekly.reach()[0]


def _look_below(settings: Settings, model: Model, section: SmoothSection, best: Aim) -> Aim | None:
    """Just below the cheapest competitor, if a step there is worth looking for."""
    price = section.lowest[len(section.lowest) // 3] * JUST_BELOW
    if not (model.hidden_step and settings.price_floor < price < best.price):
        return None
    chance, size = model.hidden_step
    objective = Objective.of(settings, model)
    most, there = (objective.value(section, each) for each in (best.price, price))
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
    objective = Objective.of(settings, model)
    most, margin = objective.margin(best.price) * here, objective.margin(price)
    gain = margin * math.sqrt(here * there) - most  # Were demand half as steep.
    if _ABOVE_PAYBACK * chance * gain <= most - (1 - chance) * margin * there:
        return None
    return Aim(price, lambda legal: -legal if legal >= price else -math.inf)
