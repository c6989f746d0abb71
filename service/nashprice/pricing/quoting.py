"""One quote: choose a price, apply the guardrails, and say what to expect of it."""

from collections.abc import Iterator

from nashprice.demand.adaptive.section import SmoothSection
from nashprice.observation import AWAY
from nashprice.pricing import choosing, holdout, reasons, watch
from nashprice.pricing.dice import Dice
from nashprice.pricing.guardrails import moves
from nashprice.pricing.guardrails.enforce import Aim, bound_notes, enforce, paused_price
from nashprice.pricing.guardrails.limits import Rules
from nashprice.pricing.model import UNFITTED, Model, Section
from nashprice.pricing.objective import Objective
from nashprice.pricing.outlook import weekday_factor
from nashprice.pricing.policies.registry import why_exploring
from nashprice.pricing.promotions import Sale
from nashprice.pricing.results import Quote, Reason
from nashprice.pricing.settings import Settings
from nashprice.pricing.situation import Situation
from nashprice.pricing.stock import shortage, status
from nashprice.pricing.stock.lot import Lot
from nashprice.pricing.ties.members import Agreed

_DEAR_SHOP = 1.10
"""Above this multiple of its base prices, a shop is warned that buyers may leave for good."""


def quote(
    settings: Settings,
    model: Model | None,
    situation: Situation,
    *,
    tests: bool = True,
    agreed: Agreed | None = None,
) -> Quote:
    """The price for a round, with every reason for it.

    A test pays off over later rounds. `tests=False` gives one piece of advice the best price.
    A product with ties takes the price that `agree` gave it, as `agreed`.
    """
    model = model or UNFITTED
    outlook = choosing.expect(settings, model, situation)
    section = outlook.section(model)
    obstacle = why_exploring(settings, model, situation.observations)
    if situation.sale:
        agreed = _on_sale(settings, model, situation, situation.sale)
        section = None  # The model knows nothing of the crowd that a sale draws.
    lot, stock = Lot.of(settings, model, section, situation), status.on_hand(settings, situation)
    agreed = agreed or _alone(settings, model, section, situation, lot, obstacle, tests)

    price, notes, demand = agreed.price, list(agreed.reasons), None
    if section is not None and not obstacle:
        factor = weekday_factor(model, situation.round)
        demand = section.demand(price) * factor
        if isinstance(section, SmoothSection) and not (settings.paused or lot):
            notes += _about_the_step(settings, model, section, price, factor)
    leftover = lot.leftover(price) if lot else None
    if lot and leftover is not None:
        notes.append(reasons.stock_outlook(lot.units, lot.rounds, leftover, lot.lasts(price)))
    elif stock and shortage.is_short(settings, model, situation):
        notes.append(reasons.low_stock(stock))
    if settings.unit_profit(price) < -1e-9 * price:
        salvage = settings.salvage_value if lot else None
        notes.append(reasons.below_cost(price, settings.break_even, salvage))
    if demand is not None and stock is not None and settings.sell_by is not None:
        demand = 0.0 if status.is_over(settings, situation) else min(demand, stock)
    return Quote(
        price=price,
        phase="exploration" if obstacle else "best_response",
        best_response=agreed.best_response,
        expected_demand=demand,
        expected_profit=None if demand is None else settings.unit_profit(price) * demand,
        reasons=[*notes, *outlook.reasons, *cautions(settings, model, situation)],
        competitor_prices={name: p for name, p in outlook.competitor_prices.items() if p != AWAY},
        draw=agreed.draw,
        stock=stock,
        expected_leftover=leftover,
    )


def cautions(settings: Settings, model: Model, situation: Situation) -> Iterator[Reason]:
    """What every quote and estimate must say for as long as it holds."""
    if watch.sales_stopped(settings, model, situation.recent):
        yield reasons.sales_stopped()
    yield from status.cautions(settings, situation)
    if not (settings.unit_cost or status.is_in_season(settings, situation)):
        yield missing_cost(settings, situation)
    if situation.strays:
        yield reasons.doubted_round(situation.strays)
    if model.shelf and model.shelf.losing_side:
        yield reasons.shelf_losing(was_above=model.shelf.losing_side > 0)
    if model.shelf and model.shelf.price_level > _DEAR_SHOP:
        yield reasons.prices_above_base(model.shelf.price_level)


def missing_cost(settings: Settings, situation: Situation) -> Reason:
    """Why a product has no cost."""
    if situation.refused_cost is None:
        return reasons.no_unit_cost()
    return reasons.cost_above_price(situation.refused_cost, settings.price_max)


def _on_sale(settings: Settings, model: Model, situation: Situation, sale: Sale) -> Agreed:
    """The seller's sale price, which no guardrail undoes, or else the last everyday price."""
    if (price := sale.price) is None:
        past = moves.past(settings, model, situation)
        price = paused_price(settings, past, situation.base(settings))
    return Agreed(price, None, [reasons.promotion(price, is_charged=sale.price is not None)])


def _alone(
    settings: Settings,
    model: Model,
    section: Section | None,
    situation: Situation,
    lot: Lot | None,
    obstacle: Reason | None,
    tests: bool,
) -> Agreed:
    """The price of a product that has no ties."""
    objective, base = Objective.of(settings, model), situation.base(settings)
    past = moves.past(settings, model, situation)
    if not settings.paused and (reason := choosing.standstill(settings, situation)):
        price = paused_price(settings, past, base)
        return Agreed(price, None, [reason, *bound_notes(settings, past, price)])
    room = choosing.Room(
        past,
        Rules.of(settings),
        status.is_in_season(settings, situation),
        [(lot, 1.0)] if lot else [],
        past.is_short and shortage.keeps_selling_out(situation.at_start_of_week().recent),
    )
    choice = choosing.choose(settings, model, section, situation, objective, room, tests=tests)
    best = choice.response.price if choice.response and not obstacle else None
    if settings.paused:
        price = paused_price(settings, past, base)
        return Agreed(price, best, [reasons.paused(price), *bound_notes(settings, past, price)])

    drawn = holdout.draw(settings, model, situation)
    if base and drawn < 0:
        aim, notes = Aim(base), [holdout.reason(drawn, base)]
    else:
        aim = choice.aim
        notes = choosing.explain(settings, model, obstacle, choice, room) + choice.notes
    dice = Dice.roll(settings.seed, situation.product, situation.round)
    price, limits = enforce(settings, aim, past, dice)
    return Agreed(
        price, best, [*notes, *choosing.undercut_notes(aim, price), *limits], aim.draw(drawn)
    )


def _about_the_step(
    settings: Settings, model: Model, section: SmoothSection, price: float, factor: float
) -> list[Reason]:
    """Which side of the cheapest competitor the price is on, and what the other would earn."""
    if section.curve.step is None or section.lowest[0] == AWAY:
        return []

    objective = Objective.of(settings, model)

    def profit(price: float) -> float:
        return objective.value(section, price) * factor

    def best_within(low: float, high: float) -> float:
        return profit(section.best_price(objective.true_cost, low, high)) if low <= high else 0.0

    rival, chance = section.lowest[len(section.lowest) // 2], section.chance_cheapest(price)
    if rival == AWAY:
        return []
    if chance > 0.5:
        above = best_within(max(rival * 1.0001, settings.price_floor), settings.price_max)
        return [reasons.cheapest(rival, chance, profit(price) - above)]
    below = best_within(settings.price_floor, min(rival * 0.9999, settings.price_max))
    return [reasons.not_cheapest(rival, profit(price) - below)]
