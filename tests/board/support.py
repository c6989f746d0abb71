"""A three-seller board, in this process or in its own."""

import threading
from contextlib import closing, contextmanager

import uvicorn

from nashprice.board.app import create_board_app
from nashprice.board.board import Board
from nashprice.board.clock import Clock
from nashprice.board.rounds import Schedule
from nashprice.board.tokens import Tokens
from nashprice.market import named_market
from nashprice.storage.database import Database
from nashprice.storage.migrate import migrate
from nashprice.web.access import Keys
from nashprice.web.server import _Server, listen
from nashprice_client import BoardClient
from tests.support.servers import http_client
from tests.support.waiting import eventually

SEED = 987_654_321_987
TOKENS = ("first-secret", "second-secret", "third-secret")
ENVIRONMENT = {"NASHPRICE_TOKENS": ",".join(TOKENS), "NASHPRICE_SEED": str(SEED)}


@contextmanager
def open_board(location, market="paper-3", *, seed=SEED, now=None, **schedule):
    with closing(Database(str(location), lock_timeout=2)) as database:
        migrate(database, "board")
        options = {"now": now} if now else {}
        yield Board(database, named_market(market), Schedule(**schedule), seed=seed, **options)


class Served:
    def __init__(self, board, clock, port):
        self.board = board
        self.clock = clock
        self.port = port
        self.url = f"http://127.0.0.1:{port}"
        self.clients = [BoardClient(self.url, token, retries=0, verify=False) for token in TOKENS]

    def http(self, secret=None):
        # A fixed id, so that replies can be compared.
        headers = {"X-Request-Id": "test"} | (
            {"Authorization": f"Bearer {secret}"} if secret else {}
        )
        return http_client(self.url, headers)

    def play(self, round, prices):
        """Post the prices that are not None."""
        for client, price in zip(self.clients, prices, strict=False):
            if price is not None:
                client.post_price(round, price)


@contextmanager
def serve_board(location, market="paper-3", *, port=0, key=None, **options):
    """Real HTTP from a thread, which spares each test the seconds of a process's imports."""
    with open_board(location, market, **options) as board:
        clock, count = Clock(board), len(board.market.sellers)
        app = create_board_app(board, clock, Tokens(TOKENS[:count], count), Keys(key))
        server = _Server(uvicorn.Config(app, log_config=None, ws="none"), clock.drain)
        listener = listen("127.0.0.1", port, protected=False)
        served = Served(board, clock, listener.getsockname()[1])
        thread = threading.Thread(target=server.run, args=[[listener]])
        thread.start()
        try:
            eventually(lambda: server.started)
            yield served
        finally:
            server.should_exit = True
            thread.join()
            for client in served.clients:
                client.close()


def every_item(read_page):
    """All the pages of `client.results`, `client.rounds` or a seller's `client.observations`."""
    items = page = read_page(limit=1000).items
    while len(page) == 1000:
        page = read_page(after=page[-1].round, limit=1000).items
        items = items + page
    return items


def as_observed(results):
    """A board's results, in the form of the observations that a seller should hold."""
    return [result.model_dump(exclude={"posted"}) | {"unavailable": []} for result in results]
