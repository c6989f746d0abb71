"""Time and peak memory of a price list as an export grows: python benchmarks/price_list.py

Each shop is a Shopify export of listings in four sizes, with four weeks of orders. A fresh process
makes its first list, which includes the plan, and writes the changes. Times are processor times.
"""

import argparse
import csv
import os
import random
import subprocess
import sys
import tempfile
from datetime import date, timedelta
from pathlib import Path

SIZES = "S", "M", "L", "XL"
DAYS, LISTINGS_IN_A_GROUP = 28, 50
MOST_TIMES, MOST_MEGABYTES = 12, 500
PRODUCT_COLUMNS = (
    "Handle,Title,Type,Option1 Name,Option1 Value,Variant SKU,Variant Inventory Tracker,"
    "Variant Inventory Qty,Variant Price,Cost per item,Status"
)
ORDER_COLUMNS = "Name,Created at,Lineitem quantity,Lineitem name,Lineitem price,Lineitem sku"


def write_shop(folder, rows):
    rng = random.Random(0)
    products, orders = [PRODUCT_COLUMNS.split(",")], [ORDER_COLUMNS.split(",")]
    for row in range(rows):
        listing, size = row // len(SIZES), SIZES[row % len(SIZES)]
        title, sku, price = f"Shirt {listing}", f"SHIRT-{listing}-{size}", 19.99 + listing % 60
        names = f"shirt-{listing}", title, f"Range {listing // LISTINGS_IN_A_GROUP}"
        stock = "shopify", rng.randrange(1, 50)
        products.append([*names, "Size", size, sku, *stock, f"{price:.2f}", price // 2, "active"])
        for day in rng.sample(range(DAYS), rng.randint(1, DAYS // 2)):
            when, units = date(2026, 3, 2) + timedelta(day), rng.randint(1, 3)
            orders.append([f"#{len(orders)}", when, units, title, f"{price:.2f}", sku])
    for name, table in (("products.csv", products), ("orders.csv", orders)):
        with (folder / name).open("w", newline="") as file:
            csv.writer(file).writerows(table)


def run(folder, *arguments):
    """Seconds of processor time, and peak megabytes."""
    command = [sys.executable, "-m", "nashprice", *arguments, "--database", "shop.db"]
    with (folder / "said").open("w") as said:
        process = subprocess.Popen(command, cwd=folder, stdout=said, stderr=said)
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit((folder / "said").read_text())
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return usage.ru_utime + usage.ru_stime, peak / 1e6


def measure(rows):
    with tempfile.TemporaryDirectory() as name:
        write_shop(folder := Path(name), rows)
        run(folder, "import", "orders.csv", "products.csv", "--new-products", "create")
        upload = "--into", "products.csv", "--changes-only", "--output", "upload.csv"
        seconds, peak = run(folder, "prices", *upload)
        changed = len((folder / "upload.csv").read_text().splitlines()) - 1
    print(f"| {rows:,} | {changed:,} | {seconds:.1f} | {peak:.0f} |", flush=True)
    return seconds, peak


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=20_000)
    rows = parser.parse_args().rows
    print("| rows | in the upload | seconds | peak MB |\n" + "| --- " * 4 + "|")
    (small, _), (large, peak) = measure(rows // 10), measure(rows)
    print(f"\nTen times the rows take {large / small:.1f} times as long.")
    if large > MOST_TIMES * small or peak > MOST_MEGABYTES:
        sys.exit("A target was missed.")


if __name__ == "__main__":
    main()
