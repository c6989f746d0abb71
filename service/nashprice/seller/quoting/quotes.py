"""Quote prices, and keep the audit trail."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple, Self

from sqlalchemy import exc

from nashprice.errors import NashpriceError
from nashprice.observation import Round, round_number
from nashprice.pricing import Situation
from nashprice.pricing.results import Draw
from nashprice.pricing.stock.counts import Count
from nashprice.seller.models.lookup import OvertakenError
from nashprice.seller.quoting.cases import Asked, Attempt, Case, Cases
from nashprice.seller.quoting.tie_sets import Accord
from nashprice.seller.schemas import PriceRequest, name_item
from nashprice.seller.store import agreements, pins, products, quotes, stock
from nashprice.seller.store.pins import Claim
from nashprice.storage.blocks import in_blocks
from nashprice.storage.database import Database
from nashprice_client.models import Quote, QuotePage

_PRODUCTS_AT_ONCE = 500


class Answer(NamedTuple):
    """A quote, with all that logging it writes."""

    quote_json: str
    entry: quotes.Entry
    claim: Claim | None
    accord: Accord | None
    counted: stock.Report | None
    """The stock that the request stated."""

    @classmethod
    def of(
        cls, case: Case, situation: Situation, quote: Quote, draw: Draw, units: float | None = None
    ) -> Self:
        product, text, counted = case.product, quote.model_dump_json(), None
        entry = quotes.entry(product, situation, quote, text, draw, units)
        if units is not None:
            number = round_number(case.round)
            is_news = number >= round_number(product.next_round)
            has_later = product.stock is not None and product.stock.counted > number
            counted = stock.Report(product.id, Count(number, False, units), is_news and has_later)
        return cls(text, entry, case.priced.claim, case.accord, counted)


class Quotes:
    def __init__(self, database: Database, cases: Cases) -> None:
        self._database = database
        self._cases = cases

    def preview(self, name: str) -> Quote:
        """The quote for the next round, not logged."""
        return self._cases.next(name).decide()

    def quote(self, request: PriceRequest) -> Quote:
        def work(attempt: Attempt) -> Quote:
            asked = request.product, request.round
            quote, answer = _answer(attempt.find([asked], _stock_in([request])).get(asked), request)
            self.log([answer])
            return quote

        return self._cases.settle(1, work, writes=True)

    def quote_batch(self, requests: Sequence[PriceRequest]) -> list[Quote]:
        return list(map(Quote.model_validate_json, self.quote_batch_as_json(requests)))

    def quote_batch_as_json(self, requests: Sequence[PriceRequest]) -> list[str]:
        """In order. If one request is refused, none is logged."""
        positions = defaultdict[str, list[int]](list)
        for position, request in enumerate(requests):
            positions[request.product].append(position)
        stated = _stock_in(requests)

        def work(attempt: Attempt) -> list[str]:
            answers, refusals = dict[int, Answer](), dict[int, NashpriceError]()
            for names in in_blocks(list(positions), _PRODUCTS_AT_ONCE):
                asked = {at: (name, requests[at].round) for name in names for at in positions[name]}
                found = attempt.find(asked.values(), stated)
                for at, each in asked.items():
                    try:
                        _, answers[at] = _answer(found.get(each), requests[at])
                    except NashpriceError as error:
                        refusals[at] = error
            if refusals:
                first = min(refusals)
                name_item(refusals[first], "requests", first)
                raise refusals[first]
            in_order = [answers[position] for position in range(len(requests))]
            self.log(in_order)
            return [each.quote_json for each in in_order]

        return self._cases.settle(len(positions), work, writes=True)

    def page(self, name: str, round: Round | None, after: int | None, limit: int) -> QuotePage:
        """The log, newest first."""
        number = None if round is None else round_number(round)
        with self._database.read() as connection:
            product = products.load(connection, name)
            found = quotes.page(connection, product, number, after, limit + 1)
        cursor = str(found[limit - 1][0]) if len(found) > limit else None
        return QuotePage(items=[quote for _, quote in found[:limit]], next=cursor)

    def log(self, answers: Sequence[Answer], deliver: Callable[[], None] = lambda: None) -> None:
        """Log the quotes together with their pins and agreements.

        If another request stored different ones first, it logs nothing and raises
        `OvertakenError`. `deliver` runs just before the commit, so its failure logs nothing.
        """
        if not answers:
            deliver()
            return
        accords = {id(each.accord): each.accord for each in answers if each.accord}.values()
        claims = [each.claim for each in answers if each.claim]
        claims += [claim for each in accords for claim in each.claims]
        unstored = [each.unstored for each in accords if each.unstored]
        try:
            with self._database.write() as connection:
                if not (pins.claim(connection, claims) and agreements.claim(connection, unstored)):
                    raise OvertakenError
                quotes.log(connection, [each.entry for each in answers])
                stock.record(connection, [each.counted for each in answers if each.counted])
                deliver()
        except exc.IntegrityError:  # A product was deleted while it was being priced.
            raise OvertakenError from None


def _stock_in(requests: Sequence[PriceRequest]) -> dict[Asked, float]:
    return {(each.product, each.round): each.stock for each in requests if each.stock is not None}


def _answer(case: Case | None, request: PriceRequest) -> tuple[Quote, Answer]:
    if case is None:
        raise products.unknown_product(request.product)
    if request.round is not None:
        case.product.require_kind(request.round)
    case.product.require_known(request.competitor_prices, request.context, request.unavailable)
    situation = case.situation(request.stated_market, request.context, request.stock)
    quote, draw = case.decide_with_draw(situation)
    return quote, Answer.of(case, situation, quote, draw, request.stock)
