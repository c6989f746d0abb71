"""Databases and server processes for any test."""

import shutil
from contextlib import ExitStack, closing

import pytest

from nashprice.storage.database import Database
from nashprice.storage.migrate import migrate
from tests.support.needs import lacking
from tests.support.postgres import NoPostgresError, Postgres
from tests.support.servers import Server


@pytest.fixture(scope="session")
def postgres():
    try:
        server = Postgres()
    except NoPostgresError as error:
        lacking(str(error))
    with server:
        yield server


@pytest.fixture(params=["sqlite", "postgresql"])
def database_url(request, tmp_path):
    """An empty database of each kind."""
    if request.param == "sqlite":
        yield f"sqlite:///{tmp_path / 'test.db'}"
    else:
        with request.getfixturevalue("postgres").passing_database() as url:
            yield url


def _migrated(location):
    with closing(Database(location)) as database:
        migrate(database, "seller")
    return location


@pytest.fixture(scope="session")
def sqlite_template(tmp_path_factory):
    return _migrated(str(tmp_path_factory.mktemp("template") / "seller.db"))


@pytest.fixture(scope="session")
def postgresql_template(postgres):
    return _migrated(postgres.new_database())


@pytest.fixture
def seller_database(request, tmp_path):
    """Make a seller's database with no products: `seller_database("postgresql")` is its URL.

    Each is a copy of one that has been migrated, since migrating takes longer than most tests.
    """

    def make(kind="sqlite", name="test.db"):
        template = request.getfixturevalue(f"{kind}_template")
        if kind == "sqlite":
            return f"sqlite:///{shutil.copy(template, tmp_path / name)}"
        return made.enter_context(request.getfixturevalue("postgres").passing_database(template))

    with ExitStack() as made:
        yield make


@pytest.fixture
def launch(tmp_path):
    """Start servers that end with the test: `launch("serve", "--database", url)`."""
    servers = []

    def start(*arguments, wait=True, **options):
        servers.append(Server(*arguments, folder=tmp_path, **options))
        return servers[-1].start(wait=wait)

    yield start
    for server in servers:
        server.kill()
