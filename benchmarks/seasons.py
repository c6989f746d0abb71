"""Takings against a merchant's rule, in simulated seasons: python -m benchmarks.seasons [NAME ...]

Seeds count from 0. All tuning used seeds from 1000.
"""

import argparse
from functools import partial

import numpy as np

from nashprice.lab.parallel import run_all
from nashprice.lab.season import (
    SEASON_NAMES,
    SeasonRun,
    SeasonSeller,
    open_season,
    season_catalogue,
)

HEADER = (
    "season",
    "on offer",
    "gain",
    "captured",
    "worst shop",
    "changes a product",
    "rises",
    "report's error",
    "its interval holds",
)


def play(name, seed, weekly):
    season = open_season(name, seed)
    seller = SeasonSeller(season, season_catalogue(season))
    run = SeasonRun.of(season, seller.play(weekly=weekly))
    told = seller.impact().result()["clearance"]["gain_percent"]
    truth = 100 * (run.gain_percent - run.base_price_percent) / (100 + run.base_price_percent)
    figures = run.on_offer_percent, run.gain_percent, run.changes, run.rises
    return *figures, told.value - truth, told.low <= truth <= told.high


def rows(given):
    for name in given.seasons:
        seeds = range(given.first, given.first + given.seeds)
        tasks = [partial(play, name, seed, given.weekly) for seed in seeds]
        runs = np.array(run_all(tasks, workers=given.workers, progress=True))
        offer, gain, changes, rises, error, holds = runs.mean(axis=0)
        yield (
            f"`{name}`",
            *(f"{offer:+.1f}%", f"{gain:+.1f}%", f"{gain / offer:.0%}"),
            *(f"{runs[:, 1].min():+.1f}%", f"{changes:.1f}", f"{rises:.1f}", f"{error:+.1f}"),
            f"{holds * len(runs):.0f} of {len(runs)}",
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seasons", nargs="*", default=SEASON_NAMES)
    parser.add_argument("--seeds", type=int, default=8)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--weekly", action="store_true", help="take prices on Mondays only")
    parser.add_argument("--workers", type=int)
    given = parser.parse_args()
    print("|", " | ".join(HEADER), "|\n" + "| --- " * len(HEADER) + "|")
    for row in rows(given):
        print("|", " | ".join(row), "|", flush=True)


if __name__ == "__main__":
    main()
