"""Quote prices, and keep the audit trail."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple, Self

from sqlalchemy import exc

from nashprice.errors import NashpriceError, NotFoundError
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

Refusals = dict[int, NashpriceError]
"""By position in a batch."""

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
        numbered = dict(enumerate(requests))

        def work(attempt: Attempt) -> list[str]:
            answers, refusals = _answer_each(attempt, numbered)
            if refusals:
                raise refusals[min(refusals)]
            self.log(answers)
            return [each.quote_json for each in answers]

        return self._cases.settle(len({each.product for each in requests}), work, writes=True)

    def quote_partly(self, requests: Mapping[int, PriceRequest]) -> tuple[list[str], Refusals]:
        """By position: the quotes, as JSON and logged, and why each other request has none."""
        remaining, refused = dict(requests), Refusals()

        def work(attempt: Attempt) -> list[str]:
            answers, refusals = _answer_each(attempt, remaining)
            refused.update(refusals)
            dropped = [(remaining.pop(position), error) for position, error in refusals.items()]
            if any(r.stock is not None and not isinstance(e, NotFoundError) for r, e in dropped):
                raise OvertakenError  # That stock may have moved the price of its family.
            self.log(answers)
            return [each.quote_json for each in answers]

        asking = len({each.product for each in requests.values()})
        return self._cases.settle(asking, work, writes=True), refused

    def page(
        self, name: str | None, round: Round | None, after: int | None, limit: int
    ) -> QuotePage:
        """The log of a product, or with None of all, newest first."""
        with self._database.read() as connection:
            product = None if name is None else products.load(connection, name)
            found = quotes.page(connection, product, round, after, limit + 1)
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


def _answer_each(
    attempt: Attempt, requests: Mapping[int, PriceRequest]
) -> tuple[list[Answer], Refusals]:
    """`requests` are by position, and the answers come in that order."""
    positions = defaultdict[str, list[int]](list)
    for position, request in requests.items():
        positions[request.product].append(position)
    stated, answers, refusals = _stock_in(requests.values()), dict[int, Answer](), Refusals()
    for names in in_blocks(list(positions), _PRODUCTS_AT_ONCE):
        asked = {at: (name, requests[at].round) for name in names for at in positions[name]}
        found = attempt.find(asked.values(), stated)
        for at, each in asked.items():
            try:
                _, answers[at] = _answer(found.get(each), requests[at])
            except NashpriceError as error:
                name_item(error, "requests", at)
                refusals[at] = error
    return [answers[position] for position in sorted(answers)], refusals


def _stock_in(requests: Iterable[PriceRequest]) -> dict[Asked, float]:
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
