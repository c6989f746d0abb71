"""What a seller can ask of a price list."""

from datetime import date

from pydantic import BaseModel, ConfigDict, Field, field_validator

from nashprice.files.options import DecimalMark
from nashprice.values import MAX_MAGNITUDE, Name, written_date


class ListChoices(BaseModel):
    """Which products get which prices, whether in a file or in a proposal."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    group: Name | None = Field(None, description="List only this group's products.")
    start: date | None = Field(
        None, description="The first day of the prices. By default, the day after the last sales."
    )
    skip: list[Name] = Field([], description="Keeps its price, and is not logged. Repeatable.")
    only: list[Name] = Field([], description="If given, every other is skipped. Repeatable.")
    price: list[str] = Field(
        [],
        description="`PRODUCT=PRICE` types a price over the quote, and its family follows in "
        "proportion. Repeatable.",
    )

    @property
    def typed(self) -> dict[str, float]:
        return dict(map(_typed, self.price))

    @field_validator("start", mode="before")
    @classmethod
    def _is_written_as_a_date(cls, given: object) -> object:
        return None if given is None else written_date(given)

    @field_validator("price")
    @classmethod
    def _one_price_each(cls, texts: list[str]) -> list[str]:
        if len(dict(map(_typed, texts))) < len(texts):
            raise ValueError("names a product twice")
        return texts


class PriceListOptions(ListChoices):
    changes_only: bool = Field(
        False,
        description="Put only the rows that change in the file, with only the columns that the "
        "platform needs.",
    )
    decimal: DecimalMark | None = Field(
        None, description="The export's decimal mark, if its prices could be read in two ways."
    )
    dry_run: bool = Field(False, description="Show the list, and log no quote.")


def _typed(text: str) -> tuple[str, float]:
    name, _, number = text.rpartition("=")
    try:
        price = float(number)
    except ValueError:
        price = 0.0
    if not (name and 0 < price <= MAX_MAGNITUDE):
        raise ValueError("must be a product, then =, then a price above 0, such as MUG=14.50")
    return name, price
