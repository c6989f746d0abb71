"""A database, SQLite or PostgreSQL: connections, transactions, migrations and backups."""
