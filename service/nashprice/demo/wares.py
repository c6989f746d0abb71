"""What the demo's shop sells: five shelves of five styles, each in four sizes or colours."""

from dataclasses import replace

import numpy as np

from nashprice.lab.season import season_catalogue
from nashprice.lab.shop import catalogue
from nashprice.market.season import SEASON_KINDS, Season
from nashprice.market.shop import SHOP_KINDS, Shop
from nashprice.pricing import Settings

_SHELVES = {
    "Socks": ("Ankle socks", "Ribbed socks", "Running socks", "Hiking socks", "Merino socks"),
    "Hats": ("Beanie", "Baseball cap", "Bucket hat", "Flat cap", "Felt hat"),
    "Shirts": ("T-shirt", "Polo shirt", "Flannel shirt", "Oxford shirt", "Linen shirt"),
    "Blankets": ("Fleece throw", "Picnic rug", "Cotton blanket", "Wool blanket", "Quilt"),
    "Bags": ("Tote bag", "Daypack", "Messenger bag", "Duffel bag", "Suitcase"),
}
"""The shelves, and the styles on each, from the cheapest to the dearest."""
_SIZES = "small", "medium", "large", "extra large"
_COLOURS = "black", "navy", "olive", "red"
_KIND = replace(
    SHOP_KINDS["variants"],
    products=len(_SIZES) * sum(map(len, _SHELVES.values())),
    groups=len(_SHELVES),
    variants=len(_SIZES),
    sales=(1.5, 1.2),
    past_days=60,
)


def open_demo_shop(seed: int, days: int) -> tuple[Shop, dict[str, Settings]]:
    shop = Shop(_KIND, seed, days)
    return shop, _named(shop, catalogue(shop))


def open_demo_season(seed: int) -> tuple[Season, dict[str, Settings]]:
    """The same wares, bought for twelve weeks and sold by markdowns alone."""
    kind = replace(_KIND, sales=(1.0, 0.9), past_days=28, past_changes=0, switching=0.25)
    season = Season(replace(SEASON_KINDS["sizes"], shop=kind), seed)
    return season, _named(season, season_catalogue(season))


def _named(shop: Shop, products: dict[str, Settings]) -> dict[str, Settings]:
    """With names that suit the prices that were drawn."""
    names, prices = list(products), shop.base_price
    by_price = np.argsort(np.bincount(shop.group, prices))
    for group, (shelf, styles) in zip(by_price, _SHELVES.items(), strict=True):
        firsts = np.unique(shop.first_variant[shop.group == group])
        for first, style in zip(firsts[np.argsort(prices[firsts])], styles, strict=True):
            variants = _COLOURS if prices[first] == prices[first + 1] else _SIZES
            for name, variant in zip(names[first:], variants, strict=False):
                labels = {"group": shelf, "family": style, "title": f"{style}, {variant}"}
                products[name] = Settings(**products[name].model_dump() | labels)
    return products
