"""Play a season with the service's own pricing code, and score it against a merchant's rule."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from nashprice.errors import InputError
from nashprice.lab.shop import catalogue
from nashprice.lab.shop_seller import ShopSeller
from nashprice.market.families import Array
from nashprice.market.season import SEASON_KINDS, Season
from nashprice.pricing import Settings

SEASON_NAMES = tuple(SEASON_KINDS)

Chooser = Callable[[int, Array, Array, list[Array]], Array]
"""Takes the day, the stock, yesterday's prices and every day's sales so far."""

_STEPS = np.array([1, 0.85, 0.7, 0.6, 0.5])
_FIRST_MARKDOWN, _TOO_MUCH = 56, 1.15


@dataclass(frozen=True)
class SeasonRun:
    """Gains are in takings, with the leftovers' salvage, as percentages of the merchant's."""

    seed: int
    prices: Array
    """A row for each day of the season, and a column for each product."""
    gain_percent: float
    base_price_percent: float
    """What leaving every price alone would have gained."""
    on_offer_percent: float
    """What knowing demand would have gained, with the best single price chosen each week."""
    changes: float
    rises: float
    """How often a product's price changed or rose while it was in stock, on average."""

    @classmethod
    def of(cls, season: Season, prices: Array) -> "SeasonRun":
        first = season.kind.past_days
        rule, _ = play(season, merchant(season))
        ours, in_stock = play(season, lambda day, *_: prices[day - first])
        others = (play(season, each)[0] for each in (lambda *_: season.base_price, oracle(season)))
        gain, at_base, on_offer = (100 * (each / rule - 1) for each in (ours, *others))
        moves = np.diff(prices, axis=0, prepend=[season.base_price]) * in_stock
        changes, rises = (float(each.sum(axis=0).mean()) for each in (moves != 0, moves > 0))
        return cls(season.seed, prices, gain, at_base, on_offer, changes, rises)


def play(season: Season, choose: Chooser) -> tuple[float, Array]:
    """The takings, and for each day which products began it in stock."""
    plenty = np.full(season.kind.products, np.inf)
    sales = [season.sell_from(day, each, plenty) for day, each in enumerate(season.past_prices)]
    stock, prices, takings, in_stock = season.stock, season.base_price, 0.0, []
    for day in range(season.kind.past_days, len(season.dates)):
        in_stock.append(stock > 0)
        prices = choose(day, stock, prices, sales)
        sales.append(season.sell_from(day, prices, stock))
        stock, takings = stock - sales[-1], takings + float(prices @ sales[-1])
    return takings + float(season.salvage_value @ stock), np.array(in_stock)


def merchant(season: Season) -> Chooser:
    """In the last eight weeks, a family goes a step down in each that finds too much of it left."""

    def choose(day: int, stock: Array, prices: Array, sales: list[Array]) -> Array:
        left = len(season.dates) - day
        if (day - season.kind.past_days) % 7 or left > _FIRST_MARKDOWN:
            return prices
        surplus = _by_family(season, stock - _TOO_MUCH * left * np.mean(sales[-14:], axis=0))
        step = np.abs(_STEPS[:, None] * season.base_price - prices).argmin(axis=0) + (surplus > 0)
        return (_STEPS[step.clip(max=len(_STEPS) - 1)] * season.base_price).round(2)  # type: ignore[no-any-return]

    return choose


def oracle(season: Season) -> Chooser:
    """Each week, family by family, it takes the one price that is best for the whole shop."""
    luck = np.array([-1.28, -0.52, 0, 0.52, 1.28])[:, None]
    levels = np.linspace(season.price_min, season.price_max, 21).round(2)
    # One family from each shelf is tried at a time, since shelves do not affect each other.
    turns = season.family // season.kind.groups

    def by_shelf(day: int, prices: Array, stock: Array) -> Array:
        wanted = season.demand_to_come(day, prices, stock)
        sold = np.clip(wanted + luck * np.sqrt(wanted), 0, stock).mean(axis=0)
        return np.bincount(season.group, (prices - season.salvage_value) * sold)[season.group]  # type: ignore[return-value]

    def choose(day: int, stock: Array, prices: Array, sales: list[Array]) -> Array:
        if (day - season.kind.past_days) % 7:
            return prices
        allowed = np.minimum(levels, prices) if season.season.highest == 1 else levels
        for turn in np.tile(np.unique(turns), 2 if season.kind.switching else 1).tolist():
            trials = np.where(turns == turn, allowed, prices)
            best = np.argmax([by_shelf(day, each, stock) for each in trials[::-1]], axis=0)
            prices = trials[::-1][best, np.arange(len(prices))]
        return prices

    return choose


def _by_family(season: Season, values: Array) -> Array:
    return np.bincount(season.family, values)[season.family]  # type: ignore[return-value]


def season_catalogue(season: Season, **changes: Any) -> dict[str, Settings]:
    """The products as the shop's owner would enter them."""
    ending = {"sell_by": season.dates[-1], "markdown_only": season.season.highest == 1}
    return {
        name: Settings(**settings.model_dump() | ending | {"salvage_value": salvage} | changes)
        for (name, settings), salvage in zip(
            catalogue(season).items(), season.salvage_value.tolist(), strict=True
        )
    }


class SeasonSeller(ShopSeller):
    """Also tells the service its stock before each day."""

    def __init__(self, season: Season, products: dict[str, Settings]) -> None:
        self.season = season
        super().__init__(season, products)
        self.stock = season.stock

    def sell(self, day: int, prices: Array) -> Array:
        stock = np.full(len(prices), np.inf) if self.stock is None else self.stock
        return self.season.sell_from(day, prices, stock)


def open_season(kind: str, seed: int) -> Season:
    if kind not in SEASON_KINDS:
        remedy = f"Choose from {', '.join(SEASON_NAMES)}."
        raise InputError(f"There is no season named {kind!r}.", remedy, field="season")
    if seed < 0:
        raise InputError("A season needs a seed of at least 0.", field="seed")
    return Season(SEASON_KINDS[kind], seed)


def simulate_season(kind: str = "clearance", *, seed: int = 0, **settings: Any) -> SeasonRun:
    """Follow the service's quotes in one of `SEASON_NAMES`. `settings` apply to every product."""
    season = open_season(kind, seed)
    return SeasonRun.of(season, SeasonSeller(season, season_catalogue(season, **settings)).play())
