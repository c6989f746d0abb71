"""WooCommerce, through version 3 of its REST API."""

from nashprice.shops.woocommerce.shop import WooCommerce

__all__ = ["WooCommerce"]
