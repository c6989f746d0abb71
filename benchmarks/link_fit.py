"""How fast the link fit is: against CVXPY at equal loss, and from 100,000 points to 1,000,000.

    python benchmarks/link_fit.py

Times are processor time on one thread, with the two sides of each ratio run in turn.
"""

import resource
import sys
import time
from statistics import median

import numpy as np
from scipy.special import ndtr
from threadpoolctl import threadpool_limits

from nashprice.demand.paper.link import fit_link

SEEDS = range(5)


def sample(size, seed):
    """The paper's first seller: a normal link with uniform noise, so some demand is negative."""
    random = np.random.default_rng(seed)
    index = random.normal(-0.4, 0.5, size)
    return index, ndtr(2 * index) + random.uniform(-0.05, 0.05, size)


def timed_fit(index, demand, solver="active-set"):
    started = time.process_time()
    link = fit_link(index, demand, s=0, solver=solver)
    seconds = time.process_time() - started
    if not link.converged:
        sys.exit(f"{solver} did not converge on {len(index):,} points")
    return seconds, np.sum((demand - link(index)) ** 2)


def compare(first, second):
    """The median time of each side, and the largest relative gap between their losses."""
    runs = np.array([(*first(seed), *second(seed)) for seed in SEEDS])
    return median(runs[:, 0]), median(runs[:, 2]), np.abs(runs[:, 1] / runs[:, 3] - 1).max()


def peak_megabytes():
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


def main():
    print("| measure | measured | target |\n| --- | --- | --- |")
    # This goes first, so that the peak does not count CVXPY's import.
    small, large, _ = compare(
        lambda seed: timed_fit(*sample(100_000, seed)),
        lambda seed: timed_fit(*sample(1_000_000, seed)),
    )
    growth = f"{large / small:.1f} ({large:.2f} s / {small:.3f} s)"
    print(f"| time, 1,000,000 points / 100,000 | {growth} | at most 15 |")
    print(f"| peak memory of the process | {peak_megabytes():.0f} MB | under 500 MB |")

    timed_fit(*sample(50, 0), solver="cvxpy")
    ours, theirs, gap = compare(
        lambda seed: timed_fit(*sample(2000, seed)),
        lambda seed: timed_fit(*sample(2000, seed), solver="cvxpy"),
    )
    speed_up = f"{theirs / ours:.0f} ({theirs * 1e3:.0f} ms / {ours * 1e3:.1f} ms)"
    print(f"| time, CVXPY / active set, 2,000 points | {speed_up} | at least 50 |")
    print(f"| largest relative gap between their losses | {gap:.0e} | at most 1e-4 |")


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
