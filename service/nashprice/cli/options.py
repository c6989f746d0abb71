"""Options that both servers take. Each is also a `NASHPRICE_*` variable."""

from typing import Annotated, Any, Literal

import typer

LogLevel = Literal["debug", "info", "warning", "error"]
Policy = Literal["adaptive", "spe-br"]


def option(name: str, help: str, panel: str = "Server", **limits: Any) -> Any:
    variable = f"NASHPRICE_{name.upper().replace('-', '_')}"
    return typer.Option(f"--{name}", help=help, envvar=variable, rich_help_panel=panel, **limits)


def _port(parameter: typer.CallbackParam, given: str) -> int:
    # Kubernetes sets NASHPRICE_PORT=tcp://ADDRESS in every pod beside a service named nashprice.
    text = str(parameter.default if "://" in str(given) else given).strip()
    if not (text.isdecimal() and len(text) <= 5 and int(text) <= 65535):
        raise typer.BadParameter(f"{text!r} is not a whole number from 0 to 65535.")
    return int(text)


HostOption = Annotated[str, option("host", "Any but loopback needs a key.")]
PortOption = Annotated[
    int, option("port", "0 picks a free one.", parser=str, callback=_port, metavar="INTEGER")
]
DrainOption = Annotated[
    int, option("drain-seconds", "How long open requests get after SIGTERM.", min=1, max=86_400)
]
ApiKeyOption = Annotated[
    str | None, option("api-key", "Prefer the variable: other users can see arguments.")
]
LogLevelOption = Annotated[LogLevel, option("log-level", "info logs each request.")]
