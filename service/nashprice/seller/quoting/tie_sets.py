"""Make a tie set's prices agree for a round, from what is stored and the stock that is stated."""

from collections.abc import Mapping, Sequence
from dataclasses import fields
from hashlib import blake2b
from typing import NamedTuple

from pydantic import TypeAdapter

from nashprice import pricing
from nashprice.observation import Round, round_number
from nashprice.pricing import Agreed, Tied
from nashprice.seller.cache import cached_parser
from nashprice.seller.models.product_model import ProductModel
from nashprice.seller.state import ProductState
from nashprice.seller.store.agreements import Agreement, Key
from nashprice.seller.store.pins import Claim
from nashprice.seller.store.ties import Link

_ROUNDS_KEPT = 7
"""A set's agreements are kept for so many rounds after its members have begun to report them."""

_PRICES = TypeAdapter(dict[str, Agreed])
# Part of every digest, so that a release never reads an agreement of another form.
_FORM = [each.name for each in fields(Agreed)]


class Accord(NamedTuple):
    """A tie set's prices for one round, and what the first logged quote must store with them."""

    text: str
    """The prices as JSON, so that this replica quotes the very ones that others will read."""
    unstored: Agreement | None = None
    claims: Sequence[Claim] = ()


class TieSet:
    def __init__(self, links: Sequence[Link]) -> None:
        self.names = [each.name for each in links]
        versions = sorted((each.id, each.settings_version) for each in links)
        digest = blake2b(repr((_FORM, versions)).encode(), digest_size=8).digest()
        self._oldest, self._digest = versions[0][0], int.from_bytes(digest, signed=True)

    def key(self, round: Round) -> Key:
        return Key(self._oldest, round_number(round), self._digest)

    def next_round(self, states: Mapping[str, ProductState]) -> Round:
        return max((states[name].next_round for name in self.names), key=round_number)

    def agree(
        self, round: Round, members: Sequence[tuple[ProductModel, Round, float | None]]
    ) -> Accord:
        """Each member comes with its own round, which may be of another kind, and its stock."""
        tied = [_tied(*each) for each in members]
        text = _PRICES.dump_json(pricing.agree(tied)).decode()
        key = self.key(round)
        states = [each.product for each, *_ in members]
        ahead = [round_number(each.next_round) for each in states if each.observations] or [0]
        # A member that lags behind the others is still being asked about an earlier round.
        new = Agreement(key, text, min(key.round, max(ahead)) - _ROUNDS_KEPT, min(ahead))
        claims = [each.claim for each, *_ in members if each.claim]
        return Accord(text, new, claims)


def _tied(priced: ProductModel, round: Round, stock: float | None) -> Tied:
    """A member that is on sale counts as paused at its everyday price, so its family waits."""
    settings, situation = priced.product.settings, priced.product.situation(round, stock=stock)
    if situation.sale:
        settings = settings.model_copy(update={"paused": True})
    return Tied(settings, priced.model, situation)


@cached_parser(most_bytes=2_000_000)
def read_prices(text: str) -> Mapping[str, Agreed]:
    return _PRICES.validate_json(text)
