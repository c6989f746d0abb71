"""Time and peak memory of `nashprice import` as files grow to a million rows.

    python benchmarks/import_rows.py [--rows 1000000] [--shape NAME]...

Each import is a fresh process with a new SQLite file. The targets are under 1 GB, and time that
grows linearly: a growth of 1 means that a row costs as much in the large file as in the small.
Growth is in processor time, which other work disturbs less, and start-up is taken off first.
"""

import argparse
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from datetime import date, timedelta
from pathlib import Path
from typing import NamedTuple

DAYS = 500
MOST_MEGABYTES = 1000
MOST_GROWTH = 1.2
LARGE_SHOP = 50_000


def one_product(rows: int, rng: random.Random) -> Iterator[str]:
    """The worst case for parsing: no two numbers are alike."""
    yield "round,price,units,North price,South price"
    for number in range(rows):
        yield ",".join(map(str, [number, *(rng.uniform(10, 30) for _ in range(4))]))


def catalogue(rows: int, rng: random.Random) -> Iterator[str]:
    """Day by day over many products, as a German spreadsheet saves it."""
    yield "Datum;Artikel;Preis;Menge;North Preis;South Preis"
    products = max(rows // DAYS, 1)
    for number in range(rows):
        day = date(2024, 1, 1) + timedelta(number // products)
        own, *others = (f"{rng.uniform(10, 30):.2f} €".replace(".", ",") for _ in range(3))
        sku, units = f"SKU-{number % products}", str(rng.randrange(50))
        yield ";".join([f"{day:%d.%m.%Y}", sku, own, units, *others])


def wide(rows: int, rng: random.Random) -> Iterator[str]:
    """As many competitors as fit in 100 MB."""
    yield "round,price,units," + ",".join(f"shop {letter} price" for letter in "abcdefghijklm")
    for number in range(rows):
        yield ",".join([str(number), *(f"{rng.uniform(10, 30):.2f}" for _ in range(15))])


def orders(rows: int, rng: random.Random) -> Iterator[str]:
    """Lines with times, tiers, coupons and returns, of products whose prices change monthly."""
    yield "Order,Created at,Status,SKU,Quantity,Unit price,Discount amount"
    products = max(rows // DAYS, 1)
    for number in range(rows):
        day, sku = number * DAYS // rows, rng.randrange(products)
        units = rng.choice([1] * 12 + [2] * 5 + [12, 12, -1])
        price = (10 + sku % 40 + (sku + day // 30) % 3) * (0.85 if units >= 12 else 1)
        discount = price * units / 10 if rng.random() < 0.1 else 0
        when = f"{date(2024, 1, 1) + timedelta(day)} {rng.randrange(24):02}:{rng.randrange(60):02}"
        status = "cancelled" if rng.random() < 0.02 else "paid"
        yield f"#{number},{when},{status},SKU-{sku},{units},{price:.2f},{discount:.2f}"


SHAPES = {"one-product": one_product, "catalogue": catalogue, "wide": wide, "orders": orders}


class Run(NamedTuple):
    file_megabytes: float
    seconds: float
    processor_seconds: float
    peak_megabytes: float
    progress_lines: int


def measure(shape: str, rows: int, beside: int = 0) -> Run:
    """`beside` is how many other products the database holds."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        with (folder / "sales.csv").open("w", encoding="utf-8") as file:
            file.writelines(f"{line}\n" for line in SHAPES[shape](rows, random.Random(0)))
        if beside:
            fill(folder, beside)
        command = [sys.executable, "-m", "nashprice", "import", "sales.csv", "--json"]
        command += ["--new-products", "create", "--database", "shop.db"]
        with (folder / "out").open("w") as out, (folder / "err").open("w") as err:
            started = time.perf_counter()
            process = subprocess.Popen(command, cwd=folder, stdout=out, stderr=err)
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - started
        said = (folder / "err").read_text()
        if status or json.loads((folder / "out").read_text())["files"][0]["rows"] != rows:
            sys.exit(f"The import failed: {said}")
        peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        size, work = (folder / "sales.csv").stat().st_size, usage.ru_utime + usage.ru_stime
        return Run(size / 1e6, seconds, work, peak / 1e6, said.count("%"))


def fill(folder: Path, products: int) -> None:
    lines = (f"OTHER-{number},20,9\n" for number in range(products))
    (folder / "products.csv").write_text("SKU,Price,Cost\n" + "".join(lines))
    command = [sys.executable, "-m", "nashprice", "import", "products.csv"]
    command += ["--new-products", "create", "--database", "shop.db"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--rows", type=int, default=1_000_000)
    parser.add_argument("--shape", action="append", choices=SHAPES)
    arguments = parser.parse_args()

    print("| file | rows | MB | seconds | growth | peak MB | progress lines |")
    print("| --- | --- | --- | --- | --- | --- | --- |")
    missed = False
    for shape in arguments.shape or SHAPES:
        start_up, costs = measure(shape, 10).processor_seconds, []
        for rows in (arguments.rows // 10, arguments.rows):
            run = measure(shape, rows)
            costs.append((run.processor_seconds - start_up) / rows)
            growth = costs[-1] / costs[0]
            missed |= run.peak_megabytes > MOST_MEGABYTES or growth > MOST_GROWTH
            print(
                f"| {shape} | {rows:,} | {run.file_megabytes:.0f} | {run.seconds:.1f} "
                f"| {growth:.2f} | {run.peak_megabytes:.0f} | {run.progress_lines} |",
                flush=True,
            )
    alone, beside = (measure("orders", 2, size) for size in (1, LARGE_SHOP))
    slower = beside.processor_seconds / alone.processor_seconds
    print(
        f"\nTwo rows beside {LARGE_SHOP:,} products, against beside one: {slower:.2f} times the "
        f"time, and {beside.peak_megabytes / alone.peak_megabytes:.2f} times the memory."
    )
    if missed or slower > 2:
        sys.exit("A target was missed.")


if __name__ == "__main__":
    main()
