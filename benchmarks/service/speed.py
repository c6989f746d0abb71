"""Latency and throughput, each beside its baseline: python -m benchmarks.service.speed

The seller runs with its defaults, so it logs each request and the baseline does not. Subject and
baseline take turns, on one connection each.
"""

import random
import sys
from pathlib import Path
from statistics import mean, median

from benchmarks.service.harness import Connection, fill, milliseconds, open_bench, options, table
from tests.seller.support import SETTINGS, sales

CROWDED_ROUNDS = 400
TURN = 20
"""Requests in a row to one server, before the other has its turn."""


def alternate(*plans):
    """Each plan is a connection and its requests. Returns the seconds that each request took."""
    times = [[] for _ in plans]
    for start in range(0, len(plans[0][1]), TURN):
        for spent, (connection, requests) in zip(times, plans, strict=True):
            spent += [connection.seconds(*request) for request in requests[start : start + TURN]]
    return times


def row(measure, subject, baseline, target, *, faster=False):
    ratio = baseline / subject if faster else subject / baseline
    return measure, milliseconds(subject), milliseconds(baseline), f"{ratio:.2f}", target


def observing(product, start, count):
    return [
        ("POST", "/observe", {**body, "product": product}) for body in sales(count, start=start)
    ]


def against_bare_routes(seller, bare, count):
    commits = [("POST", "/commit", body) for body in sales(count)]
    ours, theirs = map(mean, alternate((seller, observing("busy", 1000, count)), (bare, commits)))
    measure = "POST /observe throughput / a bare commit, from mean times"
    yield row(measure, ours, theirs, "at least 0.6", faster=True)


def logged_quotes(seller, bare, count):
    """Each follows an observation, which is not timed. Medians leave refits aside."""
    price = ("POST", "/price", {"product": "quoted"})
    rounds = [r for each in observing("quoted", 1000, count) for r in (each, price)]
    commits = [("POST", "/commit", body) for body in sales(2 * count)]
    ours, theirs = alternate((seller, rounds), (bare, commits))
    measure = "a logged POST /price after an observation / a bare commit"
    yield row(measure, median(ours[1::2]), median(theirs), "at most 2")


def against_one_competitor(seller, count):
    plans = []
    for rivals in (100, 1):
        product, rng = f"{rivals}-rivals", random.Random(0)
        names = [f"rival {n}" for n in range(rivals)]
        seller.call("PUT", f"/products/{product}", {**SETTINGS, "competitors": names})
        reports = [{**body, "product": product} for body in sales(CROWDED_ROUNDS + count)]
        for report in reports:
            others = {name: round(rng.uniform(15, 25), 2) for name in names[1:]}
            report["competitor_prices"] = {names[0]: report["competitor_prices"]["rival"], **others}
        seller.call("POST", "/observe/batch", {"observations": reports[:CROWDED_ROUNDS]})
        requests = []
        for report in reports[CROWDED_ROUNDS:]:
            asked = {name: report[name] for name in ("product", "competitor_prices")}
            requests += [("POST", "/price", asked), ("POST", "/observe", report)]
        plans.append((seller, requests))
    many, one = alternate(*plans)
    for offset, route in enumerate(("POST /price", "POST /observe")):
        times = median(many[offset::2]), median(one[offset::2])
        yield row(f"{route}, 100 competitors / one", *times, "at most 10")


def against_a_short_history(seller, long, count):
    """Medians leave refits aside."""
    plans = []
    for product, size in (("long", long), ("short", 1000)):
        price = ("GET", f"/price?product={product}")
        plans.append(
            (seller, [r for each in observing(product, size, count) for r in (each, price)])
        )
    long_times, short_times = alternate(*plans)
    for offset, route in enumerate(("POST /observe", "GET /price after it")):
        times = median(long_times[offset::2]), median(short_times[offset::2])
        yield row(f"{route}, {long:,} observations / 1,000", *times, "at most 1.2")


def against_one_by_one(seller, names):
    """Each way prices its own round, so that each adds to the log."""
    seller.call(
        "POST", "/price/batch", {"requests": [{"product": name} for name in names]}
    )  # Fits.
    singles = [("POST", "/price", {"product": name, "round": 100}) for name in names]
    batch = {"requests": [{"product": name, "round": 101} for name in names]}
    before = sum(seller.seconds(*request) for request in singles[::2])
    together = seller.seconds("POST", "/price/batch", batch)
    after = sum(seller.seconds(*request) for request in singles[1::2])
    measure = f"speed of {len(names):,} products by batch / one by one"
    yield row(measure, together, before + after, "at least 5", faster=True)


def main():
    parser = options(__doc__)
    parser.add_argument("--requests", type=int, default=2000)
    parser.add_argument("--long", type=int, default=100_000, help="the long history's length")
    parser.add_argument("--products", type=int, default=10_000)
    given = parser.parse_args()
    names = [f"product {n}" for n in range(given.products)]
    histories = {"long": given.long, "short": 1000, "busy": 1000, "quoted": 1000}
    with open_bench(given.database) as bench:
        url = bench.database("seller")
        fill(url, histories | dict.fromkeys(names, 30))
        program = (sys.executable, Path(__file__).with_name("baseline.py"))
        bare = Connection(bench.launch(bench.database("bare"), program=program))
        seller = Connection(bench.launch("serve", "--database", url))
        for name in histories:
            seller.call("GET", f"/price?product={name}")
        rows = [
            *against_bare_routes(seller, bare, given.requests),
            *logged_quotes(seller, bare, given.requests // 2),
            *against_one_competitor(seller, given.requests // 10),
            *against_a_short_history(seller, given.long, given.requests // 10),
            *against_one_by_one(seller, names),
        ]
    table([f"measure, on {given.database}", "subject", "baseline", "ratio", "target"], rows)


if __name__ == "__main__":
    main()
