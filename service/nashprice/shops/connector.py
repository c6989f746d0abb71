"""What the seller needs of a live shop, whatever its platform."""

from collections.abc import Collection, Mapping
from typing import Protocol

from nashprice.errors import NashpriceError
from nashprice.listing import PriceTag


class ShopError(NashpriceError):
    """The shop could not be asked, or refused as a whole. Its text never holds a secret."""

    code = "shop_error"


class Prices(Protocol):
    """Listings are named by their `address`. Either method may raise `ShopError`."""

    def read_prices(self, addresses: Collection[str]) -> dict[str, PriceTag]:
        """As they are at this moment. A listing that no longer exists is left out."""

    def write_prices(self, tags: Mapping[str, PriceTag]) -> dict[str, str]:
        """Set these prices and nothing else. It returns why each that failed did so.

        Writing a tag twice does no harm. After a `ShopError`, any of them may have been written.
        """
