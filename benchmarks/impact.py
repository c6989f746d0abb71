"""How honest the impact report is, in simulated shops: python -m benchmarks.impact [SHOP ...]

The truth is the expected gain of the prices charged. With a holdout, both bases are judged on the
same shops. Seeds count from 0. All tuning used seeds from 1000.
"""

import argparse
from functools import partial

import numpy as np

from benchmarks.shops import KINDS
from nashprice.lab.parallel import run_all
from nashprice.lab.shop import ShopRun, ShopSeller, catalogue, open_shop

HEADER = "shops", "basis", "count", "coverage", "mean error", "median width", "false gains"


def play(kind, seed, given):
    """For each basis: the truth, and the report's value, low and high."""
    shop = open_shop(kind, seed, given.days, given.products)
    seller = ShopSeller(shop, catalogue(shop, holdout=given.holdout, holdout_by=given.by))
    truth, report = ShopRun.of(shop, seller.play()).gain_percent, seller.impact()
    found = (report.result(basis)["gain_percent"] for basis in ("model", "holdout"))
    return [(truth, each.value, each.low, each.high) for each in found]


def show(name, runs, bases):
    for basis, (truth, value, low, high) in zip(bases, runs.transpose(1, 2, 0), strict=False):
        error, none = value - truth, truth <= 0
        print(
            f"| {name} | {basis} | {len(truth)} | {np.mean((low <= truth) & (truth <= high)):.0%} "
            f"| {error.mean():+.2f} ± {error.std() / len(error) ** 0.5:.2f} "
            f"| {np.median(high - low):.1f} | {np.sum(low[none] > 0)} of {none.sum()} |",
            flush=True,
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shops", nargs="*", default=KINDS)
    parser.add_argument("--seeds", type=int, default=20, help="for each kind of shop")
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--days", type=int, default=180)
    parser.add_argument("--products", type=int)
    parser.add_argument("--holdout", type=float, default=0.2)
    parser.add_argument("--by", choices=["product", "group"], default="product")
    given = parser.parse_args()
    bases, everything = ["model", "holdout"][: 1 + bool(given.holdout)], []
    print("|", " | ".join(HEADER), "|\n" + "| --- " * len(HEADER) + "|")
    for number, kind in enumerate(given.shops):
        first = given.first + number * given.seeds
        tasks = [partial(play, kind, seed, given) for seed in range(first, first + given.seeds)]
        everything.append(np.array(run_all(tasks, workers=None, progress=True)))
        show(f"`{kind}`", everything[-1], bases)
    show("all", np.concatenate(everything), bases)


if __name__ == "__main__":
    main()
