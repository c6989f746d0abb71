"""A fake shop of each platform, and its connector."""

from contextlib import closing

import pytest

from nashprice.shops import channel, connect
from tests.support.shops.shopify import FakeShopify
from tests.support.shops.woocommerce import FakeWooCommerce

FAKES = {"woocommerce": FakeWooCommerce, "shopify": FakeShopify}


def only(platform):
    """Mark a test as being about one platform."""
    return pytest.mark.parametrize("fake_shop", [platform], indirect=True)


@pytest.fixture(params=FAKES)
def fake_shop(request):
    with FAKES[request.param]() as shop:
        yield shop


@pytest.fixture
def waits(monkeypatch):
    """The seconds that connectors in this process would have slept."""
    found = []
    monkeypatch.setattr(channel, "sleep", found.append)
    return found


@pytest.fixture
def connector(fake_shop, waits):
    with closing(connect(fake_shop.environ)) as connected:
        yield connected
