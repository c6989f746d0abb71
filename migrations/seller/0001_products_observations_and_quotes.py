"""Products with their settings and models, observations, and the quote log."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.create_table(
        "products",
        sa.Column("id", ID, primary_key=True),
        sa.Column(
            "name",
            sa.Text().with_variant(sa.Text(collation="C"), "postgresql"),
            nullable=False,
            unique=True,
        ),
        sa.Column("search_name", sa.Text, nullable=False),
        sa.Column("revision", sa.BigInteger, nullable=False),
        sa.Column("observations", sa.BigInteger, nullable=False),
        sa.Column("dated", sa.Boolean, nullable=False),
        sa.Column("settings_version", sa.BigInteger, nullable=False),
        sa.Column("fit", sa.Text, nullable=False),
        sa.Column("settings", sa.Text, nullable=False),
        sa.Column("last_known", sa.Text, nullable=False),
        sa.Column("recent", sa.Text, nullable=False),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "settings_versions",
        _product(primary_key=True),
        sa.Column("version", sa.BigInteger, primary_key=True),
        sa.Column("settings", sa.Text, nullable=False),
    )
    op.create_table(
        "models",
        _product(primary_key=True),
        sa.Column("model", sa.Text, nullable=False),
    )
    op.create_table(
        "observations",
        _product(primary_key=True),
        sa.Column("round", sa.BigInteger, primary_key=True),
        sa.Column("price", sa.Double, nullable=False),
        sa.Column("demand", sa.Double, nullable=False),
        sa.Column("sold_out", sa.Boolean, nullable=False),
        sa.Column("revision", sa.BigInteger, nullable=False),
        sa.Column("competitor_prices", sa.Text, nullable=False),
        sa.Column("context", sa.Text, nullable=False),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "quotes",
        sa.Column("id", ID, primary_key=True),
        _product(primary_key=False),
        sa.Column("round", sa.BigInteger, nullable=False),
        sa.Column("fingerprint", sa.BigInteger, nullable=False),
        sa.Column("dated", sa.Boolean, nullable=False),
        sa.Column("quoted_at", sa.Text, nullable=False),
        sa.Column("times_asked", sa.BigInteger, nullable=False),
        sa.Column("settings_version", sa.BigInteger, nullable=False),
        sa.Column("inputs", sa.Text, nullable=False),
        sa.Column("quote", sa.Text, nullable=False),
        sa.UniqueConstraint("product_id", "round", "fingerprint"),
    )
    op.create_index("quotes_in_order", "quotes", ["product_id", "id"])


def _product(*, primary_key: bool) -> sa.Column[int]:
    owner = sa.ForeignKey("products.id", ondelete="CASCADE")
    return sa.Column(
        "product_id", ID, owner, primary_key=primary_key, autoincrement=False, nullable=False
    )
