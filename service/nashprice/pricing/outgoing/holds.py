"""Why one product must keep its price. Each reason's code is stable."""

from datetime import date

from nashprice.listing import Listing
from nashprice.pricing.guardrails.limits import Rule, Rules, allowed, limits
from nashprice.pricing.outgoing.change import Change
from nashprice.pricing.reasons import amount
from nashprice.pricing.results import Reason
from nashprice.pricing.settings import Settings

PAUSED = Reason("paused", "The price stays, as the product is paused.")
GIFT_CARD = Reason("gift_card", "The price stays, as a gift card costs what it is worth.")
DRAFT = Reason("draft", "The price stays, as the product is not published.")
OUT_OF_STOCK = Reason(
    "out_of_stock",
    "The price stays, as the product is out of stock. Once it is back, sync or import again.",
)
ON_SALE = Reason(
    "on_sale", "The price stays while the product is on sale. End the sale to have it priced."
)
SHARED_NAME = Reason(
    "shared_name",
    "The price stays, as its orders cannot be told from another product's. Give each its own SKU.",
)
COST_DOUBTED = Reason(
    "cost_doubted",
    "The price stays, as its cost may be only what it adds to its parent's. Set its unit_cost.",
)
COST_NOT_STORED = Reason(
    "cost_not_stored",
    "The price stays, as the export has a new cost that the new price would not cover. "
    "Import the export, after raising price_max if the cost is above it.",
)
FAMILY_NOT_STORED = Reason(
    "family_not_stored",
    "The price stays, as its variants would get different prices. Import the export, to have "
    "them priced as one.",
)
_RULE_NAMES = {
    Rule.MARKDOWN_ONLY: "markdown_only",
    Rule.HOLD_ROUNDS: "hold_rounds",
    Rule.MAX_CHANGE: "max_change",
    Rule.RECOVERABLE: "max_change",
    Rule.WEEKLY_MAX_CHANGE: "max_change",
    Rule.WEEKLY_LIMIT: "the weekly limit",
}


def of_listing(listing: Listing, settings: Settings, day: date) -> Reason | None:
    """What rules out any new price. Stock is judged with the family's, by `last_check`."""
    if listing.status != "active":
        return GIFT_CARD if listing.status == "gift_card" else DRAFT
    if listing.is_on_sale(day):
        return ON_SALE
    if listing.has_twin:
        return SHARED_NAME
    if listing.is_cost_doubtful and settings.unit_cost in (0, listing.cost):
        return COST_DOUBTED
    return None


def of_price(change: Change, new: float, day: date) -> Reason | None:
    """What rules out this new price."""
    settings, listing, now = change.settings, change.listing, change.current_price
    if settings.paused:
        return PAUSED
    if listing and (listing.cost or 0) > max(settings.kept * new, settings.unit_cost):
        return COST_NOT_STORED  # Below the stored cost, the quote has its own warning.
    if new == now:
        return None
    low, high = settings.lowest_price, settings.price_max
    bounds = f"its bounds, {amount(low)} to {amount(high)}"
    if not low <= new <= high:
        return Reason("outside_bounds", f"The price stays, as {amount(new)} is outside {bounds}.")
    if listing and (reason := _of_the_row(listing, new, day)):
        return reason
    if change.is_typed:
        return None
    if change.is_by_hand and now and not low <= now <= high:
        message = f"You set this price outside {bounds}, so it stays until you change them."
        return Reason("set_by_hand", message)
    return _of_the_move(change, new) if listing else None


def _of_the_row(listing: Listing, new: float, day: date) -> Reason | None:
    if listing.ceiling and new >= listing.ceiling:
        cause = f"{amount(new)} is not below its compare-at price, {amount(listing.ceiling)}"
        return Reason("compare_at", f"The price stays, as {cause}.")
    if listing.sale and listing.floor and new <= listing.floor and not listing.sale.has_ended(day):
        cause = f"{amount(new)} would erase the sale that is planned at {amount(listing.floor)}"
        return Reason("planned_sale", f"The price stays, as {cause}.")
    return None


def _of_the_move(change: Change, new: float) -> Reason | None:
    """A quote may break a weaker rule for the sake of a tie. A shop's row may not."""
    rules = Rules.of(change.settings)
    found = [each for each in limits(rules, change.past) if each.rule in _RULE_NAMES]
    low, high = allowed(rules, found)
    now, (least, most) = change.current_price or 0.0, rules.bounds
    if rules.nearest(new) != new:
        broken = "its tick or price_ending"
    elif least <= now <= most and (unmet := [each for each in found if not each.is_possible]):
        broken = _RULE_NAMES[unmet[0].rule]  # Only its tick or ending asks for the move.
    elif not low * (1 - 1e-9) <= new <= high * (1 + 1e-9):
        broken = next(_RULE_NAMES[each.rule] for each in found if not each.low <= new <= each.high)
    else:
        return None
    return Reason(
        "breaks_guardrail",
        f"The price stays, as a move from today's price to {amount(new)} would break {broken}. "
        "Import your latest orders and product export, or type a price.",
    )
