"""Counts of stock, and what is doubted of a product: a stray round, or its cost."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.add_column("products", sa.Column("stray_round", sa.BigInteger))
    op.add_column("products", sa.Column("refused_cost", sa.Double))
    op.create_table(
        "stock_counts",
        sa.Column("product_id", ID, sa.ForeignKey("products.id", ondelete="CASCADE")),
        sa.Column("round", sa.BigInteger),
        sa.Column("is_after", sa.Boolean),
        sa.Column("units", sa.Double, nullable=False),
        sa.PrimaryKeyConstraint("product_id", "round", "is_after"),
        sqlite_with_rowid=False,
    )
