"""64 clients at once: python -m benchmarks.service.load [--database postgresql]

Each client asks its own product's price and reports the round, without a pause or a retry. For the
last third of the run, one more client keeps refitting a large product. An error or a loss exits 1.
"""

import sys
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import count

import numpy as np

from benchmarks.service.harness import Connection, fill, milliseconds, open_bench, options, table
from tests.seller.support import sales

START = 1000


def trade(server, product, until):
    """Returns (start, seconds) of each request, the rounds acknowledged, and the errors."""
    connection, timings, acknowledged, errors = Connection(server), [], set(), []
    for round in count(START):
        if time.monotonic() > until:
            break
        report = {**sales(1, start=round)[0], "product": product}
        try:
            for path, body in (("/price", {"product": product}), ("/observe", report)):
                timings.append((time.monotonic(), connection.seconds("POST", path, body)))
            acknowledged.add(round)
        except (RuntimeError, OSError) as error:
            errors.append(error)
            connection = Connection(server)
    return timings, acknowledged, errors


def keep_refitting(server, start, until):
    time.sleep(max(start - time.monotonic(), 0))
    connection, refits = Connection(server), []
    while time.monotonic() < until:
        refits.append(connection.seconds("POST", "/estimate", {"product": "large"}))
    return refits


def stored_rounds(server, product):
    connection, after = Connection(server), START - 1
    while after:
        page = connection.json("GET", f"/observations?product={product}&after={after}&limit=1000")
        yield from (item["round"] for item in page["items"])
        after = page["next"]


def summary(label, seconds, duration):
    p50, p99 = np.percentile(seconds, [50, 99])
    return label, f"{len(seconds) / duration:,.0f}", milliseconds(p50), milliseconds(p99)


def main():
    parser = options(__doc__)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--clients", type=int, default=64)
    parser.add_argument("--workers", type=int, default=1)
    parser.add_argument("--large", type=int, default=100_000, help="the large product's history")
    given = parser.parse_args()
    names = [f"product-{n}" for n in range(given.clients)]
    with open_bench(given.database) as bench, ThreadPoolExecutor(given.clients) as threads:
        url = bench.database("seller")
        fill(url, {"large": given.large} | dict.fromkeys(names, START))
        server = bench.launch("serve", "--database", url, "--workers", given.workers)
        Connection(server).call(
            "POST", "/price/batch", {"requests": [{"product": n} for n in names]}
        )
        end = time.monotonic() + given.seconds
        switch = end - given.seconds / 3
        running = [threads.submit(trade, server, name, end) for name in names]
        refits = keep_refitting(server, switch, end)
        timings, acknowledged, errors = zip(*(each.result() for each in running), strict=True)
        lost = sum(
            len(rounds - set(stored_rounds(server, name)))
            for name, rounds in zip(names, acknowledged, strict=True)
        )
    starts, seconds = np.concatenate([each for each in timings if each]).T
    refitting = f"while {given.large:,} observations refit ({np.median(refits):.1f} s each)"
    rows = [
        summary("alone", seconds[starts < switch], given.seconds * 2 / 3),
        summary(refitting, seconds[starts >= switch], given.seconds / 3),
    ]
    table([f"{given.clients} clients, {given.database}", "requests a second", "p50", "p99"], rows)
    failures = [error for each in errors for error in each]
    print(f"\n{len(seconds):,} requests, {len(failures)} errors, {lost} observations lost")
    if failures or lost:
        sys.exit(f"First error: {failures[0]}" if failures else 1)


if __name__ == "__main__":
    main()
