"""What the fake shops share: their goods and orders, an HTTP server, and ways to misbehave."""

import json
import threading
from collections import deque
from copy import deepcopy
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time, timedelta
from email.utils import format_datetime
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import count
from typing import NamedTuple
from urllib.parse import parse_qsl, urlsplit
from zoneinfo import ZoneInfo

from nashprice.listing import PriceTag

BUYER = "Ada Quimby, 7 Larch Row"


@dataclass
class Item:
    """A simple product, or one variant."""

    id: int
    product: int
    title: str
    option: str
    sku: str
    price: float | None
    modified: datetime
    parent_sku: str = ""
    sale_price: float | None = None
    sale_dates: tuple[date | None, date | None] = (None, None)
    compare_at: float | None = None
    cost: float | None = None
    stock: int | None = None
    category: str = "Kitchen"
    is_draft: bool = False

    @property
    def full_title(self):
        return f"{self.title} - {self.option}" if self.option else self.title


@dataclass
class Line:
    item: Item
    """As it was when it sold."""
    units: int
    price: float
    refunded: int = 0
    removed: int = 0


@dataclass
class Sale:
    id: int
    placed: datetime
    modified: datetime
    lines: list[Line]
    status: str
    """paid, pending, refunded or cancelled. WooCommerce also has trash."""
    coupon: float
    """The share that is taken off every line."""
    on_delivery: bool


class Request(NamedTuple):
    method: str
    path: str
    query: dict
    headers: object
    body: bytes


@dataclass
class Answer:
    body: object
    status: int = 200
    headers: dict = field(default_factory=dict)


class FakeShop:
    """Items are named by the connector's addresses. The clock moves only by `advance`."""

    key, secret = "ck_0f3a9d41c7", "cs_77be20d5a1"

    def __init__(self):
        self.zone, self.currency, self.tax_rate = ZoneInfo("America/New_York"), "USD", 0.0
        """Prices include that tax."""
        self.now = datetime.combine(datetime.now().astimezone().date(), time(12), self.zone)
        self.items, self.orders, self.requests = {}, {}, []
        self.refused = set()
        """The addresses whose prices cannot be written."""
        self.is_read_only = False
        self.before_request = lambda request: None
        """It may change the shop, or return an `Answer` to give instead."""
        self._ids, self._troubles, self._searches = count(10), deque(), {}
        self._lock = threading.RLock()

    def __enter__(self):
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.shop = self
        self.url = f"http://127.0.0.1:{self._server.server_port}"
        threading.Thread(target=self._server.serve_forever, args=[0.005], daemon=True).start()
        return self

    def __exit__(self, *_):
        self._server.shutdown()
        self._server.server_close()

    @property
    def environ(self):
        values = {"": self.platform, "_URL": self.url, "_KEY": self.key, "_SECRET": self.secret}
        return {f"NASHPRICE_SHOP{suffix}": value for suffix, value in values.items()}

    @property
    def today(self):
        return self.now.astimezone(self.zone).date()

    def advance(self, **duration):
        self.now += timedelta(**duration)

    def add_product(self, sku, price, *, title=None, **details):
        """Returns its address. The details are fields of `Item`."""
        id = next(self._ids)
        return self._add(Item(id, id, title or sku.title(), "", sku, price, self.now, **details))

    def add_variants(self, sku, prices, *, title=None, has_skus=True, **details):
        """`prices` are by option, such as {"S": 20, "M": 22}. Returns the addresses, in order."""
        product, title, addresses = next(self._ids), title or sku.title(), []
        for option, price in prices.items():
            own = f"{sku}-{option}" if has_skus else ""
            item = Item(
                next(self._ids), product, title, option, own, price, self.now, sku, **details
            )
            addresses.append(self._add(item))
        return addresses

    def edit(self, address, **changes):
        """As a person would, such as `edit(mug, price=15)`."""
        for name, value in (changes | {"modified": self.now}).items():
            assert hasattr(self.items[address], name)
            setattr(self.items[address], name, value)

    def delete(self, address):
        del self.items[address]

    def tag(self, address):
        item = self.items[address]
        return PriceTag(item.price, item.sale_price, item.compare_at)

    def add_order(self, units, when=None, *, status="paid", coupon=0.0, on_delivery=False):
        """`units` are by address, and sell at today's prices. `when` is a day or a time."""
        if type(when) is date:
            when = datetime.combine(when, time(10), self.zone)
        lines = []
        for address, number in units.items():
            item = self.items[address]
            is_on_sale = item.sale_price and item.sale_dates == (None, None)
            price = item.sale_price if is_on_sale else item.price
            lines.append(Line(Item(**vars(item)), number, price))
            if item.stock is not None:
                self.edit(address, stock=item.stock - number)
        id = next(self._ids)
        self.orders[id] = Sale(id, when or self.now, self.now, lines, status, coupon, on_delivery)
        self._searches.clear()
        return id

    def set_status(self, order, status):
        self.orders[order].status, self.orders[order].modified = status, self.now
        self._searches.clear()

    def cancel(self, order):
        self.set_status(order, "cancelled")

    def refund(self, order):
        for line in self.orders[order].lines:
            line.refunded = line.units - line.removed
        self.set_status(order, "refunded")

    def remove_units(self, order, units):
        """Edit an order's first line."""
        self.orders[order].lines[0].removed += units
        self.set_status(order, self.orders[order].status)

    def snapshot(self):
        """All of the shop's state, but for when each item last changed."""
        with self._lock:
            items = {key: vars(item) | {"modified": None} for key, item in self.items.items()}
            return {"items": items, "orders": deepcopy(self.orders)}

    def throttle(self, times=1):
        self._troubles += ["throttle"] * times

    def drop(self, times=1, *, after_acting=False):
        """Close the next connections with no reply, before or after doing what they ask."""
        self._troubles += ["drop late" if after_acting else "drop"] * times

    def serve(self, request):
        """None drops the connection."""
        with self._lock:
            self.requests.append(request)
            if answer := self.before_request(request):
                return answer
            trouble = self._troubles.popleft() if self._troubles else None
            if trouble == "throttle":
                return self._throttled(request)
            answer = None if trouble == "drop" else self._answer(request)
            return None if trouble else answer

    def _add(self, item):
        self.items[self.address_of(item)] = item
        return self.address_of(item)

    def _search(self, terms, find):
        """Remembered until an order changes, so that a long history pages in linear time."""
        if terms not in self._searches:
            self._searches[terms] = find()
        return self._searches[terms]


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_GET(self):
        shop, url = self.server.shop, urlsplit(self.path)
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        query = dict(parse_qsl(url.query))
        answer = shop.serve(Request(self.command, url.path, query, self.headers, body))
        if answer is None:
            self.close_connection = True
            return
        is_page = isinstance(answer.body, str)
        content = (answer.body if is_page else json.dumps(answer.body)).encode()
        headers = {
            "Date": format_datetime(shop.now.astimezone(UTC), usegmt=True),
            "Content-Type": "text/html" if is_page else "application/json",
            "Content-Length": len(content),
        }
        self.send_response_only(answer.status)
        for name, value in (headers | answer.headers).items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(content)

    do_POST = do_GET
