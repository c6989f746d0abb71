"""How often the 90% intervals hold the truth, in markets where the model holds.

    python benchmarks/intervals.py [SEEDS] [FIRST_SEED]

Each seller's history comes from uniformly random prices, or from the adaptive policy itself. Mean
demand is checked at 20 of its rounds, and elasticities at the average prices.
"""

import sys
from functools import partial

import numpy as np

from nashprice import lab, pricing
from nashprice.lab.parallel import run_all
from nashprice.lab.run import Game

MARKETS = ("paper-2-0.84", "paper-4-0.93", "linear", "heavy-tailed", "shop", "few-units")
HISTORIES = (("random", 60), ("random", 400), ("adaptive", 200))
CHECKED_ROUNDS = 20


def true_elasticities(market, prices, place):
    steps = 1e-5 * np.eye(len(prices))
    above, below = (market.mean_demand(prices * (1 + sign * steps), 0) for sign in (1, -1))
    return np.log(above / below)[:, place] / 2e-5


def hits(market, run, place):
    """The shares of demand intervals, and of elasticity intervals, that hold the truth."""
    names = [name for name in market.sellers if name != market.sellers[place]]
    others = [dict(zip(names, row, strict=True)) for row in np.delete(run.prices, place, axis=1)]
    own, demand = run.prices[:, place], run.demand[:, place]
    history = list(map(lab.Observation, range(len(own)), own, demand, others))
    settings = pricing.Settings(
        price_min=market.price_min[place], price_max=market.price_max[place], competitors=names
    )
    model = pricing.fit(settings, pricing.History.of(settings, history), assess=False)
    given = settings, model, pricing.Situation.after("default", history)

    rounds = np.random.default_rng(run.seed).choice(len(own), CHECKED_ROUNDS, replace=False)
    predictions = pricing.predict(*given, [pricing.Scenario(own[t], others[t]) for t in rounds])
    means = market.mean_demand(run.prices)[rounds, place]
    held = [p.demand_low <= m <= p.demand_high for p, m in zip(predictions, means, strict=True)]

    found = pricing.estimate(*given).elasticities
    intervals = {market.sellers[place]: found.own, **found.competitors}
    truths = true_elasticities(market, run.prices.mean(axis=0), place)
    pairs = zip(map(intervals.get, market.sellers), truths, strict=True)
    return np.mean(held), np.mean([each.low <= truth <= each.high for each, truth in pairs])


def coverage(game, policy, seed):
    sellers = range(len(game.market.sellers))
    run = game.play([lab.policy(policy) for _ in sellers], seed)
    return np.mean([hits(game.market, run, place) for place in sellers], axis=0)


def main(seeds=40, first=0):
    print("Coverage %, of mean demand / of elasticities\n")
    print("| market |", " | ".join(f"{policy}, {rounds}" for policy, rounds in HISTORIES), "|")
    print("| --- " * (1 + len(HISTORIES)) + "|")

    def show(name, row):
        print(f"| {name} |", " | ".join(f"{a:.0f} / {b:.0f}" for a, b in row), "|", flush=True)

    table = []
    for name in MARKETS:
        row = []
        for policy, rounds in HISTORIES:
            play = partial(coverage, Game.of(lab.load_market(name), rounds), policy)
            tasks = [partial(play, seed) for seed in range(first, first + seeds)]
            row.append(100 * np.mean(run_all(tasks, workers=None, progress=True), axis=0))
        show(name, row)
        table.append(row)
    show("all", np.mean(table, axis=0))
    print(
        "\noverall: {:.1f}% for mean demand, {:.1f}% for elasticities".format(
            *np.mean(table, (0, 1))
        )
    )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
