"""An owner changes a price for a reason, so a product's level may jump just then.

The service's own tests are random, so the level may not jump at those. Without this, a new season
that came with a new price list would be taken for the effect of its prices.
"""

import numpy as np

from nashprice.demand.panel.data import Panel
from nashprice.demand.sample import Floats

_JUMP = 0.7
"""The least standard deviation of a jump, as a multiple of the change in the log price."""
_USUAL_SURPRISE, _OWN_SURPRISE = 1.5, 5.0
"""What chance explains of a squared change in log sales, as a multiple of its variance: on average
over all of the owner's changes, and at any one of them."""


class OwnersChanges:
    def __init__(self, panel: Panel) -> None:
        logs, days = np.log(np.maximum(1 + panel.price, 0.01)), panel.weight > 0
        count, owners = days.sum(axis=1), (panel.by_owner & days).sum(axis=1) > 0
        means = (days * logs).sum(axis=1) / np.maximum(count, 1)
        squares = (days * (logs - means[:, None]) ** 2).sum(axis=1)
        self._within = owners * squares / np.maximum(count, 1)
        # The end of an owner's sale is the owner's change too. The service's first test is not.
        begun = np.maximum.accumulate(~owners & (count > 0), axis=1)
        is_owners = (owners[:, 1:] | (owners & begun)[:, :-1]) & (count[:, 1:] * count[:, :-1] > 0)
        self._between = np.pad(np.diff(means) ** 2 * is_owners, ((0, 0), (1, 0)))

    def variances(self, levels: Floats, noise: Floats) -> tuple[Floats, Floats]:
        """Of the jump into each week, and of the jumps within it.

        `levels` is what each week's sales alone say of its log level, with the variance `noise`.
        """
        levels, noise = (np.pad(each, ((0, 0), (1, 1)), "edge") for each in (levels, noise))
        # A change in the middle of a week shows in full only between the weeks on either side.
        before, during, after = levels[:, :-2], levels[:, 1:-1], levels[:, 2:]
        squares = np.maximum((during - before) ** 2, (after - before) ** 2)
        chance = noise[:, :-2] + np.maximum(noise[:, 1:-1], noise[:, 2:])
        is_changed = self._between > 1e-6
        weights = is_changed / chance**2
        usual = (weights * (squares - _USUAL_SURPRISE * chance)).sum() / (weights.sum() + 1e-9)
        surprise = is_changed * np.maximum(squares - _OWN_SURPRISE * chance, max(usual, 0))
        return _JUMP**2 * self._between + surprise, _JUMP**2 * self._within + surprise
