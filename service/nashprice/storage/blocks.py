"""Split a long list, since a statement takes only so many parameters and memory is limited."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

T = TypeVar("T")


def in_blocks(items: Sequence[T], size: int = 1000) -> Iterator[Sequence[T]]:
    return (items[start : start + size] for start in range(0, len(items), size))
