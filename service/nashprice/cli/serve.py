"""`nashprice serve`."""

import os
from functools import partial
from typing import TYPE_CHECKING, Annotated, Any

import typer

from nashprice import InputError
from nashprice.cli.database import DEFAULT_DATABASE, DatabaseOption
from nashprice.cli.options import (
    ApiKeyOption,
    DrainOption,
    HostOption,
    LogLevelOption,
    Policy,
    PortOption,
    option,
)

if TYPE_CHECKING:
    from nashprice.seller.unattended.loop import Schedule

commands = typer.Typer()

_PRODUCT, _BOARD = "Create the default product", "Follow a simulated board"
_SHOP = "Run a connected shop unattended"


@commands.command(
    epilog="Example: nashprice serve --price-min 10 --price-max 30 --competitor rival"
)
def serve(
    context: typer.Context,
    database: DatabaseOption = DEFAULT_DATABASE,
    host: HostOption = "127.0.0.1",
    port: PortOption = 8000,
    workers: Annotated[int, option("workers", "Processes.", min=1, max=256)] = 1,
    fitting_processes: Annotated[
        int | None,
        option(
            "fitting-processes",
            "Has no effect. It is accepted so that older scripts keep working.",
            min=0,
            max=60,
        ),
    ] = None,
    api_key: ApiKeyOption = None,
    read_only_key: Annotated[
        str | None, option("read-only-key", "A second key, which changes nothing.")
    ] = None,
    log_level: LogLevelOption = "info",
    drain_seconds: DrainOption = 25,
    price_min: Annotated[float | None, option("price-min", "Lowest price.", _PRODUCT)] = None,
    price_max: Annotated[float | None, option("price-max", "Highest price.", _PRODUCT)] = None,
    competitor: Annotated[
        list[str] | None,
        option("competitor", "A name. Repeat it, or use commas in the variable.", _PRODUCT),
    ] = None,
    unit_cost: Annotated[float | None, option("unit-cost", "Cost of a sale.", _PRODUCT)] = None,
    policy: Annotated[Policy | None, option("policy", "How to learn.", _PRODUCT)] = None,
    horizon: Annotated[int | None, option("horizon", "Rounds, for spe-br.", _PRODUCT)] = None,
    seed: Annotated[int | None, option("seed", "Fixes the random draws.", _PRODUCT)] = None,
    board: Annotated[str | None, option("board", "The board's URL.", _BOARD)] = None,
    board_token: Annotated[str | None, option("board-token", "This seller's.", _BOARD)] = None,
    sync_every: Annotated[
        float | None,
        option("sync-every", "Pull, and propose prices.", _SHOP, metavar="HOURS", min=0, max=8760),
    ] = None,
    auto_approve: Annotated[
        float | None,
        option(
            "auto-approve",
            "Push changes of at most this share, such as 0.05, with no approval.",
            _SHOP,
            metavar="SHARE",
            min=0,
            max=1,
        ),
    ] = None,
    webhook: Annotated[
        str | None,
        option(
            "webhook", "Post events, signed with NASHPRICE_WEBHOOK_SECRET.", _SHOP, metavar="URL"
        ),
    ] = None,
) -> None:
    """Run one seller's pricing service."""
    import logging.config

    from nashprice.seller.app import Options, build_app, prepare
    from nashprice.web.access import Keys
    from nashprice.web.logs import log_config
    from nashprice.web.server import listen, run_server

    if bool(board) != bool(board_token):
        raise InputError("--board and --board-token go together.", "Give both, or neither.")
    given = {
        "price_min": price_min,
        "price_max": price_max,
        "competitors": _competitors(context, competitor),
        "unit_cost": unit_cost,
        "policy": policy,
        "horizon": horizon,
        "seed": seed,
    }
    product = {name: value for name, value in given.items() if value is not None}
    shop = {name: text for name, text in os.environ.items() if name.startswith("NASHPRICE_SHOP")}
    schedule = _schedule(shop, sync_every, auto_approve, webhook)
    keys = Keys(api_key, read_only_key)
    options = Options(database, keys, product, board, board_token, shop, schedule)
    # A board knows the bounds and the competitors, so its follower creates the product.
    settings = _settings(product) if product and not board else None
    listener = listen(host, port, protected=bool(api_key))
    logging.config.dictConfig(log_config(log_level))
    prepare(options, settings)
    run_server(
        partial(build_app, options),
        listener,
        workers=workers,
        log_level=log_level,
        drain_seconds=drain_seconds,
    )


def _schedule(
    shop: dict[str, str], hours: float | None, auto_approve: float | None, url: str | None
) -> "Schedule | None":
    """It also refuses a shop's variables that cannot be used, before any worker starts."""
    from nashprice.seller.unattended.loop import Schedule
    from nashprice.seller.unattended.webhook import SECRET_VARIABLE, Webhook
    from nashprice.shops import connect

    if connector := connect(shop):
        connector.close()
    if hours is None:
        if auto_approve is not None or url:
            raise InputError("--auto-approve and --webhook need a schedule.", "Add --sync-every.")
        return None
    if hours == 0:
        raise InputError("--sync-every must be above 0.", "Give it in hours, such as 1.")
    if connector is None:
        raise InputError("--sync-every needs a connected shop.", "Set NASHPRICE_SHOP and its keys.")
    webhook = Webhook(url, os.environ.get(SECRET_VARIABLE, "")) if url else None
    return Schedule(hours * 3600, auto_approve, webhook)


def _competitors(context: typer.Context, names: list[str] | None) -> list[str] | None:
    """Typer splits a variable at spaces, which names may hold. Split it at commas instead."""
    source = context.get_parameter_source("competitor")
    if names and source and source.name == "ENVIRONMENT":
        return [name.strip() for name in " ".join(names).split(",")]
    return names or None


def _settings(product: dict[str, Any]) -> Any:
    from pydantic import ValidationError

    from nashprice.pricing import Settings
    from nashprice.web.validation import explain

    try:
        return Settings.model_validate({"competitors": [], **product})
    except ValidationError as error:
        problem = explain(error.errors()[0])
        field = (problem.field or "").partition("[")[0]
        flag = "competitor" if field == "competitors" else field.replace("_", "-")
        raise InputError(problem.cause, f"Check --{flag}.", field=field) from None
