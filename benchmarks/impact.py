"""How honest the impact report is, in simulated shops: python -m benchmarks.impact [SHOP ...]

Each shop takes its prices on Mondays, and reads the report on its last day. The truth is the
expected gain of the prices charged. Seeds count from 0. All tuning used seeds from 1000.
"""

import argparse
from contextlib import nullcontext
from dataclasses import replace
from functools import partial
from unittest.mock import patch

import numpy as np

from nashprice.lab.parallel import run_all
from nashprice.lab.shop import ShopRun, ShopSeller, catalogue
from nashprice.market.shop import SHOP_KINDS, Shop
from nashprice.pricing.impact.account import HOLDOUT
from nashprice.pricing.shelves import losses

# Few of the lab's shops can gain a tenth, so two more are priced far from their best.
KINDS = SHOP_KINDS | {
    "too-cheap": replace(SHOP_KINDS["few-switch"], sensitivity=1.1),
    "too-dear": replace(SHOP_KINDS["long-tail"], sensitivity=4.5),
}
LARGE_GAIN = 10
HEADER = (
    "shop",
    "count",
    "true gain",
    "in the second half",
    "interval holds",
    "mean error",
    "median width",
    "no gain, told of one",
    "large gain, told of one",
    "base weeks' cost",
)


def play(kind, seed, given):
    chosen = replace(KINDS[kind], products=given.products or KINDS[kind].products)
    shop = Shop(replace(chosen, groups=given.groups or chosen.groups), seed, given.days)
    seller = ShopSeller(shop, catalogue(shop, holdout=given.holdout, holdout_by=given.by))
    blind = patch.object(losses, "losing_sides", lambda units, *_: np.zeros(len(units), int))
    with blind if given.ignore_losses else nullcontext():
        return seller, seller.play(weekly=True)


def gain(shop, prices, start=0):
    days = list(enumerate(prices, shop.kind.past_days))[start:]
    ours = sum(shop.profit(day, each) for day, each in days)
    return 100 * (ours / sum(shop.profit(day, shop.base_price) for day, _ in days) - 1)


def without_base_weeks(seller, prices):
    """Had the week before stood instead. It leaves out what the model learns from a base week."""
    kept, days = prices.copy(), [day.toordinal() for day in seller.shop.dates[-len(prices) :]]
    for place in range(prices.shape[1]):
        offers = seller.books(place).in_force(np.array(days), dated=True)[-1]
        for day in np.flatnonzero(offers[:, HOLDOUT] < 0):
            kept[day, place] = kept[max(day - 1, 0), place]
    return kept


def score(seller, prices):
    shop, report = seller.shop, seller.impact().result()
    run, told = ShopRun.of(shop, prices), report["gain_percent"]
    forgone = gain(shop, without_base_weeks(seller, prices)) - run.gain_percent
    truths = run.gain_percent, gain(shop, prices, len(prices) // 2), run.on_offer_percent, forgone
    return *truths, told.value, told.low, told.high, report["verdict"] == "gain"


def measure(kind, seed, given):
    return score(*play(kind, seed, given))


def show(name, runs):
    truth, later, on_offer, forgone, value, low, high, is_told = np.transpose(runs)
    error, none, large = value - truth, truth <= 0, truth > LARGE_GAIN
    cost = f"{100 * forgone.sum() / on_offer.sum():.1f}" if on_offer.mean() > 1 else ""
    print(
        f"| {name} | {len(truth)} | {truth.mean():+.1f}% | {later.mean():+.1f}% "
        f"| {np.mean((low <= truth) & (truth <= high)):.0%} "
        f"| {error.mean():+.1f} ± {error.std() / len(error) ** 0.5:.1f} "
        f"| {np.median(high - low):.1f} | {is_told[none].sum():.0f} of {none.sum()} "
        f"| {is_told[large].sum():.0f} of {large.sum()} | {cost} |",
        flush=True,
    )


def options():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shops", nargs="*", default=list(KINDS))
    parser.add_argument("--seeds", type=int, default=12, help="for each kind of shop")
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--days", type=int, default=180)
    parser.add_argument("--products", type=int, help="instead of each kind's own number")
    parser.add_argument("--groups", type=int, help="instead of each kind's own number")
    parser.add_argument("--holdout", type=float, default=0)
    parser.add_argument("--by", choices=["product", "group"], default="product")
    parser.add_argument("--ignore-losses", action="store_true", help="never go back toward base")
    parser.add_argument("--workers", type=int)
    return parser


def seeds(kind, given):
    """Kinds with one seed would share their luck, so each has its own."""
    first = given.first + 50 * list(KINDS).index(kind)
    return range(first, first + given.seeds)


def main():
    given, everything = options().parse_args(), []
    print("|", " | ".join(HEADER), "|\n" + "| --- " * len(HEADER) + "|")
    for kind in given.shops:
        tasks = [partial(measure, kind, seed, given) for seed in seeds(kind, given)]
        runs = run_all(tasks, workers=given.workers, progress=True)
        show(f"`{kind}`", runs)
        everything += runs
    show("all", everything)


if __name__ == "__main__":
    main()
