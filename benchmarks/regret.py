"""The adaptive policy's regret, against published SPE-BR and against the tuned baselines.

    python benchmarks/regret.py [SELLER_RUNS]

A market of N sellers gets `SELLER_RUNS / N` seeds, so that all are measured about as precisely.
Seeds count from 0; all tuning used seeds from 1000. `adaptive` has its default configuration
everywhere. It knows no horizon, so a shorter run is the start of the longest one.
"""

import json
import sys
from pathlib import Path
from statistics import geometric_mean

import numpy as np

from nashprice import lab
from nashprice.lab.statistics import log_log_slope, mean_over_seeds
from nashprice.market import BENCHMARK_MARKETS, PAPER_MARKETS

HORIZONS = (100, 400, 800, 1600, 3200)
REPORTED = (400, 3200)
BASELINES = json.loads(Path(__file__).with_name("tuned_baselines.json").read_text())


def regret_of(market, policy, rounds, seeds):
    return lab.simulate(market, policy, rounds=rounds, seeds=seeds).summary["regret_percent"].mean


def compare(study, name, rounds):
    """One row of the table, and adaptive's two ratios."""
    market, seeds = study.market, len(study.runs)
    ours = mean_over_seeds(market.regret(run.prices[:rounds]).percent for run in study.runs)
    published = regret_of(market, "spe-br-published", rounds, seeds)
    regrets = {
        baseline: regret_of(market, policy, rounds, seeds)
        for baseline, policy in BASELINES[name][str(rounds)].items()
    }
    best = min(regrets, key=regrets.get)
    gain, ratio = published / ours.mean, ours.mean / regrets[best]
    print(
        f"| {name} | {rounds} | {ours.mean:.3f} ± {ours.high - ours.mean:.3f} | {published:.2f} "
        f"| {gain:.1f} | {best} {regrets[best]:.3f} | {ratio:.2f} |",
        flush=True,
    )
    return gain, ratio


def main(seller_runs=48):
    print("| market | T | adaptive % | published % | published / adaptive |", end="")
    print(" best baseline % | adaptive / best |\n" + "| --- " * 7 + "|")
    ratios, slopes = {}, {}
    for name in BENCHMARK_MARKETS:
        seeds = max(2, seller_runs // len(lab.load_market(name).sellers))
        study = lab.simulate(name, rounds=HORIZONS[-1], seeds=seeds, progress=True)
        lost = [[run.lost_profit[:rounds].sum() for run in study.runs] for rounds in HORIZONS]
        slopes[name] = log_log_slope(HORIZONS, lost).mean
        ratios |= {(name, rounds): compare(study, name, rounds) for rounds in REPORTED}
        if name == "logit":
            late_price = np.mean([run.prices[-400:] for run in study.runs])
            drift = 100 * (late_price / study.nash_prices[0] - 1)

    print()
    for rounds in REPORTED:
        gain = geometric_mean(ratios[name, rounds][0] for name in PAPER_MARKETS)
        against = {name: ratios[name, rounds][1] for name in BENCHMARK_MARKETS}
        worst = max(against, key=against.get)
        print(
            f"T={rounds}: published / adaptive over the nine {gain:.1f}; adaptive / best baseline "
            f"{geometric_mean(against.values()):.2f} overall, "
            f"{against[worst]:.2f} at worst ({worst})"
        )
    print("regret slopes:", ", ".join(f"{name} {slope:.2f}" for name, slope in slopes.items()))
    print(f"logit mean price in the last 400 rounds: {late_price:.5f}, {drift:+.2f}% from Nash")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
