"""Caches bounded in bytes, since one product's entry can be a thousand times another's."""

import threading
from collections.abc import Callable, Hashable
from functools import wraps
from typing import Generic, TypeVar

V = TypeVar("V")


class Cache(Generic[V]):
    """When full it starts afresh, which costs reads nothing and also drops what has passed."""

    def __init__(self, most_bytes: int) -> None:
        self._most_bytes = most_bytes
        self._values: dict[Hashable, V] = {}
        self._bytes = 0
        self._lock = threading.Lock()

    def get(self, key: Hashable) -> V | None:
        return self._values.get(key)

    def put(self, key: Hashable, value: V, size: int) -> V:
        with self._lock:
            if self._bytes + size > self._most_bytes:
                self._values, self._bytes = {}, 0
            self._values[key] = value
            self._bytes += size
        return value


def cached_parser(most_bytes: int) -> Callable[[Callable[[str], V]], Callable[[str], V]]:
    """Remember what texts parse to, for texts of `most_bytes` in all."""

    def decorate(parse: Callable[[str], V]) -> Callable[[str], V]:
        cache = Cache[V](most_bytes)
        return wraps(parse)(lambda text: cache.get(text) or cache.put(text, parse(text), len(text)))

    return decorate
