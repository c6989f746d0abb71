"""Options that both servers take. Each is also a `NASHPRICE_*` variable."""

from typing import Annotated, Any, Literal

import typer

LogLevel = Literal["debug", "info", "warning", "error"]
Policy = Literal["adaptive", "spe-br"]


def option(name: str, help: str, panel: str = "Server", **limits: Any) -> Any:
    variable = f"NASHPRICE_{name.upper().replace('-', '_')}"
    return typer.Option(f"--{name}", help=help, envvar=variable, rich_help_panel=panel, **limits)


HostOption = Annotated[str, option("host", "Any but loopback needs a key.")]
PortOption = Annotated[int, option("port", "0 picks a free one.", min=0, max=65535)]
ApiKeyOption = Annotated[
    str | None, option("api-key", "Prefer the variable: other users can see arguments.")
]
LogLevelOption = Annotated[LogLevel, option("log-level", "info logs each request.")]
