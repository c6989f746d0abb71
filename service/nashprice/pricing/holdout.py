"""Which weeks are charged at the base price, so that the gain can be measured without a model."""

from nashprice.observation import round_number
from nashprice.pricing.dice import Dice
from nashprice.pricing.settings import Settings
from nashprice.pricing.situation import Situation


def week_of(number: int) -> int:
    """Dated weeks start on Mondays."""
    return (number - 1) // 7


def draw(settings: Settings, situation: Situation) -> float:
    """The chance that the round's week is held out, made negative if it is."""
    if not (settings.holdout and (settings.base_price or situation.base_price)):
        return 0.0
    week = f"holdout {week_of(round_number(situation.round))}"
    dice = Dice.roll(settings.seed, situation.product, week)
    if settings.holdout_by == "group" and settings.group is not None:
        # The group's products have seeds of their own, and must all draw alike.
        dice = Dice.roll(0, settings.group, week)
    return -settings.holdout if dice.uniform < settings.holdout else settings.holdout
