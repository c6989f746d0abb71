from contextlib import closing

import pytest

from nashprice.seller.service import Seller
from nashprice.storage.database import Database
from tests.seller.support import open_api


@pytest.fixture(params=["sqlite", pytest.param("postgresql", marks=pytest.mark.slow)])
def database_url(request, seller_database):
    """A seller's database of each kind, with no products."""
    return seller_database(request.param)


@pytest.fixture
def seller(database_url):
    """The use cases, on each kind of database."""
    with closing(Database(database_url)) as database:
        yield Seller(database)


@pytest.fixture
def api(database_url):
    """The routes, on each kind of database."""
    with open_api(database_url) as client:
        yield client


@pytest.fixture
def sqlite_api(seller_database):
    """The routes, for tests in which the database plays no part."""
    with open_api(seller_database(name="shop.db")) as client:
        yield client


@pytest.fixture
def replica(api, database_url):
    """A second server on the database of `api`."""
    with open_api(database_url) as client:
        yield client
