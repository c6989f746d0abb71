"""Many seeded runs of one line-up of sellers in one market."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from nashprice.errors import InputError
from nashprice.lab import tables
from nashprice.lab.markets import load_market
from nashprice.lab.parallel import run_all
from nashprice.lab.player import Player
from nashprice.lab.policies import Policy, policy
from nashprice.lab.run import MEASURES, Game, Run
from nashprice.lab.statistics import Mean, mean_over_seeds
from nashprice.market import Market

AnyPolicy = str | Policy | type[Player]

MAX_SEED = 10**12
MAX_PRICES = 100_000_000
"""Rounds times sellers times seeds. A study keeps every price, at 24 bytes for each."""


@dataclass(frozen=True)
class Study:
    """The runs, with the yardsticks of the market in their last round."""

    market: Market
    policies: list[Policy]
    rounds: int
    nash_prices: list[float]
    joint_profit_prices: list[float]
    runs: list[Run]

    @cached_property
    def contraction(self) -> float | None:
        """None in a marketplace, where best responses jump."""
        return None if self.market.is_marketplace else self.market.contraction(self.rounds - 1)

    @cached_property
    def summary(self) -> dict[str, Mean]:
        """Each measure that applies, as its mean over the seeds."""
        means = {key: mean_over_seeds(getattr(run, key) for run in self.runs) for key in MEASURES}
        return {key: mean for key, mean in means.items() if mean is not None}

    def to_dict(self) -> dict[str, Any]:
        """Everything but the round-by-round tables, as plain data."""
        return {
            "market": self.market.description,
            "rounds": self.rounds,
            "contraction": self.contraction,
            "summary": {key: asdict(mean) for key, mean in self.summary.items()},
            "sellers": [self._seller_row(place) for place in range(len(self.policies))],
            "runs": [
                {"seed": run.seed} | {key: getattr(run, key) for key in MEASURES}
                for run in self.runs
            ],
        }

    def save(self, folder: str | Path) -> None:
        """Write `study.json`, `sellers.csv`, `runs.csv`, `rounds.csv` and `study.png`."""
        # Matplotlib takes a second to import, which a study that is not saved need not pay.
        from nashprice.lab.plots.prices import plot_runs

        folder = Path(folder)
        tables.write_results(folder, "study", self.to_dict(), ["sellers", "runs"])
        tables.write_csv(folder / "rounds.csv", self._round_rows(self.runs[0]))
        regret = self.summary["regret_percent"].mean
        title = f"{self.market.name}: regret {regret:.2f}% over {self.rounds:,} rounds"
        labels = list(map("{}: {}".format, self.market.sellers, self.policies))
        plot_runs(title, labels, self.nash_prices, self.runs).savefig(folder / "study.png")

    def _seller_row(self, place: int) -> dict[str, Any]:
        runs = self.runs
        return {
            "seller": self.market.sellers[place],
            "policy": str(self.policies[place]),
            "final_price": sum(run.final_prices[place] for run in runs) / len(runs),
            "nash_price": self.nash_prices[place],
            "joint_profit_price": self.joint_profit_prices[place],
            "regret_percent": sum(run.regret_percent_by_seller[place] for run in runs) / len(runs),
        }

    def _round_rows(self, run: Run) -> Iterator[dict[str, Any]]:
        return (
            {
                "seed": run.seed,
                "round": round,
                "seller": seller,
                "price": run.prices[round, place],
                "demand": run.demand[round, place],
                "lost_profit": run.lost_profit[round, place],
            }
            for round in range(self.rounds)
            for place, seller in enumerate(self.market.sellers)
        )


def simulate(
    market: str | Path | Market,
    policies: AnyPolicy | Sequence[AnyPolicy] = "adaptive",
    *,
    rounds: int = 400,
    seeds: int | Iterable[int] = 8,
    workers: int | None = None,
    progress: bool = False,
) -> Study:
    """Play a market once for each seed. The result does not depend on `workers`.

    Args:
        market: A name, the path of a TOML file, or a `Market`.
        policies: One for all sellers, or one for each.
        rounds: The horizon.
        seeds: The seeds, or how many to take from 0.
        workers: How many processes to use: by default one for each core.
        progress: Whether to draw a progress bar on standard error.
    """
    market = market if isinstance(market, Market) else load_market(market)
    line_up = _line_up(policies, len(market.sellers))
    chosen = _seeds(seeds, rounds, len(line_up))
    game = Game.of(market, rounds)
    # A bad parameter is reported here, before any process starts.
    game.seat(line_up, chosen[0])
    tasks = [partial(game.play, line_up, seed) for seed in chosen]
    runs = run_all(tasks, workers=workers, progress=progress)
    nash, joint = game.nash_prices.tolist(), game.joint_profit_prices.tolist()
    return Study(market, line_up, rounds, nash, joint, runs)


def _line_up(policies: AnyPolicy | Sequence[AnyPolicy], sellers: int) -> list[Policy]:
    given = [policies] if isinstance(policies, str | Policy | type) else list(policies)
    if len(given) not in (1, sellers):
        cause = f"The market has {sellers} sellers, and there are {len(given)} policies."
        raise InputError(cause, "Give one policy for all, or one for each.", field="policy")
    return [policy(each) for each in given] * (sellers // len(given))


def _seeds(seeds: int | Iterable[int], rounds: int, sellers: int) -> Sequence[int]:
    chosen = range(seeds) if isinstance(seeds, int) else seeds
    chosen = chosen if isinstance(chosen, range) else [int(seed) for seed in chosen]
    if rounds < 1 or not chosen:
        raise InputError("A study needs at least one round and one seed.")
    if rounds * sellers * len(chosen) > MAX_PRICES:
        cause = f"A study can hold {MAX_PRICES:,} prices: rounds times sellers times seeds."
        raise InputError(cause, "Use fewer rounds or seeds.")
    if min(chosen) < 0 or max(chosen) > MAX_SEED:
        raise InputError(f"Seeds run from 0 to {MAX_SEED:,}.", field="seeds")
    return chosen
