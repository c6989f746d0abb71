"""A day's quotes with stock, beside those without: python -m benchmarks.service.stock

Two real servers get the same shop. In one, every product has a last day, and each request states
its stock. They take turns, day by day, so that both meet the same changes of pace.
"""

import time
from datetime import timedelta

import numpy as np

from benchmarks.service.harness import Connection, open_bench, options, table
from benchmarks.service.shop import FIRST_DAY, Shop, cpu_seconds, in_batches, settle, stock

SEASON = 84


def day_of(server, shop, day, stocks):
    """The time and the CPU of the day's quotes. It then reports the sales."""
    seller = Connection(server)
    requests = [{"product": name} for name in shop.names]
    if stocks is not None:
        requests = [each | {"stock": stocks[each["product"]]} for each in requests]
    cpu, started = cpu_seconds(server), time.perf_counter()
    replies = in_batches(seller, "/price/batch", "requests", requests)
    seconds = time.perf_counter() - started
    settle(server)
    cpu = cpu_seconds(server) - cpu
    sales = shop.sales(day, [quote["price"] for reply in replies for quote in reply["quotes"]])
    for row in sales if stocks is not None else ():
        stocks[row["product"]] = max(stocks[row["product"]] - row["demand"], 1)
    in_batches(seller, "/observe/batch", "observations", sales)
    return seconds, cpu


def main():
    parser = options(__doc__)
    parser.add_argument("--products", type=int, default=1000)
    parser.add_argument("--days", type=int, default=56, help="each product's history")
    parser.add_argument("--later-days", type=int, default=14)
    parser.add_argument("--markdown-only", action="store_true")
    given = parser.parse_args()
    with open_bench(given.database) as bench:
        shops = [Shop(given.products, 20, 0) for _ in range(2)]
        servers = [bench.launch("serve", "--database", bench.database(n)) for n in "ab"]
        for server, shop in zip(servers, shops, strict=True):
            stock(Connection(server), shop, given.days)
        last = str(FIRST_DAY + timedelta(given.days + SEASON))
        ending = {"sell_by": last, "markdown_only": given.markdown_only}
        Connection(servers[1]).call(
            "PATCH", "/products", {"products": shops[1].names, "settings": ending}
        )
        stocks = {row["product"]: (row["demand"] + 1) * SEASON for row in shops[1].sales(0)}
        spent = np.mean(
            [
                [
                    day_of(*each[:2], day, each[2])
                    for each in zip(servers, shops, (None, stocks), strict=True)
                ]
                for day in range(given.days, given.days + given.later_days)
            ],
            axis=0,
        )
    table(
        [f"a day's quotes, {given.products:,} products", "without", "with stock", "ratio"],
        [
            (kind, f"{plain:.2f} s", f"{dated:.2f} s", f"{dated / plain:.2f}")
            for kind, (plain, dated) in zip(("time", "CPU"), spent.T, strict=True)
        ],
    )


if __name__ == "__main__":
    main()
