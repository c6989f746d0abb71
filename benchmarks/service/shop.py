"""A whole shop's work, beside release 1.1: python -m benchmarks.service.shop CHECKOUT_OF_1.1

Each release gets a real server and the same simulated shop of grouped products, over HTTP. Then the
working tree alone prices one small group and one large one.

A step's time ends with its last reply. Its CPU and memory also cover whatever the server goes on
doing in the background. Memory is the peak of the server's processes together, sampled ten times a
second.
"""

import os
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta
from functools import partial
from itertools import count
from pathlib import Path

import numpy as np
import psutil

from benchmarks.service.harness import Connection, milliseconds, open_bench, options, table

BATCH = 1000
RENEWALS = 3
"""One renewal is too short for a 99th percentile."""
DAYS_TO_RENEW = 8
"""Either release learns again after about a week's observations."""
FIRST_DAY = date(2025, 1, 1)
BYSTANDER = "bystander"
STEPS = {"history": "bringing in the past", "first": "first quotes", "later": "a later day"}


class Shop:
    """Poisson sales at a constant elasticity, with one rival for each product."""

    def __init__(self, size, groups, stagger=0):
        self._rng = rng = np.random.default_rng(0)
        self._groups = groups
        self.names = [f"product-{n}" for n in range(size)]
        self.base = rng.uniform(10, 60, size).round(2)
        self._level = rng.lognormal(1.5, 0.8, size)
        self._elasticity = rng.uniform(1.8, 3.2, size)
        self._first_days = np.arange(size) * 37 % (stagger + 1)

    def settings(self, n, **changes):
        base = self.base[n]
        bounds = {"price_min": round(0.6 * base, 2), "price_max": round(1.5 * base, 2)}
        rest = {"unit_cost": round(0.55 * base, 2), "competitors": ["rival"], "tick": 0.01}
        return {**bounds, **rest, "group": f"group-{n % self._groups}", "seed": n, **changes}

    def sales(self, day, prices=None):
        wobble = self._rng.lognormal(0, 0.08, (2, len(self.names)))
        own, rival = (self.base * wobble).round(2)
        own = own if prices is None else np.array(prices)
        lift = (own / self.base) ** -self._elasticity * (rival / self.base) ** 0.5
        sold = self._rng.poisson(self._level * lift)
        when = str(FIRST_DAY + timedelta(day))
        columns = zip(self.names, own.tolist(), sold.tolist(), rival.tolist(), strict=True)
        return [
            {"product": name, "round": when, "price": p, "demand": q}
            | {"competitor_prices": {"rival": r}}
            for (name, p, q, r), first in zip(columns, self._first_days, strict=True)
            if day >= first
        ]


@dataclass
class Figures:
    history: float = 0
    first: float = 0
    later: float = 0
    history_cpu: float = 0
    first_cpu: float = 0
    later_cpu: float = 0
    memory: int = 0
    p99_at_rest: float = 0
    p99_renewing: float = 0


def in_batches(seller, path, field, items, size=BATCH):
    return [
        seller.json("POST", path, {field: items[start : start + size]})
        for start in range(0, len(items), size)
    ]


def quote_all(seller, names):
    replies = in_batches(seller, "/price/batch", "requests", [{"product": n} for n in names])
    return [quote["price"] for reply in replies for quote in reply["quotes"]]


def stock(seller, shop, days):
    for n, name in enumerate(shop.names):
        seller.call("PUT", f"/products/{name}", shop.settings(n))
    seller.call("PUT", f"/products/{BYSTANDER}", shop.settings(0))
    rows = []
    for day in range(days):
        sales = shop.sales(day)
        rows += [*sales, {**sales[0], "product": BYSTANDER}]
        if len(rows) >= 100_000 or day == days - 1:
            rows.sort(key=lambda row: row["product"])
            in_batches(seller, "/observe/batch", "observations", rows, 10 * BATCH)
            rows = []


def quotes_while(server, rivals_prices, go_on):
    """The seconds of logged quotes for one product, each a new entry, 5 ms apart."""
    connection, seconds = Connection(server), []
    while not seconds or go_on(len(seconds)):
        body = {"product": BYSTANDER, "competitor_prices": {"rival": next(rivals_prices)}}
        seconds.append(connection.seconds("POST", "/price", body))
        time.sleep(0.005)
    return seconds


def settle(server):
    """Wait until the server is idle, since a renewal may outlast the request that began it."""
    deadline, spent = time.monotonic() + 900, cpu_seconds(server)
    while time.monotonic() < deadline:
        time.sleep(0.3)
        before, spent = spent, cpu_seconds(server)
        if spent - before < 0.015:
            return
    raise TimeoutError("The server did not come to rest.")


def tails(server, shop, requests, days):
    """The seconds of single quotes at rest, and while the server learns from these days."""
    rivals_prices = count(30 + days[0] / 100, 1e-6)
    sales = [row for day in days for row in shop.sales(day)]
    in_batches(Connection(server), "/observe/batch", "observations", sales, 10 * BATCH)
    with ThreadPoolExecutor(1) as thread:
        batch = thread.submit(quote_all, Connection(server), shop.names)
        renewing = quotes_while(server, rivals_prices, lambda _: not batch.done())
        batch.result()
    settle(server)
    return quotes_while(server, rivals_prices, lambda done: done < requests), renewing


def family(server):
    parent = psutil.Process(server.process.pid)
    return parent, *parent.children(recursive=True)


def cpu_seconds(server):
    """Unlike the time taken, it hardly depends on what else the machine is doing."""
    return sum(sum(process.cpu_times()[:2]) for process in family(server))


def peak_memory(server, stop):
    peak = 0
    while True:
        with suppress(psutil.NoSuchProcess):
            peak = max(peak, sum(process.memory_info().rss for process in family(server)))
        if stop.wait(0.1):
            return peak


class Run:
    """One server and its shop."""

    def __init__(self, bench, given, checkout, shop):
        self.shop, self.figures, self._given = shop, Figures(), given
        path = os.pathsep.join(str(checkout.resolve() / part) for part in ("service", "clients"))
        database = bench.database(f"shop-{id(self)}")
        arguments = ("--database", database, "--workers", given.workers)
        self.server = bench.launch("serve", *arguments, env={"PYTHONPATH": path})
        self._prices = None

    def stock(self):
        _, *spent = self._measured(stock, self.shop, self._given.days)
        self.figures.history, self.figures.history_cpu = spent

    def first_quotes(self):
        self._prices, *spent = self._measured(quote_all, self.shop.names)
        self.figures.first, self.figures.first_cpu = spent

    def later_day(self, day):
        """Adds to the mean over enough days to hold their share of the renewals."""

        def trade(seller, sales):
            in_batches(seller, "/observe/batch", "observations", sales)
            return quote_all(seller, self.shop.names)

        self._prices, seconds, cpu = self._measured(trade, self.shop.sales(day, self._prices))
        self.figures.later += seconds / self._given.later_days
        self.figures.later_cpu += cpu / self._given.later_days

    def tails(self):
        Connection(self.server).call("POST", "/price", {"product": BYSTANDER})
        first = self._given.days + self._given.later_days
        weeks = np.arange(RENEWALS * DAYS_TO_RENEW).reshape(RENEWALS, -1) + first
        found = [tails(self.server, self.shop, self._given.requests, w) for w in weeks.tolist()]
        pooled = (np.percentile(np.concatenate(each), 99) for each in zip(*found, strict=True))
        self.figures.p99_at_rest, self.figures.p99_renewing = pooled

    def _measured(self, work, *arguments):
        stop, before = threading.Event(), cpu_seconds(self.server)
        with ThreadPoolExecutor(1) as thread:
            memory, started = thread.submit(peak_memory, self.server, stop), time.perf_counter()
            try:
                result = work(Connection(self.server), *arguments)
                seconds = time.perf_counter() - started
                settle(self.server)
            finally:
                stop.set()
        self.figures.memory = max(self.figures.memory, memory.result())
        return result, seconds, cpu_seconds(self.server) - before


def measure(given, plans, *, with_tails):
    """The servers take turns at each step, so that all meet the same changes of pace."""
    with open_bench(given.database) as bench:
        runs = [
            Run(bench, given, checkout, Shop(size, groups, given.stagger))
            for checkout, size, groups in plans
        ]
        days = range(given.days, given.days + given.later_days)
        steps = [Run.stock, Run.first_quotes, *(partial(Run.later_day, day=d) for d in days)]
        for step in steps + [Run.tails] * with_tails:
            for run in runs:
                step(run)
    return [run.figures for run in runs]


def timings(one, other):
    """For each step: its label, whether it has a target, and both figures, as time and as CPU."""
    for name, label in STEPS.items():
        for field, kind in (name, "time"), (f"{name}_cpu", "CPU"):
            has_target = field in ("first", "later")
            yield f"{label}: {kind}", has_target, getattr(one, field), getattr(other, field)


def ratio(above, below):
    """The CPU clock ticks in hundredths of a second, so a tiny step may take none."""
    return f"{above / below:.1f}" if below else ""


def megabytes(figures):
    return f"{figures.memory / 1e6:.0f} MB"


def beside_the_release(old, new):
    for label, has_target, then, now in timings(old, new):
        yield label, f"{then:.2f} s", f"{now:.2f} s", ratio(then, now), "at least 2" * has_target
    yield "memory", megabytes(old), megabytes(new), "", "under 400 MB"
    cells = (f"{milliseconds(f.p99_renewing)} / {milliseconds(f.p99_at_rest)}" for f in (old, new))
    yield "p99 of a quote during a batch that renews / at rest", *cells, "", ""


def by_size_of_group(small, large):
    for label, has_target, less, more in timings(small, large):
        yield label, f"{less:.2f} s", f"{more:.2f} s", ratio(more, less), "at most 12" * has_target
    yield "memory", megabytes(small), megabytes(large), "", ""


def main():
    parser = options(__doc__)
    parser.add_argument("release", type=Path, help="a checkout of release 1.1")
    parser.add_argument("--products", type=int, default=1000, help="beside 1.1; 0 skips that")
    parser.add_argument("--groups", type=int, default=20, help="that those products are in")
    parser.add_argument("--small", type=int, default=500, help="the small group")
    parser.add_argument("--large", type=int, default=5000, help="the large group; 0 skips both")
    parser.add_argument("--days", type=int, default=180, help="each product's history")
    parser.add_argument("--later-days", type=int, default=21, help="best a number of whole weeks")
    parser.add_argument("--requests", type=int, default=400, help="quotes after each renewal")
    parser.add_argument("--stagger", type=int, default=0, help="days over which products begin")
    parser.add_argument("--workers", type=int, default=1)
    given = parser.parse_args()
    if not (given.release / "service" / "nashprice").is_dir():
        parser.error(f"{given.release} is not a checkout of nashprice")
    here = Path(__file__).parents[2]
    if given.products:
        plans = [(checkout, given.products, given.groups) for checkout in (given.release, here)]
        title = f"{given.products:,} products in {given.groups} groups, on {given.database}"
        rows = beside_the_release(*measure(given, plans, with_tails=True))
        table([title, "1.1", "now", "times faster", "target"], rows)
        print()
    if given.large:
        sizes = given.small, given.large
        rows = by_size_of_group(*measure(given, [(here, n, 1) for n in sizes], with_tails=False))
        columns = [f"{size:,} products" for size in sizes]
        table([f"one group, on {given.database}", *columns, "times as long", "target"], rows)


if __name__ == "__main__":
    main()
