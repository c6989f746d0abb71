"""Make `simulated-sales.csv`: half a year of an invented shop, whose true demand is known.

python examples/simulate_sales.py > examples/simulated-sales.csv
"""

import csv
import math
import sys
from collections.abc import Iterator
from datetime import date, timedelta

import numpy as np

TITLE = "SIMULATED sales of an invented product that costs 11.00 a unit. No real shop is behind it."
UNIT_COST = 11.0
FIRST_DAY = date(2026, 1, 5)
DAYS = 182


def mean_sales(price: float, northside: float, quickmart: float, weekend: int) -> float:
    index = -0.11 * (price - 20) + 0.04 * (northside - 21) + 0.025 * (quickmart - 19)
    return 40 * math.exp(index + 0.3 * weekend)


def days(seed: int = 1) -> Iterator[list[object]]:
    """Each shop holds a price for some days, and then draws a new one whatever its sales were."""
    random = np.random.default_rng(seed)
    lowest, highest, chance = np.array([[16, 18, 16], [26, 25, 23], [0.3, 0.12, 0.2]])
    prices = np.array([20.0, 21.0, 19.0])
    for number in range(DAYS):
        drawn = np.round(2 * random.uniform(lowest, highest)) / 2
        prices = np.where(random.random(3) < chance, drawn, prices)
        if number >= DAYS - 5:
            prices[0] = 17.0  # It ends on a price that is too low.
        day = FIRST_DAY + timedelta(number)
        weekend = int(day.weekday() >= 5)
        own, *rivals = prices - 0.01
        sold = random.poisson(mean_sales(own, *rivals, weekend))
        yield [day, f"{own:.2f}", sold, *(f"{price:.2f}" for price in rivals), weekend]


if __name__ == "__main__":
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow([TITLE])
    writer.writerow(
        ["Date", "Price", "Units sold", "Northside price", "Quickmart price", "Weekend"]
    )
    writer.writerows(days())
