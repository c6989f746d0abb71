"""Quote prices, and keep the audit trail."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from nashprice import pricing
from nashprice.errors import NashpriceError
from nashprice.observation import Round, round_number
from nashprice.pricing import Situation
from nashprice.seller.models.lookup import Models
from nashprice.seller.models.product_model import ProductModel
from nashprice.seller.schemas import PriceRequest, name_item
from nashprice.seller.store import products, quotes
from nashprice.storage.database import Database
from nashprice_client.models import Quote, QuotePage


class _Answer(NamedTuple):
    quote_json: str
    entry: quotes.Entry


_Outcomes = dict[int, _Answer | NashpriceError]
"""By the request's position in its batch."""


class Quotes:
    def __init__(self, database: Database, models: Models) -> None:
        self._database = database
        self._models = models

    def preview(self, name: str) -> Quote:
        """The quote for the next round, not logged."""
        fitted = self._models.load(name)
        return decide(fitted, fitted.product.situation())

    def quote(self, request: PriceRequest) -> Quote:
        quote, answer = _answer(self._models.load(request.product), request)
        self._log([answer])
        return quote

    def quote_batch(self, requests: Sequence[PriceRequest]) -> list[Quote]:
        return list(map(Quote.model_validate_json, self.quote_batch_as_json(requests)))

    def quote_batch_as_json(self, requests: Sequence[PriceRequest]) -> list[str]:
        """In order. If one request is refused, none is logged."""
        positions = defaultdict[str, list[int]](list)
        for position, request in enumerate(requests):
            positions[request.product].append(position)

        outcomes: _Outcomes = {}
        names = list(positions)
        for start in range(0, len(names), 500):
            block = names[start : start + 500]
            asked = {at: requests[at] for name in block for at in positions[name]}
            outcomes |= _answers(asked, self._models.load_many(block, asking=len(names)))
        answers = []
        for position in range(len(requests)):
            if isinstance(outcome := outcomes[position], NashpriceError):
                name_item(outcome, "requests", position)
                raise outcome
            answers.append(outcome)
        if answers:
            self._log(answers)
        return [each.quote_json for each in answers]

    def page(self, name: str, round: Round | None, after: int | None, limit: int) -> QuotePage:
        """The log, newest first."""
        number = None if round is None else round_number(round)
        with self._database.read() as connection:
            product = products.load(connection, name)
            found = quotes.page(connection, product, number, after, limit + 1)
        cursor = str(found[limit - 1][0]) if len(found) > limit else None
        return QuotePage(items=[quote for _, quote in found[:limit]], next=cursor)

    def _log(self, answers: Sequence[_Answer]) -> None:
        with self._database.write() as connection:
            quotes.log(connection, [each.entry for each in answers])


def decide(fitted: ProductModel, situation: Situation) -> Quote:
    quote = pricing.quote(fitted.product.settings, fitted.model, situation)
    members = {name: getattr(quote, name) for name in quote.__dataclass_fields__}
    members.update(
        product=situation.product,
        round=situation.round,
        reasons=quote.reasons + fitted.warnings,
        model_version=fitted.model_version,
    )
    return Quote.model_validate(members, from_attributes=True)


def _answers(requests: Mapping[int, PriceRequest], found: Mapping[str, ProductModel]) -> _Outcomes:
    outcomes: _Outcomes = {}
    for position, request in requests.items():
        try:
            if request.product not in found:
                raise products.unknown_product(request.product)
            _, outcomes[position] = _answer(found[request.product], request)
        except NashpriceError as error:
            outcomes[position] = error
    return outcomes


def _answer(fitted: ProductModel, request: PriceRequest) -> tuple[Quote, _Answer]:
    product = fitted.product
    if request.round is not None:
        product.require_kind(request.round)
    product.require_known(request.competitor_prices, request.context, request.unavailable)
    situation = product.situation(request.round, request.stated_market, request.context)
    quote = decide(fitted, situation)
    text = quote.model_dump_json()
    return quote, _Answer(text, quotes.entry(product, situation, quote, text))
