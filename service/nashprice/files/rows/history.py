"""One product's part of what the files hold."""

import math
from collections.abc import Iterator, Mapping, Sized
from dataclasses import dataclass, field

import numpy as np

from nashprice.files.cells.dates import decode_round
from nashprice.files.errors import FileError, counted, quoted
from nashprice.files.roles.layout import Kind
from nashprice.files.rows.facts import Facts
from nashprice.files.rows.series import (
    DEMAND,
    PRICE,
    SOLD_OUT,
    Floats,
    Keys,
    Label,
    Series,
    rounds_of,
)
from nashprice.observation import AWAY, Observation, Round
from nashprice.values import MAX_COMPETITORS, MAX_CONTEXT_NAMES, MAX_MAGNITUDE

_BLOCK_ROUNDS = 5_000


@dataclass(frozen=True, slots=True)
class Surroundings:
    """What was in view in a round for which the files hold no sales."""

    round: Round
    competitor_prices: dict[str, float]
    context: dict[str, float]
    unavailable: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class ProductHistory:
    name: str
    number: int
    series: Mapping[Label, Series]
    """These are shared, so they hold the rounds of other products too."""
    left_out: list[Label]
    """The competitors and context in the files that the product does not list."""
    facts: Facts = field(default_factory=Facts)
    is_inferred: bool = False
    """Whether its prices, and its rounds with no sales, were worked out rather than stated."""

    def __len__(self) -> int:
        return len(self._own(PRICE).keys) if PRICE in self.series else 0

    @property
    def states_sold_out(self) -> bool:
        return SOLD_OUT in self.series

    def names(self, kind: Kind) -> list[str]:
        return [name for other, name in self.series if other == kind]

    def unlisted(self, kind: Kind) -> list[str]:
        return [name for other, name in self.left_out if other == kind]

    def span(self) -> tuple[Round, Round]:
        """The first and the last round of which anything is said."""
        ends = rounds_of(np.concatenate([self._own(label).keys[[0, -1]] for label in self.series]))
        return decode_round(int(ends.min())), decode_round(int(ends.max()))

    def prices(self) -> Floats:
        """In round order."""
        return self._own(PRICE).values if PRICE in self.series else np.empty(0)

    def price_range(self) -> tuple[float, float]:
        prices = self.prices()
        return float(prices.min()), float(prices.max())

    def bounds(self) -> tuple[float, float]:
        """The prices seen, or a tenth either side of a price that never changed."""
        low, high = self.price_range()
        if low < high:
            return low, high
        return float(f"{0.9 * low:.12g}"), min(float(f"{1.1 * high:.12g}"), MAX_MAGNITUDE) or 1.0

    def check_counts(self, competitors: Sized, context: Sized) -> None:
        """Refuse more names than a product's settings can list."""
        for names, limit, what in (
            (competitors, MAX_COMPETITORS, "competitors"),
            (context, MAX_CONTEXT_NAMES, "context names"),
        ):
            if len(names) > limit:
                raise FileError(
                    f"{quoted(self.name)} would have {len(names):,} {what}, over the limit of "
                    f"{limit}.",
                    "Keep those that matter most: leave out the others' rows, or their columns "
                    "with `ignore_column`.",
                    code="too_many",
                )

    def observations(self) -> Iterator[Observation]:
        """In round order, and made as they are asked for."""
        for keys in _blocks(self._sales_keys()):
            flags = self.series[SOLD_OUT].at(keys) if self.states_sold_out else np.zeros(len(keys))
            yield from map(
                Observation,
                map(decode_round, rounds_of(keys).tolist()),
                self.series[PRICE].at(keys).tolist(),
                self.series[DEMAND].at(keys).tolist(),
                self._mappings("competitor", keys),
                self._mappings("context", keys),
                (flags > 0).tolist(),
                self._unavailable(keys),
            )

    def surroundings(self) -> Iterator[Surroundings]:
        """The other rounds, in order. They can complete observations that are already stored."""
        sales = self._sales_keys()
        others = [
            np.setdiff1d(self._own(label).keys, sales, assume_unique=True)
            for label in self.series
            if label not in (PRICE, DEMAND, SOLD_OUT)
        ]
        for keys in _blocks(np.unique(np.concatenate([sales[:0], *others]))):
            yield from map(
                Surroundings,
                map(decode_round, rounds_of(keys).tolist()),
                self._mappings("competitor", keys),
                self._mappings("context", keys),
                self._unavailable(keys),
            )

    def _unavailable(self, keys: Keys) -> list[tuple[str, ...]]:
        found: list[tuple[str, ...]] = [()] * len(keys)
        for name in sorted(self.names("competitor")):
            for row in np.flatnonzero(self.series["competitor", name].at(keys) == AWAY).tolist():
                found[row] += (name,)
        return found

    def _own(self, label: Label) -> Series:
        return self.series[label].of_product(self.number)

    def _sales_keys(self) -> Keys:
        return self._own(PRICE).keys if PRICE in self.series else np.empty(0, np.int64)

    def _mappings(self, kind: Kind, keys: Keys) -> list[dict[str, float]]:
        mappings: list[dict[str, float]] = [{} for _ in range(len(keys))]
        for name in self.names(kind):
            values = self.series[kind, name].at(keys).tolist()
            for mapping, value in zip(mappings, values, strict=True):
                if math.isfinite(value):
                    mapping[name] = value
        return mappings


def unjoined_note(rounds: int) -> str:
    """For surroundings that found no sales to join."""
    return f"Left out: competitors' prices or context in {counted(rounds, 'round')} with no sales."


def _blocks(keys: Keys) -> Iterator[Keys]:
    return (keys[start : start + _BLOCK_ROUNDS] for start in range(0, len(keys), _BLOCK_ROUNDS))
