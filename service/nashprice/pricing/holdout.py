"""Which weeks are charged at the base price, so that the gain can be measured without a model.

The `holdout` setting draws such weeks for a product or a group. Without it, a shelf has base weeks:
one in every twelve, at a secret place among them, for all its products at once.
"""

from nashprice.observation import round_number
from nashprice.pricing import reasons
from nashprice.pricing.dice import Dice
from nashprice.pricing.model import Model
from nashprice.pricing.results import Reason
from nashprice.pricing.settings import Settings
from nashprice.pricing.situation import Situation, week_of
from nashprice.pricing.stock import shortage, status

_CYCLE = 12
BASE_WEEK_CHANCE = 1 / _CYCLE


def draw(settings: Settings, model: Model, situation: Situation, *, weeks_ago: int = 0) -> float:
    """The chance that the round's week is held out, made negative if it is."""
    if settings.paused or not (base := situation.base(settings)):
        return 0.0
    if settings.markdown_only or status.is_in_season(settings, situation):
        return 0.0  # Its price has a path of its own, which a week at the base price would undo.
    if shortage.is_short(settings, model, situation):
        return 0.0
    week = week_of(round_number(situation.round)) - weeks_ago
    if settings.holdout:
        is_held = _dice(settings, situation.product, f"holdout {week}").uniform < settings.holdout
        return -settings.holdout if is_held else settings.holdout
    if not (model.shelf and model.shelf.has_base_weeks) or base < settings.break_even:
        return 0.0
    cycle, place = divmod(week, _CYCLE)
    dice = Dice.roll(model.shelf.seed, repr(settings.shelf), f"base week {cycle}")
    return -BASE_WEEK_CHANCE if place == int(dice.uniform * _CYCLE) else BASE_WEEK_CHANCE


def reason(drawn: float, base_price: float) -> Reason:
    """For a week that is held out."""
    return (reasons.base_week if drawn == -BASE_WEEK_CHANCE else reasons.holdout)(base_price)


def _dice(settings: Settings, product: str, week: str) -> Dice:
    # Products that must draw alike have seeds of their own, so those play no part.
    if settings.holdout_by == "group" and settings.group is not None:
        return Dice.roll(0, settings.group, week)
    if settings.family is not None:
        return Dice.roll(0, f"family {settings.family}", week)
    return Dice.roll(settings.seed, product, week)
