"""What the impact report costs for a year of a large shop: python -m benchmarks.service.impact

The year is written straight into the database, with every price as quoted and a fifth of the weeks
held out. A first server fits the models. A fresh one is then asked twice, and its memory sampled.
"""

import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import date

import psutil

from benchmarks.service.harness import Connection, open_bench, options, table
from benchmarks.service.shop import Shop, peak_memory, quote_all
from nashprice.observation import Observation
from nashprice.pricing import Settings
from nashprice.seller.service import Seller
from nashprice.storage.database import Database
from nashprice.storage.migrate import migrate

_AS_QUOTED = (
    "INSERT INTO offers SELECT product_id, round, price,"
    " CASE WHEN (product_id + (round - 1) / 7) / 5 * 5 = product_id + (round - 1) / 7"
    " THEN -0.2 ELSE 0.2 END, 0, 0 FROM observations"
)


def write_year(url, shop, days):
    with closing(Database(url)) as database:
        migrate(database, "seller")
        seller = Seller(database)
        with seller.ledger() as ledger:
            for n, name in enumerate(shop.names):
                settings = shop.settings(n, base_price=shop.base[n], holdout=0.2)
                ledger.catalogue.create(name, Settings(**settings))
        for start in range(0, days, 30):
            month = [shop.sales(day) for day in range(start, min(start + 30, days))]
            with seller.ledger() as ledger:
                ledger.history.record(
                    (row.pop("product"), Observation(date.fromisoformat(row.pop("round")), **row))
                    for rows in zip(*month, strict=True)
                    for row in rows
                )
        with database.write() as connection:
            connection.exec_driver_sql(_AS_QUOTED)


def measure(given, size):
    """The seconds of CPU for each of the two reports, and the peak of memory in bytes."""
    shop, stop = Shop(size, groups=20), threading.Event()
    with open_bench(given.database) as bench, ThreadPoolExecutor(1) as thread:
        url = bench.database("shop")
        write_year(url, shop, given.days)
        server = bench.launch("serve", "--database", url)
        quote_all(Connection(server), shop.names)
        server.stop()
        process = psutil.Process(server.start().process.pid)
        memory, connection = thread.submit(peak_memory, server, stop), Connection(server)

        def ask():
            before = sum(process.cpu_times()[:2])
            report = connection.json("GET", "/impact")
            assert (report["products"], report["basis"]) == (size, "holdout")
            return sum(process.cpu_times()[:2]) - before

        try:
            first, again = ask(), ask()
        finally:
            stop.set()
        return first, again, memory.result()


def main():
    parser = options(__doc__)
    parser.add_argument("--products", type=int, default=1000)
    parser.add_argument("--large", type=int, default=10_000, help="the larger shop")
    parser.add_argument("--days", type=int, default=365)
    given = parser.parse_args()
    small, large = measure(given, given.products), measure(given, given.large)
    rows = [
        (f"{size:,} products", f"{a:.1f} s", f"{b:.2f} s", f"{b / a:.3f}", f"{memory / 1e6:.0f} MB")
        for size, (a, b, memory) in ((given.products, small), (given.large, large))
    ]
    rows.append(("target", "at most 12 times", "", "at most 0.1", "under 500 MB"))
    header = "the server's CPU at first", "asked again", "ratio", "peak memory"
    table([f"GET /impact, on {given.database}", *header], rows)


if __name__ == "__main__":
    main()
