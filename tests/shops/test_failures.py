"""Shops that are busy, broken or not ours, and secrets that must stay secret."""

import logging
import traceback
from contextlib import closing

import httpx
import pytest

from nashprice.errors import InputError
from nashprice.listing import PriceTag
from nashprice.shops import connect
from nashprice.shops.channel import ATTEMPTS
from nashprice.shops.connector import ShopError
from nashprice.shops.shopify import api as shopify_api
from tests.support.servers import free_port
from tests.support.shops.fixtures import only
from tests.support.shops.shop import Answer


def failure(shop, call=lambda connector: connector.read_facts(), **variables):
    """What the user is told. It has a remedy, and not even its traceback has a secret."""
    environ = shop.environ | {f"NASHPRICE_SHOP_{name}": text for name, text in variables.items()}
    with closing(connect(environ)) as connector, pytest.raises(ShopError) as caught:
        call(connector)
    shown = "".join(traceback.format_exception(caught.value))
    assert caught.value.remedy
    assert "\n" not in str(caught.value)
    assert environ["NASHPRICE_SHOP_KEY"] not in shown
    assert environ["NASHPRICE_SHOP_SECRET"] not in shown
    return str(caught.value)


def test_no_shop_is_no_connector():
    assert connect({"NASHPRICE_SHOP": "", "NASHPRICE_SHOP_URL": "https://shop.example"}) is None


@pytest.mark.parametrize(
    ("name", "value", "said"),
    [
        ("", "magento", "shopify or woocommerce"),
        ("_URL", "http://shop.example", "HTTPS"),
        ("_URL", "http://127.0.0.1.shop.example", "HTTPS"),
        ("_URL", "https://ann:hunter2@shop.example", "plain address"),
        ("_URL", "https://shop.example/?consumer_secret=hunter2", "plain address"),
        ("_URL", "https://shop.example:port", "plain address"),
        ("_URL", "", "plain address"),
        ("_KEY", "", "NASHPRICE_SHOP_KEY"),
        ("_SECRET", "hunter2\nmore", "NASHPRICE_SHOP_SECRET"),
    ],
)
def test_bad_variables_are_refused_unquoted(name, value, said):
    good = {"": "woocommerce", "_URL": "shop.example", "_KEY": "k", "_SECRET": "s"}
    with pytest.raises(InputError, match=said) as caught:
        connect({f"NASHPRICE_SHOP{key}": text for key, text in (good | {name: value}).items()})
    assert "hunter2" not in str(caught.value)


@pytest.mark.parametrize("wrong", ["KEY", "SECRET"])
def test_a_wrong_key_is_not_tried_again(fake_shop, wrong):
    assert "refused the key" in failure(fake_shop, **{wrong: "mistyped"})
    assert len(fake_shop.requests) == 1


def test_a_key_that_cannot_write_says_so(fake_shop):
    mug, fake_shop.is_read_only = fake_shop.add_product("MUG", 10), True
    assert "write" in failure(fake_shop, lambda shop: shop.write_prices({mug: PriceTag(11)}))
    assert fake_shop.tag(mug) == PriceTag(10)


def test_an_unreachable_shop_is_given_up(fake_shop, waits):
    assert "cannot be reached" in failure(fake_shop, URL=f"http://127.0.0.1:{free_port()}")
    assert waits == [0.5, 1, 2, 4, 8]


@pytest.mark.parametrize(
    ("answer", "said"),
    [
        (Answer("<html>Back soon</html>"), "a page instead of data"),
        (Answer("<html>Are you human?</html>", 403), "a page instead of data"),
        (Answer(["unexpected"]), "does not send"),
        (Answer("<html>Oops</html>", 502), "502"),
        (Answer({}, 429, {"Retry-After": 3600}), "3,600 seconds"),
    ],
)
def test_an_odd_answer_gets_a_sentence(fake_shop, waits, answer, said):
    fake_shop.before_request = lambda _: answer
    assert said in failure(fake_shop)
    assert len(fake_shop.requests) <= ATTEMPTS


def test_a_secret_that_the_shop_echoes_is_hidden(fake_shop):
    echo = {"message": f"Bad {fake_shop.key}\nand {fake_shop.secret}"}
    answer = (
        Answer(echo, 400) if fake_shop.platform == "woocommerce" else Answer({"errors": [echo]})
    )
    fake_shop.before_request = lambda request: "oauth" not in request.path and answer
    assert "Bad [hidden] and [hidden]" in failure(fake_shop)


def test_no_redirect_or_link_leads_to_another_host(fake_shop, connector):
    with type(fake_shop)() as other:
        mug, answer = fake_shop.add_product("MUG", 10), fake_shop._answer
        link = {"Link": f'<{other.url}/wp-json/wc/v3/products?page=2>; rel="next"'}

        def with_link(request):
            given = answer(request)
            return Answer(given.body, given.status, given.headers | link)

        fake_shop.before_request = with_link
        assert connector.read_catalogue(connector.read_facts()).listings[0].address == mug
        fake_shop.before_request = lambda _: Answer("", 307, {"Location": other.url})
        assert "redirects" in failure(fake_shop)
        assert other.requests == []


def test_no_log_or_repr_has_a_secret(fake_shop, connector, caplog):
    caplog.set_level(logging.DEBUG)
    connector.write_prices({fake_shop.add_product("MUG", 10): PriceTag(11)})
    shown = caplog.text + repr(connector) + repr(vars(connector))
    assert "HTTP Request" in shown
    for secret in (fake_shop.key, fake_shop.secret, "shpat_", "oauth_signature"):
        assert secret not in shown


def test_throttling_and_dropped_connections_are_outlasted(fake_shop, connector, waits):
    mug = fake_shop.add_product("MUG", 10)
    connector.read_facts()
    fake_shop.throttle(2)
    assert connector.read_prices([mug]) == {mug: PriceTag(10)}
    assert sum(waits) >= 2
    fake_shop.drop()
    fake_shop.drop(2, after_acting=True)
    assert connector.write_prices({mug: PriceTag(11)}) == {}
    assert fake_shop.tag(mug) == PriceTag(11)
    fake_shop.throttle(100)
    with pytest.raises(ShopError, match="Try again later"):
        connector.read_facts()


def test_over_https_woocommerce_gets_basic_authentication(monkeypatch):
    seen = []

    def answer(_, request):
        seen.append((request.url.path, request.headers["authorization"]))
        return httpx.Response(200, json=[])

    monkeypatch.setattr(httpx.Client, "send", lambda client, request, **_: answer(client, request))
    values = {"": "woocommerce", "_URL": "shop.example/store/", "_KEY": "ck", "_SECRET": "cs"}
    with closing(connect({f"NASHPRICE_SHOP{k}": v for k, v in values.items()})) as connector:
        connector.read_prices(["1"])
    assert seen == [("/store/wp-json/wc/v3/products", "Basic Y2s6Y3M=")]


@only("shopify")
def test_a_missing_scope_is_named(fake_shop):
    fake_shop.scopes.remove("read_inventory")
    assert "lacks read_inventory." in failure(fake_shop)


@only("shopify")
def test_a_token_is_kept_until_it_is_old_or_revoked(fake_shop, connector, monkeypatch):
    def paths():
        fake_shop.requests.clear()
        connector.read_facts()
        return [request.path.rpartition("/")[2] for request in fake_shop.requests]

    assert paths() == ["access_token", "graphql.json"]
    assert paths() == ["graphql.json"]
    fake_shop.tokens.clear()
    assert paths() == ["graphql.json", "access_token", "graphql.json"]
    later = shopify_api.monotonic() + 86_300
    monkeypatch.setattr(shopify_api, "monotonic", lambda: later)
    assert paths() == ["access_token", "graphql.json"]


@only("shopify")
def test_a_lasting_token_needs_no_key(fake_shop):
    fake_shop.tokens["shpat_old"] = fake_shop.now.replace(year=3000, day=1)
    lasting = {"NASHPRICE_SHOP_KEY": "", "NASHPRICE_SHOP_SECRET": "shpat_old"}
    with closing(connect(fake_shop.environ | lasting)) as connector:
        assert connector.read_facts().currency == "USD"


@only("shopify")
def test_queries_wait_for_their_points(fake_shop, connector, waits, monkeypatch):
    monkeypatch.setattr(shopify_api, "monotonic", lambda: 0.0)
    fake_shop.points = 25
    connector.read_facts()
    connector.read_facts()
    assert waits == [0.75]
