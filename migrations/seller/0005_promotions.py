"""Promotions: the sales that the seller runs."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
NAME = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.create_table(
        "promotions",
        sa.Column("name", NAME, primary_key=True),
        sa.Column("dated", sa.Boolean, nullable=False),
        sa.Column("first_round", sa.BigInteger, nullable=False),
        sa.Column("last_round", sa.BigInteger, nullable=False),
        sa.Column("group_name", NAME),
        sa.Column("names_products", sa.Boolean, nullable=False),
    )
    owner = sa.ForeignKey("promotions.name", ondelete="CASCADE")
    op.create_table(
        "promotion_targets",
        sa.Column("promotion", NAME, owner, primary_key=True),
        sa.Column("target", NAME, primary_key=True),
        sa.Column("product_id", ID, sa.ForeignKey("products.id", ondelete="CASCADE")),
        sa.Column("dated", sa.Boolean, nullable=False),
        sa.Column("first_round", sa.BigInteger, nullable=False),
        sa.Column("last_round", sa.BigInteger, nullable=False),
    )
    op.create_index(
        "promotion_targets_by_end", "promotion_targets", ["target", "dated", "last_round"]
    )
    op.create_index("promotion_targets_by_product", "promotion_targets", ["product_id"])
