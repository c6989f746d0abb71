"""Real servers on loopback, and the lightest standard client, so that it hides little."""

import argparse
import http.client
import json
import tempfile
import time
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from zlib import crc32

from nashprice.seller.service import Seller
from nashprice.storage.database import Database
from nashprice.storage.migrate import migrate
from tests.seller.support import history, settings
from tests.support.postgres import Postgres
from tests.support.servers import NASHPRICE, Server


class Connection:
    """One kept-alive connection. Any status but a success raises."""

    def __init__(self, server):
        self._http = http.client.HTTPConnection("127.0.0.1", server.port, timeout=900)

    def call(self, method, path, body=None):
        content = None if body is None else json.dumps(body).encode()
        headers = {} if body is None else {"Content-Type": "application/json"}
        self._http.request(method, path, content, headers)
        reply = self._http.getresponse()
        text = reply.read()
        if reply.status >= 300:
            raise RuntimeError(f"{method} {path}: {reply.status} {text.decode()}")
        return text

    def json(self, *request):
        return json.loads(self.call(*request))

    def seconds(self, *request):
        started = time.perf_counter()
        self.call(*request)
        return time.perf_counter() - started


class Bench:
    """A folder, empty databases of one kind, and servers that end with the run."""

    def __init__(self, stack, kind):
        self._stack = stack
        self._folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        is_sqlite = kind == "sqlite"
        self._postgres = None if is_sqlite else stack.enter_context(Postgres(durable=True))

    def database(self, name):
        if self._postgres:
            return self._postgres.new_database()
        return f"sqlite:///{self._folder / name}.db"

    def launch(self, *arguments, **options):
        options.setdefault("program", NASHPRICE)
        return self._stack.enter_context(Server(*arguments, folder=self._folder, **options))


@contextmanager
def open_bench(kind):
    with ExitStack() as stack:
        yield Bench(stack, kind)


def options(description):
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--database", choices=["sqlite", "postgresql"], default="sqlite")
    return parser


def fill(url, sizes, **changes):
    """Create products with the given numbers of observations, straight into the database.

    Each has its own seed and sales, so that no two share a cached model.
    """
    with closing(Database(url)) as database:
        migrate(database, "seller")
        with Seller(database).ledger() as ledger:
            for name in sizes:
                chosen = settings(tick=0.01, seed=crc32(name.encode()), **changes)
                ledger.catalogue.create(name, chosen)
            ledger.history.record(
                (name, row) for name, size in sizes.items() for row in history(size, seed=name)
            )


def table(header, rows):
    for row in (header, ["---"] * len(header), *rows):
        print("|", " | ".join(map(str, row)), "|", flush=True)


def milliseconds(seconds):
    return f"{1000 * seconds:,.2f} ms"
