"""Listings: each product's row in the shop's catalogue."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
NAME = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.add_column("products", sa.Column("shown", sa.Text))
    op.add_column("products", sa.Column("currency", sa.Text))
    owner = sa.ForeignKey("products.id", ondelete="CASCADE")
    op.create_table(
        "listings",
        sa.Column("product_id", ID, owner, primary_key=True, autoincrement=False),
        sa.Column("order_name", NAME, nullable=False),
        sa.Column("listing", sa.Text, nullable=False),
    )
    op.create_index("listings_by_order_name", "listings", ["order_name"])
