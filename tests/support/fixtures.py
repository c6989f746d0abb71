"""Databases and server processes for any test."""

import pytest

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
        return f"sqlite:///{tmp_path / 'test.db'}"
    return request.getfixturevalue("postgres").new_database()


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
