"""A whole shop's work, beside release 1.0: python -m benchmarks.service.shop CHECKOUT_OF_1.0

Each release gets a real server and the same simulated sales, over HTTP. Release 1.0 has no groups.
Memory is the peak of the server's processes together, sampled ten times a second.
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
GROUPS = 20
REFITS = 3
"""One refit is too short for a 99th percentile."""
FIRST_DAY = date(2025, 1, 1)
BYSTANDER = "bystander"


class Shop:
    """Poisson sales at a constant elasticity, with one rival for each product."""

    def __init__(self, size, grouped, stagger=0):
        self._rng = rng = np.random.default_rng(0)
        self._grouped = grouped
        self.names = [f"product-{n}" for n in range(size)]
        self.base = rng.uniform(10, 60, size).round(2)
        self._level = rng.lognormal(1.5, 0.8, size)
        self._elasticity = rng.uniform(1.8, 3.2, size)
        self._first_days = np.arange(size) * 37 % (stagger + 1)

    def settings(self, n, **changes):
        base = self.base[n]
        group = {"group": f"group-{n % GROUPS}"} if self._grouped else {}
        bounds = {"price_min": round(0.6 * base, 2), "price_max": round(1.5 * base, 2)}
        rest = {"unit_cost": round(0.55 * base, 2), "competitors": ["rival"], "tick": 0.01}
        return {**bounds, **rest, **group, "seed": n, **changes}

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
    first: float = 0
    later: float = 0
    first_cpu: float = 0
    later_cpu: float = 0
    memory: int = 0
    p99_at_rest: float = 0
    p99_refitting: float = 0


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


def refit_all(server, shop):
    """A renewal may outlast the batch, and must not be taken for rest."""
    quote_all(Connection(server), shop.names)
    helpers, spent = family(server)[1:], None
    while helpers and spent != (spent := [each.cpu_times()[:2] for each in helpers]):
        time.sleep(0.15)


def tails(server, shop, requests, turn):
    seller, prices = Connection(server), count(30 + turn, 1e-4)
    # A new cost makes a model stale in either release, and the shared knowledge too.
    for n, name in enumerate(shop.names):
        cost = shop.base[n] * (0.5 - turn / 100)
        seller.call("PUT", f"/products/{name}", shop.settings(n, unit_cost=cost))
    with ThreadPoolExecutor(1) as thread:
        refit = thread.submit(refit_all, server, shop)
        refitting = quotes_while(server, prices, lambda _: not refit.done())
        refit.result()
    return quotes_while(server, prices, lambda done: done < requests), refitting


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
        self._measured(stock, self.shop, self._given.days)

    def first_quotes(self):
        self._prices, *spent = self._measured(quote_all, self.shop.names)
        self.figures.first, self.figures.first_cpu = spent

    def later_day(self, day):
        """Adds to the mean over enough days to hold their share of the refits."""

        def trade(seller, sales):
            in_batches(seller, "/observe/batch", "observations", sales)
            return quote_all(seller, self.shop.names)

        self._prices, seconds, cpu = self._measured(trade, self.shop.sales(day, self._prices))
        self.figures.later += seconds / self._given.later_days
        self.figures.later_cpu += cpu / self._given.later_days

    def tails(self):
        Connection(self.server).call("POST", "/price", {"product": BYSTANDER})
        found = [tails(self.server, self.shop, self._given.requests, n) for n in range(REFITS)]
        pooled = (np.percentile(np.concatenate(each), 99) for each in zip(*found, strict=True))
        self.figures.p99_at_rest, self.figures.p99_refitting = pooled

    def _measured(self, work, *arguments):
        stop, before = threading.Event(), cpu_seconds(self.server)
        with ThreadPoolExecutor(1) as thread:
            memory, started = thread.submit(peak_memory, self.server, stop), time.perf_counter()
            try:
                result = work(Connection(self.server), *arguments)
            finally:
                seconds = time.perf_counter() - started
                stop.set()
        self.figures.memory = max(self.figures.memory, memory.result())
        return result, seconds, cpu_seconds(self.server) - before


def measure(given):
    """The servers take turns at each step, so that all meet the same changes of pace."""
    here, grouped = Path(__file__).parents[2], not given.ungrouped
    plans = [(given.release, given.products, False), (here, given.products, grouped)]
    plans += [(here, given.large, grouped)] * bool(given.large)
    with open_bench(given.database) as bench:
        runs = [
            Run(bench, given, checkout, Shop(size, groups, given.stagger))
            for checkout, size, groups in plans
        ]
        days = range(given.days, given.days + given.later_days)
        for step in Run.stock, Run.first_quotes, *(partial(Run.later_day, day=d) for d in days):
            for run in runs:
                step(run)
        for run in runs[:2]:
            run.tails()
    return [run.figures for run in runs]


def rows(given, old, new, large=None):
    for label, name, target in (("first quotes", "first", 5), ("a later day", "later", 2)):
        then, now = getattr(old, name), getattr(new, name)
        ratio = f"{then / now:.1f} times faster"
        yield (
            f"{label}, {given.products:,} products",
            f"{then:.2f} s",
            f"{now:.2f} s",
            ratio,
            target,
        )
        if large:
            seconds = getattr(large, name)
            ratio = f"{seconds / now:.1f} times as long"
            yield f"the same, {given.large:,}", "", f"{seconds:.2f} s", ratio, "at most 12"
        then, now, most = (f and getattr(f, f"{name}_cpu") for f in (old, new, large))
        ratio = f"{most / now:.1f} times as much for {given.large:,}" if large else ""
        yield f"the servers' CPU for {given.products:,}", f"{then:.2f} s", f"{now:.2f} s", ratio, ""
    yield f"memory, {given.products:,}", *(f"{f.memory / 1e6:.0f} MB" for f in (old, new)), "", ""
    if large:
        yield f"memory, {given.large:,}", "", f"{large.memory / 1e6:.0f} MB", "", "under 1 GB"
    cells = (f"{milliseconds(f.p99_refitting)} / {milliseconds(f.p99_at_rest)}" for f in (old, new))
    ratio = f"{new.p99_refitting / new.p99_at_rest:.1f}"
    yield "p99 of a quote while the shop refits / at rest", *cells, ratio, "at most 3"


def main():
    parser = options(__doc__)
    parser.add_argument("release", type=Path, help="a checkout of release 1.0")
    parser.add_argument("--products", type=int, default=1000)
    parser.add_argument("--large", type=int, default=10_000, help="the larger shop; 0 for none")
    parser.add_argument("--days", type=int, default=180, help="each product's history")
    parser.add_argument("--later-days", type=int, default=22, help="1.0 refits once in 22")
    parser.add_argument("--requests", type=int, default=400, help="single quotes after each refit")
    parser.add_argument("--stagger", type=int, default=0, help="days over which products begin")
    parser.add_argument("--workers", type=int, default=1)
    parser.add_argument("--ungrouped", action="store_true", help="no groups in this release either")
    given = parser.parse_args()
    if not (given.release / "service" / "nashprice").is_dir():
        parser.error(f"{given.release} is not a checkout of nashprice")
    header = [f"measure, on {given.database}", "1.0", "now", "ratio", "target"]
    table(header, rows(given, *measure(given)))


if __name__ == "__main__":
    main()
