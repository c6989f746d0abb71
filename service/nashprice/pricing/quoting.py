"""One quote: expect, explore or best-respond, then apply the guardrails."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile

from nashprice.demand.adaptive.section import SmoothSection
from nashprice.observation import AWAY, round_number
from nashprice.pricing import reasons, watch
from nashprice.pricing.dice import Dice
from nashprice.pricing.guardrails.enforce import Aim, enforce
from nashprice.pricing.holdout import draw
from nashprice.pricing.model import UNFITTED, Model, Section
from nashprice.pricing.outlook import weekday_factor
from nashprice.pricing.policies.registry import POLICIES, why_exploring
from nashprice.pricing.results import Quote, Reason
from nashprice.pricing.settings import Settings
from nashprice.pricing.situation import Situation


def quote(
    settings: Settings, model: Model | None, situation: Situation, *, tests: bool = True
) -> Quote:
    """The price for a round, with every reason for it.

    A test pays off over later rounds. `tests=False` gives one piece of advice the best price.
    """
    model = model or UNFITTED
    policy = POLICIES[settings.policy]
    outlook = policy.expect(settings, model, situation)
    section, best = outlook.section(model), None

    if obstacle := why_exploring(settings, model, situation.observations):
        aim, notes = policy.trial(settings, model, section, situation)
        notes, section = [reasons.exploration(), obstacle, *notes], None
    else:
        assert section is not None
        aim, notes = _respond(settings, model, section)
        best = aim.price
        if tests:
            aim, about_test = policy.test(settings, model, section, situation, aim)
            notes += about_test
    base = settings.base_price or situation.base_price
    if base and draw(settings, situation) < 0:
        aim, notes = Aim(base), [reasons.holdout(base)]

    dice = Dice.roll(settings.seed, situation.product, situation.round)
    last, held_for = _last_price(settings, model, situation)
    price, limits = enforce(settings, aim, last, dice, held_for)
    factor = weekday_factor(model, situation.round)
    demand = None if section is None else section.demand(price) * factor
    if isinstance(section, SmoothSection):
        notes += _about_the_step(settings, section, price, factor)
    if settings.unit_profit(price) < -1e-9 * price:
        limits.append(reasons.below_cost(price, settings.break_even))
    return Quote(
        price=price,
        phase="exploration" if obstacle else "best_response",
        best_response=best,
        expected_demand=demand,
        expected_profit=None if demand is None else settings.unit_profit(price) * demand,
        reasons=[*notes, *limits, *outlook.reasons, *cautions(settings, model, situation)],
        competitor_prices={name: p for name, p in outlook.competitor_prices.items() if p != AWAY},
    )


def cautions(settings: Settings, model: Model, situation: Situation) -> Iterator[Reason]:
    """What every quote and estimate must say for as long as it holds."""
    if watch.sales_stopped(settings, model, situation.recent):
        yield reasons.sales_stopped()
    if not settings.unit_cost:
        yield reasons.no_unit_cost()


def _respond(settings: Settings, model: Model, section: Section) -> tuple[Aim, list[Reason]]:
    low, high = POLICIES[settings.policy].search_range(settings, model)
    best = section.best_price(settings.break_even, low, high)
    held_back = best in (low, high) and settings.price_floor < best < settings.price_max
    notes = [reasons.best_response(best, nearby=held_back)]
    tried = model.spans[0]
    if not tried.holds(best):
        notes.append(reasons.price_outside_data(None, best, tried.low, tried.high))
    if held_back:
        notes.append(reasons.cautious_step(best))
    aim = Aim(best, lambda price: settings.unit_profit(price) * section.demand(price))
    has_step = isinstance(section, SmoothSection) and section.curve.step is not None
    return replace(aim, span=(low, high)) if has_step else aim, notes


def _last_price(
    settings: Settings, model: Model, situation: Situation
) -> tuple[float | None, int | None]:
    """The last believable price, and for how many rounds it will have stood."""
    recent = watch.trusted(settings, situation.recent)
    if not recent:
        # A new product starts from its base price, and a long broken feed from the usual one.
        usual = model.spans[0].mean if model.spans else None
        return settings.base_price or situation.base_price or usual, None
    last = recent[-1].price
    run = list(takewhile(lambda each: each.price == last, reversed(recent)))
    since = round_number(run[-1].round)
    if len(run) == len(recent) and situation.price_since is not None:
        since = situation.price_since
    return last, round_number(situation.round) - since


def _about_the_step(
    settings: Settings, section: SmoothSection, price: float, factor: float
) -> list[Reason]:
    """Which side of the cheapest competitor the price is on, and what the other would earn."""
    if section.curve.step is None or section.lowest[0] == AWAY:
        return []

    def profit(price: float) -> float:
        return settings.unit_profit(price) * section.demand(price) * factor

    def best_within(low: float, high: float) -> float:
        return profit(section.best_price(settings.break_even, low, high)) if low <= high else 0.0

    rival, chance = section.lowest[len(section.lowest) // 2], section.chance_cheapest(price)
    if rival == AWAY:
        return []
    if chance > 0.5:
        above = best_within(max(rival * 1.0001, settings.price_floor), settings.price_max)
        return [reasons.cheapest(rival, chance, profit(price) - above)]
    below = best_within(settings.price_floor, min(rival * 0.9999, settings.price_max))
    return [reasons.not_cheapest(rival, profit(price) - below)]
