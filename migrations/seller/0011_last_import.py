"""What the last import changed, so that it can be taken back."""

import sqlalchemy as sa
from alembic import op

revision = "0011"
down_revision = "0010"

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    owner = sa.ForeignKey("products.id", ondelete="CASCADE")
    op.create_table(
        "last_import",
        sa.Column("product_id", ID, owner, primary_key=True, autoincrement=False),
        sa.Column("imprint", sa.Text, nullable=False),
    )
