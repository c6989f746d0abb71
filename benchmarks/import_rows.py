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
MOST_GROWTH = 1.5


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


SHAPES = {"one-product": one_product, "catalogue": catalogue, "wide": wide}


class Run(NamedTuple):
    file_megabytes: float
    seconds: float
    processor_seconds: float
    peak_megabytes: float
    progress_lines: int


def measure(shape: str, rows: int) -> Run:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        with (folder / "sales.csv").open("w", encoding="utf-8") as file:
            file.writelines(f"{line}\n" for line in SHAPES[shape](rows, random.Random(0)))
        command = [sys.executable, "-m", "nashprice", "import", "sales.csv", "--json"]
        command += ["--new-products", "create", "--database", "shop.db"]
        with (folder / "out").open("w") as out, (folder / "err").open("w") as err:
            started = time.perf_counter()
            process = subprocess.Popen(command, cwd=folder, stdout=out, stderr=err)
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - started
        said = (folder / "err").read_text()
        if status or json.loads((folder / "out").read_text())["imported"] != rows:
            sys.exit(f"The import failed: {said}")
        peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        size, work = (folder / "sales.csv").stat().st_size, usage.ru_utime + usage.ru_stime
        return Run(size / 1e6, seconds, work, peak / 1e6, said.count("%"))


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
        for rows in (arguments.rows // 5, arguments.rows):
            run = measure(shape, rows)
            costs.append((run.processor_seconds - start_up) / rows)
            growth = costs[-1] / costs[0]
            missed |= run.peak_megabytes > MOST_MEGABYTES or growth > MOST_GROWTH
            print(
                f"| {shape} | {rows:,} | {run.file_megabytes:.0f} | {run.seconds:.1f} "
                f"| {growth:.2f} | {run.peak_megabytes:.0f} | {run.progress_lines} |",
                flush=True,
            )
    if missed:
        sys.exit("A target was missed.")


if __name__ == "__main__":
    main()
