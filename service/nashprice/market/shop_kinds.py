"""The kinds of simulated shop, as the parameters from which `shop.Shop` draws one."""

from dataclasses import dataclass, replace
from typing import Literal

Shape = Literal["logit", "linear", "exponential", "constant", "threshold"]


@dataclass(frozen=True)
class ShopKind:
    products: int = 120
    groups: int = 4
    sales: tuple[float, float] = 1.5, 1.2
    """The median units a day, and the spread of their log."""
    sensitivity: float = 2.2
    """Minus the median elasticity at the shop's own prices, when a whole shelf moves together."""
    know_how: float = 0.3
    """How far the shop's margins already follow its elasticities, from 0 to 1."""
    shape: Shape = "logit"
    """Under `threshold`, a rise of over 5% drives a further sixth of the buyers away."""
    past_days: int = 180
    past_changes: float = 1.0
    """How often the owner changed a product's price."""
    chasing: float = 0.0
    """How far the owner's prices followed the season."""
    switching: float = 0.0
    """The share of the buyers whom a small product's price drives away who stay on its shelf.

    Each shelf has its own share, within 30% of this one.
    """
    price_spreads: tuple[float, float] = 0.0, 0.8
    """The standard deviations of log base prices between shelves, and within a shelf."""
    by_price: float = 0.0
    """The share of buyers who consider only things of about the same price, not the whole shelf."""
    shelf_shocks: float = 0.0
    """The standard deviation of a shelf's log traffic, from shocks that last a few days."""
    steadiness: float = 8.0
    """The shape of the negative binomial that daily sales follow. A large one gives Poisson's."""
    variants: int = 1
    """The size of a family. About half of the families are sizes, and the others are colours."""
    already_right: bool = False
    """Whether costs are such that the shop's own prices are the best for each shelf."""
    turn: float = 1.0
    """Halfway through the days that are played, the buyers' sensitivity is multiplied by this."""
    makers: int = 0
    """If there are any, buyers follow `tastes.Tastes`, and each maker's prices are its best.

    Such a shop is one shelf, and its competitor's prices stand still and have no effect.
    """
    others_products: int = 0
    """If there are any, the shop is one of the makers, and the other makers sell this many."""


_USUAL = ShopKind()
_SHELVES = ShopKind(
    groups=10, shape="exponential", switching=0.5, price_spreads=(0.7, 0.25), shelf_shocks=0.1
)
_RETAILER = ShopKind(
    products=24,
    groups=1,
    sales=(16, 0.7),
    sensitivity=4.2,
    price_spreads=(0.0, 0.2),
    steadiness=200,
    makers=4,
)
SHOP_KINDS = {
    "long-tail": _USUAL,
    "slow": replace(_USUAL, products=300, sales=(0.3, 1.2), shape="exponential"),
    "busy": ShopKind(24, 2, (30, 0.7), shape="linear", past_changes=3, chasing=0.3),
    "well-priced": replace(_USUAL, know_how=1.0),
    "new": replace(_USUAL, past_days=0, shape="constant", sensitivity=2.6),
    "threshold": replace(_USUAL, shape="threshold"),
    "substitutes": _SHELVES,
    "few-switch": replace(_SHELVES, shape="logit", switching=0.25),
    "none-switch": replace(_SHELVES, switching=0.0),
    "already-right": replace(_SHELVES, already_right=True),
    "variants": replace(_SHELVES, products=240, sales=(0.7, 1.2), switching=0.35, variants=4),
    "mixed": replace(_SHELVES, groups=5, price_spreads=(0.3, 1.0), by_price=0.9),
    "buyers-change": replace(_SHELVES, sensitivity=1.3, switching=0.25, turn=3.0),
    "retailer": _RETAILER,
    "maker": replace(_RETAILER, products=8, others_products=16),
}
