"""Refuse ties that no prices can meet."""

from collections.abc import Mapping

from nashprice.errors import InputError
from nashprice.pricing.settings import Settings


def check_ties(products: Mapping[str, tuple[Settings, float | None]]) -> None:
    """Raise `InputError` for ties that cannot hold. Each product comes with its implied base."""
    for name, (settings, _) in sorted(products.items()):
        if settings.dearer_than == name:
            cause = f"{name!r} cannot be dearer than itself."
            raise InputError(cause, field="dearer_than", code="dearer_than_itself")
