"""Proposals, and what running unattended needs: leases, alerts and events."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.create_table(
        "proposals",
        sa.Column("id", ID, primary_key=True),
        sa.Column("state", sa.Text, nullable=False),
        sa.Column("job", sa.Text),
        sa.Column("error", sa.Text),
        sa.Column("created_at", sa.Double, nullable=False),
        sa.Column("approved_at", sa.Double),
        sa.Column("updated_at", sa.Double, nullable=False),
        sa.Column("round", sa.BigInteger),
        sa.Column("changes", sa.BigInteger, nullable=False),
        sa.Column("digest", sa.Text, nullable=False),
        sa.Column("options", sa.Text, nullable=False),
        sa.Column("approval", sa.Text),
        sa.Column("totals", sa.Text, nullable=False),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "proposal_items",
        sa.Column("proposal_id", ID, sa.ForeignKey("proposals.id", ondelete="CASCADE")),
        sa.Column("product_id", ID),
        sa.Column("place", sa.BigInteger, nullable=False),
        sa.Column("status", sa.Text, nullable=False),
        sa.Column("round", sa.BigInteger),
        sa.Column("quoted_price", sa.Double),
        sa.Column("item", sa.Text, nullable=False),
        sa.Column("quote", sa.Text),
        sa.PrimaryKeyConstraint("proposal_id", "product_id"),
    )
    op.create_index("proposal_items_by_status", "proposal_items", ["status", "product_id"])
    op.create_table(
        "leases",
        sa.Column("name", sa.Text, primary_key=True),
        sa.Column("holder", sa.Text, nullable=False),
        sa.Column("expires_at", sa.Double, nullable=False),
    )
    op.create_table(
        "latest_run",
        sa.Column("id", ID, primary_key=True, autoincrement=False),
        sa.Column("ended_at", sa.Double, nullable=False),
        sa.Column("error", sa.Text),
    )
    op.create_table(
        "alerts",
        sa.Column("kind", sa.Text, primary_key=True),
        sa.Column("subject", sa.Text, primary_key=True),
    )
    op.create_table(
        "events",
        sa.Column("id", ID, primary_key=True),
        sa.Column("body", sa.Text, nullable=False),
        sa.Column("attempts", sa.BigInteger, nullable=False),
        sa.Column("due_at", sa.Double, nullable=False),
        sqlite_autoincrement=True,
    )
