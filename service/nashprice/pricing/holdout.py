"""Which weeks are charged at the base price, so that the gain can be measured without a model."""

from nashprice.observation import round_number
from nashprice.pricing.dice import Dice
from nashprice.pricing.settings import Settings
from nashprice.pricing.situation import Situation, week_of


def draw(settings: Settings, situation: Situation) -> float:
    """The chance that the round's week is held out, made negative if it is."""
    if settings.paused or not (settings.holdout and situation.base(settings)):
        return 0.0
    week = f"holdout {week_of(round_number(situation.round))}"
    # Products that must draw alike have seeds of their own, so those play no part.
    if settings.holdout_by == "group" and settings.group is not None:
        dice = Dice.roll(0, settings.group, week)
    elif settings.family is not None:
        dice = Dice.roll(0, f"family {settings.family}", week)
    else:
        dice = Dice.roll(settings.seed, situation.product, week)
    return -settings.holdout if dice.uniform < settings.holdout else settings.holdout
