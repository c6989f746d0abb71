"""The fakes, held against recordings of a real WooCommerce and against Shopify's schema.

Neither is ours to ship. They are looked for in `../shared/platforms`.
"""

import gzip
import json
from datetime import date, datetime, timedelta
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import graphql
import httpx
import pytest

from nashprice.listing import PriceTag, SalePrice
from nashprice.shops.shopify import queries
from tests.support.shops.fixtures import only
from tests.support.shops.shop import Answer, Item, Request

PLATFORMS = Path(__file__).parents[3] / "shared" / "platforms"

pytestmark = pytest.mark.skipif(
    not PLATFORMS.is_dir(), reason="the recordings and the schema in ../shared/platforms are absent"
)


def recording(number):
    """The request, and the answer that it got."""
    (path,) = PLATFORMS.glob(f"woocommerce/{number:02}-*.json")
    exchange = json.loads(path.read_text())
    asked, got = exchange["request"], exchange["response"]
    url, body = urlsplit(asked["url"]), json.dumps(asked["body"]).encode()
    request = Request(asked["method"], url.path, dict(parse_qsl(url.query)), {}, body)
    return request, Answer(got["body"], got["status"], dict(got["headers"]))


def assert_within(fake, real, path="reply"):
    """The fake may leave fields out, but those that it gives have the real values."""
    if isinstance(fake, dict):
        for name in fake.keys() - {"billing", "categories", "attributes"}:
            assert_within(fake[name], real[name], f"{path}.{name}")
    elif isinstance(fake, list):
        for place, pair in enumerate(zip(fake, real, strict=True)):
            assert_within(*pair, f"{path}[{place}]")
    else:
        assert fake == real, path


@pytest.fixture
def recorded(fake_shop):
    """With some of the goods of the shop that was recorded."""
    shop, dates = fake_shop, (date(2027, 1, 24), date(2027, 1, 31))
    shop.tax_rate = 0.2
    shop.add_product("MUG", 14, title="Stoneware mug", cost=5, stock=100)
    shop.add_product("VASE", 41.5, title="Last vase", cost=15, stock=0)
    shop.add_product("BOWL", 20, cost=8, sale_price=12, sale_dates=dates)
    shop.add_product("PLATE", 20, cost=8, sale_price=16)
    shop.add_product("JUG", 25, title="Draft jug", cost=9, is_draft=True)
    shop.items["20/21"] = Item(21, 20, "Tee", "S", "TEE-S", 20, shop.now, "TEE", cost=8, stock=26)
    shop.items["26/27"] = Item(27, 26, "Cap", "Red", "", 15.3, shop.now, "CAP", cost=6)
    return shop


@only("woocommerce")
@pytest.mark.parametrize("number", [14, 16, 20, 21, 22, 26, 40, 43])
def test_the_fake_answers_as_recorded(recorded, number):
    request, real = recording(number)
    fake = recorded.route(request)
    assert fake.status == real.status
    assert_within(fake.body, real.body)


@only("woocommerce")
@pytest.mark.parametrize("number", [1, 4, 5, 13])
def test_the_fake_treats_unsigned_requests_as_recorded(recorded, number):
    request, real = recording(number)
    fake = httpx.get(recorded.url + request.path, params=request.query, trust_env=False)
    assert (fake.status_code, fake.json()) == (real.status, real.body)


@only("woocommerce")
def test_the_fakes_products_are_as_recorded(recorded):
    request, real = recording(18)
    fake, by_id = recorded.route(request), {each["id"]: each for each in real.body}
    assert len(fake.body) == 7
    assert_within(fake.body, [by_id[each["id"]] for each in fake.body])
    assert fake.headers.keys() <= real.headers.keys()
    request, real = recording(24)
    (variation,) = recorded.route(request).body
    assert_within(variation, real.body[1])


@only("woocommerce")
@pytest.mark.parametrize("number", [44, 45, 46])
def test_the_fake_keeps_and_erases_sales_as_recorded(recorded, number):
    request, real = recording(number)
    update = json.loads(request.body) | {"id": real.body["id"]}
    body = json.dumps({"update": [update]})
    fake = recorded.route(request._replace(path="/wp-json/wc/v3/products/batch", body=body))
    assert_within(fake.body["update"], [real.body])


@only("woocommerce")
@pytest.mark.parametrize("number", [34, 35, 36])
def test_the_fake_filters_by_time_as_recorded(recorded, number):
    recorded.now = datetime.fromisoformat("2026-12-25T03:55:12Z")
    recorded.add_order({"10": 1})
    request, real = recording(number)
    assert len(recorded.route(request).body) == len(real.body)


@only("woocommerce")
def test_a_recorded_order_reads_like_the_fakes(recorded, connector):
    recorded.edit("10", price=14.99)
    recorded.now = datetime.fromisoformat("2026-12-25T03:55:05Z")
    recorded.add_order({"10": 3, "26/27": 1, "13": 1}, coupon=0.1)
    facts = connector.read_facts()
    (fake,) = next(connector.read_orders(facts)).orders
    answer = Answer([recording(29)[1].body], headers={"X-WP-Total": 1})
    recorded.before_request = lambda request: request.path.endswith("orders") and answer
    (real,) = next(connector.read_orders(facts)).orders
    assert gist(real) == gist(fake)
    assert [line.price for line in real.lines] == [14.99, 15.3, 16]


def gist(order):
    return order.lines, order.placed_at, order.status, order.currency, order.discount


@only("woocommerce")
def test_the_recorded_catalogue_is_read(fake_shop, connector):
    bodies = {request.path: answer.body for request, answer in map(recording, (18, 23, 24, 25))}

    def replay(request):
        if "products" in request.path:
            body = sorted(bodies.get(request.path, []), key=lambda each: each["id"])
            return Answer(body, headers={"X-WP-Total": len(body), "X-WP-TotalPages": 1})
        return None

    fake_shop.before_request = replay
    found = {e.key: e for e in connector.read_catalogue(connector.read_facts()).listings}
    assert found["12"].sale == SalePrice(12, date(2027, 1, 24), date(2027, 1, 31))
    assert {found[key].status for key in ("14", "15", "16", "17")} == {"draft"}
    assert (found["25"].title, found["25"].cost, found["25"].stock) == ("Hoodie - XL", 33, None)
    assert (found["27"].sku, found["27"].order_name, found["27"].address) == ("", "CAP", "26/27")
    assert (found["30"].title, found["30"].family) == ("Desk", "id:29")


@only("shopify")
def test_every_query_and_every_reply_of_the_fake_fits_shopifys_schema(fake_shop, connector):
    text = gzip.decompress((PLATFORMS / f"shopify-admin-{queries.VERSION}.json.gz").read_bytes())
    schema = graphql.build_client_schema(json.loads(text)["data"], assume_valid=True)
    shop, shop.exchanges, shop.tax_rate = fake_shop, [], 0.2
    addresses = [shop.add_product(f"P{n}", 10, cost=4, stock=50) for n in range(21)]
    shop.add_order(dict.fromkeys(addresses, 1), shop.today - timedelta(1), coupon=0.1)
    shop.refused.add(addresses[0])
    facts = connector.read_facts()
    connector.read_catalogue(facts)
    list(connector.read_orders(facts))
    connector.read_prices(addresses)
    connector.write_prices({addresses[0]: PriceTag(9, None, 10), addresses[1]: PriceTag(9)})

    documents = {text for text in vars(queries).values() if isinstance(text, str) and "($" in text}
    assert {query for query, _, _ in shop.exchanges} == {queries.FACTS, *documents}
    rules = [*graphql.specified_rules, graphql.NoDeprecatedCustomRule]
    for query, variables, data in shop.exchanges:
        document = graphql.parse(query)
        assert graphql.validate(schema, document, rules) == []
        result = graphql.execute_sync(
            schema, document, data, None, variables, type_resolver=lambda *_: "ProductVariant"
        )
        assert (result.errors, result.data) == (None, data)
