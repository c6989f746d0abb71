"""A WooCommerce with the habits of the real one, as far as the connector meets them."""

import hmac
import json
import math
import re
from base64 import b64encode
from dataclasses import replace
from datetime import UTC, datetime
from urllib.parse import quote, unquote

from tests.support.shops.shop import BUYER, Answer, FakeShop

_STATUSES = {"paid": "processing"}


class FakeWooCommerce(FakeShop):
    platform = "woocommerce"

    def __init__(self):
        super().__init__()
        self._nonces = set()

    def address_of(self, item):
        return f"{item.product}/{item.id}" if item.option else str(item.id)

    def delete(self, address):
        product = self.items.pop(address).product
        for other in [key for key, item in self.items.items() if item.product == product]:
            self.edit(other)

    def _throttled(self, request):
        return Answer("<h1>Too Many Requests</h1>", 429, {"Retry-After": 1})

    def _answer(self, request):
        if request.path == "/wp-json/":
            return Answer({"gmt_offset": -5, "timezone_string": self.zone.key})
        return self._refusal(request) or self.route(request)

    def route(self, request):
        """The answer to a request whose key is good."""
        route, query = request.path.removeprefix("/wp-json/wc/v3/"), request.query
        if route.startswith("settings/"):
            id = route.rpartition("/")[2]
            values = {
                "woocommerce_currency": self.currency,
                "woocommerce_price_num_decimals": "2",
                "woocommerce_prices_include_tax": "yes" if self.tax_rate else "no",
            }
            return Answer({"id": id, "value": values[id]})
        if route == "orders":
            return self._orders(query)
        if route == "products/categories":
            found = [
                {"id": id, "name": name, "parent": 0} for name, id in self._categories().items()
            ]
            return _page(found, query, dict)
        if not (match := re.fullmatch(r"products(?:/(\d+)/variations)?(/batch)?", route)):
            return _error(
                404, "rest_no_route", "No route was found matching the URL and request method."
            )
        parent = int(match[1] or 0)
        if match[2]:
            return self._batch(parent, json.loads(request.body)["update"])
        return self._products(parent, query)

    def _refusal(self, request):
        """It speaks plain HTTP, over which only OAuth 1.0a is accepted."""
        header = request.headers.get("Authorization", "")
        given = request.query | {k: unquote(v) for k, v in re.findall(r'(\w+)="(.*?)"', header)}
        if not (signature := given.pop("oauth_signature", None)):
            return _error(401, "woocommerce_rest_cannot_view", "Sorry, you cannot list resources.")
        pairs = "&".join(f"{name}={quote(value, safe='')}" for name, value in sorted(given.items()))
        parts = request.method, self.url + request.path, pairs
        text = "&".join(quote(part, safe="") for part in parts)
        expected = b64encode(hmac.digest(f"{self.secret}&".encode(), text.encode(), "sha256"))
        writes_in_vain = self.is_read_only and request.method != "GET"
        for is_wrong, message in (
            (given["oauth_consumer_key"] != self.key, "Consumer key is invalid."),
            (
                signature != expected.decode(),
                "Invalid signature - provided signature does not match.",
            ),
            (given["oauth_nonce"] in self._nonces, "Invalid nonce - nonce has already been used."),
            (writes_in_vain, "The API key provided does not have write permissions."),
        ):
            if is_wrong:
                return _error(401, "woocommerce_rest_authentication_error", message)
        self._nonces.add(given["oauth_nonce"])
        return None

    def _after(self, query):
        """`modified_after` is exclusive, and in the shop's time unless it is told otherwise."""
        after = datetime.fromisoformat(query.get("modified_after", "2000-01-01T00:00:00"))
        return after.replace(tzinfo=UTC if query.get("dates_are_gmt") == "true" else self.zone)

    def _categories(self):
        names = dict.fromkeys(item.category for item in self.items.values())
        return {name: id for id, name in enumerate(names, start=1)}

    def _products(self, parent, query):
        after, categories = self._after(query), self._categories()
        changed = [item for item in self.items.values() if item.modified > after]
        if parent:
            found = {item.id: item for item in changed if item.option and item.product == parent}
        else:
            found = {item.product: item for item in changed}
        if "include" in query:
            found = {id: found[id] for id in map(int, query["include"].split(",")) if id in found}
        show = self._variation if parent else lambda item: self._product(item, categories)
        return _page([found[id] for id in sorted(found)], query, show)

    def _product(self, item, categories):
        kind = "variable" if item.option else "simple"
        if item.option:
            blank = dict.fromkeys(["price", "sale_price", "cost", "stock"])
            item = replace(item, id=item.product, sku=item.parent_sku, **blank)
        category = {"id": categories[item.category], "name": item.category}
        attributes = [{"name": "Size", "slug": "Size", "variation": True}] if item.option else []
        own = {"name": item.title, "type": kind, "categories": [category], "attributes": attributes}
        return _item(item) | own

    def _variation(self, item):
        return _item(item) | {
            "type": "variation",
            "name": item.option,
            "sku": item.sku or item.parent_sku,
        }

    def _batch(self, parent, updates):
        if len(updates) > 100:
            code = "woocommerce_rest_request_entity_too_large"
            return _error(413, code, "Unable to accept more than 100 items for this request.")
        return Answer({"update": [self._update(parent, dict(update)) for update in updates]})

    def _update(self, parent, update):
        id = update.pop("id")
        address = f"{parent}/{id}" if parent else str(id)
        if address not in self.items or address in self.refused:
            code = f"woocommerce_rest_product{'_variation' if parent else ''}_invalid_id"
            return {"id": id, "error": _error(404 if parent else 400, code, "Invalid ID.").body}
        fields = {"regular_price": "price", "sale_price": "sale_price"}
        self.edit(address, **{fields[k]: float(v) if v else None for k, v in update.items()})
        item = self.items[address]
        if item.sale_price is not None and item.sale_price >= (item.price or 0):
            item.sale_price = None
        return self._variation(item) if parent else self._product(item, self._categories())

    def _orders(self, query):
        after, is_trash = self._after(query), query.get("status") == "trash"

        def find():
            changed = (each for each in self.orders.values() if each.modified > after)
            return [each for each in changed if (each.status == "trash") == is_trash]

        decimals = int(query.get("dp", 2))
        found = self._search((after, is_trash), find)
        return _page(found, query, lambda order: self._order(order, decimals))

    def _order(self, order, decimals):
        lines = [line for line in order.lines if line.units > line.removed]
        return {
            "id": order.id,
            "status": _STATUSES.get(order.status, order.status),
            "currency": self.currency,
            "prices_include_tax": bool(self.tax_rate),
            "date_created_gmt": f"{order.placed.astimezone(UTC):%Y-%m-%dT%H:%M:%S}",
            "payment_method": "cod" if order.on_delivery else "",
            "billing": {"address_1": BUYER},
            "line_items": [self._line(line, order.coupon, decimals) for line in lines],
        }

    def _line(self, line, coupon, decimals):
        """It shows today's SKU, and no id once its product is deleted."""
        item, units = self.items.get(self.address_of(line.item)), line.units - line.removed
        gross = units * line.price
        amounts = {"subtotal": gross, "total": gross - round(gross * coupon, 2)}
        net = {part: amount / (1 + self.tax_rate) for part, amount in amounts.items()}
        tax = {part: f"{amounts[part] - net[part]:.{decimals}f}" for part in net}
        return {
            "name": line.item.full_title,
            "product_id": item.product if item else 0,
            "variation_id": item.id if item and item.option else 0,
            "sku": item and (item.sku or item.parent_sku),
            "quantity": units,
            "taxes": [{"id": 1, **tax}] if self.tax_rate else [],
            **{part: f"{amount:.{decimals}f}" for part, amount in net.items()},
        }


def _item(item):
    start, end = (day and f"{day}T00:00:00" for day in item.sale_dates)
    return {
        "id": item.id,
        "sku": item.sku,
        "status": "draft" if item.is_draft else "publish",
        "regular_price": "" if item.price is None else _written(item.price),
        "sale_price": "" if item.sale_price is None else _written(item.sale_price),
        "date_on_sale_from": start,
        "date_on_sale_to": end,
        "manage_stock": item.stock is not None,
        "stock_quantity": item.stock,
        "stock_status": "instock" if item.stock is None or item.stock > 0 else "outofstock",
        "cost_of_goods_sold": {"total_value": item.cost or 0},
    }


def _written(price):
    return f"{price:.2f}" if round(price, 2) == price else str(price)


def _page(found, query, show):
    size = int(query.get("per_page", 10))
    if size > 100:
        return _error(400, "rest_invalid_param", "Invalid parameter(s): per_page")
    start = int(query.get("offset", 0)) or (int(query.get("page", 1)) - 1) * size
    items = [show(each) for each in found[start : start + size]]
    if "_fields" in query:
        fields = query["_fields"].split(",")
        items = [{name: item[name] for name in fields if name in item} for item in items]
    totals = {"X-WP-Total": len(found), "X-WP-TotalPages": math.ceil(len(found) / size)}
    return Answer(items, headers=totals)


def _error(status, code, message):
    return Answer({"code": code, "message": message, "data": {"status": status}}, status)
