"""Tune each baseline for each benchmark market and horizon, and record the result.

    python benchmarks/tune_baselines.py [MARKET ...]

This favours the baselines: they get parameters for every market and horizon, and `adaptive` has one
configuration for all. Tuning uses seeds from 1000, and reports use seeds from 0. The result goes to
tuned_baselines.json, as the text that `nashprice simulate --policy` and `lab.simulate` take.
"""

import json
import math
import sys
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from statistics import fmean

from nashprice import lab
from nashprice.lab.parallel import run_all
from nashprice.lab.run import Game
from nashprice.market import BENCHMARK_MARKETS

RECORD = Path(__file__).with_name("tuned_baselines.json")
FIRST_SEED = 1000
# Seller-runs for each trial, by horizon. Short runs are noisier and cheaper.
SAMPLE = {400: 18, 3200: 8}
SWEEPS = {400: 2, 3200: 1}
# A baseline with this many times the best one's regret is not tuned again for the longer horizon.
HOPELESS = 2.5

SPREADS = [0.04, 0.07, 0.1, 0.15, 0.22, 0.33]
STRIDES = [0.006, 0.012, 0.025, 0.05, 0.1, 0.2, 0.4]
RECENCIES = [0, 0.5, 1, 2, 4, 8]
REGRESSION = {
    "nudge": ([0, 0.01, 0.02, 0.035, 0.055, 0.08, 0.12, 0.18, 0.27], 0.08),
    "stride": (STRIDES, 0.1),
    "recency": (RECENCIES, 1),
    "spread": (SPREADS, 0.15),
    "shrinkage": ([0, 0.01, 0.05, 0.2], 0.01),
    "opening": ([1, 2, 4, 8, 16, 32], 4),
}
# For each parameter: the values to choose from, and the one to start at.
CHOICES = {
    "linear": REGRESSION,
    "log-log": REGRESSION | {"stride": (STRIDES, 0.025), "recency": (RECENCIES, 2)},
    "gradient": {
        "exploration": ([0.05, 0.1, 0.2, 0.4, 0.7, 1.2, 2, 3.5], 0.7),
        "spread": (SPREADS, 0.15),
        "step": ([0.03, 0.1, 0.3, 1, 2, 4, 8, 16], 2),
    },
    "ucb": {
        "confidence": ([0.01, 0.02, 0.04, 0.08, 0.15, 0.3, 0.6], 0.15),
        "arms": ([3, 5, 7, 9, 12, 16, 24], 12),
        "recency": (RECENCIES, 1),
    },
    "undercut": {"by": ([0.00003, 0.0003, 0.003], 0.0003)},
    "match": {},
}

Parameters = dict[str, float]


def climb(beats: Callable, choices: dict, start: Parameters, sweeps: int) -> Parameters:
    """Move one parameter at a time along its values, for as long as that lowers regret."""
    best = start
    for _ in range(sweeps):
        for name, (values, _) in choices.items():
            for step in (1, -1):
                place = values.index(best[name]) + step
                while 0 <= place < len(values) and beats(best | {name: values[place]}, best):
                    best, place = best | {name: values[place]}, place + step
    return best


class Trials:
    """One baseline's regret in one game, on the tuning seeds."""

    def __init__(self, game: Game, name: str) -> None:
        sellers = len(game.market.sellers)
        self.seeds = range(FIRST_SEED, FIRST_SEED + math.ceil(SAMPLE[game.rounds] / sellers))

        @cache
        def regret(seed: int, **parameters: float) -> float:
            return game.play([lab.policy(name, **parameters)] * sellers, seed).regret_percent

        self._regret = regret

    def mean(self, parameters: Parameters, count: int | None = None) -> float:
        return fmean(self._regret(seed, **parameters) for seed in self.seeds[:count])

    def beats(self, trial: Parameters, best: Parameters) -> bool:
        """Most trials lose, and a third of the seeds is enough to see it."""
        counts = math.ceil(len(self.seeds) / 3), len(self.seeds)
        return all(self.mean(trial, count) < self.mean(best, count) for count in counts)


def tune(game: Game, name: str, start: Parameters, sweeps: int) -> tuple[Parameters, float]:
    trials = Trials(game, name)
    best = climb(trials.beats, CHOICES[name], start, sweeps)
    return best, trials.mean(best)


def tune_market(market: str) -> dict[str, dict[str, str]]:
    """Each baseline's policy by horizon. The longer horizon starts from the shorter's best."""
    best = {name: {key: at for key, (_, at) in each.items()} for name, each in CHOICES.items()}
    contenders, tuned = list(CHOICES), {}
    for rounds, sweeps in SWEEPS.items():
        game = Game.of(lab.load_market(market), rounds)
        tasks = [partial(tune, game, name, best[name], sweeps) for name in contenders]
        results = dict(zip(contenders, run_all(tasks, workers=None, progress=True), strict=True))
        best |= {name: parameters for name, (parameters, _) in results.items()}
        tuned[str(rounds)] = {name: str(lab.policy(name, **best[name])) for name in CHOICES}
        for name, (_, regret) in results.items():
            print(f"| {market} | {rounds} | {regret:.2f} | `{tuned[str(rounds)][name]}` |")
        least = min(regret for _, regret in results.values())
        contenders = [name for name, (_, regret) in results.items() if regret < HOPELESS * least]
    return tuned


def main() -> None:
    record = json.loads(RECORD.read_text()) if RECORD.exists() else {}
    print("| market | T | regret % on the tuning seeds | policy |\n| --- | --- | --- | --- |")
    for market in sys.argv[1:] or BENCHMARK_MARKETS:
        record[market] = tune_market(market)
        RECORD.write_text(json.dumps(record, indent=2) + "\n")


if __name__ == "__main__":
    main()
