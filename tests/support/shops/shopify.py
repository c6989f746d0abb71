"""A Shopify as its documents describe it. It knows the connector's operations by their names."""

import json
import re
from bisect import bisect_left
from datetime import UTC, datetime, timedelta
from urllib.parse import parse_qsl

from tests.support.shops.shop import Answer, FakeShop

_SCOPES = {
    "Variants": "read_inventory",
    "Orders": "read_orders",
    "SetPrices": "write_products",
}
_DEEPEST_PAGE = 25_000


class FakeShopify(FakeShop):
    platform = "shopify"

    def __init__(self):
        super().__init__()
        self.scopes = {"read_orders", "read_all_orders", "read_inventory", "write_products"}
        self.tokens = {}
        """Each with the time at which it expires."""
        self.largest_page = 250
        """A larger one costs too much."""
        self.points = 2000
        """What each reply says is left, of the 100 that every query costs."""
        self.exchanges = None
        """Make it a list to collect each query, its variables and its data."""

    def address_of(self, item):
        return f"{item.product}/{item.id}"

    def _throttled(self, request):
        if request.path.endswith("access_token"):
            return Answer({"errors": "Too many requests"}, 429, {"Retry-After": "1.0"})
        return self._failure("THROTTLED", "Throttled", points=0)

    def _answer(self, request):
        if request.path == "/admin/oauth/access_token":
            return self._grant(dict(parse_qsl(request.body.decode())))
        if not re.fullmatch(r"/admin/api/\d{4}-\d\d/graphql.json", request.path):
            return Answer({"errors": "Not Found"}, 404)
        if self.tokens.get(request.headers["X-Shopify-Access-Token"], self.now) <= self.now:
            return Answer({"errors": "[API] Invalid API key or access token"}, 401)
        asked = json.loads(request.body)
        name, variables = (
            re.search(r"(?:query|mutation) (\w+)", asked["query"])[1],
            asked["variables"],
        )
        if name in _SCOPES and _SCOPES[name] not in self._granted():
            return self._failure("ACCESS_DENIED", f"Access denied. Required: `{_SCOPES[name]}`.")
        if variables.get("first", 0) > self.largest_page:
            return self._failure("MAX_COST_EXCEEDED", "Query cost exceeds the limit (1000).")
        if any(isinstance(each, list) and len(each) > 250 for each in variables.values()):
            return self._failure("MAX_INPUT_SIZE_EXCEEDED", "The input array is too large.")
        data = getattr(self, re.sub("[A-Z]", r"_\g<0>", name).lower())(**variables)
        if self.exchanges is not None:
            self.exchanges.append((asked["query"], variables, data))
        return Answer({"data": data, "extensions": _cost(self.points)})

    def _granted(self):
        return {s.replace("write_", "read_") if self.is_read_only else s for s in self.scopes}

    def _failure(self, code, message, points=2000):
        errors = [{"message": message, "extensions": {"code": code}}]
        return Answer({"errors": errors, "extensions": _cost(points)})

    def _grant(self, form):
        wanted = {"client_id": self.key, "client_secret": self.secret}
        if form != wanted | {"grant_type": "client_credentials"}:
            return Answer("<title>400 - Oauth error invalid_request</title>", 400)
        token = f"shpat_{len(self.requests):08x}"
        self.tokens[token] = self.now + timedelta(seconds=86_399)
        return Answer({"access_token": token, "expires_in": 86_399})

    def _facts(self):
        return {
            "shop": {
                "ianaTimezone": self.zone.key,
                "currencyCode": self.currency,
                "taxesIncluded": bool(self.tax_rate),
            },
            "currentAppInstallation": {"accessScopes": [{"handle": s} for s in self._granted()]},
        }

    def _variants(self, first, filter):
        found = [item for item in self.items.values() if item.id > int(filter.removeprefix("id:>"))]
        nodes = [_variant(item) for item in found[:first]]
        return {
            "productVariants": {"pageInfo": {"hasNextPage": len(found) > first}, "nodes": nodes}
        }

    def _orders(self, first, after, filter, counts):
        days = 36_500 if "read_all_orders" in self.scopes else 60
        oldest = self.now - timedelta(days=days)

        def find():
            shown = (each for each in self.orders.values() if each.placed >= oldest)
            return sorted(shown, key=lambda each: (each.modified, each.id))

        found, start = self._search(oldest, find), 0
        if filter:
            since = datetime.fromisoformat(re.fullmatch("updated_at:>='(.*)'", filter)[1])
            start = bisect_left(found, since, key=lambda each: each.modified)
        page = _connection(range(start, len(found)), first, after, lambda n: self._order(found[n]))
        return ({"ordersCount": {"count": len(found) - start}} if counts else {}) | {"orders": page}

    def _order(self, order):
        is_cancelled = order.status == "cancelled"
        return {
            "id": _id("Order", order.id),
            "processedAt": _stamp(order.placed),
            "updatedAt": _stamp(order.modified),
            "cancelledAt": _stamp(order.modified) if is_cancelled else None,
            "test": order.status == "test",
            "edited": any(line.removed for line in order.lines),
            "currencyCode": self.currency,
            "displayFinancialStatus": {"pending": "PENDING", "refunded": "REFUNDED"}.get(
                order.status, "PAID"
            ),
            "displayFulfillmentStatus": "UNFULFILLED",
            "paymentGatewayNames": ["Cash on Delivery (COD)" if order.on_delivery else "manual"],
            "lineItems": self._lines(order, 20, None),
        }

    def _more_lines(self, first, id, after):
        return {"order": {"lineItems": self._lines(self.orders[_number(id)], first, after)}}

    def _lines(self, order, first, after):
        def show(line):
            item, exists = line.item, self.address_of(line.item) in self.items
            coupon = {"allocatedAmountSet": _money(line.units * line.price * order.coupon)}
            return {
                "sku": item.sku or None,
                "name": item.full_title,
                "quantity": line.units,
                "currentQuantity": line.units - line.removed - line.refunded,
                "isGiftCard": False,
                "variant": {"id": _id("ProductVariant", item.id)} if exists else None,
                "product": {"id": _id("Product", item.product)} if exists else None,
                "originalUnitPriceSet": _money(line.price),
                "totalDiscountSet": _money(0),
                "discountAllocations": [coupon] if order.coupon else [],
                "taxLines": [{"rate": self.tax_rate}] if self.tax_rate else [],
            }

        return _connection(order.lines, first, after, show)

    def _prices(self, ids):
        items = {item.id: item for item in self.items.values()}
        return {"nodes": [_prices(items[n]) if n in items else None for n in map(_number, ids)]}

    def _set_prices(self, product, variants):
        addresses = [f"{_number(product)}/{_number(each['id'])}" for each in variants]
        errors = [
            {
                "code": "PRODUCT_VARIANT_DOES_NOT_EXIST",
                "field": ["variants", str(place), "id"],
                "message": "Product variant does not exist",
            }
            for place, address in enumerate(addresses)
            if address not in self.items or address in self.refused
        ]
        fields = {"price": "price", "compareAtPrice": "compare_at"}
        for address, given in () if errors else zip(addresses, variants, strict=True):
            self.edit(address, **{fields[k]: v and float(v) for k, v in given.items() if k != "id"})
        return {"productVariantsBulkUpdate": {"userErrors": errors}}


def _prices(item):
    was = None if item.compare_at is None else f"{item.compare_at:.2f}"
    return {
        "id": _id("ProductVariant", item.id),
        "price": f"{item.price:.2f}",
        "compareAtPrice": was,
    }


def _variant(item):
    return _prices(item) | {
        "sku": item.sku or None,
        "inventoryQuantity": item.stock or 0,
        "inventoryPolicy": "DENY",
        "selectedOptions": [{"value": item.option or "Default Title"}],
        "inventoryItem": {
            "tracked": item.stock is not None,
            "unitCost": item.cost and {"amount": str(item.cost)},
        },
        "product": {
            "id": _id("Product", item.product),
            "handle": item.title.lower().replace(" ", "-"),
            "title": item.title,
            "status": "DRAFT" if item.is_draft else "ACTIVE",
            "productType": item.category,
            "isGiftCard": False,
            "category": None,
        },
    }


def _connection(found, first, after, show):
    start = int(after or 0)
    end = start + first
    assert end <= _DEEPEST_PAGE
    info = {"hasNextPage": end < len(found), "endCursor": str(end)}
    return {"pageInfo": info, "nodes": [show(each) for each in found[start:end]]}


def _cost(points):
    status = {"maximumAvailable": 2000, "currentlyAvailable": points, "restoreRate": 100}
    return {"cost": {"requestedQueryCost": 100, "throttleStatus": status}}


def _id(kind, number):
    return f"gid://shopify/{kind}/{number}"


def _number(id):
    return int(id.rpartition("/")[2])


def _stamp(moment):
    return f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"


def _money(amount):
    return {"shopMoney": {"amount": f"{amount:.2f}"}}
