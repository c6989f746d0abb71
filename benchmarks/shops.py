"""The gain over leaving prices alone, in simulated shops: python -m benchmarks.shops [SHOP ...]

Seeds count from 0. All tuning used seeds from 1000.
"""

import argparse
from functools import partial

import numpy as np

from nashprice import pricing
from nashprice.lab.parallel import run_all
from nashprice.lab.shop import SHOP_NAMES, ShopRun, ShopSeller, catalogue, open_shop
from nashprice.market.shop import SHOP_KINDS

LEAST_OFFER = 0.5
"""A share of a smaller gain than this, in percent, would be mostly noise."""
HEADER = (
    "shop",
    "on offer",
    "gain",
    "captured",
    "worst shop",
    "first 30 days",
    "changes of price a week",
    "variants that differ in price",
    "elasticities held",
    "reported gain",
    "its interval's width",
)


def coverage(seller):
    """The share of products whose 90% interval holds the true elasticity, at the end."""
    places = [place for place, model in enumerate(seller.models) if model.curve]
    prices, rivals = seller.shop.base_price.copy(), seller.shop.base_price.copy()
    intervals = []
    for place in places:
        model = seller.models[place]
        prices[place], rivals[place] = (span.mean for span in model.spans)
        found = pricing.estimate(seller.settings[place], model, seller.situation(place, {}))
        intervals.append(found.elasticities.own)
    truths = seller.shop.elasticities(prices, rivals)[places]
    return np.mean(
        [each.low <= truth <= each.high for each, truth in zip(intervals, truths, strict=True)]
    )


def play(kind, seed, given):
    shop = open_shop(kind, seed, given.days, given.products)
    seller = ShopSeller(shop, catalogue(shop))
    run = ShopRun.of(shop, seller.play(weekly=given.weekly))
    figures = run.on_offer_percent, run.gain_percent, run.first_30_days_percent
    reported = seller.impact().result()["gain_percent"]
    return (
        *figures,
        run.changes_a_week,
        run.variants_apart_percent,
        100 * coverage(seller),
        reported.value,
        reported.high - reported.low,
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shops", nargs="*", default=SHOP_NAMES)
    parser.add_argument("--seeds", type=int, default=6)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--days", type=int, default=180)
    parser.add_argument("--products", type=int, help="instead of each kind's own number")
    parser.add_argument("--weekly", action="store_true", help="take prices on Mondays only")
    parser.add_argument("--workers", type=int)
    given = parser.parse_args()
    print("|", " | ".join(HEADER), "|\n" + "| --- " * len(HEADER) + "|")
    for kind in given.shops:
        seeds = range(given.first, given.first + given.seeds)
        tasks = [partial(play, kind, seed, given) for seed in seeds]
        runs = np.array(run_all(tasks, workers=given.workers, progress=True))
        offer, gain, early, changes, apart, held, reported, _ = runs.mean(axis=0)
        captured = f"{gain / offer:.0%}" if offer >= LEAST_OFFER else ""
        variants = f"{apart:.0f}%" if SHOP_KINDS[kind].variants > 1 else ""
        print(
            f"| `{kind}` | {offer:+.1f}% | {gain:+.1f}% | {captured} "
            f"| {runs[:, 1].min():+.1f}% | {early:+.1f}% | {changes:.1f} | {variants} "
            f"| {held:.0f}% | {reported:+.1f}% | {np.median(runs[:, -1]):.1f} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
