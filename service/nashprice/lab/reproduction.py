"""The three experiments of Bracale et al. (2026), run on the service's `spe-br` policy."""

import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from nashprice.lab.parallel import run_all
from nashprice.lab.policies import policy
from nashprice.lab.run import Game, Run
from nashprice.lab.statistics import Mean, log_log_slope, mean_over_seeds
from nashprice.market import PAPER_MARKETS, named_market
from nashprice.pricing.policies.spe_br import exploration_length, first_share

# The horizons, and the repeats at each.
FULL = (100, 400, 800, 1600, 3200), 30
QUICK = (100, 200, 400), 3

RATES = ("regret", "nash_distance_percent", "theta_error", "link_error_percent")
"""The measures whose slope against the horizon is fitted."""
PAPER_BOUNDS = {"regret": 5 / 7, "nash_distance_percent": -1 / 7}


@dataclass(frozen=True)
class Setting:
    experiment: str
    market: str
    s: float = 0.0

    @property
    def label(self) -> str:
        _, sellers, beta = self.market.split("-")
        shape = f", s={self.s:g}" if self.experiment == "misspecified-s" else ""
        return f"N={sellers}, beta={beta}{shape}"

    def exploration_lengths(self, game: Game, seed: int) -> list[int]:
        sellers = len(game.market.sellers)
        if self.experiment != "unequal-exploration":
            return [exploration_length(game.rounds)] * sellers
        extra = np.random.default_rng(seed).uniform(0.25, 0.75, sellers)
        return [math.floor(2 / 3 * game.rounds ** (5 / 7) * (1 + share)) for share in extra]


SETTINGS = (
    *(Setting("contraction", market) for market in PAPER_MARKETS),
    *(Setting("unequal-exploration", f"paper-{each}") for each in ("2-0.8", "4-0.92", "6-0.97")),
    *(Setting("misspecified-s", "paper-4-0.9", s) for s in (-0.2, -0.1, 0.0, 0.1, 0.2)),
)


class Trial(NamedTuple):
    """What is kept of one run."""

    measures: dict[str, float]
    own_effect_not_negative: int
    """How many sellers' first regression had demand rising with their own price."""
    explored_longer: int
    """How many went on exploring, for that reason or because their link came out flat."""


@dataclass(frozen=True)
class Finding:
    """One setting's trials, by horizon and then by seed."""

    setting: Setting
    sellers: int
    contraction: float
    trials: dict[int, list[Trial]]

    def mean(self, measure: str, horizon: int) -> Mean:
        mean = mean_over_seeds(trial.measures[measure] for trial in self.trials[horizon])
        assert mean is not None
        return mean

    def slope(self, measure: str) -> Mean:
        values = [[trial.measures[measure] for trial in row] for row in self.trials.values()]
        return log_log_slope(list(self.trials), values)

    def slope_row(self) -> dict[str, Any]:
        row = asdict(self.setting) | {"contraction": self.contraction}
        for measure in RATES:
            row |= _columns(f"{measure}_slope", self.slope(measure))
        return row

    def horizon_row(self, horizon: int) -> dict[str, Any]:
        trials = self.trials[horizon]
        row = asdict(self.setting) | {"horizon": horizon}
        for measure in trials[0].measures:
            row |= _columns(measure, self.mean(measure, horizon))
        return row | {
            "fits": self.sellers * len(trials),
            "own_effect_not_negative": sum(trial.own_effect_not_negative for trial in trials),
            "explored_longer": sum(trial.explored_longer for trial in trials),
        }


def _columns(name: str, mean: Mean) -> dict[str, float | None]:
    return {name: mean.mean, f"{name}_low": mean.low, f"{name}_high": mean.high}


@dataclass(frozen=True)
class Reproduction:
    findings: list[Finding]

    def to_dict(self) -> dict[str, Any]:
        return {
            "paper_bounds": PAPER_BOUNDS,
            "slopes": [finding.slope_row() for finding in self.findings],
            "means": [
                finding.horizon_row(horizon)
                for finding in self.findings
                for horizon in finding.trials
            ],
        }


def reproduce(
    horizons: Sequence[int],
    repeats: int,
    settings: Sequence[Setting] = SETTINGS,
    *,
    workers: int | None = None,
    progress: bool = False,
) -> Reproduction:
    games = [Game.of(named_market(setting.market), max(horizons)) for setting in settings]
    tasks = [
        partial(_trial, setting, replace(game, rounds=horizon), seed)
        for setting, game in zip(settings, games, strict=True)
        for horizon in horizons
        for seed in range(repeats)
    ]
    results = iter(run_all(tasks, workers=workers, progress=progress))
    findings = []
    for setting, game in zip(settings, games, strict=True):
        trials = {horizon: list(islice(results, repeats)) for horizon in horizons}
        market = game.market
        findings.append(Finding(setting, len(market.sellers), market.contraction(), trials))
    return Reproduction(findings)


def _trial(setting: Setting, game: Game, seed: int) -> Trial:
    lengths = setting.exploration_lengths(game, seed)
    # The paper's sellers know bounds on mean demand, and its links are distribution functions.
    published = policy("spe-br-published", s=setting.s, demand_max=1.0)
    line_up = [policy(published, exploration_rounds=tau) for tau in lengths]
    run = game.play(line_up, seed)
    return Trial(
        {measure: getattr(run, measure) for measure in ("regret_percent", *RATES)},
        sum(_first_own_effect(run, place, tau) >= 0 for place, tau in enumerate(lengths)),
        sum(took != tau for took, tau in zip(run.exploration_rounds, lengths, strict=True)),
    )


def _first_own_effect(run: Run, place: int, tau: int) -> float:
    """The own-price slope that the paper's first step finds, which a quote does not show."""
    first = math.floor(first_share(tau, run.prices.shape[1]) * tau)
    centred = run.prices[:first] - run.prices[:first].mean(axis=0)
    return float(np.linalg.lstsq(centred, run.demand[:first, place])[0][place])
