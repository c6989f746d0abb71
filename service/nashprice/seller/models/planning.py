"""Make the next version of the plan from what is stored, and judge the rows of earlier ones."""

import math
import pickle
import weakref
from collections.abc import Iterator, Mapping, Sequence
from hashlib import blake2b
from tempfile import SpooledTemporaryFile

from nashprice import pricing
from nashprice.pricing import Member, Settings
from nashprice.pricing.stock import status
from nashprice.seller.models.product_model import ProductModel, base_of, parse
from nashprice.seller.state import ProductState
from nashprice.seller.store import histories, plans, products
from nashprice.seller.store.pins import Claim
from nashprice.seller.store.plans import PlanRow, PlanStatus
from nashprice.storage.blocks import in_blocks
from nashprice.storage.database import Database

PORTION = 2500
"""About so many products are planned together, and learn from each other."""

_BYTES_IN_MEMORY = 32_000_000
_PRODUCTS_AT_ONCE = 500


class Draft:
    """A version that is not stored yet. A large one waits in a temporary file."""

    def __init__(self, database: Database) -> None:
        """What changes while the products are read counts towards the version after this one."""
        with database.connect() as connection:
            before = plans.status(connection)
            portions = _portions(plans.shelves(connection))
        self._file = SpooledTemporaryFile(_BYTES_IN_MEMORY)  # noqa: SIM115
        weakref.finalize(self, self._file.close)
        self._portions, version, gap = len(portions), before.version + 1, 0
        for shelves in portions:
            rows, its_gap = _plan(database, shelves, version)
            pickle.dump(rows, self._file)
            gap += its_gap
        self.status = PlanStatus(
            before.changes, version, before.changes, before.changes + max(gap, 1)
        )

    def rows(self) -> Iterator[list[PlanRow]]:
        self._file.seek(0)
        return (pickle.load(self._file) for _ in range(self._portions))


def model_in(
    row: PlanRow | None, product: ProductState, claim: Claim | None = None
) -> ProductModel | None:
    """None if there is no row, or it was made under other competitors, context or shelf."""
    if row is None or (row.edition != product.edition and row.shape != _shape(product.settings)):
        return None
    try:
        model, digest = parse(row.model)
    except ValueError:  # Another release wrote it.
        return None
    return ProductModel(product, model, f"{digest}-k{row.version}", True, claim)


def is_up_to_date(row: PlanRow | None, product: ProductState) -> bool:
    """Whether the product has had only ordinary reports since its row was made."""
    if row is None or row.edition < product.edition:
        return False
    return (row.base_price, row.base_cost) == base_of(product) and bool(model_in(row, product))


def _portions(shelves: Mapping[str, int]) -> list[list[str]]:
    """Whole shelves, in portions of like sizes, so that no small remainder learns by itself."""
    total, before = sum(shelves.values()), 0
    count = math.ceil(total / PORTION)
    portions: list[list[str]] = [[] for _ in range(count)]
    for shelf, size in shelves.items():
        portions[(before + size // 2) * count // total].append(shelf)
        before += size
    return [each for each in portions if each]


def _plan(database: Database, shelves: Sequence[str], version: int) -> tuple[list[PlanRow], int]:
    """The rows of those shelves, and how many changes they add to the gap before the next plan."""
    members, rows = [], []
    with database.read() as connection:
        for names in in_blocks(plans.names_on(connection, shelves), _PRODUCTS_AT_ONCE):
            found = products.load_many(connection, names)
            for each, history, offers in histories.read(connection, map(found.__getitem__, names)):
                settings, books = each.settings, each.books(offers)
                base, stock = (each.base_price, each.base_cost), _on_hand(each)
                members.append(Member(each.name, settings, history, *base, books, stock))
                rows.append(
                    PlanRow(each.id, version, each.edition, _shape(settings), *base_of(each), "")
                )
    if not members:  # They were all deleted just now.
        return [], 0
    models = pricing.plan(members)
    texts = [models[each.name].to_json() for each in members]
    for text in texts:
        parse(text)  # A model that cannot be read back is a failure too. Quotes reuse the result.
    filled = [row._replace(model=text) for row, text in zip(rows, texts, strict=True)]
    return filled, pricing.renewal_gap(members)


def _on_hand(product: ProductState) -> float | None:
    return product.stock and status.on_hand(product.settings, product.situation())


def _shape(settings: Settings) -> int:
    text = repr((settings.competitors, settings.context, settings.shelf))
    return int.from_bytes(blake2b(text.encode(), digest_size=8).digest(), signed=True)
