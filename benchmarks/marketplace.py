"""`adaptive` in markets where the cheapest offer takes most of the sales.

    python benchmarks/marketplace.py [challenge] [price-wars] [self-play] [--seeds 30] [--first 0]

Seeds count from `--first`: tune from 1000, and report from 0. Earnings are at mean demand.
"""

import argparse
from functools import partial

import numpy as np

from nashprice import lab
from nashprice.lab.parallel import run_all
from nashprice.lab.statistics import mean_over_seeds

CHALLENGE_GAMES = {
    "oligopoly": ["least-squares", "greedy", "random"],
    "greedy": ["greedy"],
    "fixed": ["fixed:price={budget}"],
}
MERCHANTS = (["cheapest"], ["two-bound"], ["cheapest", "two-bound"])
STEP_MARKETS = ("buy-box", "challenge-duopoly", "challenge", "price-wars", "price-wars-weighted")


def variant(name, **demand):
    description = lab.load_market(name).description
    return lab.Market(description | {"demand": description["demand"] | demand})


def drawn_customers(seed):
    """The challenge draws its market afresh for every game."""
    random = np.random.default_rng(seed)
    size = round(random.uniform(50, 150))
    shoppers, loyals, _ = random.random(3).tolist()
    budget = round(random.uniform(5, 15))
    return {
        "size": size,
        "shoppers": shoppers / (shoppers + loyals),
        "budget": budget,
        "loyal_budget": round(budget * random.uniform(1.5, 2)),
    }


def earnings(name, demand, line_up, rounds, seed):
    """Each seller's profit a round, then the first's had it seen each round's prices coming."""
    market = variant(name, sellers=len(line_up), **demand)
    prices = lab.simulate(market, line_up, rounds=rounds, seeds=[seed], workers=1).runs[0].prices
    profits = ((prices - market.unit_cost) * market.mean_demand(prices)).mean(axis=0)
    return [*profits, market.regret(prices).attainable[:, 0].mean()]


def compare(label, name, rivals, options, customers=lambda seed: {}):
    """One row: `adaptive` against these rivals, and a seller who knows demand in its seat."""
    tables = []
    for first in (options.policy, "informed"):
        tasks = []
        for seed in options.seeds:
            demand = customers(seed)
            line_up = [first, *(rival.format(**demand) for rival in rivals)]
            tasks.append(partial(earnings, name, demand, line_up, options.rounds, seed))
        tables.append(np.array(run_all(tasks, workers=options.workers, progress=True)))
    ours, informed = (figure(table[:, 0]) for table in tables)
    others = ", ".join(f"{each:.1f}" for each in tables[0][:, 1:-1].mean(axis=0))
    row(label, ours, informed, figure(tables[0][:, -1]), others)


def challenge(options):
    header(
        "challenge game", "our revenue a period", "knowing demand", "with hindsight", "our rivals"
    )
    for game, rivals in CHALLENGE_GAMES.items():
        compare(game, "challenge", rivals, options, drawn_customers)


def price_wars(options):
    header("Price Wars", "our profit a round", "knowing demand", "with hindsight", "our rivals")
    for name in ("price-wars", "price-wars-weighted"):
        for rivals in MERCHANTS:
            compare(f"{name}, against {' and '.join(rivals)}", name, rivals, options)


def self_play(options):
    header(
        "every seller adaptive, last quarter",
        "mean price",
        "competitive",
        "joint profit",
        "index: 0 competitive, 1 joint",
        "mean price, all knowing demand",
    )
    sizes = {"rounds": options.rounds, "seeds": options.seeds, "workers": options.workers}
    for name in STEP_MARKETS:
        studies = [lab.simulate(name, each, **sizes) for each in (options.policy, "informed")]
        ours, informed = (
            [run.prices[3 * options.rounds // 4 :].mean() for run in study.runs]
            for study in studies
        )
        low, high = studies[0].nash_prices[0], studies[0].joint_profit_prices[0]
        index = (np.mean(ours) - low) / (high - low)
        row(name, figure(ours), f"{low:.1f}", f"{high:.1f}", f"{index:.2f}", figure(informed))


def figure(values):
    mean = mean_over_seeds(values)
    return f"{mean.mean:.1f}" + ("" if mean.high is None else f" ± {mean.high - mean.mean:.1f}")


def header(*names):
    print()
    row(*names)
    row(*["---"] * len(names))


def row(*cells):
    print("|", " | ".join(cells), "|", flush=True)


PARTS = {"challenge": challenge, "price-wars": price_wars, "self-play": self_play}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; by default all")
    parser.add_argument("--seeds", type=int, default=30)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--rounds", type=int, default=1000)
    parser.add_argument("--policy", default="adaptive")
    parser.add_argument("--workers", type=int)
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"there is no part named {unknown.pop()!r}")
    options.seeds = range(options.first, options.first + options.seeds)
    for part in options.parts or PARTS:
        PARTS[part](options)
