"""Talk to a live shop. `connector` is the interface that every platform meets."""

from nashprice.shops.connecting import connect

__all__ = ["connect"]
