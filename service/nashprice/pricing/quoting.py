"""One quote: expect, explore or best-respond, then apply the guardrails."""

from nashprice.pricing import reasons
from nashprice.pricing.dice import Dice
from nashprice.pricing.guardrails.enforce import Aim, enforce
from nashprice.pricing.model import UNFITTED, Model, Section
from nashprice.pricing.policies.registry import POLICIES, why_exploring
from nashprice.pricing.results import Quote, Reason
from nashprice.pricing.settings import Settings
from nashprice.pricing.situation import Situation


def quote(settings: Settings, model: Model | None, situation: Situation) -> Quote:
    """The price for a round, with every reason for it."""
    model = model or UNFITTED
    policy = POLICIES[settings.policy]
    outlook = policy.expect(settings, model, situation)
    section = outlook.section(model)
    dice = Dice.roll(settings.seed, situation.product, situation.round)

    obstacle = why_exploring(settings, model, situation.observations)
    if obstacle:
        aim = Aim(policy.trial_price(settings, model, section, situation.observations, dice))
        notes, section = [reasons.exploration(), obstacle], None
    else:
        assert section is not None
        aim, notes = _respond(settings, model, section, policy.nudge(model, situation, dice))

    last = situation.recent[-1].price if situation.recent else None
    price, limits = enforce(settings, aim, last, dice)
    demand = None if section is None else section.demand(price)
    return Quote(
        price=price,
        phase="exploration" if obstacle else "best_response",
        best_response=None if obstacle else aim.price,
        expected_demand=demand,
        expected_profit=None if demand is None else (price - settings.unit_cost) * demand,
        reasons=notes + limits + outlook.reasons,
        competitor_prices=outlook.competitor_prices,
    )


def _respond(
    settings: Settings, model: Model, section: Section, nudge: float
) -> tuple[Aim, list[Reason]]:
    low, high = POLICIES[settings.policy].search_range(settings, model)
    best = section.best_price(settings.unit_cost, low, high)
    held_back = best in (low, high) and settings.price_floor < best < settings.price_max
    notes = [reasons.best_response(best, nearby=held_back)]
    tried = model.spans[0]
    if not tried.holds(best):
        notes.append(reasons.price_outside_data(None, best, tried.low, tried.high))
    if held_back:
        notes.append(reasons.cautious_step(best))

    def profit(price: float) -> float:
        return (price - settings.unit_cost) * section.demand(price)

    return Aim(best, profit, nudge), notes
