"""A small live shop whose prices are all due to rise, and a seller that is connected to it."""

from contextlib import closing, contextmanager
from datetime import timedelta

import pytest

from nashprice.seller.service import Seller
from nashprice.seller.syncing import pull
from nashprice.shops import connect
from nashprice.storage.database import Database
from tests.seller.exports import change
from tests.seller.support import ok, open_api, select
from tests.support.shops.fixtures import FAKES

TEES = ["TEE-S", "TEE-M", "TEE-L"]
PRICES = {"MUG": 20, "BOWL": 40, **dict.fromkeys(TEES, 30)}


class Connected:
    """The bounds make the mug rise by at most 2%, and the others by at least 5%."""

    def __init__(self, fake, url, api, seller, connector):
        self.fake, self.url, self.api = fake, url, api
        self.seller, self.connector = seller, connector
        self.address = {
            "MUG": fake.add_product("MUG", 20, cost=8),
            "BOWL": fake.add_product("BOWL", 40, cost=16),
        }
        sizes = fake.add_variants("TEE", dict.fromkeys("SML", 30), cost=12)
        self.address |= dict(zip(TEES, sizes, strict=True))
        for back in range(21, 0, -1):
            self.sell(fake.today - timedelta(back))
        self.pull()
        steps = {"tick": 0.1, "price_ending": None}
        change(api, ["MUG"], price_min=20.2, price_max=20.4, **steps)
        change(api, ["BOWL"], price_min=42, price_max=44, **steps)
        change(api, TEES, price_min=31.5, price_max=33, **steps)

    def sell(self, day):
        self.fake.add_order(dict.fromkeys(self.address.values(), 2 + day.day % 3), day)

    def pass_a_day(self):
        self.sell(self.fake.today)
        self.fake.advance(days=1)
        self.pull()

    def pull(self):
        return pull(self.seller, self.connector)

    def prices(self):
        """In the shop."""
        return {name: self.fake.tag(at).price for name, at in self.address.items()}

    def edit(self, name, **changes):
        self.fake.edit(self.address[name], **changes)

    def refuse(self, name):
        self.fake.refused.add(self.address[name])

    def propose(self, **options):
        return ok(self.api.post("/proposals", params=options), 201)

    def approve(self, proposal, **edits):
        return ok(self.api.post(f"/proposals/{proposal['id']}/approve", json=edits))

    def push(self, **edits):
        return self.approve(self.propose(), **edits)

    def undo(self, proposal):
        return ok(self.api.post(f"/proposals/{proposal['id']}/undo"))

    def proposals(self, **query):
        return ok(self.api.get("/proposals", params=query))["items"]

    def offers(self):
        return offers(self.url)

    def writes(self):
        return list(filter(is_write, self.fake.requests))


@contextmanager
def connected_to(platform, url, today=None):
    with (
        FAKES[platform]() as fake,
        open_api(url, shop=fake.environ) as api,
        closing(Database(url)) as database,
        closing(connect(fake.environ)) as connector,
    ):
        if today:
            fake.advance(days=(today - fake.today).days)
        yield Connected(fake, url, api, Seller(database, shop=connector), connector)


@pytest.fixture(
    params=["woocommerce-sqlite", pytest.param("shopify-postgresql", marks=pytest.mark.slow)]
)
def live(request, seller_database, waits):
    """On each platform and on each database."""
    platform, database = request.param.split("-")
    with connected_to(platform, seller_database(database, "live.db")) as connected:
        yield connected


@pytest.fixture
def any_live(seller_database, waits):
    """For tests in which neither plays a part."""
    with connected_to("woocommerce", seller_database(name="live.db")) as connected:
        yield connected


def is_write(request):
    return request.path.endswith("/batch") or b"mutation" in request.body


def offers(url):
    """By product, the latest price that counts as our test."""
    query = "SELECT name, price FROM offers JOIN products ON id = product_id ORDER BY round"
    return dict(select(url, query))


def new_prices(proposal):
    return {each["product"]: each["new_price"] for each in proposal["items"]}


def statuses(proposal):
    return {each["product"]: each["status"] for each in proposal["items"]}


def item(proposal, product):
    return next(each for each in proposal["items"] if each["product"] == product)


def some(prices, *names):
    return {name: prices[name] for name in names}
