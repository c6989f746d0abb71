"""Files into the database: `archive` shows them what is stored, and `run` changes that."""
