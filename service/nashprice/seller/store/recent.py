"""A product's latest observations, as the JSON in its row.

Building them takes most of the time of loading a product. A day's reports and quotes pass the same
text from one request to the next, so what each text stands for is remembered.
"""

from collections.abc import Sequence

from pydantic_core import from_json, to_json

from nashprice.observation import Observation, round_number
from nashprice.seller.cache import Cache
from nashprice.seller.state import round_at
from nashprice.seller.store.observations import pack_market, unpack

# Of JSON. The observations take about ten times as much.
_known = Cache[tuple[Observation, ...]](most_bytes=4_000_000)


def encode(recent: Sequence[Observation], dated: bool) -> str:
    rows = [
        (round_number(o.round), o.price, o.demand, pack_market(o), o.context, o.sold_out)
        for o in recent
    ]
    text = to_json(rows, fallback=dict).decode()
    _known.put((text, dated), tuple(recent), len(text))
    return text


def decode(text: str, dated: bool) -> list[Observation]:
    if (known := _known.get((text, dated))) is None:
        found = tuple(unpack(round_at(number, dated), *rest) for number, *rest in from_json(text))
        known = _known.put((text, dated), found, len(text))
    return list(known)
