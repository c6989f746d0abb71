"""New prices for a whole shop, to be uploaded by hand."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field

from nashprice.errors import InputError, NotFoundError
from nashprice.files.errors import listed
from nashprice.files.listings import Listing
from nashprice.files.matching import Names
from nashprice.files.writing.repricing import ProductFile
from nashprice.observation import next_round
from nashprice.pricing import Reason
from nashprice.pricing.reports import listing
from nashprice.seller.fitting import Fitted, Fitter
from nashprice.seller.quotes import Quotes, decide
from nashprice.seller.schemas import PriceRequest
from nashprice.seller.store import archive, products
from nashprice.storage.database import Database
from nashprice.values import Name
from nashprice_client.models import ListedPrice, PriceList

_PRODUCTS_AT_ONCE = 200
_SKIPPED = Reason("skipped", "The price stays, as you asked.")
_NOT_IN_EXPORT = Reason("not_in_export", "The price stays, as the export has no row for it.")
_ON_SALE = Reason(
    "on_sale", "The price stays while a sale price overrides it. End the sale to have it priced."
)


class PriceListOptions(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    group: Name | None = Field(None, description="List only this group's products.")
    start: date | None = Field(
        None, description="The first day of the prices. By default, the day after the last sales."
    )
    skip: list[Name] = Field([], description="Keeps its price, and is not logged. Repeatable.")
    only: list[Name] = Field([], description="If given, every other is skipped. Repeatable.")
    dry_run: Annotated[bool, Field(description="Show the list, and log no quote.")] = False


class PriceLists:
    def __init__(self, database: Database, fitter: Fitter, quotes: Quotes) -> None:
        self._database, self._fitter, self._quotes = database, fitter, quotes

    def make(self, options: PriceListOptions, export: ProductFile | None = None) -> PriceList:
        """Only a price that will be charged is logged, for the log says which were our tests."""
        names = self._names(options)
        start = self._start(names, options.start)
        rows = None if export is None else _rows_of(export, names)
        skipped = set(options.skip) | (
            set(names).difference(options.only) if options.only else set()
        )
        items, requests = [], []
        for fitted, current in self._products(names):
            product, found = fitted.product, (rows or {}).get(fitted.product.name, [])
            current = found[0].facts.price if found else current
            if product.name in skipped:
                obstacle: Reason | None = _SKIPPED
            elif rows is not None and not found:
                obstacle = _NOT_IN_EXPORT
            else:
                obstacle = _obstacle(product, found, options.start is None and start)
            if obstacle:
                items.append(_line(product, current, current, None, obstacle, []))
                continue
            round = start if product.dated or not product.observations else None
            requests.append(PriceRequest(product=product.name, round=round))
            items.append(_quoted(fitted, current, decide(fitted, product.situation(round))))
        if not options.dry_run:
            self._log(requests, items)
        items.sort(
            key=lambda i: listing.rank(i.expected_gain, moves=i.new_price != i.current_price)
        )
        return PriceList(dry_run=options.dry_run, round=start, items=items)

    def _log(self, requests: Sequence[PriceRequest], items: Sequence[ListedPrice]) -> None:
        """The logged price is the one to list, should sales have arrived meanwhile."""
        logged = {quote.product: quote.price for quote in self._quotes.quote_batch(requests)}
        for item in items:
            if logged.get(item.product, item.new_price) != item.new_price:
                item.new_price, item.expected_gain = logged[item.product], None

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

    def _start(self, names: Sequence[str], stated: date | None) -> date | None:
        days: list[date] = []
        for block in _blocks(names):
            with self._database.connect() as connection:
                ends = (each.last_round for each in products.load_many(connection, block).values())
            days += [end for end in ends if isinstance(end, date)]
        if stated and days and stated <= max(days):
            raise InputError(
                f"Sales are stored up to {max(days)}, so prices cannot start on {stated}.",
                "Give a later day, or none.",
                field="start",
            )
        after = next_round(max(days)) if days else None
        return stated or (after if isinstance(after, date) else None)

    def _products(self, names: Sequence[str]) -> Iterator[tuple[Fitted, float | None]]:
        """Each with its current price."""
        for block in _blocks(names):
            found = self._fitter.load_many(block)
            with self._database.connect() as connection:
                quoted = archive.ever_quoted(connection, [f.product.id for f in found.values()])
            for fitted in filter(None, map(found.get, block)):
                product, base = fitted.product, fitted.product.settings.base_price
                is_at_base = base is not None and product.id not in quoted
                yield fitted, base if is_at_base or not product.recent else product.recent[-1].price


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
        raise InputError(
            f"None of the list's products is among the export's: {listed(r.name for r in export.listings)}.",
            "Export the products of the shop whose orders were imported.",
        )
    return rows
