"""A first `nashprice sync` of 10,000 and of 100,000 orders, and a sync when nothing has changed.

    python -m benchmarks.service.sync [--database postgresql] [--platform shopify]

The fake shop runs in this process, so the figures are those of the command alone.
"""

import json
import random
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import accumulate

import psutil

from benchmarks.service.harness import open_bench, options, table
from tests.support.servers import NASHPRICE, clean_environment
from tests.support.shops.fixtures import FAKES

PRODUCTS, DAYS = 2_000, 365


def stock(shop, orders):
    """Half of the listings are variants, and a few products take most of the orders."""
    rng = random.Random(0)
    shop.advance(days=-DAYS)
    goods = [shop.add_product(f"P{n}", 10 + n % 40, cost=5) for n in range(PRODUCTS // 2)]
    for number in range(PRODUCTS // 8):
        goods += shop.add_variants(f"V{number}", dict.fromkeys(["S", "M", "L", "XL"], 25), cost=9)
    shares = list(accumulate(1 / rank for rank in range(1, PRODUCTS + 1)))
    for _ in range(orders):
        basket = rng.choices(goods, cum_weights=shares, k=rng.randint(1, 3))
        shop.add_order(dict.fromkeys(basket, rng.randint(1, 2)), coupon=0.1 * (rng.random() < 0.1))
        shop.advance(days=DAYS / orders)
    shop.advance(hours=1)


def sync(shop, url):
    """Requests, observations, seconds of processor time, seconds in all, and megabytes."""
    shop.requests.clear()
    command, started = [*NASHPRICE, "sync", "--json", "--database", url], time.perf_counter()
    env = clean_environment(**shop.environ)
    with subprocess.Popen(command, env=env, stdout=subprocess.PIPE) as process:
        watched, peak = psutil.Process(process.pid), 0
        with ThreadPoolExecutor(1) as thread:
            output = thread.submit(process.stdout.read)
            # The kernel's own peak would count this process's memory, from before the exec.
            while not output.done():
                peak = max(peak, watched.memory_info().rss)
                time.sleep(0.02)
        seconds = sum(watched.cpu_times()[:2])
    imported = json.loads(output.result())["imported"]
    return len(shop.requests), imported, seconds, time.perf_counter() - started, peak / 1e6


def rows(bench, platform):
    for orders in (10_000, 100_000):
        with FAKES[platform]() as shop:
            stock(shop, orders)
            url = bench.database(f"{platform}-{orders}")
            for what, days in (("first", 0), ("unchanged", 0), ("a day later", 1)):
                for address in list(shop.items)[: 200 * days]:
                    shop.add_order({address: 1})
                shop.advance(days=days)
                figures = sync(shop, url)
                yield platform, f"{orders:,}", what, *(f"{round(x, 1):,}" for x in figures)


def main():
    parser = options(__doc__)
    parser.add_argument("--platform", choices=list(FAKES), default="woocommerce")
    chosen = parser.parse_args()
    header = "platform", "orders", "sync", "requests", "observations", "CPU s", "s", "MB"
    with open_bench(chosen.database) as bench:
        table(header, rows(bench, chosen.platform))


if __name__ == "__main__":
    main()
