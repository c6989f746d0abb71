"""Play pricing policies against one another in simulated markets, and score them.

>>> from nashprice import lab
>>> study = lab.simulate("logit", ["adaptive", "undercut"], rounds=400, seeds=8)
>>> study.summary["regret_percent"].mean  # doctest: +SKIP

The names below are the public interface; docs/lab.md describes them.
"""

from nashprice.lab.markets import load_market
from nashprice.lab.player import Player, Seat
from nashprice.lab.policies import POLICY_NAMES, Policy, policy
from nashprice.lab.run import Run
from nashprice.lab.season import SEASON_NAMES, SeasonRun, simulate_season
from nashprice.lab.shop import SHOP_NAMES, ShopRun, simulate_shop
from nashprice.lab.statistics import Mean
from nashprice.lab.study import Study, simulate
from nashprice.market import MARKET_NAMES, Market
from nashprice.observation import Observation

__all__ = [
    "MARKET_NAMES",
    "POLICY_NAMES",
    "SEASON_NAMES",
    "SHOP_NAMES",
    "Market",
    "Mean",
    "Observation",
    "Player",
    "Policy",
    "Run",
    "SeasonRun",
    "Seat",
    "ShopRun",
    "Study",
    "load_market",
    "policy",
    "simulate",
    "simulate_season",
    "simulate_shop",
]
