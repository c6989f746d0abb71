"""The tables as queries see them. `migrations/seller` creates them, with their constraints.

A round is stored as its number, and `dated` says whether that counts days. Mappings are JSON text.
"""

from sqlalchemy import BigInteger, Boolean, Column, Double, MetaData, Table, Text

metadata = MetaData()

products = Table(
    "products",
    metadata,
    # Never reused, so that a fit cannot land on a later product of the same name.
    Column("id", BigInteger, primary_key=True),
    Column("name", Text),
    Column("search_name", Text),
    Column("revision", BigInteger),
    Column("observations", BigInteger),
    Column("dated", Boolean),
    Column("settings_version", BigInteger),
    Column("fit", Text),
    Column("settings", Text),
    Column("last_known", Text),
    Column("recent", Text),
)

# Every version that a logged quote may refer to, without the seed.
settings_versions = Table(
    "settings_versions",
    metadata,
    Column("product_id", BigInteger),
    Column("version", BigInteger),
    Column("settings", Text),
)

# Apart from the product's row, which every observation rewrites.
models = Table("models", metadata, Column("product_id", BigInteger), Column("model", Text))

observations = Table(
    "observations",
    metadata,
    Column("product_id", BigInteger),
    Column("round", BigInteger),
    Column("price", Double),
    Column("demand", Double),
    Column("sold_out", Boolean),
    # The product's revision when the row was written: a fit uses it to see what changed meanwhile.
    Column("revision", BigInteger),
    Column("competitor_prices", Text),
    Column("context", Text),
)

quotes = Table(
    "quotes",
    metadata,
    Column("id", BigInteger),
    Column("product_id", BigInteger),
    Column("round", BigInteger),
    Column("fingerprint", BigInteger),
    Column("dated", Boolean),
    # ISO text, because SQLite's timestamps lose their offset.
    Column("quoted_at", Text),
    Column("times_asked", BigInteger),
    Column("settings_version", BigInteger),
    Column("inputs", Text),
    Column("quote", Text),
)
