"""Bring a database's schema up to date, from the revisions in `migrations/<schema>`."""

from pathlib import Path
from typing import Literal, get_args

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, inspect

import nashprice
from nashprice.errors import NashpriceError
from nashprice.storage.database import Database, NotAllowedError

Schema = Literal["seller", "board"]

_ADVISORY_LOCK = int.from_bytes(b"nashpric")


def migrate(database: Database, schema: Schema) -> tuple[str | None, str | None]:
    """Return the revisions before and after. Any number of processes may call this at once."""
    config = _config(schema)
    scripts = ScriptDirectory.from_config(config)
    with database.connect() as connection:
        before = _known_revision(connection, scripts, schema)
    if database.file:
        _use_write_ahead_log(database)
    head = scripts.get_current_head()
    if before != head:
        try:
            _upgrade(database, config, schema)
        except NotAllowedError as error:
            raise NashpriceError(
                f"This user may not create or change the tables. {error.cause}",
                "Grant it CREATE on the schema, or run `nashprice migrate` as the tables' owner.",
            ) from None
    return before, head


def schemas_in(database: Database) -> list[Schema]:
    with database.connect() as connection:
        tables = inspect(connection).get_table_names()
    return [schema for schema in get_args(Schema) if _version_table(schema) in tables]


def _use_write_ahead_log(database: Database) -> None:
    """It is set once for a file. Asking first lets a command start beside a long write."""
    with database.connect() as connection:
        if connection.exec_driver_sql("PRAGMA journal_mode").scalar() == "wal":
            return
    with database.sole_writer(), database.connect() as connection:
        connection.exec_driver_sql("PRAGMA journal_mode = WAL").all()


def _upgrade(database: Database, config: Config, schema: Schema) -> None:
    with database.write() as connection:
        if not database.file:
            from nashprice.storage.postgresql import unhurried  # Its driver is slow to import.

            unhurried(connection)
            connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_ADVISORY_LOCK})")
        config.attributes.update(connection=connection, version_table=_version_table(schema))
        command.upgrade(config, "head")


def _known_revision(connection: Connection, scripts: ScriptDirectory, schema: Schema) -> str | None:
    context = MigrationContext.configure(connection, opts={"version_table": _version_table(schema)})
    revision = context.get_current_revision()
    if revision and revision not in {script.revision for script in scripts.walk_revisions()}:
        raise NashpriceError(
            f"The database has schema {revision!r}, from a newer nashprice than "
            f"{nashprice.__version__}. It was left untouched.",
            "Upgrade the package: pip install --upgrade nashprice.",
            code="newer_database",
        )
    return revision


def _version_table(schema: Schema) -> str:
    """One each, so that a board and a seller can share a database."""
    return f"alembic_version_{schema}"


def _config(schema: Schema) -> Config:
    package = Path(nashprice.__file__).parent
    in_wheel, in_checkout = package / "migrations", package.parents[1] / "migrations"
    folder = in_wheel if in_wheel.is_dir() else in_checkout
    config = Config()
    options = {
        "script_location": folder,
        "version_locations": folder / schema,
        "path_separator": "newline",
    }
    for name, value in options.items():
        config.set_main_option(name, str(value).replace("%", "%%"))
    return config
