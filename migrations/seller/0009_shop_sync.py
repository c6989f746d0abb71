"""A connected shop: its orders, and how far they have been pulled."""

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"


def upgrade() -> None:
    state = op.create_table(
        "sync_state",
        sa.Column("id", sa.BigInteger, primary_key=True, autoincrement=False),
        sa.Column("revision", sa.BigInteger, nullable=False),
        sa.Column("bookmark", sa.Text, nullable=False),
        sa.Column("catalogue", sa.Text),
        sa.Column("succeeded_at", sa.Text),
        sa.Column("failed_at", sa.Text),
        sa.Column("error", sa.Text),
    )
    op.bulk_insert(state, [{"id": 1, "revision": 0, "bookmark": "{}"}])
    op.create_table(
        "shop_orders",
        sa.Column("id", sa.Text, primary_key=True),
        sa.Column("day", sa.BigInteger, nullable=False),
        sa.Column("sale", sa.Text, nullable=False),
    )
    op.create_index("shop_orders_by_day", "shop_orders", ["day"])
