"""What grouped products know together, and what one of them borrows from it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple
from zlib import crc32

import numpy as np
from pydantic import TypeAdapter

from nashprice.demand.adaptive.calendar import ShopDays
from nashprice.demand.belief import Beliefs, Normal
from nashprice.demand.sample import Floats
from nashprice.demand.shop.days import FOLDS, Days, days_for
from nashprice.demand.shop.pooling import Pooled
from nashprice.pricing.shop.anchor import RIVALRY, Anchor

_A_STEP = 0.3
"""A pooled jump counts as a step from this size on, in logs."""


def fold_of(product: str) -> int:
    return crc32(product.encode()) % FOLDS


def features(anchor: Anchor, margins: float, owners_share: float = 0.0) -> list[float]:
    """Of a sensitivity. Owners change prices for reasons, which may bias all their changes."""
    return [*anchor.features, margins, owners_share]


@dataclass(frozen=True, slots=True)
class Effect:
    """One effect, pooled."""

    pooled: Pooled
    weighty: dict[str, tuple[float, float]]
    """The estimates and variances of products that sway their group, to be taken out for them."""

    def predict(
        self, product: str, group: int | None, features: list[float]
    ) -> tuple[Normal, float]:
        """A belief about one product, less the centre, and the shared part of its spread."""
        mean, shared = self.pooled.predict(group, np.array(features), self.weighty.get(product))
        return Normal(mean, math.sqrt(shared + self.pooled.product_variance)), math.sqrt(shared)


class Group(NamedTuple):
    number: int | None = None
    stake: float = 0.0
    """Its profit a round."""
    margins: float = 0.0
    """How its margins stand out from the other groups', in standard deviations."""


class Borrowed(NamedTuple):
    beliefs: Beliefs
    """With the sensitivity as a multiple of the one that the anchor implies."""
    shared_sd: float
    """Of that multiple: the doubt that the product has in common with its group."""
    stake: float
    """The profit a round of its whole group, which gains from its tests."""


@dataclass(frozen=True, kw_only=True)
class Knowledge:
    format: Literal[1] = 1
    version: int = 0
    lenders: int
    is_credible: bool
    """Whether their sales together show demand falling with the price."""
    groups: dict[str, Group]
    sensitivity: Effect
    rivalry: Effect
    step: Effect
    timing: Normal
    """How much the shop's buyers time their purchases."""
    context: dict[str, tuple[float, Effect]]
    """By name: a typical change of the value, and its effect."""
    days: tuple[Days, ...]
    """The shop's and its large groups', for dated rounds, numbered ones, or both."""

    def lend(
        self, product: str, group: str, anchor: Anchor, context: Sequence[str] = ()
    ) -> Borrowed:
        number, stake, margins = self.groups.get(group, Group())
        multiple, shared_sd = self.sensitivity.predict(product, number, features(anchor, margins))
        rivalry, _ = self.rivalry.predict(product, number, [1.0])
        step, _ = self.step.predict(product, number, [1.0])
        shifts = {
            name: (spread, effect.predict(product, number, [1.0])[0])
            for name, (spread, effect) in self.context.items()
            if name in context
        }
        # With no evidence this is about the chance that an ungrouped product starts from.
        chance = min(max(step.chance_above(_A_STEP) ** 2, 1e-4), 0.95)
        beliefs = Beliefs(
            Normal(max(1 + multiple.mean, 0.1), multiple.sd),
            Normal(RIVALRY.mean + rivalry.mean, rivalry.sd),
            chance,
            Normal(step.mean, max(step.sd, 0.25)) if chance > 0.5 else Beliefs().step,
            self.timing,
            tuple(map(shifts.get, context)),
        )
        return Borrowed(beliefs, shared_sd, stake)

    def days_of(
        self, product: str, group: str | None, rounds: Floats, *, dated: bool
    ) -> ShopDays | None:
        days = days_for(self.days, group, dated=dated)
        return days.during(fold_of(product), rounds) if days else None

    def through(self, *, dated: bool) -> int:
        """The number of the latest round that it has seen."""
        return next((int(each.rounds[-1]) for each in self.days if each.dated == dated), -1)

    def to_json(self) -> str:
        return _ADAPTER.dump_json(self).decode()

    @staticmethod
    def from_json(text: str) -> "Knowledge":
        """Raises `ValueError` for knowledge of another format."""
        return _ADAPTER.validate_json(text)


_ADAPTER = TypeAdapter(Knowledge)


@dataclass(frozen=True, slots=True)
class Footing:
    """What a fit starts from, beside the settings and the history."""

    product: str = ""
    base_price: float | None = None
    """The price charged before the first quote. The setting of that name comes first."""
    knowledge: Knowledge | None = None
