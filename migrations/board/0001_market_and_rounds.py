"""The market, its open round and its closed rounds."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "board_market",
        sa.Column("id", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("description", sa.JSON, nullable=False),
        sa.Column("seed", sa.BigInteger, nullable=False),
    )
    op.create_table(
        "board_open_round",
        sa.Column("id", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("number", sa.BigInteger, nullable=False),
        sa.Column("opened_at", sa.Double, nullable=False),
        sa.Column("last_prices", sa.JSON, nullable=False),
        sa.Column("sealed", sa.JSON, nullable=False),
        sa.Column("first_posted_at", sa.Double),
    )
    op.create_table(
        "board_closed_rounds",
        sa.Column("number", sa.BigInteger, primary_key=True, autoincrement=False),
        sa.Column("prices", sa.JSON, nullable=False),
        sa.Column("posted", sa.JSON, nullable=False),
        sa.Column("demands", sa.JSON, nullable=False),
        sa.Column("sold_out", sa.JSON, nullable=False),
    )
