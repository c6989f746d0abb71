"""The simulated world: true demand, its noise, equilibria and regret."""

from nashprice.market.catalogue import BENCHMARK_MARKETS, MARKET_NAMES, PAPER_MARKETS, named_market
from nashprice.market.market import Market, Regret, Sales

__all__ = [
    "BENCHMARK_MARKETS",
    "MARKET_NAMES",
    "PAPER_MARKETS",
    "Market",
    "Regret",
    "Sales",
    "named_market",
]
