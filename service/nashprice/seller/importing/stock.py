"""Date the stock that exports of products and of inventory give."""

from datetime import date

from nashprice.files.reading import Reading
from nashprice.observation import round_number
from nashprice.pricing.stock.counts import Count
from nashprice.pricing.stock.status import STALE_ROUNDS
from nashprice.seller.editing.ledger import Ledger
from nashprice.seller.state import ProductState


def counts_in(ledger: Ledger, reading: Reading, today: date) -> dict[str, Count]:
    """By product. Call it once the files' products and observations are stored.

    An export bears no date. It is taken to be today's, so that sales from before today are not
    subtracted again when they are imported later. Beside orders that ended long ago, it is taken
    to follow straight on from those.
    """
    stored = [ledger.product(name) for name in ledger.settings(reading.stock)]
    ends = [round_number(each.next_round) for each in stored if each.dated and each.observations]
    day = max(ends, default=today.toordinal())
    day = today.toordinal() if 0 < today.toordinal() - day <= STALE_ROUNDS else day

    def moment(product: ProductState) -> int:
        is_numbered = product.observations and not product.dated
        return round_number(product.next_round) if is_numbered else day

    return {each.name: Count(moment(each), False, reading.stock[each.name]) for each in stored}
