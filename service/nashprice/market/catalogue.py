"""The markets that have a name."""

import math
import re
from typing import Any

from nashprice.market.description import MAX_SELLERS, MarketError
from nashprice.market.market import Market

_PAPER_BETAS = {2: (0.71, 0.84, 0.97), 4: (0.87, 0.93, 0.99), 6: (0.92, 0.955, 0.99)}
_PAPER_NAME = re.compile(r"paper-(?P<sellers>\d{1,9})(?:-(?P<beta>\d*\.?\d+))?", re.ASCII)

_POISSON = {"kind": "poisson"}


def _index(link: str, size: float, intercepts: Any, weights: list[list[float]]) -> dict[str, Any]:
    fields = {"link": link, "size": size, "intercepts": intercepts, "weights": weights}
    return {"family": "single-index", **fields}


# A duopoly that the model fits exactly. Several markets add one complication to it.
_SHOP: dict[str, Any] = {
    "price_min": 6,
    "price_max": 22,
    "unit_cost": 4,
    "demand": _index("logistic", 200, [2.6, 2.4], [[-0.42, 0.12], [0.1, -0.36]]),
    "noise": _POISSON,
}

# The 2017 Dynamic Pricing Challenge (van de Geer, den Boer et al., arXiv 1804.03219), without its
# logit customers, and with each parameter that it draws at the middle of its range.
_CHALLENGE: dict[str, Any] = {
    "price_min": 0,
    "price_max": 100,
    "demand": {
        "family": "shoppers-and-loyals",
        "size": 100,
        "shoppers": 0.5,
        "budget": 10,
        "loyal_budget": 17.5,
    },
    "noise": _POISSON,
}
# The rules of the Hasso Plattner Institute's Price Wars, put into rounds.
_PRICE_WARS = {"price_min": 15, "price_max": 80, "unit_cost": 15, "noise": _POISSON}

_DESCRIPTIONS: dict[str, dict[str, Any]] = {
    # Calvano, Calzolari, Denicolo and Pastorello (2020).
    "logit": {
        "price_min": 1,
        "price_max": 2.5,
        "unit_cost": 1,
        "demand": {"family": "logit", "size": 200, "qualities": [2, 2], "spread": 0.25},
        "noise": _POISSON,
    },
    "linear": {
        "price_min": 12,
        "price_max": 30,
        "demand": {
            "family": "linear",
            "intercepts": [330, 290, 280],
            "slopes": [[-12, 3, 2], [3, -10, 2.5], [2, 2, -9]],
        },
        "noise": _POISSON,
    },
    "constant-elasticity": {
        "price_min": 12,
        "price_max": 30,
        "unit_cost": 10,
        "demand": {
            "family": "constant-elasticity",
            "size": 80,
            "reference_price": 20,
            "elasticities": [[-2.5, 0.5, 0.4], [0.5, -2.8, 0.4], [0.3, 0.6, -2.2]],
        },
        "noise": _POISSON,
    },
    "heavy-tailed": {
        "price_min": 2,
        "price_max": 12,
        "unit_cost": 2,
        "demand": _index("student", 300, [1.5, 1.8], [[-0.8, 0.25], [0.2, -0.7]]),
        "noise": _POISSON,
    },
    "yes-or-no": {
        "price_min": 10,
        "price_max": 50,
        "unit_cost": 8,
        "demand": _index("logistic", 1, [3.2, 2.8], [[-0.17, 0.05], [0.05, -0.14]]),
        "noise": {"kind": "bernoulli"},
    },
    "few-units": _SHOP | {"demand": _SHOP["demand"] | {"size": 6}},
    "expensive": {
        "price_min": 2000,
        "price_max": 6000,
        "unit_cost": [1800, 1900, 2100],
        "demand": {"family": "logit", "size": 90, "qualities": [3900, 4100, 4500], "spread": 600},
        "noise": _POISSON,
    },
    "monopoly": {
        "price_min": 5,
        "price_max": 40,
        "unit_cost": 6,
        "demand": _index("normal", 120, 1.8, [[-0.11]]),
        "noise": {"kind": "normal", "sd": 6},
    },
    "shop": _SHOP,
    "weekend": _SHOP | {"weekend": {"premium": 9}},
    "shift": _SHOP | {"shift": {"round": 400, "premium": 8}},
    "limited-stock": _SHOP | {"stock": 90},
    "buy-box": {
        "price_min": 12,
        "price_max": 30,
        "unit_cost": 11,
        "demand": {"family": "buy-box", "size": 150, "share": 0.9, "budget": 15},
        "noise": _POISSON,
    },
    "challenge": _CHALLENGE | {"demand": _CHALLENGE["demand"] | {"sellers": 4}},
    "challenge-duopoly": _CHALLENGE,
    "price-wars": _PRICE_WARS | {"demand": {"family": "cheapest", "size": 8}},
    "price-wars-weighted": _PRICE_WARS | {"demand": {"family": "weighted", "size": 8}},
}

PAPER_MARKETS = tuple(
    f"paper-{sellers}-{beta}" for sellers, betas in _PAPER_BETAS.items() for beta in betas
)
BENCHMARK_MARKETS = (*PAPER_MARKETS, "logit", "linear", "constant-elasticity")
MARKET_NAMES = (*PAPER_MARKETS, *_DESCRIPTIONS)


def named_market(name: str) -> Market:
    """One of `MARKET_NAMES`, or the paper's market as `paper-N-BETA` or `paper-N`."""
    if name in _DESCRIPTIONS:
        return Market({"name": name, **_DESCRIPTIONS[name]})
    if match := _PAPER_NAME.fullmatch(name):
        beta = float(match["beta"]) if match["beta"] else None
        return Market({"name": name, **_paper_description(int(match["sellers"]), beta)})
    raise MarketError(
        f"There is no market named {name!r}.",
        f"Choose paper-N, paper-N-BETA (such as paper-2-0.84), {', '.join(_DESCRIPTIONS)}.",
        field="market",
    )


def _paper_description(sellers: int, beta: float | None) -> dict[str, Any]:
    """Seller `i`, from 1, has mean demand `Phi(2 / i * theta_i . prices)`.

    `theta_i` has unit length, `-beta` for the own price and equal weights for the others. By
    default those weights sum to half of `beta`, the middle of the paper's regimes.
    """
    if not 1 <= sellers <= MAX_SELLERS:
        raise MarketError(f"A market has 1 to {MAX_SELLERS} sellers.", field="market")
    rivals = sellers - 1
    if beta is None:
        beta = math.sqrt(rivals / (rivals + 0.25)) if rivals else 1.0
    if not 0 < beta <= 1:
        raise MarketError("In paper-N-BETA, BETA must be above 0 and at most 1.", field="market")
    cross = math.sqrt((1 - beta**2) / max(rivals, 1))
    weights = [
        [2 / (seller + 1) * (-beta if other == seller else cross) for other in range(sellers)]
        for seller in range(sellers)
    ]
    return {
        "price_min": 0,
        "price_max": 3,
        "demand": _index("normal", 1, 0, weights),
        "noise": {"kind": "uniform", "half_width": 0.05},
    }
