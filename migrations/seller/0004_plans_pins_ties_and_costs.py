"""Stored plans in place of shared knowledge, pins, ties between products, and past costs."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
# PostgreSQL uses an index only for comparisons in its own collation, which is that of names.
NAME = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.add_column("products", sa.Column("search_title", sa.Text))
    op.add_column("products", sa.Column("cost_history", sa.Text))
    for column in ("shelf", "family", "dearer_than"):
        op.add_column("products", sa.Column(column, NAME))
        is_set = sa.text(f"{column} IS NOT NULL")
        op.create_index(
            f"products_by_{column}",
            "products",
            [column, "id"],
            sqlite_where=is_set,
            postgresql_where=is_set,
        )
    for column in ("own_test", "shelf_test"):
        op.add_column("offers", sa.Column(column, sa.Double, nullable=False, server_default="0"))
    _create_plans()
    _create_pins()
    _replace_footings()
    _shelve_grouped_products()
    op.drop_table("knowledge")


def _create_plans() -> None:
    latest = op.create_table(
        "latest_plan",
        sa.Column("id", ID, primary_key=True, autoincrement=False),
        sa.Column("version", sa.BigInteger, nullable=False),
        sa.Column("changes", sa.BigInteger, nullable=False),
        sa.Column("due", sa.BigInteger, nullable=False),
    )
    op.bulk_insert(latest, [{"id": 1, "version": 0, "changes": 0, "due": 0}])
    op.create_table(
        "plan_rows",
        _product(),
        sa.Column("version", sa.BigInteger, primary_key=True),
        sa.Column("edition", sa.BigInteger, nullable=False),
        sa.Column("shape", sa.BigInteger, nullable=False),
        sa.Column("base_price", sa.Double),
        sa.Column("base_cost", sa.Double),
        sa.Column("model", sa.Text, nullable=False),
    )


def _create_pins() -> None:
    op.create_table(
        "pins",
        _product(),
        sa.Column("period", sa.BigInteger, primary_key=True),
        sa.Column("edition", sa.BigInteger, nullable=False),
        sa.Column("version", sa.BigInteger, nullable=False),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "agreements",
        _product(),
        sa.Column("round", sa.BigInteger, primary_key=True),
        sa.Column("digest", sa.BigInteger, primary_key=True),
        sa.Column("prices", sa.Text, nullable=False),
    )


def _replace_footings() -> None:
    """Keep each implied base price, and add the last round that was observed before it."""
    op.create_table(
        "first_quotes",
        _product(),
        sa.Column("base_price", sa.Double),
        sa.Column("base_round", sa.BigInteger, nullable=False),
    )
    op.execute(
        "INSERT INTO first_quotes SELECT f.product_id, f.base_price, coalesce("
        "(SELECT max(o.round) FROM observations AS o WHERE o.product_id = f.product_id"
        " AND o.round < coalesce((SELECT min(q.round) FROM offers AS q"
        " WHERE q.product_id = f.product_id), 9223372036854775807)), -1) FROM footings AS f"
    )
    op.drop_table("footings")


def _shelve_grouped_products() -> None:
    """Their own models borrowed from the shared knowledge, so those are made again if needed."""
    policy = "json_extract(settings, '$.policy')"
    if op.get_bind().dialect.name == "postgresql":
        policy = "CAST(settings AS json) ->> 'policy'"
    op.execute(
        "UPDATE products SET shelf = 'group ' || group_name, fit = '{}'"
        f" WHERE group_name IS NOT NULL AND {policy} = 'adaptive'"
    )
    op.execute(
        "DELETE FROM models WHERE product_id IN (SELECT id FROM products WHERE shelf IS NOT NULL)"
    )


def _product() -> sa.Column[int]:
    owner = sa.ForeignKey("products.id", ondelete="CASCADE")
    return sa.Column("product_id", ID, owner, primary_key=True, autoincrement=False)
