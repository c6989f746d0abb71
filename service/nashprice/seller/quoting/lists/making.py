"""Make a price list and its file, and log the quotes that will be charged."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from datetime import date

from nashprice import pricing
from nashprice.errors import InputError, NotFoundError
from nashprice.files.cells.dates import today
from nashprice.files.errors import listed
from nashprice.files.writing.price_list import ranked, write_price_list
from nashprice.files.writing.repricing import ProductFile
from nashprice.files.writing.review import review_lines
from nashprice.observation import next_round, round_number
from nashprice.seller.quoting.cases import Asked, Attempt, Case, Cases
from nashprice.seller.quoting.lists import summary
from nashprice.seller.quoting.lists.entries import Entry, draft
from nashprice.seller.quoting.lists.options import PriceListOptions
from nashprice.seller.quoting.lists.shop import Shop
from nashprice.seller.quoting.lists.typed_prices import type_over
from nashprice.seller.quoting.quotes import Quotes
from nashprice.seller.store import archive
from nashprice.storage.blocks import in_blocks
from nashprice.storage.database import Database
from nashprice_client.models import ListedPrice, PriceList

_PRODUCTS_AT_ONCE = 200

Amend = Callable[[Mapping[str, Entry], Shop], list[str]]
"""Changes the entries before they are checked. It returns those that it gave another price."""


class PriceLists:
    def __init__(self, database: Database, cases: Cases, quotes: Quotes) -> None:
        self._database, self._cases, self._quotes = database, cases, quotes

    def make(
        self,
        options: PriceListOptions,
        export: ProductFile | None = None,
        write: Callable[[bytes], object] | None = None,
        *,
        as_table: bool = False,
    ) -> PriceList:
        """Only a price that will be charged is logged, for the log says which were our tests.

        `write` is given the export with its new prices, or our own table if there is no export or
        `as_table` is set. If it raises, no quote is logged.
        """
        names = self._names(options)
        with self._database.read() as connection:
            shop = Shop(connection, names, export)
        start = _start(shop.latest, options.start)

        def work(attempt: Attempt) -> PriceList:
            entries = self._checked(attempt, names, start, shop, options)
            found = _as_list(entries, start, shop, options)
            content = _file(found.items, shop, options, as_table=as_table) if write else b""

            def deliver() -> None:
                if write:
                    write(content)

            self._quotes.log([each.answer for each in entries if each.answer], deliver)
            return found

        return self._cases.settle(len(names), work, writes=not options.dry_run)

    def unlogged(
        self, options: PriceListOptions, amend: Amend
    ) -> tuple[PriceList, dict[str, Entry], Shop]:
        """A list whose entries keep their quotes, for the caller to log once they are charged."""
        names = self._names(options)
        with self._database.read() as connection:
            shop = Shop(connection, names, None)
        start = _start(shop.latest, options.start)
        entries = self._cases.settle(
            len(names),
            lambda attempt: self._checked(attempt, names, start, shop, options, amend),
            writes=not options.dry_run,
        )
        return _as_list(entries, start, shop, options), {e.name: e for e in entries}, shop

    def _checked(
        self,
        attempt: Attempt,
        names: Sequence[str],
        start: date | None,
        shop: Shop,
        options: PriceListOptions,
        amend: Amend = lambda *_: [],
    ) -> Collection[Entry]:
        typed, entries = options.typed, dict[str, Entry]()
        wanted = {*(options.only or names), *typed}.difference(options.skip)
        stock = shop.fresh_stock()
        stated: dict[Asked, float] = {(name, start): units for name, units in stock.items()}
        for block in self._blocks(attempt, names, start, stated):
            with self._database.connect() as connection:
                offered = archive.offered(connection, [case.product.id for case in block])
            for case in block:
                name, its = case.product.name, offered.get(case.product.id, {})
                is_wanted, logs = name in wanted, not options.dry_run
                entries[name] = draft(
                    case, shop, its, stock.get(name), is_wanted=is_wanted, logs=logs
                )
        typed = {name: price for name, price in typed.items() if name in entries}
        repriced = {*amend(entries, shop), *type_over(entries, typed)}
        for block in self._blocks(attempt, sorted(repriced), start, stated):
            for case in block:
                name = case.product.name
                entries[name].value(case, case.situation(stock=stock.get(name)))
        changes = {name: each.change for name, each in entries.items()}
        day = max(start or date.min, today())
        for name, reason in pricing.last_check(changes, day).items():
            entries[name].hold(reason)
        for name in () if options.dry_run else typed:
            if entries[name].change.new_price is None:
                raise InputError(
                    f"The price that you typed for {name!r} cannot be used. "
                    f"{entries[name].reason.message}",
                    "Type another price, or change that rule.",
                    field="price",
                    code="typed_price_refused",
                )
        return entries.values()

    def _names(self, options: PriceListOptions) -> list[str]:
        with self._database.connect() as connection:
            names = archive.names(connection, options.group)
        if options.group is not None and not names:
            cause = f"No product is in the group {options.group!r}."
            remedy = "Check its spelling, or leave it out to list every product."
            raise NotFoundError(cause, remedy, field="group", code="unknown_group")
        named = {"skip": options.skip, "only": options.only, "price": list(options.typed)}
        for field, given in named.items():
            if unknown := sorted(set(given).difference(names)):
                cause = f"The list has no product {listed(unknown)}."
                remedy = "Spell it as the list does."
                raise NotFoundError(cause, remedy, field=field, code="unknown_product")
        return names

    @staticmethod
    def _blocks(
        attempt: Attempt, names: Sequence[str], start: date | None, stock: Mapping[Asked, float]
    ) -> Iterator[list[Case]]:
        for block in in_blocks(names, _PRODUCTS_AT_ONCE):
            yield list(attempt.find([(name, start) for name in block], stock).values())


def _as_list(
    entries: Collection[Entry], start: date | None, shop: Shop, options: PriceListOptions
) -> PriceList:
    items = ranked(each.item() for each in entries)
    return PriceList(
        dry_run=options.dry_run,
        round=start,
        items=items,
        lines=review_lines(items),
        totals=summary.totals(entries),
        notes=list(summary.notes(shop, changes_only=options.changes_only)),
    )


def _file(
    items: Sequence[ListedPrice], shop: Shop, options: PriceListOptions, *, as_table: bool
) -> bytes:
    """Made from the reviewed items alone, so that it can change no other price."""
    changes = [each for each in items if each.new_price != each.current_price]
    if shop.export is None or as_table:
        return write_price_list(changes if options.changes_only else items)
    tags = {
        line: shop.export.listings[line].tag_at(each.new_price, each.was_price)
        for each in changes
        if each.new_price and (line := shop.lines[each.product])
    }
    return shop.export.changes(tags) if options.changes_only else shop.export.with_prices(tags)


def _start(latest: date | None, stated: date | None) -> date | None:
    if stated and latest and stated <= latest:
        raise InputError(
            f"Sales are stored up to {latest}, so prices cannot start on {stated}.",
            "Give a later day, or none.",
            field="start",
        )
    return stated or (latest and date.fromordinal(round_number(next_round(latest))))
