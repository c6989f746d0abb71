"""What the commands that read history files share: their options, progress and wording."""

import functools
import inspect
import os
import re
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import IO, Annotated, Any

import typer
from pydantic import BaseModel, ValidationError

from nashprice.errors import InputError, NashpriceError
from nashprice.files.options import ImportOptions, ReadOptions
from nashprice.files.sheets.sheet import Progress
from nashprice.observation import Round

Command = Callable[..., None]

Files = Annotated[
    list[Path],
    typer.Argument(metavar="FILE", help="CSV, TSV or a workbook. Several are joined."),
]

_SILENT_SECONDS = 2.0
_OPTION = re.compile(r"`(\w+)(?:=(\w+))?`")
_SETTING = re.compile(
    r"\b(price_min|price_max|unit_cost|price_ending|max_change|half_life|tax_rate|fee_rate)\b"
)


def flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def with_options(model: type[BaseModel]) -> Callable[[Command], Command]:
    """Give a command one option for each of a model's fields, gathered in its `options`.

    So the command line and `POST /import` cannot drift apart.
    """

    def decorate(command: Command) -> Command:
        @functools.wraps(command)
        def run(**given: Any) -> None:
            values = {name: given.pop(name) for name in model.model_fields}
            with options_as_flags():
                stated = {name: value for name, value in values.items() if value is not None}
                command(options=model(**stated), **given)

        own = inspect.signature(command).parameters
        parameters = [each for name, each in own.items() if name != "options"]
        parameters += [_parameter(model, name) for name in model.model_fields]
        run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
        run.__annotations__ = {each.name: each.annotation for each in parameters}
        return run

    return decorate


def _parameter(model: type[BaseModel], name: str) -> inspect.Parameter:
    field = model.model_fields[name]
    is_column = name.endswith("_column")
    panel = "Columns, by header" if is_column else "Reading the files"
    option = typer.Option(
        flag(name),
        help=(field.description or "").replace("`", ""),
        metavar="HEADER" if is_column else None,
        rich_help_panel=panel if name in ReadOptions.model_fields else None,
    )
    kind: Any = str | None if name == "product" else field.annotation
    return inspect.Parameter(
        name,
        inspect.Parameter.KEYWORD_ONLY,
        default=None if field.default == [] else field.default,
        annotation=Annotated[kind, option],
    )


def as_flags(text: str) -> str:
    """Spell a message's options as they are typed: `date_order=dmy` is --date-order dmy."""

    def spell(match: re.Match[str]) -> str:
        is_option = match[1] in (*ImportOptions.model_fields, "changes_only")
        return f"{flag(match[1])} {match[2] or ''}".strip() if is_option else match[0]

    return _OPTION.sub(spell, text)


def settings_as_flags(text: str) -> str:
    """The same for the settings that `recommend` takes, which messages name with no marks."""
    return _SETTING.sub(lambda match: flag(match[0]), text)


@contextmanager
def options_as_flags() -> Iterator[None]:
    try:
        yield
    except ValidationError as error:
        first = error.errors()[0]
        cause = first["msg"].removeprefix("Value error, ")
        if first["loc"]:
            cause = f"{flag(str(first['loc'][0]))}: {cause[0].lower()}{cause[1:]}"
        raise InputError(f"{settings_as_flags(cause)}.") from None
    except NashpriceError as error:
        error.remedy = as_flags(error.remedy)
        raise


def check_output(output: Path | None, *inputs: Path | None) -> None:
    if output and output.suffix.lower() in (".xlsx", ".xls", ".ods"):
        raise InputError(f"{output} would hold CSV, and not a workbook.", "End it in .csv.")
    if output and output.exists() and any(e and e.exists() and output.samefile(e) for e in inputs):
        raise InputError(f"{output} is a file that this command reads.", "Choose another --output.")


@contextmanager
def replacing(output: Path | None, *inputs: Path | None) -> Iterator[IO[bytes]]:
    """A spare file that becomes `output` if all goes well, so a failure spoils no earlier one."""
    from shutil import copyfileobj, copymode
    from tempfile import TemporaryFile

    check_output(output, *inputs)
    if output is None or (output.exists() and not output.is_file()):
        with TemporaryFile() as file:
            yield file
            file.seek(0)
            if output:  # A pipe or a device, which cannot be replaced.
                with output.open("wb") as stream:
                    copyfileobj(file, stream)
        return
    target = output.resolve()
    spare = target.with_name(f".{os.urandom(8).hex()}.part")
    if target.exists():
        output.open("ab").close()  # A rename would take no notice that the file is read-only.
    try:
        with spare.open("x+b") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            copymode(target, spare)
        spare.replace(target)
    except OSError as error:
        if error.filename in (None, str(spare)):
            error.filename = str(output)
        raise
    finally:
        spare.unlink(missing_ok=True)


def read_round(option: str, text: str | None) -> Round | None:
    from nashprice.values import round_in_text

    try:
        return None if text is None else round_in_text(text)
    except ValueError as error:
        raise InputError(f"{option} {error}.") from None


def say(text: str, *, err: bool = False) -> None:
    """Print, even if the terminal's encoding lacks a letter of some name."""
    encoding = (sys.stderr if err else sys.stdout).encoding
    typer.echo(text.encode(encoding, "backslashreplace").decode(encoding), err=err)


@contextmanager
def progress_on_stderr() -> Iterator[Progress]:
    """A bar on a terminal. A log gets a line every few seconds instead."""
    from rich.console import Console
    from rich.progress import Progress as Bar

    console = Console(stderr=True)
    bar = Bar(console=console, transient=True)
    with bar if console.is_terminal else nullcontext():
        task, spoke = bar.add_task("Opening", total=None), time.monotonic()

        def show(stage: str, share: float) -> None:
            nonlocal spoke
            bar.update(task, description=stage, completed=share, total=1)
            if not console.is_terminal and time.monotonic() - spoke > _SILENT_SECONDS:
                say(f"{stage}: {share:.0%}", err=True)
                spoke = time.monotonic()

        yield show
