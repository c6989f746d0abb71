"""Real weekly sales through /observe: python -m benchmarks.service.cheese FOLDER

FOLDER holds cheese_*.csv, with the columns period, price_SELLER and units_SELLER. Each retailer is
one product, bounded by the prices that it charged, with no unit cost. Nobody randomised these
prices, so this tests that the service copes with them, not that its prices would earn more.
"""

import argparse
import csv
import sys
from pathlib import Path

from benchmarks.service.harness import open_bench, table
from nashprice_client import SellerClient


def retailers(folder):
    for file in sorted(folder.glob("cheese_*.csv")):
        with file.open() as lines:
            weeks = [{k: float(v) for k, v in week.items()} for week in csv.DictReader(lines)]
        names = [
            column.removeprefix("price_") for column in weeks[0] if column.startswith("price_")
        ]
        for name in names:
            product = f"{file.stem.removeprefix('cheese_')} / {name}"
            yield product, name, [other for other in names if other != name], weeks


def replay(client, policy, product, name, rivals, weeks):
    prices = [week[f"price_{name}"] for week in weeks]
    low, high = min(prices), max(prices)
    product = f"{product} ({policy['policy']})"
    client.put_product(product, price_min=low, price_max=high, competitors=rivals, seed=0, **policy)
    for week in weeks:
        client.observe(
            product,
            round=int(week["period"]),
            price=week[f"price_{name}"],
            demand=week[f"units_{name}"],
            competitor_prices={rival: week[f"price_{rival}"] for rival in rivals},
        )
    estimate, quote = client.refit(product), client.price(product)
    assert low <= quote.price <= high
    assert estimate.ready or estimate.warnings, "it must say why it is not ready"
    own = estimate.elasticities and estimate.elasticities.own
    return (
        product,
        quote.phase,
        f"{quote.price:.2f}",
        f"{low:.2f} to {high:.2f}",
        f"{own.value:.1f} ({own.low:.1f} to {own.high:.1f})" if own else "",
        ", ".join(sorted({warning.code for warning in estimate.warnings})),
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    histories = list(retailers(parser.parse_args().folder))
    if not histories:
        sys.exit("That folder has no cheese_*.csv.")
    policies = [{"policy": "adaptive"}, {"policy": "spe-br", "exploration_rounds": 60}]
    with open_bench("sqlite") as bench, SellerClient(bench.launch("serve").url) as client:
        rows = [replay(client, policy, *each) for policy in policies for each in histories]
    table(["retailer", "phase", "price", "bounds", "own elasticity (90%)", "warnings"], rows)


if __name__ == "__main__":
    main()
