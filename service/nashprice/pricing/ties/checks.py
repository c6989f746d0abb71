"""Refuse ties that no prices can meet."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from nashprice.errors import InputError
from nashprice.pricing.settings import Settings
from nashprice.pricing.ties.family import Family, base_prices, family_key
from nashprice.pricing.ties.order import Link, Order, find_links

_NAMED = 10
"""An error names at most this many products."""


def check_ties(products: Mapping[str, tuple[Settings, float | None]]) -> None:
    """Raise `InputError` for ties that cannot hold.

    Each product comes with the base price that its history implies, if any. Every product that
    shares a family or a `dearer_than` with one of them must be among them.
    """
    settings = {name: products[name][0] for name in sorted(products)}
    grouped: dict[tuple[str, str], dict[str, tuple[Settings, float | None]]] = defaultdict(dict)
    for name, each in settings.items():
        _check_link(name, settings)
        grouped[family_key(name, each)][name] = each, each.base_price or products[name][1]
    _check_circles(settings)
    families = [_family(key[1], grouped[key]) for key in sorted(grouped)]
    links = find_links(families, settings)
    _check_ratios(len(families), links)
    if impossible := Order(families, links).impossible:
        dearer, cheaper = impossible[0].names
        raise InputError(
            f"{dearer!r} cannot be dearer than {cheaper!r}: no legal prices allow it, within "
            "their bounds and those of the products that they are tied to.",
            f"Raise price_max for {dearer!r}, lower price_min for {cheaper!r}, or remove the rule.",
            field="dearer_than",
            code="dearer_than_out_of_bounds",
        )


def _check_link(name: str, settings: Mapping[str, Settings]) -> None:
    other = settings[name].dearer_than
    if other is None:
        return
    if other == name:
        cause, remedy = f"{name!r} cannot be dearer than itself.", "Name another product."
        code = "dearer_than_itself"
    elif other not in settings:
        cause = f"{name!r} is to be dearer than {other!r}, but there is no such product."
        remedy, code = (
            f"Name a product that exists, or clear the rule on {name!r}.",
            "dearer_than_unknown",
        )
    elif settings[other].group != settings[name].group:
        cause = f"{name!r} is to be dearer than {other!r}, which is in another group."
        remedy, code = "Put both in one group.", "dearer_than_other_group"
    else:
        return
    raise InputError(cause, remedy, field="dearer_than", code=code)


def _check_circles(settings: Mapping[str, Settings]) -> None:
    cleared: set[str] = set()
    for start in settings:
        path: dict[str, int] = {}
        name: str | None = start
        while name is not None and name not in cleared:
            if name in path:
                raise InputError(
                    f"dearer_than runs in a circle through {_listed(list(path)[path[name] :])}.",
                    "Remove it from one of them.",
                    field="dearer_than",
                    code="dearer_than_circle",
                )
            path[name], name = len(path), settings[name].dearer_than
        cleared.update(path)


def _family(name: str, members: Mapping[str, tuple[Settings, float | None]]) -> Family:
    settings = {member: each for member, (each, _) in members.items()}
    groups = {each.group: member for member, each in reversed(settings.items())}
    if len(groups) > 1:
        places = (
            f"{member!r} is in " + ("no group" if group is None else repr(group))
            for group, member in sorted(groups.items(), key=lambda each: each[1])[:_NAMED]
        )
        raise InputError(
            f"The family {name!r} spans groups: {', '.join(places)}.",
            "Put all its products in one group, in one request.",
            field="family",
            code="family_spans_groups",
        )
    family = Family.of(settings, base_prices(members))
    if not family.is_whole:
        raise InputError(
            f"No prices for {_listed(members)} of the family {name!r} keep the ratios of their "
            "base prices within each one's bounds, min_margin, tick and price_ending.",
            "Loosen those rules, correct a base_price, or split the family.",
            field="family",
            code="family_no_common_price",
        )
    return family


def _check_ratios(families: int, links: Sequence[Link]) -> None:
    """Find a circle through families that their fixed ratios rule out, by Bellman and Ford."""
    levels, pushed_by, moved = [0.0] * families, dict[int, Link](), None
    for _ in range(families + 1):
        moved = None
        for link in links:
            least = levels[link.lower] + math.log(link.cheaper.scale / link.dearer.scale) + 1e-9
            if levels[link.upper] < least:
                levels[link.upper], pushed_by[link.upper], moved = least, link, link.upper
        if moved is None:
            return
    assert moved is not None
    seen: dict[int, Link] = {}
    while moved not in seen:
        seen[moved] = pushed_by[moved]
        moved = pushed_by[moved].lower
    circle = list(seen.values())[list(seen).index(moved) :]
    names = dict.fromkeys(name for link in circle for name in link.names)
    raise InputError(
        f"dearer_than cannot hold for {_listed(names)}, because a family keeps the ratios of its "
        "base prices.",
        "Give them base prices in the order that you want, or remove one of the rules.",
        field="dearer_than",
        code="dearer_than_circle",
    )


def _listed(names: Iterable[str]) -> str:
    quoted = [repr(name) for name in names]
    more = f" and {len(quoted) - _NAMED:,} more" if len(quoted) > _NAMED else ""
    return ", ".join(quoted[:_NAMED]) + more
