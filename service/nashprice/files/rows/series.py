"""Values by product and round, in arrays: a million observations as objects take a gigabyte."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, Self

import numpy as np
from numpy.typing import NDArray

Keys = NDArray[np.int64]
"""Each holds a product's number above a round's code, so they sort by product and then round."""

Floats = NDArray[np.float64]
Rows = NDArray[np.intp]
Mask = NDArray[np.bool_]

Label = tuple[Literal["price", "demand", "sold_out", "competitor", "context"], str]
"""What a series holds, and for a competitor or context value its name."""

PRICE: Label = ("price", "")
DEMAND: Label = ("demand", "")
SOLD_OUT: Label = ("sold_out", "")

_ROUND_BITS = 40
_SIGNIFICANT_DIGITS = 12


def make_keys(products: Keys, rounds: Keys) -> Keys:
    return products << _ROUND_BITS | rounds


def products_of(keys: Keys) -> Keys:
    return keys >> _ROUND_BITS


def rounds_of(keys: Keys) -> Keys:
    return keys & (1 << _ROUND_BITS) - 1


@dataclass(frozen=True, slots=True)
class Series:
    """One value for each of some keys, which are distinct and ascending."""

    keys: Keys
    values: Floats

    def of_product(self, product: int) -> Self:
        start, end = self.keys.searchsorted([product << _ROUND_BITS, product + 1 << _ROUND_BITS])
        return type(self)(self.keys[start:end], self.values[start:end])

    def at(self, keys: Keys) -> Floats:
        """The values of some keys, with NaN for those that it lacks."""
        if not len(self.keys):
            return np.full(len(keys), np.nan)
        places = self.keys.searchsorted(keys).clip(max=len(self.keys) - 1)
        return np.where(self.keys[places] == keys, self.values[places], np.nan)


class Groups:
    """Some of a table's rows, gathered by key."""

    def __init__(self, keys: Keys, rows: Rows) -> None:
        self._rows = rows[np.argsort(keys[rows], kind="stable")]
        ordered = keys[self._rows]
        self._is_first = np.ones(len(rows), bool)
        self._is_first[1:] = ordered[1:] != ordered[:-1]
        self._starts = np.flatnonzero(self._is_first)
        self.keys = ordered[self._starts]

    def first_repeat(self, *values: Floats) -> tuple[int, int] | None:
        """Two rows with one key. If values are given, two whose values differ."""
        later = np.flatnonzero(~self._is_first)
        earlier, later = self._rows[later - 1], self._rows[later]
        if values:
            differ = np.any([column[earlier] != column[later] for column in values], axis=0)
            earlier, later = earlier[differ], later[differ]
        if not len(later):
            return None
        first = later.argmin()
        return int(earlier[first]), int(later[first])

    @property
    def first_rows(self) -> Rows:
        return self._rows[self._starts]

    @property
    def last_rows(self) -> Rows:
        return self._rows[np.roll(self._is_first, -1)]

    def first(self, values: Floats) -> Series:
        return Series(self.keys, values[self.first_rows])

    def largest(self, values: Floats) -> Series:
        return Series(self.keys, np.maximum.reduceat(values[self._rows], self._starts))

    def total(self, values: Floats) -> Series:
        return Series(self.keys, without_residue(self._sum(values)))

    def mean(self, values: Floats) -> Series:
        """Of the finite values. A group that has none stays infinite."""
        is_finite = np.isfinite(values)
        counts, means = self._sum(is_finite.astype(np.float64)), np.full(len(self.keys), np.inf)
        np.divide(self._sum(np.where(is_finite, values, 0)), counts, out=means, where=counts > 0)
        return Series(self.keys, without_residue(means))

    def _sum(self, values: Floats) -> Floats:
        return np.add.reduceat(values[self._rows], self._starts)


def without_residue(values: Floats) -> Floats:
    """19.9 for 19.900000000000002, so that the order of a file's rows changes nothing."""
    distinct, places = np.unique(values, return_inverse=True)
    return np.array([float(f"{value:.{_SIGNIFICANT_DIGITS}g}") for value in distinct])[places]


def merge(parts: Sequence[Series]) -> tuple[Series, int | None]:
    """All the parts' values, and the first key on which two of them disagree."""
    if len(parts) == 1:
        return parts[0], None
    keys = np.concatenate([part.keys for part in parts])
    values = np.concatenate([part.values for part in parts])
    groups = Groups(keys, np.arange(len(keys)))
    clash = groups.first_repeat(values)
    return groups.first(values), None if clash is None else int(keys[clash[0]])
