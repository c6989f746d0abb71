"""Price a tie set: each family proposes a level, and `dearer_than` then settles between them."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean

from nashprice.pricing import reasons
from nashprice.pricing.guardrails.limits import clip, narrow
from nashprice.pricing.results import Reason
from nashprice.pricing.ties.family import Family, Variant, family_key
from nashprice.pricing.ties.members import Agreed, Tied
from nashprice.pricing.ties.order import Link, Order, find_links
from nashprice.pricing.ties.proposal import Proposal

_CENT = 0.01


def agree(members: Sequence[Tied], *, tests: bool = True) -> dict[str, Agreed]:
    """A price for each product, by name, whatever their order. All are for one round.

    Where rules collide, the earlier of these wins: the bounds and `min_margin`, `paused`, the
    family, `dearer_than`, `tick` and `price_ending`, `hold_rounds`, `max_change`, the weekly limit.
    """
    grouped: dict[tuple[str, str], list[Tied]] = defaultdict(list)
    for each in members:
        grouped[family_key(each.situation.product, each.settings)].append(each)
    proposals = [Proposal(grouped[key], tests=tests) for key in sorted(grouped)]
    families = [each.family for each in proposals]
    links = find_links(families, {each.situation.product: each.settings for each in members})

    levels = free = [clip(each.wanted, each.allowed) for each in proposals]
    if binds := not all(link.holds_at(free) for link in links):
        levels = _ordered(proposals, links)
    levels, stays = _steadied(proposals, links, levels, binds=binds)
    prices = {
        variant: variant.price(level)
        for family, level in zip(families, levels, strict=True)
        for variant in family.variants.values()
    }
    notes: dict[str, list[Reason]] = defaultdict(list)
    for link in links:
        _leave_the_ladder(link, links, families, prices)
    for link in links:
        _explain(link, families, free, prices, notes)
    return {
        name: proposal.agreed(name, level, prices[variant], notes[name], stays=stay)
        for proposal, level, stay in zip(proposals, levels, stays, strict=True)
        for name, variant in proposal.family.variants.items()
    }


def _ordered(proposals: Sequence[Proposal], links: Sequence[Link]) -> list[float]:
    """The levels nearest to those wanted that meet the links, and as many weaker rules as can be.

    Near its peak, the profit that a family loses to a move is about in proportion to its revenue
    times the square of the move in logs. So those that sell most move least.
    """
    families = [each.family for each in proposals]
    order = Order(families, links)
    for link in order.impossible:
        if link.upper != link.lower and _needs_finer_prices(link, families, order):
            order.narrow(link.upper, (order.highs[link.upper],) * 2)
            order.narrow(link.lower, (order.lows[link.lower],) * 2)
    limits = [(place, *limit) for place, each in enumerate(proposals) for limit in each.limits]
    for place, limit, levels in sorted(limits, key=lambda each: each[1].rule):
        order.narrow(place, narrow(order.range(place), limit, levels))
    for place, each in enumerate(proposals):
        within = order.range(place)
        order.narrow(place, (clip(min(each.break_even, each.wanted), within), within[1]))
    usual = fmean([each.revenue for each in proposals if each.revenue] or [1.0])
    weights = [each.revenue or usual for each in proposals]
    return order.nearest([each.wanted for each in proposals], weights)


def _steadied(
    proposals: Sequence[Proposal], links: Sequence[Link], levels: list[float], *, binds: bool
) -> tuple[list[float], list[bool]]:
    """Keep this week's prices where they are near enough, unless that would break a link."""
    slack: dict[int, float] = {}
    for link in links if binds else ():
        ends = (link.dearer, link.upper), (link.cheaper, link.lower)
        step = max(variant.step(levels[place]) for variant, place in ends)
        slack.update({place: max(slack.get(place, 0.0), step) for _, place in ends})
    staying = [
        each.staying(levels[place] if place in slack else None, slack.get(place, 0.0))
        for place, each in enumerate(proposals)
    ]
    while True:
        kept = [new if old is None else old for new, old in zip(levels, staying, strict=True)]
        broken = [link for link in links if not link.holds_at(kept) and link.holds_at(levels)]
        if not broken:
            return kept, [each is not None for each in staying]
        for link in broken:
            staying[link.upper] = staying[link.lower] = None


def _room(link: Link, families: Sequence[Family]) -> tuple[float, float]:
    """The most that the dearer product may cost and the least that the cheaper may, at any tick."""
    return (
        link.dearer.unrounded(families[link.upper].bounds[1]),
        link.cheaper.unrounded(families[link.lower].bounds[0]),
    )


def _needs_finer_prices(link: Link, families: Sequence[Family], order: Order) -> bool:
    """Whether a link fails at the ends of both ranges, but the bounds alone would let it hold."""
    most, least = _room(link, families)
    upper, lower = order.highs[link.upper], order.lows[link.lower]
    has_room = most > link.cheaper.price(lower) or link.dearer.price(upper) > least
    return has_room and not link.holds(upper, lower)


def _leave_the_ladder(
    link: Link, links: Sequence[Link], families: Sequence[Family], prices: dict[Variant, float]
) -> None:
    """As a last resort, mend a link with a price that the tick or the ending forbids."""
    dearer, cheaper = prices[link.dearer], prices[link.cheaper]
    if dearer > cheaper or link.upper == link.lower:
        return
    most, least = _room(link, families)
    sound = [each for each in links if prices[each.dearer] > prices[each.cheaper]]
    for variant, price in (
        (link.dearer, min(round(cheaper + _CENT, 10), most)),
        (link.cheaper, max(round(dearer - _CENT, 10), least)),
    ):
        before, ladder = prices[variant], variant.rules.ladder
        prices[variant] = price
        is_near = ladder is not None and abs(price - before) < ladder.spacing
        if is_near and all(prices[each.dearer] > prices[each.cheaper] for each in (link, *sound)):
            return
        prices[variant] = before


def _explain(
    link: Link,
    families: Sequence[Family],
    free: Sequence[float],
    prices: dict[Variant, float],
    notes: dict[str, list[Reason]],
) -> None:
    """Give a reason to both products if a link fails, and else to each whose price it moved."""
    dearer, cheaper = prices[link.dearer], prices[link.cheaper]
    if dearer <= cheaper:
        for name in link.names:
            notes[name].append(reasons.dearer_than_impossible(*link.names))
        return
    would_fail = {
        (link.upper, 1): not link.holds_between(link.dearer.price(free[link.upper]), cheaper),
        (link.lower, -1): not link.holds_between(dearer, link.cheaper.price(free[link.lower])),
    }
    for (place, way), fails in would_fail.items():
        if fails or not link.holds_at(free):
            for name, variant in families[place].variants.items():
                moved = prices[variant] - variant.price(free[place])
                reason = reasons.dearer_than(*link.names, is_raised=moved > 0)
                is_cause = moved * way > 0 or (moved and link.upper == link.lower)
                if is_cause and reason not in notes[name]:
                    notes[name].append(reason)
