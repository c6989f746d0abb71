"""Forecast error on two real catalogues, each imported as grouped products.

    python benchmarks/catalogues.py --cheese cheese.csv --wholesaler online_retail_orders.csv.gz

The cheese is from the R package bayesm, as `product,week,price,units,context:display`. The order
lines are from UCI's Online Retail. Nobody randomised these prices, so this tests reading and
prediction, and not the effect of a price change. `--wholesaler` needs scikit-learn.
"""

import argparse
import csv
import gzip
import io
import sys
import tempfile
from collections import Counter, defaultdict
from contextlib import closing, contextmanager
from datetime import date, timedelta
from pathlib import Path

import numpy as np

from nashprice import pricing
from nashprice.files.options import ImportOptions
from nashprice.files.sheets.sheet import Source
from nashprice.seller.exporting import export_history
from nashprice.seller.importing.run import import_files
from nashprice.seller.quoting.lists.options import PriceListOptions
from nashprice.seller.service import Seller
from nashprice.storage.database import Database
from nashprice.storage.migrate import migrate

LEARNT_WEEKS, FORECAST_WEEKS = 12, 20
MONDAYS = [date(2011, 3, 7), date(2011, 6, 6), date(2011, 9, 5), date(2011, 11, 7)]
"""One in each quarter. Holidays shorten some weeks, so the baselines count units an open day."""
LAGS = 8


@contextmanager
def new_seller():
    with tempfile.TemporaryDirectory() as folder, closing(Database(f"{folder}/shop.db")) as opened:
        migrate(opened, "seller")
        yield Seller(opened)


def load(seller, rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]))
    writer.writeheader()
    writer.writerows(rows)
    options = ImportOptions(new_products="create", margin=0.5)
    import_files(seller, [Source("sales.csv", text.getvalue().encode())], options)


def read(path):
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def forecast(fitted, scenarios, round=None):
    """None without a demand curve."""
    if fitted.model is None or fitted.model.curve is None:
        return None
    situation = fitted.product.situation(round)
    found = pricing.predict(fitted.product.settings, fitted.model, situation, scenarios)
    return [each.expected_demand for each in found]


def report_prices(seller, names):
    items = seller.price_lists.make(PriceListOptions(dry_run=True)).items
    answered = {each.product for each in items if each.new_price and each.reason.message}
    if missing := names - answered:
        sys.exit(f"Neither a price nor a reason for {sorted(missing)}.")
    moves = np.array([each.new_price / each.current_price - 1 for each in items if each.quoted])
    left = Counter(each.reason.code for each in items if not each.quoted)
    print(
        f"{len(items)} products: {len(moves)} priced, left alone {dict(left) or 'none'}. "
        f"{(moves > 0).sum()} go up and {(moves < 0).sum()} down. The median move is "
        f"{np.median(moves):+.1%}, and {(abs(moves) > 0.1).sum()} move by over 10%.\n"
    )


def report_errors(sold, forecasts):
    print("| forecast | absolute error / units sold | RMSE | RMSE of log(1 + units) | bias |")
    print("| --- | --- | --- | --- | --- |")
    sold = np.array(sold)
    for name, values in forecasts.items():
        errors, in_logs = np.array(values) - sold, np.log1p(values) - np.log1p(sold)
        print(
            f"| {name} | {abs(errors).sum() / sold.sum():.3f} | {np.mean(errors**2) ** 0.5:,.1f} "
            f"| {np.mean(in_logs**2) ** 0.5:.3f} | {errors.sum() / sold.sum():+.1%} |"
        )
    print(flush=True)


def cheese(path):
    rows = read(path)
    names = sorted({row["product"] for row in rows})
    learnt = [row for row in rows if int(row["week"]) < LEARNT_WEEKS]
    later = [row for row in rows if 0 <= int(row["week"]) - LEARNT_WEEKS < FORECAST_WEEKS]
    print("## Cheese\n")
    with new_seller() as seller:
        load(seller, rows)
        report_prices(seller, set(names))
    with new_seller() as seller:
        load(seller, learnt)
        fitted = seller.models.load_many(names)

    means = {n: np.mean([float(r["units"]) for r in learnt if r["product"] == n]) for n in names}
    ours, unfitted = [], set()
    for row in later:
        name, context = row["product"], {"display": float(row["context:display"])}
        found = forecast(fitted[name], [pricing.Scenario(float(row["price"]), {}, context)])
        ours += found or [means[name]]
        unfitted |= set() if found else {name}

    def design(some):
        """A level for each retailer, and one slope for all in price and in display."""
        levels = np.array([row["product"] for row in some])[:, None] == np.array(names)
        slopes = [[np.log(float(row["price"])), float(row["context:display"])] for row in some]
        return np.hstack([levels, slopes])

    logs = np.log([float(row["units"]) for row in learnt])
    coefficients = np.linalg.lstsq(design(learnt), logs)[0]
    print(
        f"{FORECAST_WEEKS} weeks after the first {LEARNT_WEEKS}, at their prices and displays. "
        f"{len(unfitted)} retailers have no curve, and get their mean.\n"
    )
    forecasts = {
        "nashprice": ours,
        "pooled log-log": np.exp(design(later) @ coefficients),
        "each retailer's mean": [means[row["product"]] for row in later],
    }
    report_errors([float(row["units"]) for row in later], forecasts)


class Weeks:
    """A seller's stored days as weeks, so that every forecast learns from the same reading."""

    def __init__(self, seller):
        exported = io.BytesIO()
        export_history(seller, None, exported)
        self.units, self.prices, self.open = Counter(), {}, defaultdict(set)
        for row in csv.DictReader(io.StringIO(exported.getvalue().decode("utf-8-sig"))):
            day = date.fromisoformat(row["round"])
            monday = day - timedelta(day.weekday())
            self.units[row["product"], monday] += float(row["demand"])
            self.prices[row["product"], monday] = float(row["price"])
            self.open[monday].add(day)

    def on_offer_before(self, monday):
        return sorted(name for name, week in self.prices if week == monday - timedelta(7))

    def rate(self, name, monday):
        """Units an open day, or NaN if the product was not on offer."""
        is_known = (name, monday) in self.prices
        return self.units[name, monday] / len(self.open[monday]) if is_known else np.nan

    def lags(self, name, monday):
        return [self.rate(name, monday - timedelta(7 * lag)) for lag in range(1, LAGS + 1)]

    def features(self, name, monday):
        lags, price = self.lags(name, monday), self.prices[name, monday - timedelta(7)]
        change = price / self.prices.get((name, monday - timedelta(35)), np.nan)
        return [*lags, np.nanmean(lags[:4]), np.nanmean(lags), np.nanmedian(lags), price, change]


def boosted(weeks, names, monday):
    """Units an open day, by one model for all products."""
    from sklearn.ensemble import HistGradientBoostingRegressor

    cases = [(name, week) for week in sorted(weeks.open) for name in weeks.on_offer_before(week)]
    model = HistGradientBoostingRegressor(
        loss="poisson", learning_rate=0.05, max_depth=4, early_stopping=False, random_state=0
    )
    rates = np.nan_to_num([weeks.rate(*case) for case in cases])
    model.fit([weeks.features(*case) for case in cases], rates)
    return model.predict([weeks.features(name, monday) for name in names])


def wholesaler(path):
    rows = read(path)
    print("## Wholesaler\n")
    with new_seller() as seller:
        load(seller, rows)
        report_prices(seller, {row["StockCode"] for row in rows})
        truth = Weeks(seller)

    sold, forecasts, unfitted = [], defaultdict(list), 0
    for monday in MONDAYS:
        with new_seller() as seller:
            load(seller, [row for row in rows if row["InvoiceDate"] < monday.isoformat()])
            weeks = Weeks(seller)
            names, days = weeks.on_offer_before(monday), truth.open[monday]
            fitted = seller.models.load_many(names)
        for name in names:
            lags = weeks.lags(name, monday)
            standing = [pricing.Scenario(weeks.prices[name, monday - timedelta(7)])]
            found = [forecast(fitted[name], standing, day) for day in sorted(days)]
            unfitted += found[0] is None
            sold.append(truth.units[name, monday])
            forecasts["nashprice"].append(np.sum(found) if found[0] else lags[0] * len(days))
            forecasts["seasonal naive"].append(lags[0] * len(days))
            forecasts[f"mean of {LAGS} weeks"].append(np.nanmean(lags) * len(days))
        forecasts["gradient-boosted"] += list(boosted(weeks, names, monday) * len(days))
    print(
        f"Each product's units in the weeks from {', '.join(map(str, MONDAYS))}, from the lines "
        f"before, at its last price. Of {len(sold):,} forecasts, {unfitted} have no curve, and "
        "repeat the last week.\n"
    )
    report_errors(sold, forecasts)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--cheese", type=Path)
    parser.add_argument("--wholesaler", type=Path)
    arguments = parser.parse_args()
    if not (arguments.cheese or arguments.wholesaler):
        parser.error("give --cheese, --wholesaler or both")
    if arguments.cheese:
        cheese(arguments.cheese)
    if arguments.wholesaler:
        wholesaler(arguments.wholesaler)


if __name__ == "__main__":
    main()
