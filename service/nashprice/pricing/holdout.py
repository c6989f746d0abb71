"""Which weeks are charged at the base price, so that the gain can be measured without a model."""

from nashprice.observation import Round, round_number
from nashprice.pricing.dice import Dice
from nashprice.pricing.settings import Settings


def week_of(number: int) -> int:
    """Dated weeks start on Mondays."""
    return (number - 1) // 7


def is_held_out(settings: Settings, product: str, round: Round) -> bool:
    if not settings.holdout:
        return False
    week = f"holdout {week_of(round_number(round))}"
    if settings.holdout_by == "group" and settings.group is not None:
        # The group's products have seeds of their own, and must all draw alike.
        return Dice.roll(0, settings.group, week).uniform < settings.holdout
    return Dice.roll(settings.seed, product, week).uniform < settings.holdout
