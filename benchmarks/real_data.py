"""Held-out error on real sales, against a log-log regression.

    python benchmarks/real_data.py FOLDER

Each CSV file in the folder has `price_<seller>` and `units_<seller>` columns. Every seller is one
series. Both models train on its first 70%, and predict the rest from the prices.
"""

import csv
import sys
from pathlib import Path

import numpy as np

from nashprice import pricing
from nashprice.observation import Observation

TRAINING_SHARE = 0.7


def series(folder):
    """Each seller's name and observations."""
    for path in sorted(folder.glob("*.csv")):
        rows = list(csv.DictReader(path.read_text().splitlines()))
        sellers = [key.removeprefix("price_") for key in rows[0] if key.startswith("price_")]
        for seller in sellers:
            history = []
            for round, row in enumerate(rows):
                prices = {name: float(row[f"price_{name}"]) for name in sellers}
                own, units = prices.pop(seller), float(row[f"units_{seller}"])
                history.append(Observation(round, own, units, prices))
            yield f"{path.stem} {seller}", history


def nashprice(train, test):
    top = 2 * max(each.price for each in train)
    competitors = list(train[0].competitor_prices)
    settings = pricing.Settings(price_min=0.0, price_max=top, competitors=competitors)
    model = pricing.fit(settings, pricing.History.of(settings, train))
    scenarios = [pricing.Scenario(each.price, each.competitor_prices) for each in test]
    predictions = pricing.predict(settings, model, pricing.Situation.after("", train), scenarios)
    return np.array([each.expected_demand for each in predictions])


def log_log(train, test):
    def design(rows):
        return np.log([[np.e, each.price, *each.competitor_prices.values()] for each in rows])

    coefficients = np.linalg.lstsq(design(train), np.log([each.demand for each in train]))[0]
    return np.exp(design(test) @ coefficients)


def main(folder):
    print("| series | RMSE | log-log RMSE | ratio |\n| --- | --- | --- | --- |")
    ratios = []
    for name, history in series(folder):
        cut = int(TRAINING_SHARE * len(history))
        train, test = history[:cut], history[cut:]
        sold = np.array([each.demand for each in test])
        ours, theirs = (
            np.sqrt(np.mean((predict(train, test) - sold) ** 2)) for predict in (nashprice, log_log)
        )
        ratios.append(ours / theirs)
        print(f"| {name} | {ours:.0f} | {theirs:.0f} | {ratios[-1]:.2f} |")
    print(
        f"\n{len(ratios)} series: median {np.median(ratios):.3f}, "
        f"best {min(ratios):.2f}, worst {max(ratios):.2f}"
    )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
