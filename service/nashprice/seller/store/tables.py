"""The tables as queries see them. `migrations/seller` creates them, with their constraints.

A round is stored as its number, and `dated` says whether that counts days. Mappings are JSON text.
"""

from sqlalchemy import BigInteger, Boolean, Column, Double, LargeBinary, MetaData, Table, Text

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
    Column("group_name", Text),
    # Drawn at random by every write of the row. A revision cannot key a cache, because a promoted
    # standby or a restored backup gives the same number to another change.
    Column("token", BigInteger),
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
    # Release 1.0 wrote these two. They are empty where `packed` holds both.
    Column("inputs", Text),
    Column("quote", Text),
    Column("packed", LargeBinary),
)

# What was quoted for each round before it was observed. Fits and the impact report read this, and
# never the log, which can therefore be trimmed.
offers = Table(
    "offers",
    metadata,
    Column("product_id", BigInteger),
    Column("round", BigInteger),
    Column("price", Double),
    # The chance that the round was held out, made negative if it was. 0 with no holdout.
    Column("holdout", Double),
)

# What a product's logged quotes have fixed. Apart from its row, which a long import may hold.
footings = Table(
    "footings",
    metadata,
    Column("product_id", BigInteger),
    # The price charged before the first quote, if there was one.
    Column("base_price", Double),
    # For as long as the product has this revision, it keeps this version of the shared knowledge.
    Column("revision", BigInteger),
    Column("knowledge", BigInteger),
)

# What the grouped products know together, in numbered versions that never change.
knowledge = Table(
    "knowledge",
    metadata,
    Column("version", BigInteger),
    Column("digest", Text),
    # How many changes of grouped products it has seen, and at how many the next one is due.
    Column("changes", BigInteger),
    Column("due", BigInteger),
    Column("content", Text),
)

# Changes of grouped products, counted in a few rows so that writers seldom wait for each other.
shop_changes = Table(
    "shop_changes", metadata, Column("slot", BigInteger), Column("changes", BigInteger)
)
