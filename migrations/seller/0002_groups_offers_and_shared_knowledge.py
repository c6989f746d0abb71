"""Groups, what was quoted for each round, and what grouped products know together."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.add_column("products", sa.Column("group_name", sa.Text))
    op.add_column("products", sa.Column("token", sa.BigInteger))
    op.create_index("products_by_group", "products", ["group_name"])
    op.create_index("products_by_search_name", "products", ["search_name"])
    op.create_table(
        "offers",
        _product(),
        sa.Column("round", sa.BigInteger, primary_key=True),
        sa.Column("price", sa.Double, nullable=False),
        sa.Column("holdout", sa.Double, nullable=False),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "footings",
        _product(),
        sa.Column("base_price", sa.Double),
        sa.Column("revision", sa.BigInteger, nullable=False),
        sa.Column("knowledge", sa.BigInteger, nullable=False),
    )
    op.create_table(
        "knowledge",
        sa.Column("version", ID, primary_key=True, autoincrement=False),
        sa.Column("digest", sa.Text, nullable=False),
        sa.Column("changes", sa.BigInteger, nullable=False),
        sa.Column("due", sa.BigInteger, nullable=False),
        sa.Column("content", sa.Text, nullable=False),
    )
    op.create_table(
        "shop_changes",
        sa.Column("slot", ID, primary_key=True, autoincrement=False),
        sa.Column("changes", sa.BigInteger, nullable=False),
    )
    _recover_offers()


def _recover_offers() -> None:
    """Each round's last logged quote, and the price charged before the first of them."""
    price = "json_extract(quote, '$.price')"
    if op.get_bind().dialect.name == "postgresql":
        price = "CAST(CAST(quote AS json) ->> 'price' AS double precision)"
    op.execute(
        f"INSERT INTO offers SELECT product_id, round, {price}, 0 FROM quotes WHERE id IN"
        " (SELECT max(q.id) FROM quotes AS q JOIN products AS p"
        " ON p.id = q.product_id AND p.dated = q.dated GROUP BY q.product_id, q.round)"
    )
    op.execute(
        "INSERT INTO footings SELECT f.product_id, (SELECT o.price FROM observations AS o"
        " WHERE o.product_id = f.product_id AND o.round < f.round AND o.price > 0"
        " ORDER BY o.round DESC LIMIT 1), -1, 0"
        " FROM (SELECT product_id, min(round) AS round FROM offers GROUP BY product_id) AS f"
    )


def _product() -> sa.Column[int]:
    owner = sa.ForeignKey("products.id", ondelete="CASCADE")
    return sa.Column("product_id", ID, owner, primary_key=True, autoincrement=False)
