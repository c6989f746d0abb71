"""What `context`, `half_life` and `sold_out` are worth: the adaptive policy with and without each.

    python benchmarks/moving_demand.py [SEEDS] [FIRST_SEED]

"Off the best price" is the mean distance of the prices posted in the last 100 rounds, nudges
included, from the true best responses. Both it and regret ignore a limit on stock, so the last
column is what a seller really earned.
"""

import sys

import numpy as np

from nashprice import lab

ROUNDS = 800
CASES = (
    ("weekend", "adaptive", "adaptive:context=[]"),
    ("shift", "adaptive:half_life=50", "adaptive"),
    ("limited-stock", "adaptive", "adaptive:report_sold_out=false"),
)


def main(seeds=20, first=0):
    print("| market | policy | regret % | off the best price % | profit a round |")
    print("| --- " * 5 + "|")
    for market, *policies in CASES:
        for policy in policies:
            study = lab.simulate(market, policy, rounds=ROUNDS, seeds=range(first, first + seeds))
            ratios = [run.prices / study.market.best_responses(run.prices) for run in study.runs]
            off = 100 * np.abs(np.array(ratios)[:, -100:] - 1).mean()
            regret = study.summary["regret_percent"].mean
            cost = study.market.unit_cost
            profit = np.mean([(run.prices - cost) * run.demand for run in study.runs])
            print(
                f"| {market} | `{policy}` | {regret:.2f} | {off:.1f} | {profit:.0f} |", flush=True
            )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
