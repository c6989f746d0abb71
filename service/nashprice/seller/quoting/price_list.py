"""New prices for a whole shop, to be uploaded by hand."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date

from pydantic import BaseModel, ConfigDict, Field, field_validator

from nashprice import pricing
from nashprice.errors import InputError, NotFoundError
from nashprice.files.errors import listed
from nashprice.files.listings import Listing
from nashprice.files.matching import Names
from nashprice.files.writing.price_list import NO_COST, as_one, kept, not_selling, ranked, telling
from nashprice.files.writing.repricing import ProductFile
from nashprice.observation import next_round, round_number
from nashprice.pricing import Settings, Situation
from nashprice.seller.models.product_model import ProductModel
from nashprice.seller.quoting.cases import Attempt, Case, Cases
from nashprice.seller.quoting.list_ties import Line, also_left_alone
from nashprice.seller.quoting.quotes import Answer, Quotes
from nashprice.seller.schemas import written_date
from nashprice.seller.store import archive, products
from nashprice.storage.blocks import in_blocks
from nashprice.storage.database import Database
from nashprice.values import Name
from nashprice_client.models import Interval, ListedPrice, PriceList, Quote, Reason

_PRODUCTS_AT_ONCE = 200
_DAYS_LISTED = 7
_PROMOTION = Reason(
    code="promotion", message="The price stays, as your promotion runs while this list would."
)
_SKIPPED = Reason(code="skipped", message="The price stays, as you asked.")
_PAUSED = Reason(code="paused", message="The price stays, as the product is paused.")
_NOT_IN_EXPORT = Reason(code="not_in_export", message="The price stays, as the export lacks it.")
_ON_SALE = Reason(
    code="on_sale",
    message="The price stays while a sale price overrides it. End the sale to have it priced.",
)
_COST_NOT_STORED = Reason(
    code="cost_not_stored",
    message="The price stays, as the export has a new cost that the new price would not cover. "
    "Import the export, after raising price_max if the cost is above it.",
)
_LARGE_MOVE = 0.25
_FAR = Reason(code="large_move", message="This is over a quarter away from the current price.")
_CAUTIONS = {
    "below_cost",
    "competitor_price_doubted",
    "fit_failed",
    "hold_overruled",
    "poor_fit",
    "price_frozen",
    "rules_conflict",
    "sales_stopped",
}


class PriceListOptions(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    group: Name | None = Field(None, description="List only this group's products.")
    start: date | None = Field(
        None, description="The first day of the prices. By default, the day after the last sales."
    )
    skip: list[Name] = Field([], description="Keeps its price, and is not logged. Repeatable.")
    only: list[Name] = Field([], description="If given, every other is skipped. Repeatable.")
    dry_run: bool = Field(False, description="Show the list, and log no quote.")

    @field_validator("start", mode="before")
    @classmethod
    def _is_written_as_a_date(cls, given: object) -> object:
        return None if given is None else written_date(given)


class PriceLists:
    def __init__(self, database: Database, cases: Cases, quotes: Quotes) -> None:
        self._database, self._cases, self._quotes = database, cases, quotes

    def make(self, options: PriceListOptions, export: ProductFile | None = None) -> PriceList:
        """Only a price that will be charged is logged, for the log says which were our tests."""
        names = self._names(options)
        latest = self._latest_day(names)
        start = _start(latest, options.start)
        rows = None if export is None else _rows_of(export, names)
        wanted = set(options.only or names).difference(options.skip)

        def work(attempt: Attempt) -> list[ListedPrice]:
            items, lines, answers = dict[str, ListedPrice](), dict[str, Line](), dict[str, Answer]()
            for case, current in self._products(attempt, names, start):
                name, settings = case.product.name, case.product.settings
                found = None if rows is None else rows.get(name, [])
                current = found[0].facts.price if found else current
                why = _obstacle(case, found, latest) if name in wanted else _SKIPPED
                if why is None:
                    situation = case.situation()
                    quote, draw = case.decide_with_draw(situation)
                    items[name] = _quoted(case.priced, current, situation, quote)
                    if any(_is_below_a_new_cost(items[name], settings, r) for r in found or ()):
                        why = _COST_NOT_STORED
                    elif not options.dry_run:
                        answers[name] = Answer.of(case, situation, quote, draw)
                if why:
                    items[name] = kept(name, settings.group, current, why)
                new_price = None if why else items[name].new_price
                lines[name] = Line(settings.family, settings.dearer_than, current, new_price)
            for name, why in also_left_alone(lines).items():
                items[name] = kept(name, items[name].group, items[name].current_price, why)
                answers.pop(name, None)
            self._quotes.log(list(answers.values()))
            return ranked(items.values())

        items = self._cases.settle(len(names), work, writes=not options.dry_run)
        return PriceList(dry_run=options.dry_run, round=start, items=items)

    def _names(self, options: PriceListOptions) -> list[str]:
        with self._database.connect() as connection:
            names = archive.names(connection, options.group)
        if options.group is not None and not names:
            cause = f"No product is in the group {options.group!r}."
            remedy = "Check its spelling, or leave it out to list every product."
            raise NotFoundError(cause, remedy, field="group", code="unknown_group")
        for field in ("skip", "only"):
            if unknown := sorted(set(getattr(options, field)).difference(names)):
                cause = f"The list has no product {listed(unknown)}."
                remedy = "Spell it as the list does."
                raise NotFoundError(cause, remedy, field=field, code="unknown_product")
        return names

    def _latest_day(self, names: Sequence[str]) -> date | None:
        days: set[date] = set()
        for block in in_blocks(names, _PRODUCTS_AT_ONCE):
            with self._database.connect() as connection:
                ends = [each.last_round for each in products.load_many(connection, block).values()]
            days.update(end for end in ends if isinstance(end, date))
        return max(days, default=None)

    def _products(
        self, attempt: Attempt, names: Sequence[str], start: date | None
    ) -> Iterator[tuple[Case, float | None]]:
        """Each with its current price."""
        for block in in_blocks(names, _PRODUCTS_AT_ONCE):
            found = attempt.find([(name, start) for name in block]).values()
            with self._database.connect() as connection:
                quoted = archive.ever_quoted(connection, [case.product.id for case in found])
            for case in found:
                product, base = case.product, case.product.settings.base_price
                is_at_base = base is not None and product.id not in quoted
                usual = product.everyday
                yield case, base if is_at_base or not usual else usual[-1].price


def repriced(export: ProductFile, price_list: PriceList) -> bytes:
    new = {item.product: item.new_price for item in price_list.items if item.quoted}
    rows = _rows_of(export, [item.product for item in price_list.items])
    return export.with_prices(
        {
            row.line: price
            for name, price in new.items()
            for row in rows[name]
            if price is not None and price != row.facts.price
        }
    )


def _rows_of(export: ProductFile, names: Sequence[str]) -> Mapping[str, list[Listing]]:
    known, rows = Names(names, loosely=False), dict[str, list[Listing]]()
    for row in export.listings:
        if name := known.find(row.name):
            rows.setdefault(name, []).append(row)
    if not rows:
        exported = listed(row.name for row in export.listings) or "none"
        raise InputError(
            f"The list has none of the export's products: {exported}.",
            "Export the products of the shop whose orders were imported.",
        )
    return rows


def _start(latest: date | None, stated: date | None) -> date | None:
    if stated and latest and stated <= latest:
        raise InputError(
            f"Sales are stored up to {latest}, so prices cannot start on {stated}.",
            "Give a later day, or none.",
            field="start",
        )
    return stated or (latest and date.fromordinal(round_number(next_round(latest))))


def _obstacle(case: Case, rows: Sequence[Listing] | None, latest: date | None) -> Reason | None:
    """`rows` are the product's own in the export, if there is an export."""
    product, first = case.product, round_number(case.round)
    last = first + (_DAYS_LISTED - 1 if isinstance(case.round, date) else 0)
    if any(each.first <= last and first <= each.last for each in product.promotions):
        return _PROMOTION
    if product.settings.paused:
        return _PAUSED
    if rows is not None and not rows:
        return _NOT_IN_EXPORT
    if rows and any(row.is_on_sale for row in rows):
        return _ON_SALE
    return not_selling(product.last_round, latest) if product.settings.unit_cost else NO_COST


def _is_below_a_new_cost(item: ListedPrice, settings: Settings, row: Listing) -> bool:
    """Below the stored cost, the quote has its own warning."""
    return (row.facts.cost or 0) > max(settings.kept * (item.new_price or 0), settings.unit_cost)


def _quoted(
    priced: ProductModel, current: float | None, situation: Situation, quote: Quote
) -> ListedPrice:
    settings, gain = priced.product.settings, None
    if current is not None and quote.expected_demand is not None:
        change = pricing.profit_change(settings, priced.model, situation, current, quote.price)
        gain = Interval(**change.model_dump())
    said = telling(quote.reasons)
    warnings = [each for each in said[1:] if each.code in _CAUTIONS]
    for each in priced.model.warnings if priced.model else ():
        warnings += [as_one([each])] if each.code in _CAUTIONS else []
    if current and abs(quote.price - current) > _LARGE_MOVE * current:
        warnings.append(_FAR)
    return ListedPrice(
        product=quote.product,
        group=settings.group,
        current_price=current,
        new_price=quote.price,
        quoted=True,
        expected_gain=gain,
        reason=as_one([each for each in said if each not in warnings]),
        warnings=warnings,
    )
