"""One product as the dashboard's first page lists it."""

from collections.abc import Callable
from dataclasses import dataclass
from statistics import fmean
from typing import Literal, get_args

from nashprice import pricing
from nashprice.pricing import choosing
from nashprice.seller.dashboard.stock import Misfit, misfit
from nashprice.seller.quoting.cases import Case

Concern = Literal[
    "stock_unknown",
    "no_unit_cost",
    "cost_above_price",
    "below_cost",
    "doubted_round",
    "doubted_prices",
    "sales_stopped",
    "price_bound",
    "shelf_losing",
]
"""The codes of the reasons that need a seller's attention."""
CONCERNS: tuple[Concern, ...] = get_args(Concern)


@dataclass(frozen=True, slots=True)
class Named:
    product: str
    title: str | None


@dataclass(frozen=True, slots=True)
class Row:
    product: str
    title: str | None
    group: str | None
    family: str | None
    paused: bool
    on_sale: bool
    phase: pricing.Phase
    dated: bool
    base_price: float | None
    current_price: float | None
    """The last one charged, or a stated base price until the first quote: as in a price list."""
    next_price: float
    change: float | None
    """From the one to the other, as a share."""
    gain: float | None
    """Expected profit a round at the next price, less that at the base price. It needs a cost."""
    revenue: float
    """Usual sales a round, at the next price: what a concern puts at stake."""
    concerns: tuple[Concern, ...]
    tick: float | None
    price_ending: float | None
    shop_warning: pricing.Reason | None
    """That the shop's prices as a whole stand far above their base."""
    misfit: Misfit | None


def work_out(case: Case, lifetime_demand: Callable[[], float]) -> Row:
    product, settings, model = case.product, case.product.settings, case.priced.model
    situation = case.situation()
    quote = case.decide(situation)
    warnings = pricing.estimate(settings, model, situation).warnings
    codes = {each.code for each in quote.reasons} | {each.code for each in warnings}
    current = settings.base_price
    if product.everyday and (product.first_quote or current is None):
        current = product.everyday[-1].price
    if product.shown:
        current = product.shown.under(settings).price_since(product.everyday) or current
    if situation.sale and situation.sale.price is not None:
        current = situation.sale.price

    base, gain = settings.base_price or product.base_price, None
    if base and (lot := choosing.lot_in(settings, model, situation)):
        gain = lot.gain(base, quote.price).value
        codes.discard("below_cost")  # The stock is paid for.
    elif base and settings.unit_cost and quote.expected_profit is not None:
        gain = pricing.profit_change(settings, model, situation, base, quote.price).value
    # Recent sales would make a bestseller that has stopped look worthless.
    is_stopped = "sales_stopped" in codes
    sales = lifetime_demand() if is_stopped else fmean([o.demand for o in product.recent] or [0])
    return Row(
        product=product.name,
        title=settings.title,
        group=settings.group,
        family=settings.family,
        paused=settings.paused,
        on_sale=situation.sale is not None,
        phase=quote.phase,
        dated=product.dated,
        base_price=base,
        current_price=current,
        next_price=quote.price,
        change=quote.price / current - 1 if current else None,
        gain=gain,
        revenue=max(sales, 0.0) * quote.price,
        concerns=tuple(code for code in CONCERNS if code in codes),
        tick=settings.tick,
        price_ending=settings.price_ending,
        shop_warning=next((each for each in warnings if each.code == "prices_above_base"), None),
        misfit=misfit(case, quote.price),
    )
