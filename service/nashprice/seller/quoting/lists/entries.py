"""One product's part in a price list: its quote, or why it gets none."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from sys import maxsize

from nashprice import pricing
from nashprice.files.writing.price_list import NO_COST, as_one, kept, not_selling, telling
from nashprice.listing import Listing
from nashprice.observation import round_number
from nashprice.pricing import Change, Reason, Situation, choosing, reasons
from nashprice.pricing.guardrails import moves
from nashprice.pricing.model import UNFITTED
from nashprice.pricing.outgoing import holds, markdown, wording
from nashprice.pricing.outgoing.takings import Takings, takings
from nashprice.pricing.quoting import missing_cost
from nashprice.pricing.reasons import amount
from nashprice.pricing.shop_prices import disagreement
from nashprice.pricing.situation import Shown
from nashprice.pricing.stock import status
from nashprice.seller.quoting.cases import Case
from nashprice.seller.quoting.lists.shop import RECENT_DAYS, Shop
from nashprice.seller.quoting.quotes import Answer
from nashprice.seller.state import ProductState
from nashprice_client.models import Interval, ListedPrice

SKIPPED = Reason("skipped", "The price stays, as you asked.")
_PROMOTION = Reason("promotion", "The price stays, as your promotion runs while this list would.")
_NOT_IN_EXPORT = Reason("not_in_export", "The price stays, as the export lacks it.")
_SHARED_SKU = Reason(
    "shared_name",
    "The price stays, as several rows of the export go by this name. Import the export together "
    "with your orders, to price each row on its own.",
)
_NOT_SELLING = Reason(
    "not_selling",
    f"The price stays, as it has not sold in the last {RECENT_DAYS} days of orders, so a test "
    "would teach nothing.",
)
_PRICE_NOT_STORED = Reason(
    "price_not_stored",
    "The price stays, as you set it in the shop. Import the export, to move on from there.",
)
_DAYS_LISTED = 7
_LARGE_MOVE = 0.25
_FAR = Reason("large_move", "This is over a quarter away from the current price.")
_CAUTIONS = {
    "below_cost",
    "competitor_price_doubted",
    "doubted_round",
    "fit_failed",
    "hold_overruled",
    "poor_fit",
    "price_frozen",
    "rules_conflict",
    "sales_stopped",
    "stock_unknown",
}


@dataclass(slots=True)
class Entry:
    """It keeps nothing of the product's model or history, since a list holds every entry."""

    name: str
    change: Change
    reason: Reason
    currency: str | None
    stock: float | None
    is_fixed: bool = False
    """Whether the reason holds even against a typed price."""
    gain: Interval | None = None
    takings: tuple[Takings, Takings] | None = None
    warnings: list[Reason] = field(default_factory=list)
    answer: Answer | None = None
    product_id: int = 0

    def hold(self, reason: Reason) -> None:
        self.change = replace(self.change, new_price=None)
        self.reason = self.reason if self.is_fixed else reason
        self.gain, self.warnings, self.answer = None, [], None
        self.takings = self.takings and (self.takings[0], self.takings[0])

    def item(self) -> ListedPrice:
        change, settings = self.change, self.change.settings
        item = kept(self.name, settings.group, change.current_price, self.reason)
        if change.new_price is not None:
            item.new_price, item.quoted = change.new_price, not change.is_typed
            item.expected_gain, item.was_price = self.gain, markdown.was_price(change)
            warnings = [*self.warnings, *_about_the_move(change, change.new_price)]
            item.warnings = [as_one([each]) for each in warnings]
        item.title = settings.title or (change.listing and change.listing.title) or None
        item.family, item.stock = settings.family, self.stock
        item.expected_leftover = self.takings[1].leftover if self.takings else None
        if settings.unit_cost and (price := item.new_price):
            item.margin = settings.unit_profit(price) * (1 + settings.tax_rate) / price
        return item

    def value(self, case: Case, situation: Situation, *, is_trial: bool = False) -> None:
        """Work out what to expect of its new price, or else of its current one."""
        now, new = self.change.current_price, self.change.new_price
        if now is None:
            return
        terms = self.change.settings, case.priced.model, situation, now, new or now
        self.takings = takings(*terms)
        if new is not None and (lot := choosing.lot_in(*terms[:3])):
            self.gain = Interval(**lot.gain(now, new).model_dump())
        elif self.takings and new is not None and not is_trial:
            self.gain = Interval(**pricing.profit_change(*terms).model_dump())


def draft(
    case: Case,
    shop: Shop,
    offered: Mapping[float, int],
    counted: float | None,
    *,
    is_wanted: bool,
    logs: bool,
) -> Entry:
    """`offered` are the prices that it was ever quoted, each with its last round.

    `counted` is its stock by the export, if that is news.
    """
    product, situation = case.product, case.situation(stock=counted)
    listing, stored = shop.listing(product.name), shop.stored.get(product.name)
    if listing and product.settings.is_clearing:
        listing = listing.as_marked_down()
    is_fresh = listing is not None and (shop.export is not None or _is_fresh(product, offered))
    now = listing.price if listing and is_fresh else _last_known_price(product, offered)
    seen = replace(situation, shown=Shown(now, maxsize)) if listing else situation
    # Until an import makes them a family, the variants of a listing must at least not be split.
    unstored = listing.family if listing and not (stored and stored.family) else None
    change = Change(
        settings=product.settings,
        current_price=now,
        new_price=None,
        past=moves.past(product.settings, case.priced.model or UNFITTED, seen),
        listing=listing,
        family=product.settings.family or unstored,
        is_by_hand=product.is_by_hand and now == product.settings.base_price,
        was_charged=markdown.was_charged(now, product.everyday),
    )
    fixed = _fixed(case, shop) if is_wanted else SKIPPED
    why = (
        fixed
        or _obstacle(product, situation, shop)
        or _doubt(product, offered, listing, is_fresh=is_fresh)
    )
    stock = listing.stock if listing and is_fresh else None
    if situation.stock and situation.stock.units >= 0:
        stock = situation.stock.units
    entry = Entry(product.name, change, why or SKIPPED, product.currency, stock, bool(fixed))
    entry.product_id = product.id
    is_trial = why is None and _quote(entry, case, situation, counted, logs=logs) is None
    if not situation.sale:
        entry.value(case, situation, is_trial=is_trial)
    return entry


def _quote(
    entry: Entry, case: Case, situation: Situation, counted: float | None, *, logs: bool
) -> float | None:
    """It returns the expected demand. A trial has none, as that would rest on the prior alone."""
    quote, draw = case.decide_with_draw(situation)
    said = [Reason(each.code, each.message) for each in telling(quote.reasons)]
    model = case.priced.model
    entry.change = replace(entry.change, new_price=quote.price)
    entry.reason = wording.explain(entry.change, quote.best_response, said)
    entry.warnings = [e for e in (*said, *(model.warnings if model else ())) if e.code in _CAUTIONS]
    if case.product.settings.sell_by is not None:
        entry.warnings += [each for each in said if each.code == "stock_stale"]
    entry.answer = Answer.of(case, situation, quote, draw, counted) if logs else None
    return quote.expected_demand


def _is_fresh(product: ProductState, offered: Mapping[float, int]) -> bool:
    """Whether nothing has been seen of the product since its listing was imported."""
    if product.shown is None:
        return False
    if product.last_round is not None:
        return round_number(product.last_round) <= product.shown.after
    return max(offered.values(), default=-1) <= product.shown.after + _DAYS_LISTED


def _last_known_price(product: ProductState, offered: Mapping[float, int]) -> float | None:
    base, usual = product.settings.base_price, product.everyday
    if product.shown and offered and not usual:
        return max(offered, key=offered.__getitem__)
    if product.shown and (price := product.shown.under(product.settings).price_since(usual)):
        return price
    is_at_base = base is not None and not offered and product.shown is None
    return base if is_at_base or not usual else usual[-1].price


def _fixed(case: Case, shop: Shop) -> Reason | None:
    product, first = case.product, round_number(case.round)
    last = first + (_DAYS_LISTED - 1 if isinstance(case.round, date) else 0)
    if any(each.first <= last and first <= each.last for each in product.promotions):
        return _PROMOTION
    if product.settings.paused:
        return holds.PAUSED
    if shop.export and product.name not in shop.lines:
        return _SHARED_SKU if shop.shares_its_name(product.name) else _NOT_IN_EXPORT
    return None


def _obstacle(product: ProductState, situation: Situation, shop: Shop) -> Reason | None:
    """A stock with a last day needs no cost, and most needs a price when it does not sell."""
    if status.is_in_season(product.settings, situation):
        return None
    if not product.settings.unit_cost and product.refused_cost is not None:
        return missing_cost(product.settings, situation)
    if not product.settings.unit_cost:
        return Reason(NO_COST.code, NO_COST.message)
    if not shop.is_selling(product):
        return _NOT_SELLING
    if product.settings.family is None and (stale := not_selling(product.last_round, shop.latest)):
        return Reason(stale.code, stale.message)
    return None


def _doubt(
    product: ProductState, offered: Mapping[float, int], listing: Listing | None, *, is_fresh: bool
) -> Reason | None:
    """Set if the price in the shop is not the one that the quote would start from."""
    if listing is None or listing.price is None:
        return None
    if is_fresh and not product.is_own_price(listing.price, offered):
        if not (listing.ceiling and product.is_own_price(listing.ceiling, offered)):
            return _PRICE_NOT_STORED
        return None if product.settings.is_clearing else holds.ON_SALE
    is_doubted = not (offered or product.is_by_hand or listing.sale)
    return disagreement(listing.price, product.everyday) if is_doubted else None


def _about_the_move(change: Change, new: float) -> list[Reason]:
    now, listing, found = change.current_price, change.listing, []
    if now and abs(new - now) > _LARGE_MOVE * now:
        found.append(_FAR)
    if change.is_typed and new < change.settings.break_even:
        found.append(reasons.below_cost(new, change.settings.break_even))
    if listing and new != now:
        is_reduced = listing.compare_at and not listing.ceiling and new < listing.compare_at
        if listing.compare_at and is_reduced and markdown.was_price(change) is None:
            was = amount(listing.compare_at)
            message = f"Buyers will see this as a sale, under its compare-at price of {was}."
            found.append(Reason("shows_as_sale", message))
        if listing.has_market_prices:
            found.append(
                Reason("market_prices", "Its fixed prices in other markets do not follow.")
            )
    return found
