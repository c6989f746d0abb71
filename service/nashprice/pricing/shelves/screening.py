"""Screen the feeds of a whole shop.

`learning.screen` takes one history at a time, and most of its time is the overhead of small arrays.
Nearly all histories have no gap and no fault, so they are laid end to end and described together.
Any that may have one goes to `learning.screen`, whose result is the same for all.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from nashprice.demand import feeds, screening
from nashprice.demand.sample import Counts, Flags, Floats, Sample
from nashprice.pricing import learning, reasons
from nashprice.pricing.history import History
from nashprice.pricing.model import Model, Span
from nashprice.pricing.settings import Settings

Feed = tuple[Settings, History]
Screened = tuple[Model, Sample | None]


def screen_all(products: Sequence[Feed]) -> list[Screened]:
    alike = defaultdict[int, list[int]](list)
    for place, (settings, history) in enumerate(products):
        if len(history) >= learning.FEWEST_TO_FIT and not (settings.half_life or settings.context):
            alike[len(settings.competitors)].append(place)
    found: dict[int, Screened | None] = {}
    for places in alike.values():
        found.update(zip(places, _sound([products[each] for each in places]), strict=True))
    return [found.get(place) or learning.screen(*each) for place, each in enumerate(products)]


def _sound(products: Sequence[Feed]) -> Iterator[Screened | None]:
    """None for each that needs a closer look."""
    histories = [history for _, history in products]
    lengths = np.array([len(each) for each in histories])
    starts = lengths.cumsum() - lengths
    prices = np.concatenate([each.prices for each in histories]).T.copy()
    demand = np.concatenate([each.demand for each in histories])
    quoted = np.concatenate([each.quoted for each in histories])
    followed = History.follows(prices[0], quoted)
    # A price that is missing or away makes its history unsound, as a price of 0 does.
    prices[~np.isfinite(prices)] = 0

    low, high, total = (op.reduceat(prices, starts, axis=1) for op in _LOW_HIGH_TOTAL)
    bounds = np.array([(settings.price_min, settings.price_max) for settings, _ in products]).T
    is_sound = ((low > 0) & (high <= feeds.ABSURD_RATIO * low)).all(axis=0)
    is_sound &= (feeds.ABSURD_RATIO * low[0] >= bounds[0]) & (
        high[0] <= feeds.ABSURD_RATIO * bounds[1]
    )
    is_sound &= ~_has_long_silence(demand, starts, lengths)
    is_empty = np.concatenate([each.sold_out for each in histories]) & (demand <= 0)
    promoted = np.concatenate([each.promoted for each in histories])
    is_sound &= ~np.logical_or.reduceat(promoted | is_empty, starts)
    centred = prices - np.repeat(total / lengths, lengths, axis=1)
    across, squares = (
        np.add.reduceat(centred * each, starts, axis=1) for each in (centred[0], centred)
    )
    moving = screening.differ(low, high)
    is_sound &= ~(screening.in_lockstep(across, squares) & moving & moving[0])[1:].any(axis=0)
    least, most, _ = (op.reduceat(demand, starts) for op in _LOW_HIGH_TOTAL)
    is_sound &= (most > 0) & screening.differ(least, most)

    spans = zip(*(each.T.tolist() for each in (low, total / lengths, high, moving)), strict=True)
    rows = zip(products, is_sound.tolist(), starts.tolist(), spans, strict=True)
    for (settings, history), sound, start, span in rows:
        its = followed[start : start + len(history)]
        yield _described(settings, history, its, tuple(map(Span, *span))) if sound else None


_LOW_HIGH_TOTAL = np.minimum, np.maximum, np.add


def _has_long_silence(demand: Floats, starts: Counts, lengths: Counts) -> Flags:
    silent = demand == 0
    # The rounds since the last sale, or since the history began.
    places = np.arange(len(demand))
    marks = np.maximum(np.where(silent, -1, places), np.repeat(starts - 1, lengths))
    runs = places - np.maximum.accumulate(marks)
    counts = np.repeat(np.add.reduceat(silent, starts, dtype=int), lengths)
    suspect = feeds.is_long_silence(runs, counts, np.repeat(lengths, lengths))
    return np.logical_or.reduceat(suspect, starts)


def _described(
    settings: Settings, history: History, followed: Flags, spans: tuple[Span, ...]
) -> Screened:
    still = [
        n for n, span in zip(settings.competitors, spans[1:], strict=True) if not span.identified
    ]
    model = Model(
        observations=len(history),
        competitors=tuple(settings.competitors),
        spans=spans,
        obstacle=None if spans[0].identified else reasons.constant_price(),
        warnings=tuple(reasons.competitor_not_identifiable(n, mirrors=False) for n in still),
    )
    prices, weights = history.prices, np.ones(len(history))
    away = np.zeros(prices.shape, bool)
    columns = history.context, history.demand, weights, history.sold_out, history.rounds
    return model, Sample(prices, *columns, away, followed)
