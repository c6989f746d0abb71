"""A price list as a person reviews it, with one line for each family."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from math import inf

from nashprice_client.models import Interval, ListedPrice, ReviewLine


def review_lines(items: Iterable[ListedPrice]) -> list[ReviewLine]:
    """The changes first, by their gains."""
    members = defaultdict[tuple[str | None, str], list[ListedPrice]](list)
    for item in items:
        members[item.family, "" if item.family else item.product].append(item)

    def place(line: ReviewLine) -> tuple[bool, float]:
        gain = line.expected_gain
        return line.new_price == line.current_price, -gain.value if gain else 0.0

    return sorted(map(_line, members.values()), key=place)


def _line(members: list[ListedPrice]) -> ReviewLine:
    first, *_ = members = sorted(members, key=_telling_first)
    gains = [each.expected_gain for each in members if each.expected_gain]
    stocks = [each.stock for each in members if each.stock is not None]
    leftovers = _known(each.expected_leftover for each in members)
    warnings = {w.code: w for each in reversed(members) for w in each.warnings}
    return ReviewLine(
        title=_title(members),
        family=first.family,
        group=first.group,
        products=[each.product for each in members],
        current_price=first.current_price,
        new_price=first.new_price,
        highest_current_price=max(_known(each.current_price for each in members), default=None),
        highest_new_price=max(_known(each.new_price for each in members), default=None),
        margin=min(_known(each.margin for each in members), default=None),
        stock=sum(stocks) if stocks else None,
        expected_leftover=sum(leftovers) if leftovers else None,
        was_price=first.was_price,
        expected_gain=_sum(gains) if gains else None,
        reason=first.reason,
        warnings=list(warnings.values()),
    )


def _telling_first(item: ListedPrice) -> tuple[bool, bool, float, str]:
    """One that changes, or else the one that holds the others back."""
    price = inf if item.current_price is None else item.current_price
    is_follower = item.reason.code in ("family_left_alone", "draft")
    return item.new_price == item.current_price, is_follower, price, item.product


def _title(members: Sequence[ListedPrice]) -> str:
    """A variant's title is its listing's, then a dash and its options."""
    first = members[0]
    if first.family is None:
        return first.title or first.product
    titles = {each.title.rpartition(" - ")[0] or each.title for each in members if each.title}
    return titles.pop() if len(titles) == 1 else first.family


def _sum(gains: Sequence[Interval]) -> Interval:
    """A family has one demand curve, so its members' errors add up too."""
    return Interval(**{end: sum(getattr(g, end) for g in gains) for end in Interval.model_fields})


def _known(values: Iterable[float | None]) -> list[float]:
    return [each for each in values if each is not None]
