"""Keep families and `dearer_than` whole when a price list leaves some products alone."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from nashprice.pricing.results import Reason


class Line(NamedTuple):
    family: str | None
    dearer_than: str | None
    current_price: float | None
    new_price: float | None
    """None if the list leaves the product alone."""


def also_left_alone(lines: Mapping[str, Line]) -> dict[str, Reason]:
    """The further products that must keep their prices, each with the reason."""
    families, neighbours = defaultdict(list), defaultdict(list)
    for name, line in lines.items():
        if line.family is not None:
            families[line.family].append(name)
        if line.dearer_than is not None and line.dearer_than in lines:
            neighbours[name].append((line.dearer_than, -1))
            neighbours[line.dearer_than].append((name, 1))
    found: dict[str, Reason] = {}
    staying = [name for name, line in lines.items() if line.new_price is None]
    for name in staying:  # The list grows as the loop goes.
        line = lines[name]
        held = [(each, _for_family(name)) for each in families.pop(line.family or "", ())]
        held += [
            (other, _for_order(name, side))
            for other, side in neighbours[name]
            if _crosses(lines[other], line.current_price, side)
        ]
        for other, reason in held:
            if lines[other].new_price is not None and other not in found:
                found[other] = reason
                staying.append(other)
    return found


def _crosses(line: Line, fixed: float | None, side: int) -> bool:
    """`side` is 1 if it should be above the fixed price, and -1 if below.

    A move that only narrows a gap on the wrong side is allowed.
    """
    if line.new_price is None or fixed is None:
        return False
    after = side * (line.new_price - fixed)
    return after <= 0 and (
        line.current_price is None or after < side * (line.current_price - fixed)
    )


def _for_family(name: str) -> Reason:
    message = f"The price stays, because that of {name!r} does, and a family is priced as one."
    return Reason(code="family_left_alone", message=message)


def _for_order(name: str, side: int) -> Reason:
    where = "above" if side > 0 else "below"
    message = f"The price stays, because that of {name!r} does, and this one must be {where} it."
    return Reason(code="order_kept", message=message)
