"""What the demo prints."""

from collections.abc import Iterable, Mapping
from typing import Any

from rich import box
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn
from rich.table import Table

from nashprice.demo.game import Outcome, Plan
from nashprice.demo.season import SeasonOutcome
from nashprice.demo.shop import ShopOutcome


def opening(plan: Plan) -> str:
    count = len(plan.market.sellers)
    sellers = "1 seller" if count == 1 else f"{count} sellers"
    return f"Starting a board and {sellers}. A seller sees the prices, and only its own sales."


def links(addresses: Mapping[str, str]) -> str:
    width = max(map(len, addresses))
    return "\n".join(f"  {name:<{width}}  {url}/" for name, url in addresses.items())


def with_progress(prices: Iterable[list[float]], rounds: int) -> list[list[float]]:
    columns = "Rounds", BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), refresh_per_second=5) as progress:
        return list(progress.track(prices, total=rounds))


def print_table(outcome: Outcome) -> None:
    table = Table("Seller", box=box.SIMPLE_HEAD)
    for header in ("Last price", "Nash price", "Gap", "Regret"):
        table.add_column(header, justify="right")
    columns = outcome.prices[-1], outcome.nash_prices, outcome.regret_percent
    digits = price_digits(outcome)
    for name, price, nash, regret in zip(outcome.plan.market.sellers, *columns, strict=True):
        gap = f"{price / nash - 1:+.1%}" if nash else ""
        table.add_row(name, f"{price:,.{digits}f}", f"{nash:,.{digits}f}", gap, f"{regret:.2f}%")
    console = Console(highlight=False)
    console.print(table)
    console.print("Regret is the share of profit lost over all rounds, against the best prices.")


def price_digits(outcome: Outcome) -> int:
    return 3 if max(outcome.nash_prices) < 10 else 2


def shop_summary(outcome: ShopOutcome | SeasonOutcome) -> dict[str, Any]:
    figures = {name: value for name, value in vars(outcome.run).items() if name != "prices"}
    days, products = outcome.run.prices.shape
    return figures | {
        "days": days,
        "products": products,
        "impact": outcome.impact.model_dump(mode="json"),
    }


def describe_shop(outcome: ShopOutcome) -> str:
    run = outcome.run
    days, products = run.prices.shape
    return (
        f"\nA simulated shop of {products} products followed the quotes for {days} days.\n\n"
        f"  Gain over leaving prices alone  {run.gain_percent:+.1f}% of profit\n"
        f"  With the true best prices       {run.on_offer_percent:+.1f}%\n"
        f"  Average price move a day        {run.daily_move_percent:.1f}%\n"
        f"  Changes of a price a week       {run.changes_a_week:.1f}\n"
        f"  Variants that differ in price   {run.variants_apart_percent:.0f}%\n\n"
        f"The service cannot see the truth. Its own report says:\n  {outcome.impact.summary}"
    )


def describe_season(outcome: SeasonOutcome) -> str:
    run, stock = outcome.run, outcome.impact.clearance
    days, products = run.prices.shape
    over_base = 100 * ((100 + run.gain_percent) / (100 + run.base_price_percent) - 1)
    told = stock and stock.gain_percent
    said = f"{told.value:+.1f}% ({told.low:+.1f} to {told.high:+.1f})" if told else "unknown"
    return (
        f"\nA simulated shop had {outcome.bought:,.0f} units of {products} products to sell in "
        f"{days} days, by markdowns alone.\n\n"
        f"  Takings against a merchant's rule  {run.gain_percent:+.1f}%\n"
        f"  Had demand been known              {run.on_offer_percent:+.1f}%\n"
        f"  Takings against full price         {over_base:+.1f}%\n"
        f"  Markdowns a product                {run.changes:.1f}\n"
        f"  Units left over                    {outcome.left:,.0f}\n\n"
        f"The service cannot see the truth. Its own estimate against full price is {said}."
    )
