"""The impact report's warnings and verdicts, in the seller's words."""

from nashprice.pricing.impact.evidence import Judged
from nashprice.pricing.results import Interval, Reason

_ABOUT_PRODUCTS = {
    "dated_stock": "a stock to sell by a date. That gain is the model's estimate of the takings, "
    "against those of the same stock at the base price",
    "no_base_price": "no base price to compare with. Set base_price",
    "not_fitted": "no demand curve yet, so only the profit counts, and no gain",
    "no_unit_cost": "no unit_cost, so revenue stands in for profit",
    "other_round_kind": "another kind of round, and so no part in this report",
    "shelf_losing": "gone back toward base prices, since tests showed a recent loss on the shelf",
}

NO_CURVE = "It is too early to tell: there is no demand curve yet."
NO_DATA = "No round in this period was both quoted and reported, beside a base price."

MODEL_BASIS = Reason(
    "model_basis",
    "This is the demand model's estimate. Random tests and weeks at base prices have not checked "
    "most of it yet. They check only the rounds that were charged as quoted.",
)
HOLDOUT_BY_PRODUCT = Reason(
    "holdout_by_product",
    "A product that is held out alone trades buyers with the rest of its group. The model has "
    "corrected for that, so a verdict also needs the tests to agree. Set holdout_by to group.",
)
HOLDOUT_TOO_YOUNG = Reason(
    "holdout_too_young", "Too few weeks have been held out to compare with, so the tests are used."
)
HOLDOUT_PARTIAL = Reason(
    "holdout_partial", "Only the products and weeks that were in the draw count toward the gain."
)
HOLDOUT_MISSED = Reason(
    "holdout_not_followed",
    "Many held-out rounds were not charged at the base price, which hides part of any gain.",
)


def about_products(code: str, count: int) -> Reason:
    subject = "1 product has" if count == 1 else f"{count:,} products have"
    return Reason(code, f"{subject} {_ABOUT_PRODUCTS[code]}.")


def seldom_followed(share: float) -> Reason:
    message = (
        f"{share:.0%} of the rounds were charged as quoted. The gain is from what was charged."
    )
    return Reason("quotes_not_followed", message)


def summary(verdict: str, judged: Judged, gain: Interval, percent: Interval | None) -> str:
    if gain.low == gain.high == 0:
        return "The base prices were charged, promotions aside, so nothing was gained or lost."
    share = f" ({percent.value:+.1f}%)" if percent else ""
    between = f"90% interval {gain.low:+,.2f} to {gain.high:+,.2f}"
    if verdict == "gain":
        return f"You earned {gain.value:,.2f} more than at base prices{share}; {between}."
    if verdict == "loss":
        return f"You lost {-gain.value:,.2f} against base prices{share}; {between}."
    guess = "The best guess" if judged.is_tested() else "The model's estimate"
    return f"It is too early to tell. {guess} is {gain.value:+,.2f}{share}; {between}."


def plan(share: float, cost: float | None, weeks: float | None) -> str:
    start = f"A holdout of {share:.0%}"
    if cost is None or weeks is None:
        return f"{start} has nothing to detect yet: the model sees no gain, or too few weeks."
    needs = "over ten years" if weeks > 520 else f"about {max(weeks, 2):,.0f} weeks"
    return (
        f"{start} gives up about {cost:,.2f} a week, and needs {needs} to show the expected gain."
    )
