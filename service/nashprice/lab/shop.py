"""Play a shop with the service's own pricing code, and score it against leaving prices alone."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from nashprice.errors import InputError
from nashprice.lab.shop_seller import RIVAL, ShopSeller
from nashprice.market.families import Array
from nashprice.market.shop import SHOP_KINDS, Shop
from nashprice.pricing import Settings

SHOP_NAMES = tuple(SHOP_KINDS)
_FACTS = "competitors", "context", "tax_rate", "fee_rate"


@dataclass(frozen=True)
class ShopRun:
    """Gains are in expected profit, as percentages of what the shop's own prices would earn."""

    seed: int
    prices: Array
    """A row for each day since the first quote, and a column for each product."""
    gain_percent: float
    first_30_days_percent: float
    on_offer_percent: float
    """What the true best prices would have gained."""
    daily_move_percent: float
    changes_a_week: float = 0.0
    """How often a product's price changed, on average."""
    variants_apart_percent: float = 0.0
    """The share of prices that are off their ratio to the first variant by more than rounding."""

    @classmethod
    def of(cls, shop: Shop, prices: Array) -> "ShopRun":
        ours, theirs, best = np.array(
            [
                [
                    shop.profit(day, each)
                    for each in (charged, shop.base_price, shop.best_prices(day))
                ]
                for day, charged in enumerate(prices, shop.kind.past_days)
            ]
        ).T
        gains = (
            ours.sum() / theirs.sum(),
            ours[:30].sum() / theirs[:30].sum(),
            best.sum() / theirs.sum(),
        )
        moves = np.abs(np.diff(np.log(prices), axis=0))
        gain, early, on_offer = (100 * (float(each) - 1) for each in gains)
        ratio = shop.base_price / shop.base_price[shop.first_variant]
        rounding = np.where(ratio == 1, 0, 0.01 * ratio)
        apart = np.abs(prices - ratio * prices[:, shop.first_variant]) > rounding + 1e-9
        return cls(
            shop.seed,
            prices,
            gain,
            early,
            on_offer,
            daily_move_percent=100 * float(moves.sum()) / max(moves.size, 1),
            changes_a_week=7 * int(np.count_nonzero(moves)) / max(moves.size, 1),
            variants_apart_percent=100 * float(apart.mean()),
        )


def catalogue(shop: Shop, **changes: Any) -> dict[str, Settings]:
    """The products as the shop's owner would enter them."""
    products = {}
    for place in range(shop.kind.products):
        settings: dict[str, Any] = {
            name: float(getattr(shop, name)[place])
            for name in ("price_min", "price_max", "unit_cost")
        }
        settings |= {"competitors": [RIVAL], "tick": 0.01, "seed": 1000 * shop.seed + place}
        settings["group"] = f"aisle {shop.group[place] + 1}"
        if shop.kind.variants > 1:
            settings["family"] = f"style {shop.family[place] + 1}"
        settings["base_price"] = None if shop.kind.past_days else float(shop.base_price[place])
        products[f"product {place + 1:03}"] = Settings(**settings | changes)
    return products


def open_shop(
    kind: str, seed: int, days: int, products: int | None = None, past_days: int | None = None
) -> Shop:
    if kind not in SHOP_KINDS:
        remedy = f"Choose from {', '.join(SHOP_NAMES)}."
        raise InputError(f"There is no shop named {kind!r}.", remedy, field="shop")
    chosen = SHOP_KINDS[kind]
    chosen = chosen if products is None else replace(chosen, products=products)
    chosen = chosen if past_days is None else replace(chosen, past_days=past_days)
    if days < 1 or seed < 0 or chosen.products < 1:
        raise InputError("A shop needs a day, a product, and a seed of at least 0.")
    return Shop(chosen, seed, days)


def simulate_shop(
    kind: str = "long-tail",
    *,
    seed: int = 0,
    days: int = 180,
    products: int | None = None,
    **settings: Any,
) -> ShopRun:
    """Follow the service's quotes in one of `SHOP_NAMES`. `settings` apply to every product."""
    if fact := next((name for name in _FACTS if name in settings), None):
        cause = "A simulated shop has one competitor, and no context, tax or fee."
        raise InputError(cause, f"Leave out {fact}.", field=fact)
    shop = open_shop(kind, seed, days, products)
    return ShopRun.of(shop, ShopSeller(shop, catalogue(shop, **settings)).play())
