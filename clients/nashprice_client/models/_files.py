"""What a seller replies to an import."""

from datetime import date

from pydantic import BaseModel, Field


class ImportedColumn(BaseModel):
    """One column of a file, and what it was taken for."""

    header: str
    role: str = Field(
        description="`round`, `price`, `demand`, `revenue`, `product`, `sold_out`, `seller`, "
        "`competitor_price`, `title`, `variant`, `store`, `order`, `status`, `discount`, "
        "`order_discount`, `returns`, `currency`, `cost`, `group`, `stock`, `competitor`, "
        "`context` or `unused`. The option `ROLE_column` gives "
        "a column a role, and `ignore_column` makes it unused."
    )
    name: str | None = Field(description="The competitor or context value that it holds.")
    suggestion: str | None = Field(
        description="`competitor` or `context`, for an unused column that `add_names` would use."
    )


class ImportedFile(BaseModel):
    """How one file, or one sheet of a workbook, was read."""

    name: str
    header_line: int
    rows: int = Field(description="How many rows of data were read.")
    columns: list[ImportedColumn]
    preview: list[list[str]] = Field(description="The first rows, as they are written.")


class ListedInFile(BaseModel):
    """What the file says of a product itself. Null is for what it does not say."""

    product: str
    created: bool
    price: float | None = Field(None, description="Today's, from a product export.")
    unit_cost: float | None = None
    group: str | None = None


class ImportedProduct(ListedInFile):
    """What the file holds about one product."""

    rounds: int = Field(description="How many rounds have sales.")
    first_round: int | date
    last_round: int | date
    lowest_price: float | None
    highest_price: float | None
    competitors: list[str]
    context: list[str]
    unlisted_competitors: list[str] = Field(description="Left out, unless `add_names` is set.")
    unlisted_context: list[str]


class ImportReport(BaseModel):
    """What an import did, or in a dry run would do."""

    dry_run: bool
    imported: int = Field(description="New observations.")
    updated: int = Field(description="Stored observations that were completed or overwritten.")
    unchanged: int = Field(description="Stored observations that already say what the file does.")
    mapping: dict[str, str] = Field(
        description="Each header's meaning, such as `price`, `competitor:Acme` or `unused`."
    )
    notes: list[str] = Field(description="Whatever was skipped or assumed.")
    files: list[ImportedFile]
    products: list[ImportedProduct]
    listed_products: list[ListedInFile] = Field(
        [], description="Those that only a product export names, with no rounds."
    )


class UndoneImport(BaseModel):
    """What taking the last import back did."""

    removed: int = Field(description="Observations that it had added.")
    restored: int = Field(description="Observations that it had changed.")
    deleted_products: int = Field(description="Products that it had created.")
    kept_products: list[str] = Field(
        description="Those that keep their settings, as they were edited or quoted since."
    )
