"""Room for a packed entry in the quote log. Older entries stay as they are, so this is instant."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.add_column("quotes", sa.Column("packed", sa.LargeBinary))
