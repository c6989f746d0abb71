"""The price that a product would like: expect, then explore or best-respond, and test."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from nashprice.demand.adaptive.section import SmoothSection
from nashprice.pricing import reasons
from nashprice.pricing.guardrails.enforce import Aim
from nashprice.pricing.guardrails.limits import Rules, clip
from nashprice.pricing.guardrails.moves import Past, cautious_range, cost_change
from nashprice.pricing.model import Model, Section
from nashprice.pricing.objective import Objective
from nashprice.pricing.outlook import Outlook, rivals_stood
from nashprice.pricing.policies.adaptive import testing
from nashprice.pricing.policies.registry import POLICIES, why_exploring
from nashprice.pricing.results import Reason
from nashprice.pricing.settings import Settings
from nashprice.pricing.situation import Situation
from nashprice.pricing.stock import clearance, markdowns, shortage, status
from nashprice.pricing.stock.clearance import Scaled
from nashprice.pricing.stock.lot import Lot

_NOTICEABLE = 0.01
"""Siblings are named as a reason if they raise the best price by this share of it."""
_BESIDE = 0.08
"""How far a stock's price may go out of its way for a step in demand, as a share of it."""


@dataclass(frozen=True, slots=True)
class Response:
    """A best response, and what shaped it."""

    price: float
    is_cautious: bool
    """Whether the best price of all lies too far from those tried."""
    is_bounded: bool
    for_siblings: float
    """By how much it exceeds the best price of the product alone."""

    def scaled(self, factor: float) -> "Response":
        return replace(self, price=self.price * factor, for_siblings=self.for_siblings * factor)


@dataclass(frozen=True, slots=True)
class Choice:
    aim: Aim
    response: Response | None
    """None if there is no curve to respond to."""
    notes: list[Reason]
    """About the test."""
    is_tested: bool = True
    """False for a price that never explores: a markdown, or that of a stock with a last day."""


class Room(NamedTuple):
    """Where a product's price, or a family's level, may go, and the stock that it must sell."""

    past: Past
    rules: Rules
    is_in_season: bool
    lots: Sequence[Scaled]
    sells_out: bool
    """Whether most of last week's rounds sold all that there was."""


def is_planned(model: Model) -> bool:
    """Whether a model is a row of its shelf's plan, which stands for a week."""
    return model.shelf is not None and bool(model.base_price)


def expect(settings: Settings, model: Model, situation: Situation) -> Outlook:
    """The competitors' prices and the context. On a shelf, only news changes them within a week."""
    if is_planned(model) and settings.competitors and rivals_stood(situation):
        situation = situation.at_start_of_week()
    return POLICIES[settings.policy].expect(settings, model, situation)


def lot_in(settings: Settings, model: Model | None, situation: Situation) -> Lot | None:
    """The product's stock as its quote sees it, if it has one to sell by a date."""
    if model is None or settings.sell_by is None or situation.sale:
        return None
    return Lot.of(settings, model, expect(settings, model, situation).section(model), situation)


def choose(
    settings: Settings,
    model: Model,
    section: Section | None,
    situation: Situation,
    objective: Objective,
    room: Room,
    *,
    tests: bool,
) -> Choice:
    start = room.past.last or situation.base(settings)
    if start and settings.policy == "adaptive" and (room.is_in_season or room.rules.only_falls):
        return _without_tests(settings, model, section, situation, objective, room, start)
    choice = _with_tests(settings, model, section, situation, objective, tests=tests)
    if tests and room.past.is_short:
        aim = testing.upward(settings, model, situation, choice.aim, sells_out=room.sells_out)
        return Choice(aim, choice.response, [])
    return choice


def _with_tests(
    settings: Settings,
    model: Model,
    section: Section | None,
    situation: Situation,
    objective: Objective,
    *,
    tests: bool,
) -> Choice:
    """A product on a shelf follows its plan in both phases, unless its settings ask for draws."""
    policy, response = POLICIES[settings.policy], None
    follows_plan = is_planned(model) and not testing.has_own_trials(settings)
    if why_exploring(settings, model, situation.observations) and not follows_plan:
        aim, notes = policy.trial(settings, model, section, situation)
        return Choice(aim, None, notes)
    if section is None:
        aim = Aim(testing.first_guess(settings, model, situation))
    else:
        aim, response = respond(settings, model, section, situation, objective)
    aim = _held_back(settings, model, situation, aim)
    if not tests:
        return Choice(aim, response, [])
    if section is None:
        return Choice(testing.nudged(settings, model, situation, aim, model.nudge), None, [])
    aim, notes = policy.test(settings, model, section, situation, aim)
    return Choice(aim, response, notes)


def _without_tests(
    settings: Settings,
    model: Model,
    section: Section | None,
    situation: Situation,
    objective: Objective,
    room: Room,
    last: float,
) -> Choice:
    """A test downward could not be undone, or would use up stock that has a better use."""
    rules, last = room.rules, clip(last, room.rules.bounds)
    if section is None or not (room.lots or model.ready):
        return Choice(Aim(last), None, [], is_tested=False)
    base = situation.base(settings) or last
    is_resting = markdowns.is_resting(room.past.held_for, status.rounds_left(settings, situation))
    if not room.lots:
        best, response = respond(settings, model, section, situation, objective)
        steps = [last] if is_resting else markdowns.steps(rules, base, last)
        # It does not step past the best price, since it could never come back.
        price = min([each for each in steps if each >= best.price * (1 - _NOTICEABLE)] or [last])
        return Choice(Aim(price), response, [], is_tested=False)
    price, cost = clearance.best(room.lots, rules, base, last, is_resting=is_resting)
    if isinstance(section, SmoothSection) and section.curve.step and not rules.only_falls:
        # Just below the cheapest competitor lies a peak too narrow for the search above.
        near = (clip(price * each, rules.bounds) for each in (1 - _BESIDE, 1 + _BESIDE))
        price = section.best_price(cost, *near)
    aim = Aim(price, None if rules.only_falls else lambda p: (p - cost) * section.demand(p))
    return Choice(aim, Response(price, False, price in rules.bounds, 0.0), [], is_tested=False)


def _held_back(settings: Settings, model: Model, situation: Situation, aim: Aim) -> Aim:
    """Off the side of its base price that has lost money. A rise in cost is still passed on."""
    if not (model.shelf and model.shelf.losing_side and model.base_price):
        return aim
    side, limit = model.shelf.losing_side, model.base_price
    if side > 0:
        limit = max(limit + max(cost_change(settings, situation), 0), settings.price_floor)
    return Aim(limit) if side * (aim.price - limit) > 0 else aim


def respond(
    settings: Settings, model: Model, section: Section, situation: Situation, objective: Objective
) -> tuple[Aim, Response]:
    """The best price among those that make no loss and are near the prices tried."""
    near = POLICIES[settings.policy].search_range(settings, model)
    low, high = cautious_range(settings, model, situation, near)
    best = alone = section.best_price(objective.true_cost, low, high)
    if objective.forgone > 0:
        alone = section.best_price(objective._replace(forgone=0.0).true_cost, low, high)
    is_bounded = not settings.price_floor < best < settings.price_max
    has_step = isinstance(section, SmoothSection) and section.curve.step is not None
    span = (low, high) if has_step else None
    aim = Aim(best, lambda price: objective.value(section, price), span=span)
    return aim, Response(best, best in (low, high) and not is_bounded, is_bounded, best - alone)


def standstill(settings: Settings, situation: Situation) -> Reason | None:
    """Why the last price stays, if there is nothing more to sell."""
    if settings.sell_by is not None and status.is_over(settings, situation):
        return reasons.season_over(settings.sell_by)
    return reasons.out_of_stock() if shortage.is_empty(settings, situation) else None


def explain(
    settings: Settings, model: Model, obstacle: Reason | None, choice: Choice, room: Room
) -> list[Reason]:
    """Why a price is wanted, tests aside."""
    response = choice.response
    if not choice.is_tested and response is None:
        return [reasons.no_forecast(), *([obstacle] if obstacle else [])]
    if room.lots and response:
        notes = [reasons.clearance(response.price, only_falls=room.rules.only_falls)]
        notes += [reasons.response_assumed()] if obstacle else []
    elif obstacle or response is None:
        notes = [reasons.exploration(), *([obstacle] if obstacle else [])]
    else:
        best, tried = response.price, model.spans[0]
        notes = [
            reasons.best_response(best, nearby=response.is_cautious, bounded=response.is_bounded)
        ]
        if not tried.holds(best):
            notes.append(reasons.price_outside_data(None, best, tried.low, tried.high))
        if response.is_cautious:
            notes.append(reasons.cautious_step(best))
        if not choice.is_tested:
            notes.append(reasons.markdown_steps())
    if response and response.for_siblings > _NOTICEABLE * response.price:
        notes.append(reasons.kept_up_for_siblings(response.for_siblings))
    if settings.revenue_weight and settings.unit_cost:
        notes.append(reasons.revenue_weight(settings.revenue_weight))
    return notes


def undercut_notes(aim: Aim, price: float) -> list[Reason]:
    """A look below a competitor is claimed only if the rules let it get there. A tie is not."""
    if aim.undercuts is not None and price < aim.undercuts * (1 - 1e-12):
        return [reasons.step_test(aim.undercuts)]
    return []
