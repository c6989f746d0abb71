"""Prometheus metrics. No label takes its value from a request, so their number is bounded."""

import os
from functools import cache

from prometheus_client import REGISTRY, CollectorRegistry, Counter, Histogram, generate_latest
from prometheus_client.multiprocess import MultiProcessCollector
from prometheus_client.registry import Collector

SHARED_FOLDER_VARIABLE = "PROMETHEUS_MULTIPROC_DIR"

_METHODS = frozenset({"GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"})
_REQUESTS = Counter("nashprice_requests", "Requests answered.", ["method", "route", "status"])
_SECONDS = Histogram(
    "nashprice_request_seconds",
    "Time to answer a request.",
    ["method", "route"],
    buckets=(0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60),
)


def count_request(method: str, route: str, status: int, seconds: float) -> None:
    requests, times = _series(method if method in _METHODS else "other", route, status)
    requests.inc()
    times.observe(seconds)


def exposition(collector: Collector | None = None) -> bytes:
    """`collector` adds metrics that are worked out when they are asked for."""
    further = CollectorRegistry()
    if collector:
        further.register(collector)
    return _counted() + generate_latest(further)


def _counted() -> bytes:
    """The metrics of this process, or of all the workers where there are several."""
    if SHARED_FOLDER_VARIABLE not in os.environ:
        return generate_latest(REGISTRY)
    registry = CollectorRegistry()
    MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
    return generate_latest(registry)


@cache
def _series(method: str, route: str, status: int) -> tuple[Counter, Histogram]:
    return _REQUESTS.labels(method, route, status), _SECONDS.labels(method, route)
