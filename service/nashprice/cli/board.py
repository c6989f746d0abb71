"""`nashprice board`."""

from contextlib import closing
from pathlib import Path
from typing import Annotated, Any

import typer

from nashprice.cli.database import DatabaseOption
from nashprice.cli.options import ApiKeyOption, HostOption, LogLevelOption, PortOption, option

commands = typer.Typer()

_MARKET, _TOKENS = "Market", "Sellers' tokens"


def _seconds(name: str, help: str) -> Any:
    return option(name, help, _MARKET, min=0, max=10**6)


@commands.command(epilog="Example: nashprice board --market logit --rounds 400 --pace 0.5")
def board(
    database: DatabaseOption = "nashprice-board.db",
    host: HostOption = "127.0.0.1",
    port: PortOption = 8100,
    api_key: ApiKeyOption = None,
    log_level: LogLevelOption = "info",
    market: Annotated[
        str, option("market", "paper-N for N sellers, or any market of simulate.", _MARKET)
    ] = "paper-3",
    rounds: Annotated[
        int | None, option("rounds", "By default there is no end.", _MARKET, min=1, max=10**12)
    ] = None,
    deadline: Annotated[
        float,
        _seconds("deadline", "Seconds that a round waits after its first price; 0: no limit."),
    ] = 5,
    pace: Annotated[float, _seconds("pace", "Seconds that a round lasts at least.")] = 0,
    seed: Annotated[
        int | None, option("seed", "Fixes the demand's noise.", _MARKET, min=0, max=2**63 - 1)
    ] = None,
    tokens: Annotated[
        str | None, option("tokens", "One for each seller, with commas between.", _TOKENS)
    ] = None,
    tokens_file: Annotated[
        Path, option("tokens-file", "Without --tokens: one a line, made if missing.", _TOKENS)
    ] = Path("nashprice-board.tokens"),
) -> None:
    """Run a simulated market's board, for sellers to follow."""
    import logging.config

    from nashprice.board.app import create_board_app
    from nashprice.board.board import Board
    from nashprice.board.clock import Clock
    from nashprice.board.rounds import Schedule
    from nashprice.board.tokens import Tokens
    from nashprice.lab import load_market
    from nashprice.storage.database import Database
    from nashprice.storage.migrate import migrate
    from nashprice.web.access import Keys
    from nashprice.web.logs import log_config
    from nashprice.web.server import listen, run_server

    logging.config.dictConfig(log_config(log_level))
    loaded, keys = load_market(market), Keys(api_key)
    listener = listen(host, port, protected=bool(api_key))
    count = len(loaded.sellers)
    known = Tokens(tokens.split(","), count) if tokens else Tokens.in_file(tokens_file, count)
    with closing(Database(database)) as opened:
        migrate(opened, "board")
        resumed = Board(opened, loaded, Schedule(rounds, deadline or None, pace), seed=seed)
        clock = Clock(resumed)
        app = create_board_app(resumed, clock, known, keys)
        run_server(lambda: app, listener, log_level=log_level, on_stop=clock.drain)
