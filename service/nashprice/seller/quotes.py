"""Quote prices, and keep the audit trail."""

from collections.abc import Sequence

from nashprice import pricing
from nashprice.observation import Round, round_number
from nashprice.pricing import Situation
from nashprice.pricing.holdout import draw
from nashprice.seller.fitted import Fitted
from nashprice.seller.fitting import Fitter
from nashprice.seller.schemas import PriceRequest, about_item
from nashprice.seller.store import offers, products, quotes
from nashprice.storage.database import Database
from nashprice_client.models import Quote, QuotePage

_PRODUCTS_AT_ONCE = 1000

Logged = tuple[quotes.Entry, offers.Offer]


class Quotes:
    def __init__(self, database: Database, fitter: Fitter) -> None:
        self._database = database
        self._fitter = fitter

    def preview(self, name: str) -> Quote:
        """The quote for the next round, not logged."""
        fitted = self._fitter.load(name)
        return decide(fitted, fitted.product.situation())

    def quote(self, request: PriceRequest) -> Quote:
        quote, entry = _answer(self._fitter.load(request.product), request)
        self._log([entry])
        return quote

    def quote_batch(self, requests: Sequence[PriceRequest]) -> list[Quote]:
        """In order. If one request is refused, none is logged."""
        answers = []
        for start in range(0, len(requests), _PRODUCTS_AT_ONCE):
            some = requests[start : start + _PRODUCTS_AT_ONCE]
            fitted = self._fitter.load_many(
                {request.product for request in some}, asking=len(requests)
            )
            for position, request in enumerate(some, start):
                with about_item("requests", position):
                    if request.product not in fitted:
                        raise products.unknown_product(request.product)
                    answers.append(_answer(fitted[request.product], request))
        if answers:
            self._log([entry for _, entry in answers])
        return [quote for quote, _ in answers]

    def page(self, name: str, round: Round | None, after: int | None, limit: int) -> QuotePage:
        """The log, newest first."""
        number = None if round is None else round_number(round)
        with self._database.read() as connection:
            product = products.load(connection, name)
            found = quotes.page(connection, product, number, after, limit + 1)
        cursor = str(found[limit - 1][0]) if len(found) > limit else None
        return QuotePage(items=[quote for _, quote in found[:limit]], next=cursor)

    def _log(self, entries: Sequence[Logged]) -> None:
        with self._database.write() as connection:
            quotes.log(connection, [entry for entry, _ in entries])
            offers.record(connection, [offer for _, offer in entries])


def decide(fitted: Fitted, situation: Situation) -> Quote:
    quote = pricing.quote(fitted.product.settings, fitted.model, situation)
    members = {name: getattr(quote, name) for name in quote.__dataclass_fields__}
    members.update(
        product=situation.product,
        round=situation.round,
        reasons=quote.reasons + fitted.warnings,
        model_version=fitted.model_version,
    )
    return Quote.model_validate(members, from_attributes=True)


def _answer(fitted: Fitted, request: PriceRequest) -> tuple[Quote, Logged]:
    product = fitted.product
    if request.round is not None:
        product.require_kind(request.round)
    product.require_known(request.competitor_prices, request.context, request.unavailable)
    situation = product.situation(request.round, request.stated_market, request.context)
    quote = decide(fitted, situation)
    return quote, (quotes.entry(product, situation, quote), _offer(fitted, situation, quote))


def _offer(fitted: Fitted, situation: Situation, quote: Quote) -> offers.Offer:
    product = fitted.product
    number, last = round_number(situation.round), product.last_round
    is_ahead = last is None or number > round_number(last)
    return offers.Offer(
        product, number if is_ahead else None, quote.price, draw(product.settings, situation)
    )
