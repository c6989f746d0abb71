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
    Column("search_title", Text),
    # Null if today's cost and base price have always held.
    Column("cost_history", Text),
    # Null for a product that is priced alone.
    Column("shelf", Text),
    Column("family", Text),
    Column("dearer_than", Text),
    # The part of its listing that bears on a quote. Null if it has never been listed.
    Column("shown", Text),
    Column("currency", Text),
    # The number of the first of its last rounds that lie far beyond the rest, if any do.
    Column("stray_round", BigInteger),
    # A cost that a file gave, and that was not taken since no allowed price would cover it.
    Column("refused_cost", Double),
)

# Each product's row in the shop's catalogue, as it was last seen.
listings = Table(
    "listings",
    metadata,
    Column("product_id", BigInteger),
    # What its order lines are looked up by: its SKU, its parent's, or else its title, all folded.
    Column("order_name", Text),
    Column("listing", Text),
)

# Its one row says how far the connected shop has been pulled.
sync_state = Table(
    "sync_state",
    metadata,
    Column("id", BigInteger),
    # Counts the writes of the bookmark, so that a pull sees when another has overtaken it.
    Column("revision", BigInteger),
    Column("bookmark", Text),
    # As the connector last gave it, which saves asking for what has not changed.
    Column("catalogue", Text),
    Column("succeeded_at", Text),
    Column("failed_at", Text),
    Column("error", Text),
)

# The connected shop's orders that count as sales, with nothing about their buyers.
shop_orders = Table(
    "shop_orders",
    metadata,
    Column("id", Text),
    Column("day", BigInteger),
    Column("sale", Text),
)

# Every version that a logged quote may refer to, without the seed.
settings_versions = Table(
    "settings_versions",
    metadata,
    Column("product_id", BigInteger),
    Column("version", BigInteger),
    Column("settings", Text),
)

# The models of products that are fitted alone. They are kept apart from the product's row, which
# every observation rewrites.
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

# The units on hand just before a round, or just after it.
stock_counts = Table(
    "stock_counts",
    metadata,
    Column("product_id", BigInteger),
    Column("round", BigInteger),
    Column("is_after", Boolean),
    Column("units", Double),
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
    # The random tests in the price, as shares of it: the product's own, and its shelf's.
    Column("own_test", Double),
    Column("shelf_test", Double),
)

# What a product's first logged quote fixed. It is apart from its row, which a long import may hold.
first_quotes = Table(
    "first_quotes",
    metadata,
    Column("product_id", BigInteger),
    # The price charged before that quote, if there was one, and the last round observed, or -1.
    Column("base_price", Double),
    Column("base_round", BigInteger),
)

# Its one row names the plan that prices now. The version is 0 before the first.
latest_plan = Table(
    "latest_plan",
    metadata,
    Column("id", BigInteger),
    Column("version", BigInteger),
    # How many changes of planned products it has seen, and at how many the next plan is due.
    Column("changes", BigInteger),
    Column("due", BigInteger),
)

# Each planned product's model in each version of the plan. A row never changes.
plan_rows = Table(
    "plan_rows",
    metadata,
    Column("product_id", BigInteger),
    Column("version", BigInteger),
    # These four say what the model was made from.
    Column("edition", BigInteger),
    Column("shape", BigInteger),
    Column("base_price", Double),
    Column("base_cost", Double),
    Column("model", Text),
)

# The version of the plan that prices a product in a period, for as long as it has that edition.
pins = Table(
    "pins",
    metadata,
    Column("product_id", BigInteger),
    # The number of the period's last round.
    Column("period", BigInteger),
    Column("edition", BigInteger),
    # 0 if the product had no usable row, and was priced alone.
    Column("version", BigInteger),
)

# The prices that a tie set agreed on for a round, filed under its oldest member.
agreements = Table(
    "agreements",
    metadata,
    Column("product_id", BigInteger),
    Column("round", BigInteger),
    # Of the members' ids and the versions of their settings.
    Column("digest", BigInteger),
    Column("prices", Text),
)

# Changes of planned products, counted in a few rows so that writers seldom wait for each other.
shop_changes = Table(
    "shop_changes", metadata, Column("slot", BigInteger), Column("changes", BigInteger)
)

# Who changed what. It names a product, and does not refer to it, so that it outlives it.
changes = Table(
    "changes",
    metadata,
    Column("id", BigInteger),
    Column("changed_at", Text),
    Column("actor", Text),
    Column("kind", Text),
    Column("product", Text),
    # A promotion's name, or a proposal's id.
    Column("name", Text),
    Column("round", BigInteger),
    Column("dated", Boolean),
    # Null before a creation, and after a deletion.
    Column("old_values", Text),
    Column("new_values", Text),
)

# The sales that the seller runs. One with no group that names no products is the whole shop's.
promotions = Table(
    "promotions",
    metadata,
    Column("name", Text),
    Column("dated", Boolean),
    Column("first_round", BigInteger),
    Column("last_round", BigInteger),
    Column("group_name", Text),
    Column("names_products", Boolean),
)

# What each promotion covers. Its rounds are repeated here, so that one index finds the promotions
# of a product that end after a round.
promotion_targets = Table(
    "promotion_targets",
    metadata,
    Column("promotion", Text),
    # "shop", or "group" and its name, or "product" and its id.
    Column("target", Text),
    # Null unless the target is a product, with which the row is deleted.
    Column("product_id", BigInteger),
    Column("dated", Boolean),
    Column("first_round", BigInteger),
    Column("last_round", BigInteger),
)

# Price lists that are stored for approval. Here and below, a time is in seconds since 1970.
proposals = Table(
    "proposals",
    metadata,
    Column("id", BigInteger, primary_key=True),
    Column("state", Text),
    # "push" or "undo", from before the first write to the shop until after the last.
    Column("job", Text),
    Column("error", Text),
    Column("created_at", Double),
    Column("approved_at", Double),
    Column("updated_at", Double),
    Column("round", BigInteger),
    Column("changes", BigInteger),
    # Of its changes, so that a draft which proposes the same ones can be found.
    Column("digest", Text),
    Column("options", Text),
    Column("approval", Text),
    Column("totals", Text),
)

# An item outlives its product, since a proposal is a record of what was approved.
proposal_items = Table(
    "proposal_items",
    metadata,
    Column("proposal_id", BigInteger),
    Column("product_id", BigInteger),
    Column("place", BigInteger),
    Column("status", Text),
    # Null unless its new price is our quote.
    Column("round", BigInteger),
    Column("quoted_price", Double),
    Column("item", Text),
    # What logging that quote writes. It is dropped once it is logged, or never can be.
    Column("quote", Text),
)

# Work that only one process may do at a time.
leases = Table(
    "leases", metadata, Column("name", Text), Column("holder", Text), Column("expires_at", Double)
)

# Its one row says how the last unattended run ended. There is none before the first.
latest_run = Table(
    "latest_run",
    metadata,
    Column("id", BigInteger),
    Column("ended_at", Double),
    Column("error", Text),
)

# What needs attention now. A row is here for as long as its cause lasts, so it is told only once.
alerts = Table("alerts", metadata, Column("kind", Text), Column("subject", Text))

# Events that the webhook has not taken yet.
events = Table(
    "events",
    metadata,
    Column("id", BigInteger, primary_key=True),
    Column("body", Text),
    Column("attempts", BigInteger),
    Column("due_at", Double),
)

# What the last import did to each of its products, so that it can be taken back.
last_import = Table(
    "last_import", metadata, Column("product_id", BigInteger), Column("imprint", Text)
)
