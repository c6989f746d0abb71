"""The paper's algorithm over HTTP, against real servers: python -m benchmarks.http_regret"""

import sys
from tempfile import TemporaryDirectory

from nashprice import lab
from tests.support.http_player import seller_clients, simulate_over_http

MARKET, ROUNDS, SEEDS, TARGET = "paper-2-0.84", 400, 16, 7.5


def main():
    settings = {"policy": "spe-br", "horizon": ROUNDS}
    with TemporaryDirectory() as folder, seller_clients(2, folder) as clients:
        served = simulate_over_http(
            clients, MARKET, settings, rounds=ROUNDS, seeds=SEEDS, progress=True
        )
    in_process = lab.simulate(MARKET, "spe-br", rounds=ROUNDS, seeds=SEEDS)
    pairs = zip(served.runs, in_process.runs, strict=True)
    gap = max(abs(first.prices - second.prices).max() for first, second in pairs)

    regret = served.summary["regret_percent"]
    measured = f"{regret.mean:.2f}% ({regret.low:.2f} to {regret.high:.2f})"
    print("| measure | measured | target |\n| --- | --- | --- |")
    print(f"| regret, {MARKET}, T={ROUNDS}, {SEEDS} seeds | {measured} | at most {TARGET}% |")
    print(f"| largest gap from the lab's prices | {gap:g} | 0 |")
    sys.exit(regret.mean > TARGET)


if __name__ == "__main__":
    main()
