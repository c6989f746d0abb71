"""Move some listings from one tag to another, and find out where each really ended up.

It stores nothing, and running it again after a crash at any point gives the same result.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from math import isclose
from typing import Literal, NamedTuple

from nashprice.listing import PriceTag
from nashprice.pricing.reasons import amount
from nashprice.shops.connector import Prices, ShopError

_ATTEMPTS = 2
_GONE = "The shop no longer lists it."


class Move(NamedTuple):
    name: str
    tie: str
    address: str
    source: PriceTag
    target: PriceTag
    is_begun: bool
    """Whether an earlier attempt may have written it, so that its target is no stranger's."""


class Result(NamedTuple):
    outcome: Literal["arrived", "changed_in_shop", "held", "failed"]
    problem: str | None = None


def carry_out(
    shop: Prices,
    moves: Sequence[Move],
    announce: Callable[[Sequence[Move]], None],
    *,
    strangers_hold_ties: bool,
) -> dict[str, Result]:
    """By name. `moves` are whole tie sets, and `announce` is told of them before any is written.

    A listing that someone else has changed is left alone, and with `strangers_hold_ties` so is its
    tie set. A write that fails always takes its tie set back. It raises `ShopError` if it cannot
    tell where a listing stands, or cannot take a set back for now.
    """
    seen = shop.read_prices([each.address for each in moves])
    results = {each.name: found for each in moves if (found := _stranger(each, seen))}
    stopped = {m.tie: m.name for m in moves if m.name in results and strangers_hold_ties}
    ours = [each for each in moves if each.name not in results]
    going = [each for each in ours if each.tie not in stopped]
    announce(going)
    problems = _write(shop, {each.address: each.target for each in going}, seen, insist=False)
    for each in going:
        if each.address in problems:
            results[each.name] = Result("failed", problems[each.address])
            stopped.setdefault(each.tie, each.name)

    returning = [each for each in ours if each.tie in stopped and each.address in seen]
    stuck = _write(shop, {each.address: each.source for each in returning}, seen, insist=True)
    for each in returning:
        if each.address in stuck:
            problem = f"It could not be put back. {stuck[each.address]}"
            is_there = _same(seen.get(each.address), each.target)
            results[each.name] = Result("arrived" if is_there else "failed", problem)
        elif each.name not in results:
            problem = f"It stays, as it is tied to {stopped[each.tie]!r}, which was not written."
            results[each.name] = Result("held", problem)
    return {each.name: results.get(each.name, Result("arrived")) for each in moves}


def _stranger(move: Move, seen: Mapping[str, PriceTag]) -> Result | None:
    tag = seen.get(move.address)
    if tag is None:
        return Result("changed_in_shop", _GONE)
    if _same(tag, move.source) or (move.is_begun and _same(tag, move.target)):
        return None
    return Result("changed_in_shop", f"Someone has changed it in the shop, to {_described(tag)}.")


def _write(
    shop: Prices, wanted: Mapping[str, PriceTag], seen: dict[str, PriceTag], *, insist: bool
) -> dict[str, str]:
    """Why each address is not at its tag afterwards. It keeps `seen` up to date.

    The shop's word is not taken for success or for failure: only what is read back counts. A
    refusal of the whole request is an error if we `insist`, and otherwise fails each address.
    """
    said: dict[str, str] = {}
    refusal: ShopError | None = None

    def missing() -> dict[str, PriceTag]:
        return {at: tag for at, tag in wanted.items() if not _same(seen.get(at), tag)}

    for _ in range(_ATTEMPTS):
        if not (tags := missing()):
            break
        try:
            said, refusal = shop.write_prices(tags), None
        except ShopError as error:
            said, refusal = dict.fromkeys(tags, str(error)), error
        _read_back(shop, tags, seen)
        if refusal is None:
            break
    if refusal and insist and missing():
        raise refusal
    return {at: said.get(at) or _mismatch(seen.get(at)) for at in missing()}


def _read_back(shop: Prices, addresses: Iterable[str], seen: dict[str, PriceTag]) -> None:
    asked = list(addresses)
    found = shop.read_prices(asked)
    for address in asked:
        seen.pop(address, None)
    seen.update(found)


def _same(found: PriceTag | None, wanted: PriceTag) -> bool:
    return found is not None and all(
        a == b or (a is not None and b is not None and isclose(a, b, rel_tol=1e-9))
        for a, b in zip(found, wanted, strict=True)
    )


def _mismatch(tag: PriceTag | None) -> str:
    return _GONE if tag is None else f"The shop took the price, but then showed {_described(tag)}."


def _described(tag: PriceTag) -> str:
    parts = ["no price" if tag.price is None else amount(tag.price)]
    if tag.sale_price is not None:
        parts.append(f"a sale price of {amount(tag.sale_price)}")
    if tag.compare_at is not None:
        parts.append(f"a compare-at price of {amount(tag.compare_at)}")
    return " with ".join(parts)
