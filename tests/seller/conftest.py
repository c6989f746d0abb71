from contextlib import closing

import pytest

from nashprice.seller.service import Seller
from nashprice.storage.database import Database
from nashprice.storage.migrate import migrate
from tests.seller.connected import connected_to
from tests.seller.support import open_api
from tests.support.shops.fixtures import FAKES


@pytest.fixture
def seller(database_url):
    """The use cases, on each kind of database."""
    with closing(Database(database_url)) as database:
        migrate(database, "seller")
        yield Seller(database)


@pytest.fixture
def api(database_url):
    """The routes, on each kind of database."""
    with open_api(database_url) as client:
        yield client


@pytest.fixture
def sqlite_api(tmp_path):
    """The routes, for tests in which the database plays no part."""
    with open_api(str(tmp_path / "shop.db")) as client:
        yield client


@pytest.fixture
def replica(api, database_url):
    """A second server on the database of `api`."""
    with open_api(database_url) as client:
        yield client


@pytest.fixture(params=[("sqlite", "woocommerce"), ("postgresql", "shopify")], ids="-".join)
def live(request, tmp_path, waits):
    """A seller with a connected shop, on each database and on each platform."""
    database, platform = request.param
    url = f"sqlite:///{tmp_path / 'live.db'}"
    if database == "postgresql":
        url = request.getfixturevalue("postgres").new_database()
    with FAKES[platform]() as fake, connected_to(fake, url) as connected:
        yield connected


@pytest.fixture
def any_live(tmp_path, waits):
    """The same, for tests in which neither plays a part."""
    url = f"sqlite:///{tmp_path / 'live.db'}"
    with FAKES["woocommerce"]() as fake, connected_to(fake, url) as connected:
        yield connected
