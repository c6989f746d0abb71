"""Memory, disk and the slow operations of a large seller: python -m benchmarks.service.size"""

from contextlib import closing
from itertools import pairwise
from statistics import median

import psutil

from benchmarks.service.harness import Connection, fill, milliseconds, open_bench, options, table
from nashprice.storage.database import Database

ROUNDS = 30
QUOTES = 5
"""For each product. With one, an index that happens to split its pages would skew the size."""


def disk_bytes(url):
    with closing(Database(url)) as database, database.connect() as connection:
        if database.file:
            query = "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size"
        else:
            query = "SELECT pg_database_size(current_database())"
        return connection.exec_driver_sql(query).scalar_one()


def disk(url, seller, names, long, group):
    """What each step adds to the database, for each thing that it stores."""
    batch = {"requests": [{"product": name} for name in names]}
    sizes = [disk_bytes(url)]
    fill(url, {"long": long})
    sizes.append(disk_bytes(url))
    fill(url, dict.fromkeys(names, ROUNDS), group=group)
    fitting = seller.seconds("POST", "/price/batch", batch)
    sizes.append(disk_bytes(url))
    # A round that is already observed adds to the log alone. A new one also keeps its price.
    for first_round in (ROUNDS - QUOTES, 99):
        for round in range(first_round, first_round + QUOTES):
            later = {"requests": [{"product": name, "round": round} for name in names]}
            quotes = seller.json("POST", "/price/batch", later)["quotes"]
            assert all(quote["model_version"] for quote in quotes)
            # A shelf follows its plan in both phases.
            assert group or all(quote["phase"] == "best_response" for quote in quotes)
        sizes.append(disk_bytes(url))
    observation = (sizes[1] - sizes[0]) / long
    first, entry, quote = ((b - a) / len(names) for a, b in pairwise(sizes[1:]))
    entry, quote = entry / QUOTES, quote / QUOTES
    product = first - ROUNDS * observation - quote
    yield "disk, an observation with one competitor", f"{observation:,.0f} bytes"
    yield "disk, an entry in the quote log", f"{entry:,.0f} bytes"
    yield "disk, a round's quoted price, which outlasts the log", f"{quote - entry:,.0f} bytes"
    yield "disk, a product with its model", f"{product:,.0f} bytes"
    yield f"first fit and quote, {ROUNDS} observations", milliseconds(fitting / len(names))


def slow_operations(seller, products, long):
    refit = seller.seconds("POST", "/estimate", {"product": "long"})
    yield f"refit, {long:,} observations", f"{refit:.1f} s"
    for label, path in (
        (f"a page of 50 among {products:,} products", "/products"),
        ("the same, searched", "/products?search=99"),
        (f"a sample of 500 among {long:,} observations", "/sample?product=long"),
    ):
        yield label, milliseconds(median(seller.seconds("GET", path) for _ in range(5)))


def main():
    parser = options(__doc__)
    parser.add_argument("--products", type=int, default=10_000)
    parser.add_argument("--long", type=int, default=100_000, help="the long history's length")
    parser.add_argument("--group", help="put the products in this group")
    given = parser.parse_args()
    names = [f"product-{n}" for n in range(given.products)]
    with open_bench(given.database) as bench:
        url = bench.database("seller")
        server = bench.launch("serve", "--database", url)
        seller, process = Connection(server), psutil.Process(server.process.pid)

        def memory(label):
            return f"resident memory, {label}", f"{process.memory_info().rss / 1e6:,.0f} MB"

        rows = [memory("empty"), *disk(url, seller, names, given.long, given.group)]
        for name in names:
            seller.call("GET", f"/price?product={name}")
        rows.append(memory(f"{len(names):,} products fitted and priced (target: under 500 MB)"))
        rows += [*slow_operations(seller, len(names), given.long), memory("after those")]
    table([f"measure, on {given.database}", "value"], rows)


if __name__ == "__main__":
    main()
