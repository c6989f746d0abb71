"""What grouped products know together, and what one of them borrows from it."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple
from zlib import crc32

import numpy as np
from pydantic import TypeAdapter

from nashprice.demand.adaptive.calendar import ShopDays
from nashprice.demand.belief import Beliefs, Normal
from nashprice.demand.sample import Floats
from nashprice.demand.shop.days import FOLDS, Days
from nashprice.demand.shop.pooling import Pooled
from nashprice.pricing.shop.anchor import RIVALRY, Anchor

_A_STEP = 0.3
"""A pooled jump counts as a step from this size on, in logs."""


def fold_of(product: str) -> int:
    return crc32(product.encode()) % FOLDS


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


class Borrowed(NamedTuple):
    beliefs: Beliefs
    """With the sensitivity as a multiple of the one that the anchor implies."""
    shared_sd: float
    """Of that multiple: the doubt that the product has in common with its group."""
    peers: int
    """How many products of its group lend, and gain from its tests."""


@dataclass(frozen=True, kw_only=True)
class Knowledge:
    format: Literal[1] = 1
    version: int = 0
    lenders: int
    is_credible: bool
    """Whether their sales together show demand falling with the price."""
    groups: dict[str, tuple[int, int]]
    """Each group's number, and how many of its products lend."""
    sensitivity: Effect
    rivalry: Effect
    step: Effect
    days: tuple[Days, ...]
    """For dated rounds, numbered ones, or both."""

    def lend(self, product: str, group: str, anchor: Anchor) -> Borrowed:
        number, peers = self.groups.get(group, (None, 0))
        multiple, shared_sd = self.sensitivity.predict(product, number, anchor.features)
        rivalry, _ = self.rivalry.predict(product, number, [1.0])
        step, _ = self.step.predict(product, number, [1.0])
        # With no evidence this is about the chance that an ungrouped product starts from.
        chance = min(max(step.chance_above(_A_STEP) ** 2, 1e-4), 0.95)
        beliefs = Beliefs(
            Normal(max(1 + multiple.mean, 0.1), multiple.sd),
            Normal(RIVALRY.mean + rivalry.mean, rivalry.sd),
            chance,
            Normal(step.mean, max(step.sd, 0.25)) if chance > 0.5 else Beliefs().step,
        )
        return Borrowed(beliefs, shared_sd, peers)

    def days_of(self, product: str, rounds: Floats, *, dated: bool) -> ShopDays | None:
        days = next((each for each in self.days if each.dated == dated), None)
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
