"""The gain as the demand model sees it.

What sold in a round is rescaled to the base prices by the model's ratio of the two demands. So the
round's own traffic counts as it was, and only the effect of the prices is estimated. On a shelf,

    sold = units at base prices * appeal * (the shelf's mean appeal) ** -nesting

and the last factor, which is what products took from each other, is charged to those that moved.
"""

from typing import NamedTuple

import numpy as np

from nashprice.demand.sample import Floats
from nashprice.pricing.impact.rounds import Rounds

_LARGEST_RATIO = 2.0
"""A price that stops most sales leaves little to rescale, so the rest is the model's forecast."""


class Modelled(NamedTuple):
    """For each round."""

    units: Floats
    """What would have sold had the whole shelf been at its base prices."""
    gain: Floats
    taken: Floats
    """The profit that the price took from siblings. The gain has been charged with it."""
    doubt: Floats
    """The standard error of the gain. The errors of all rounds may well have one sign."""


def rescaled(sold: Floats, appeal: Floats, forecast: Floats) -> Floats:
    """`Rounds.alone`. The forecast is the model's demand at the base price."""
    rest = np.maximum(1 - _LARGEST_RATIO * appeal, 0)
    return sold * np.minimum(1 / appeal, _LARGEST_RATIO) + forecast * rest


def gains(rounds: Rounds) -> Modelled:
    shelves = rounds.shelf_rounds
    mean_appeal = _mean_appeal(rounds, rounds.appeal)
    crowding = mean_appeal**rounds.nesting
    at_base = rounds.base_margin * rounds.alone
    # This is what the shelf loses for each unit by which its mean appeal rises.
    is_level = np.abs(mean_appeal - 1) < 1e-9
    slope = np.where(is_level, rounds.nesting, (crowding - 1) / (mean_appeal - 1 + is_level))
    taken = shelves.total(at_base * slope) * shelves.share(rounds.weight) * (rounds.appeal - 1)
    units = rounds.alone * crowding
    doubt = rounds.doubt * np.abs(rounds.base_margin * units * np.log(rounds.appeal))
    return Modelled(units, rounds.margin * rounds.sold - at_base - taken, taken, doubt)


def units_alone(rounds: Rounds, modelled: Modelled, appeal: Floats) -> Floats:
    """`Rounds.alone`, had the shelf charged prices with that appeal."""
    return modelled.units * _mean_appeal(rounds, appeal) ** -rounds.nesting


def _mean_appeal(rounds: Rounds, appeal: Floats) -> Floats:
    return 1 + rounds.shelf_rounds.mean(appeal - 1, rounds.weight)
