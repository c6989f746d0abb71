"""Alembic's entry point. `storage.migrate` hands it a connection, inside a transaction."""

from alembic import context

context.configure(**context.config.attributes)
context.run_migrations()
