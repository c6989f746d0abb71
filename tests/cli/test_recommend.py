"""`nashprice recommend`, against the example's known demand and against poor histories."""

import csv
import json
import statistics
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest
from matplotlib.image import imread
from typer.testing import CliRunner

from examples.simulate_orders import ELASTICITY, Product, order_lines, orders_export
from examples.simulate_sales import UNIT_COST, mean_sales
from nashprice import NashpriceError
from nashprice.cli.recommend import commands
from tests.files.support import as_csv
from tests.support.servers import NASHPRICE, run_command

EXAMPLES = Path(__file__).parents[2] / "examples"
EXAMPLE = EXAMPLES / "simulated-sales.csv"
BEST_PRICE = UNIT_COST + 1 / 0.11  # Demand is exponential in the price.


def run(*arguments):
    result = CliRunner().invoke(commands, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout


def advice(*arguments):
    (found,) = json.loads(run(*arguments, "--json"))["recommendations"]
    return found


def codes(found):
    return {each["code"] for each in found["reasons"] + found["warnings"]}


def write(folder, rows, header="Round,Price,Units"):
    path = folder / "sales.csv"
    lines = [header, *(",".join(map(str, row)) for row in rows)]
    path.write_text("\n".join(lines), "utf-8")
    return path


def linear(count=30):
    """Revenue peaks at a price of 25, above all those tried."""
    return [(n, 10 + n % 7, 100 - 2 * (10 + n % 7) + n % 2) for n in range(count)]


def test_the_example_is_what_its_script_makes_and_says_that_it_is_simulated():
    script = [sys.executable, EXAMPLES / "simulate_sales.py"]
    assert subprocess.check_output(script, text=True) == EXAMPLE.read_text()
    assert "SIMULATED" in run(EXAMPLE)


def test_the_advice_matches_the_true_demand():
    today = "--competitor-price", "northside=24", "--competitor-price", "Quickmart=20"
    found = advice(EXAMPLE, "--unit-cost", UNIT_COST, *today, "--context", "weekend=1")

    def profit(price):
        return (price - UNIT_COST) * mean_sales(price, 24, 20, weekend=1)

    assert found["price"] == pytest.approx(BEST_PRICE, rel=0.05)
    assert found["price"] == round(found["price"], 2)
    assert found["expected_profit"] == pytest.approx(profit(found["price"]), rel=0.1)
    change, own = found["profit_change"], found["elasticities"]["own"]
    assert change["value"] > 0
    assert change["low"] < profit(found["price"]) - profit(found["last_price"]) < change["high"]
    assert own["low"] < -0.11 * found["elasticities"]["price"] < own["high"]
    assert not codes(found) & {"nudge", "exploration", "context_assumed"}


def test_the_text_holds_the_price_its_effect_and_the_cautions(tmp_path):
    found = advice(EXAMPLE, "--unit-cost", UNIT_COST)
    assert found["profit_change"]["low"] > 0
    result = run_command("recommend", EXAMPLE, "--cost", UNIT_COST, "--plot", tmp_path / "p.png")
    text = " ".join(result.stdout.split())
    assert text.startswith(f"Recommended price: {found['price']:.2f}")
    for phrase in (
        "Change in profit +",
        "a day (90% interval +",
        f"Your price {found['elasticities']['own']['value']:.2f}",
        "within the prices seen, 15.99 to 25.99",
        "Past prices that followed demand can mislead",
    ):
        assert phrase in text
    assert imread(tmp_path / "p.png").std() > 0.05


def test_guardrails_hold():
    cost = EXAMPLE, "--unit-cost", UNIT_COST
    assert advice(*cost, "--price-ending", 0.99)["price"] % 1 == pytest.approx(0.99)
    assert advice(*cost, "--max-change", 0.1, "--tick", 0.5)["price"] == 18.5
    assert advice(*cost, "--price-min", 22, "--price-max", 24)["price"] == 22


def test_with_no_bounds_it_stays_within_the_prices_seen_and_says_so(tmp_path):
    sales = write(tmp_path, linear())
    found = advice(sales)
    assert found["price"] == 16
    assert {"within_prices_seen", "at_edge_of_prices_seen", "no_unit_cost"} <= codes(found)
    bolder = advice(sales, "--price-max", 40)
    assert bolder["price"] > 16
    assert "price_outside_data" in codes(bolder)


@pytest.mark.parametrize(
    ("rows", "options", "code"),
    [
        (linear(1), [], "too_few_observations"),
        (linear(4), [], "too_few_observations"),
        ([(n, 10, n % 5) for n in range(30)], [], "constant_price"),
        ([(n, 0, n % 5) for n in range(30)], ["--price-min", 0], "constant_price"),
        ([(n, 10 + n % 7, 0) for n in range(30)], [], "no_sales"),
        ([(n, price, 200 - sold) for n, price, sold in linear()], [], "own_effect_not_credible"),
        (linear(), ["--unit-cost", 17], "no_legal_price"),
    ],
)
def test_a_history_that_cannot_support_a_price_gets_none(rows, options, code, tmp_path):
    sales = write(tmp_path, rows)
    found = advice(sales, *options)
    assert (found["price"], found["reasons"][0]["code"]) == (None, code)
    assert run(sales, *options).startswith("No price can be recommended.")


def test_many_products_get_a_table_and_names_stay_text(tmp_path):
    mug, bowl = "[red]mug", r"$\bowl$ 碗"
    rows = [(mug, *row) for row in linear()] + [(bowl, *row) for row in linear(2)]
    sales = write(tmp_path, rows, "SKU,Round,Price,Units")
    lines = run(sales, "--margin", 0.9, "--plot", tmp_path / "p.svg").splitlines()
    assert lines[0] == "2 products: 1 up, 0 down, 1 unchanged."
    assert lines[3].split()[:2] == [mug, "11.00"]
    assert lines[6].startswith(f"  - {bowl}: The model needs")
    assert f"{mug}, {bowl}: The price stays, as no cost is known" in run(sales)
    assert (tmp_path / "p.svg").stat().st_size
    assert advice(sales, "--product", mug.upper())["price"] == 16
    plain = run_command("recommend", sales, env={"PYTHONIOENCODING": "latin-1"}, program=NASHPRICE)
    assert r"\u7897" in plain.stdout


@pytest.mark.parametrize(
    ("options", "phrase"),
    [
        (["--competitor-price", "Nobody=3"], "Use one of 'Northside', 'Quickmart'"),
        (["--competitor-price", "Northside"], "NAME=NUMBER"),
        (["--context", "weekend=nan"], "NAME=NUMBER"),
        (["--price-min", 30, "--price-max", 20], "--price-max must be above --price-min"),
        (["--margin", 40], "--margin cannot be 40"),
        (["--tax-rate", -1], "--tax-rate: "),
        (["--tick", "nan"], "--tick: "),
        (["--encoding", "klingon"], "--encoding: "),
        (["--price-column", "Paid"], "Set --price-column to one of 'Date'"),
        (["--plot", "curves.doc"], ".png"),
    ],
)
def test_a_mistake_gets_a_sentence_in_the_words_of_the_command_line(options, phrase):
    with pytest.raises(NashpriceError) as caught:
        run(EXAMPLE, *options)
    assert phrase in str(caught.value)


def test_a_product_export_alone_asks_for_the_orders():
    with pytest.raises(NashpriceError, match="Add your export of orders"):
        run(EXAMPLES / "simulated-products.csv")


def test_tax_and_fees_move_the_price_as_a_higher_cost_would():
    kept = 1 / 1.2 - 0.1
    taxed = advice(EXAMPLE, "--cost", UNIT_COST, "--tax-rate", 0.2, "--fee-rate", 0.1)
    dearer = advice(EXAMPLE, "--cost", UNIT_COST / kept)
    assert taxed["price"] == pytest.approx(dearer["price"], abs=0.011)
    unit_profit = kept * taxed["price"] - UNIT_COST
    assert taxed["expected_profit"] == pytest.approx(unit_profit * taxed["expected_demand"])
    assert advice(EXAMPLE, "--margin", 0.4)["unit_cost"] == pytest.approx(0.6 * taxed["last_price"])


def test_a_planted_elasticity_is_recovered_from_orders_with_tiers_coupons_and_returns(tmp_path):
    # The shelf prices move little, so that the tiers and coupons would mislead.
    products = [Product(f"P{n}", "Thing", "All", 20.0, 12.0, 3.0, step=0.04) for n in range(30)]
    lines = list(order_lines(products, 180, seed=1))

    def elasticity(rows):
        path = tmp_path / "sales.csv"
        path.write_text(as_csv(rows))
        # That margin suggests -1.67, so only the sales can pull the estimates to the truth.
        found = json.loads(run(path, "--margin", 0.6, "--json"))["recommendations"]
        assert {each["evidence"]["lenders"] for each in found} == {29}
        return statistics.mean(each["elasticities"]["own"]["value"] for each in found)

    assert elasticity(orders_export(lines)) == pytest.approx(ELASTICITY, rel=0.12)

    units, takings = Counter(), Counter()
    for line in (each for each in lines if each.units > 0):
        units[line.product.sku, line.day] += line.units
        takings[line.product.sku, line.day] += line.units * line.unit_price - line.discount
    averages = [(*day, sold, round(takings[day] / sold, 2)) for day, sold in units.items()]
    assert elasticity([("SKU", "Date", "Units", "Price"), *averages]) < 1.25 * ELASTICITY


def test_hundreds_of_products_fit_a_screen_and_the_file_holds_them_all(tmp_path):
    rows = [
        (f"=P{n}", (round + n) % 21, price, units, 5 if n else "")
        for n in range(120)
        for round, price, units in linear(21)
    ]
    sales, output = write(tmp_path, rows, "SKU,Round,Price,Units,Cost"), tmp_path / "list.csv"
    lines = run(sales, "--output", output).splitlines()
    assert len(lines) < 45
    assert max(map(len, lines)) <= 100
    table = list(csv.DictReader(output.read_text("utf-8-sig").splitlines()))
    gains = [float(row["expected_gain"]) for row in table[:-1]]
    assert (len(table), gains) == (120, sorted(gains, reverse=True))
    last = table[-1]
    assert (last["product"], last["new_price"]) == ("'=P0", last["current_price"])
    assert "no cost" in last["reason"]
    with pytest.raises(NashpriceError, match="a file that this command reads"):
        run(sales, "--output", sales)
