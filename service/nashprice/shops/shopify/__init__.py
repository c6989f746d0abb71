"""Shopify, through its GraphQL Admin API."""

from nashprice.shops.shopify.shop import Shopify

__all__ = ["Shopify"]
