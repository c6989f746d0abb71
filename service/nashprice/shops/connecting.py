"""Make the connector that the operator's variables describe."""

from collections.abc import Mapping

import httpx

from nashprice.errors import InputError
from nashprice.hosts import is_loopback
from nashprice.shops.connector import Connector
from nashprice.shops.shopify import Shopify
from nashprice.shops.woocommerce import WooCommerce


def connect(environ: Mapping[str, str]) -> Connector | None:
    """None if no shop is named. It sends nothing, and its errors quote no variable's value."""
    platform = environ.get("NASHPRICE_SHOP", "").strip().lower()
    if not platform:
        return None
    if platform not in ("shopify", "woocommerce"):
        raise InputError("NASHPRICE_SHOP names no platform.", "Set it to shopify or woocommerce.")
    url = _url(environ.get("NASHPRICE_SHOP_URL", "").strip())
    secret = _credential(environ, "NASHPRICE_SHOP_SECRET")
    if platform == "shopify" and secret.startswith("shpat_"):
        return Shopify(url, None, secret)
    key = _credential(environ, "NASHPRICE_SHOP_KEY")
    return Shopify(url, key, secret) if platform == "shopify" else WooCommerce(url, key, secret)


def _credential(environ: Mapping[str, str], name: str) -> str:
    value = environ.get(name, "").strip()
    if not (value and value.isascii() and value.isprintable()):
        raise InputError(
            f"{name} is empty, or has a character that no key has.", "Copy it from the shop again."
        )
    return value


def _url(text: str) -> httpx.URL:
    try:
        url = httpx.URL(text if "://" in text else f"https://{text}")
    except (httpx.InvalidURL, ValueError):
        url = httpx.URL()
    if not url.host or url.userinfo or url.query or url.fragment or (url.port or 0) > 65535:
        raise InputError(
            "NASHPRICE_SHOP_URL is not the plain address of a shop.",
            "Write it like https://shop.example.com, with no password or query.",
        )
    if url.scheme != "https" and not (url.scheme == "http" and is_loopback(url.host)):
        raise InputError(
            "NASHPRICE_SHOP_URL does not use HTTPS, so others could read the shop's key.",
            "Begin it with https://.",
        )
    return url
