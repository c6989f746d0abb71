"""The trail of changes, and an index for one round's quotes."""

import sqlalchemy as sa
from alembic import op

revision = "0010"
down_revision = "0007"

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
NAME = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.create_table(
        "changes",
        sa.Column("id", ID, primary_key=True),
        sa.Column("changed_at", sa.Text, nullable=False),
        sa.Column("actor", sa.Text),
        sa.Column("kind", NAME, nullable=False),
        sa.Column("product", NAME),
        sa.Column("name", NAME),
        sa.Column("round", sa.BigInteger),
        sa.Column("dated", sa.Boolean, nullable=False),
        sa.Column("old_values", sa.Text),
        sa.Column("new_values", sa.Text),
    )
    op.create_index("changes_by_product", "changes", ["product", "id"])
    op.create_index("changes_by_kind", "changes", ["kind", "id"])
    # Led by the round, SQLite would also choose it for one product's quotes, and read everyone's.
    op.create_index("quotes_by_round", "quotes", ["dated", "round", "id"])
